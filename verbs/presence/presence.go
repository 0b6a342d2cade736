// Package presence gives creatures and things a sentence of their own in the
// display of a room, and says there who is fighting, resting or asleep.
//
// It needs no other set.
package presence

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// Presence is the sentence, of up to 1,000 bytes, such as "A guard leans on his spear." A builder's is
// shown only in that builder's rooms, where it cannot pass for someone's speech.
const Presence world.Prop[styled.Markup] = "presence"

// Install adds the set to a game.
func Install(game *dispatch.Game) {
	Presence.Declare(game, world.About[styled.Markup]{For: []world.Kind{world.Thing, world.Container, world.Creature},
		Help: `Its line in the display of a room, such as "A guard leans on his spear." One of over 1,000 bytes is ignored.`})
	basics.ThingLine.Set(game, line)
}

func line(tx *world.Tx, viewer, o *world.Object) styled.Text {
	style, look := styled.Yellow, tx.Reworded("look at")
	if kit.IsBeing(o) {
		style, look = styled.Magenta, "look at"
	}
	text := sentence(tx, viewer, o).In(style)
	for i := range text {
		text[i].Command = dispatch.Command(tx, look+" "+o.NameFor(viewer))
	}
	return text
}

func sentence(tx *world.Tx, viewer, o *world.Object) styled.Text {
	if foe := combat.OpponentOf(o); foe != nil {
		return tx.FormatFor(viewer, "{a 0} {are} here, fighting {1}.", o, foe)
	}
	const longest = 1000
	own := world.Prop[world.Value](Presence).Read(o)
	// The sentence is of how the prototype stands and what it is called.
	asMade := o.NameFor(viewer) == o.Name() && (!kit.IsCopy(o) || vitals.Position.Get(o) == vitals.Position.Get(o.Parent()))
	switch {
	case own.String() != "" && len(own.String()) <= longest && asMade && o.Authority().ActsIn(o.Room()):
		return own.Text()
	case !kit.IsBeing(o) || vitals.IsStanding(o):
		return nil
	case vitals.IsAsleep(o):
		return tx.FormatFor(viewer, "{a 0} {are} asleep here.", o)
	}
	return tx.FormatFor(viewer, "{a 0} {are} resting here.", o)
}
