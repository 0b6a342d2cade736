// Package creatures makes creatures wander, scavenge, guard, attack and flee.
//
// Only those in a player's room or next to it act, so the cost follows the number
// of players and not the size of the world. It needs no other set, but nobody
// fights in a game without package combat.
package creatures

import (
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/world"
)

// The properties of creatures.
const (
	// Wanders makes it walk about its area.
	Wanders world.Prop[bool] = "wanders"
	// Roams lets it wander into other areas too.
	Roams world.Prop[bool] = "roams"
	// Scavenges makes it pick up the most valuable thing that lies about.
	Scavenges world.Prop[bool] = "scavenges"
	// Aggressive makes it attack players on sight.
	Aggressive world.Prop[bool] = "aggressive"
	// Timid makes it flee when badly hurt, and attack only sleepers.
	Timid world.Prop[bool] = "timid"
	// Guards makes it join a fight: for a player whom an aggressive creature has
	// attacked, or for another guard.
	Guards world.Prop[bool] = "guards"
	// Blocks names the exits that it lets no player take.
	Blocks world.Prop[[]string] = "blocks"
)

// Barred marks a room that no creature wanders or flees into.
const Barred world.Prop[bool] = "barred"

// Turn is fired on a creature that is awake, near a player and not fighting,
// before it does anything else. A refusal ends its turn.
const Turn world.Event = "turn"

// The numbers that a game may replace.
var (
	// TurnTime is the time between a creature's turns.
	TurnTime = dispatch.NewSetting(8 * time.Second)
	// WanderChance is the chance of a step in each turn, in percent.
	WanderChance = dispatch.NewSetting(15)
	// ScavengeChance is the same for picking something up.
	ScavengeChance = dispatch.NewSetting(25)
	// NoticeTime is how long an aggressive creature or a guard takes to act.
	NoticeTime = dispatch.NewSetting(1500 * time.Millisecond)
	// Nerve is the share of its health, in percent, below which a timid creature flees.
	Nerve = dispatch.NewSetting(25)
	// Grudge gives, for a creature that is not [Aggressive], a test of the players whom it attacks all the same, or nil.
	Grudge = dispatch.NewSetting(func(creature *world.Object) func(player *world.Object) bool { return nil })
	// Admits says whether a creature lets a player take the exits that it [Blocks].
	Admits = dispatch.NewSetting(func(creature, player *world.Object) bool { return false })
	// MaxHoard is how many things a scavenger carries.
	MaxHoard = dispatch.NewSetting(10)
)

const (
	stir   world.Event = "creatures.stir"
	notice world.Event = "creatures.notice"
)

// Install adds the set to a game.
func Install(game *dispatch.Game) {
	for temper, help := range map[world.Prop[bool]]string{
		Wanders:    "It walks about its area.",
		Roams:      "It wanders into other areas too.",
		Scavenges:  "It picks up the most valuable copy that lies about.",
		Aggressive: "It attacks players on sight.",
		Timid:      "It flees when badly hurt. If it is also aggressive, it attacks only sleepers.",
		Guards:     "It defends a player against an aggressive creature, and another guard against a player.",
	} {
		temper.Declare(game, world.About[bool]{For: kit.ForCreatures, Help: help})
	}
	Blocks.Declare(game, world.About[[]string]{For: kit.ForCreatures, Check: checkBlocks, Help: "The exits that it lets no player take."})
	Barred.Declare(game, world.About[bool]{For: kit.ForRooms, Help: "No creature wanders or flees into the room."})
	kit.Repeat(game, stir, func(tx *world.Tx) time.Duration {
		// Uneven, so that players who came together do not take their turns together for ever.
		return TurnTime.In(tx)*3/4 + time.Duration(tx.Rand().Int64N(int64(max(1, TurnTime.In(tx)/2))))
	}, stirAround)
	installTempers(game)
	installServants(game)
}
