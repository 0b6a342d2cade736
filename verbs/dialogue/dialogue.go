// Package dialogue lets players talk to creatures through menus that are data:
//
//	props:
//	  dialogue:
//	    start:
//	      say: Lost something?
//	      options:
//	        - {text: Is this your ring?, takes: ring, coins: 50, once: true, to: thanks}
//	        - {text: Goodbye.}
//	    thanks: {say: Bless you!}
//
// It needs no other set.
package dialogue

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// Dialogue is what a creature has to say, by the name of each node. A talk begins at "start".
const Dialogue world.Prop[map[string]Node] = "dialogue"

// Node is one thing that a creature says, and what a player may answer.
type Node struct {
	Say     styled.Markup `json:"say"`
	Options []Option      `json:"options,omitempty"`
}

// Option is one answer.
type Option struct {
	Text string `json:"text"`
	// To is the node that comes next. Without one the talk ends.
	To string `json:"to,omitempty"`
	// Needs and Takes are the key of something that the player must carry, or of
	// its prototype. What is taken is gone.
	Needs string `json:"needs,omitempty"`
	Takes string `json:"takes,omitempty"`
	// If names a condition that must hold: one from [AddCondition], or else the creature's lock of that name.
	If string `json:"if,omitempty"`
	// Costs is in coins.
	Costs int `json:"costs,omitempty"`
	// Gives is the key of a prototype, of which the player gets a copy.
	Gives string `json:"gives,omitempty"`
	Coins int    `json:"coins,omitempty"`
	XP    int    `json:"xp,omitempty"`
	// Once offers it to each player only until they have chosen it. It needs To.
	Once bool `json:"once,omitempty"`
}

// Talk is fired on a creature, with the name of the node that it has just said.
const Talk world.Event = "talk"

// Approach is the beginning of a talk.
type Approach struct {
	Who, Creature *world.Object
	// Answered, if a rule sets it, says that the creature has had something to say, with or without a [Dialogue].
	Answered bool
}

// Doer implements [world.Doer].
func (a Approach) Doer() *world.Object { return a.Who }

// Talking comes before a creature's first words. It does nothing itself.
var Talking = world.NewDeed("talking", func(*world.Tx, *Approach) error { return nil })

// chosen holds the once-only answers that players have given.
const chosen world.Table[bool] = "dialogue.chosen"

const mostOptions = 20

// Install adds the set to a game.
func Install(game *dispatch.Game) {
	Dialogue.Declare(game, world.About[map[string]Node]{For: kit.ForCreatures, Check: check,
		Help: "What the creature says, by the name of each node, and what a player may answer. A talk begins at the node start."})
	game.Add(dispatch.Verb1("talk *", speaker.Optional(), talk).Also("talk|speak to|with *").Tag(basics.Handling).Group("Talking").
		Help("Talk to a creature, and answer by number."))
	game.On(basics.Look, func(tx *world.Tx, t world.Trigger) error {
		if t.Object.Kind() == world.Creature && Dialogue.Has(t.Object) {
			talk := styled.Link(dispatch.Command(tx, "talk"), dispatch.Command(tx, "talk to "+t.Object.NameFor(tx.Actor())))
			tx.Tell(tx.Actor(), "You could {0} to {1}.", talk.In(styled.Cyan), t.Object)
		}
		return nil
	})
}

var speaker = arg.Person.Named("someone")

func talk(c *dispatch.Call, creature *world.Object) error {
	for o := range kit.Creatures(c.Room()) {
		if creature == nil && Dialogue.Has(o) && c.Actor().Sees(o) && !world.Hidden.Get(o) {
			creature = o
		}
	}
	switch {
	case creature == nil:
		return c.Refuse("Nobody here has anything to tell you.")
	case creature.Kind() == world.Player:
		return c.Refuse("To talk to a player, use {0}.", c.Hint("say"))
	}
	if err := willing(c, creature); err != nil {
		return err
	}
	approach := Approach{Who: c.Actor(), Creature: creature}
	if began, err := Talking.Run(c.Tx, &approach); !began || approach.Answered && !Dialogue.Has(creature) {
		return err
	}
	return say(c, creature, "start")
}

// willing refuses if the creature can no longer be talked to.
func willing(c *dispatch.Call, creature *world.Object) error {
	switch {
	case !creature.Exists() || creature.Location() != c.Room():
		return c.Refuse("Whoever you were talking to has gone.")
	case combat.OpponentOf(creature) != nil || vitals.IsAsleep(creature):
		return c.Refuse("{0} {are} in no state to talk.", creature)
	}
	return nil
}

func say(c *dispatch.Call, creature *world.Object, name string) error {
	if err := willing(c, creature); err != nil {
		return err
	}
	node, found := Dialogue.Read(creature)[name]
	if !found && c.Actor().Role() >= world.RoleBuilder {
		if mistakes := creature.Mistakes(string(Dialogue)); mistakes != nil {
			return c.Refuse("The dialogue of {0} is faulty: {1}.", creature, mistakes[0])
		}
	}
	if !found {
		return c.Refuse("{0} {have} nothing to say.", creature)
	}
	c.Reply(`{0} {say}, "{1}"`, creature, node.Say)
	if err := c.Fire(creature, Talk, name); err != nil || !creature.Exists() {
		return err
	}
	var options []Option
	var labels []string
	for _, o := range node.Options[:min(len(node.Options), mostOptions)] {
		if o.open(c, creature) {
			options, labels = append(options, o), append(labels, o.label(c))
		}
	}
	if len(options) > 0 {
		c.Choose(c.Format("You answer:").String(), labels, func(c *dispatch.Call, i int) error { return options[i].choose(c, creature) })
	}
	return nil
}
