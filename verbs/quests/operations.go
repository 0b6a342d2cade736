package quests

import (
	"errors"
	"fmt"

	"github.com/verbena-mud/verbena/templates/parseable"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/script"
)

// Operations returns what scripts can do with quests.
func Operations() []script.Op {
	return []script.Op{
		asking("quest.step PLAYER QUEST", "Gives the step that the player has reached, from 1, or 0 if the quest is not under way.", StepOf),
		asking("quest.finished PLAYER QUEST", "Gives how many times the player has finished the quest.", TimesFinished),
		{Usage: "quest.mark PLAYER WORD", Changes: true, Run: mark,
			Help: "Counts one for the player's step that has that mark, in a quest that the script may change. Gives whether there was one."},
	}
}

// stepsToRead is what reading a player's journal costs a script.
const stepsToRead = 2000

func asking(usage, help string, answer func(who, quest *world.Object) int) script.Op {
	return script.Op{Usage: usage, Help: help, Run: func(c *script.Call, args []parseable.Value) ([]parseable.Value, error) {
		who, err := subject(c, args)
		if err != nil {
			return nil, err
		}
		thing := script.ObjectOf(args[1])
		if thing == nil || !Definition.Has(thing) {
			return nil, fmt.Errorf("%.60q is not a quest", args[1].String())
		}
		return []parseable.Value{parseable.Int(answer(who, thing))}, nil
	}}
}

func mark(c *script.Call, args []parseable.Value) ([]parseable.Value, error) {
	who, err := subject(c, args)
	if err != nil {
		return nil, err
	}
	word := args[1].String()
	counted := advance(c.Tx, who, func(e entry) int { return once(word != "" && e.step().Mark == word && c.MayChange(e.thing)) })
	return []parseable.Value{parseable.Bool(counted)}, nil
}

// subject returns the first of two arguments. A creature may set off a player's trigger, and simply has no quests.
func subject(c *script.Call, args []parseable.Value) (*world.Object, error) {
	if len(args) != 2 || script.ObjectOf(args[0]) == nil {
		return nil, errors.New("it needs a player and one more argument")
	}
	return script.ObjectOf(args[0]), c.Spend(stepsToRead)
}
