package main

import (
	_ "embed"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/wording/spanish"
	"github.com/verbena-mud/verbena/verbs/abilities"
	"github.com/verbena-mud/verbena/verbs/accounts"
	"github.com/verbena-mud/verbena/verbs/admin"
	"github.com/verbena-mud/verbena/verbs/alignment"
	"github.com/verbena-mud/verbena/verbs/areas"
	"github.com/verbena-mud/verbena/verbs/bank"
	"github.com/verbena-mud/verbena/verbs/barter"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/building"
	"github.com/verbena-mud/verbena/verbs/characters"
	"github.com/verbena-mud/verbena/verbs/chat"
	"github.com/verbena-mud/verbena/verbs/classes"
	"github.com/verbena-mud/verbena/verbs/clock"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/conduct"
	"github.com/verbena-mud/verbena/verbs/crafting"
	"github.com/verbena-mud/verbena/verbs/creatures"
	"github.com/verbena-mud/verbena/verbs/crossing"
	"github.com/verbena-mud/verbena/verbs/dialogue"
	"github.com/verbena-mud/verbena/verbs/diku"
	"github.com/verbena-mud/verbena/verbs/food"
	"github.com/verbena-mud/verbena/verbs/gear"
	"github.com/verbena-mud/verbena/verbs/groups"
	"github.com/verbena-mud/verbena/verbs/habits"
	"github.com/verbena-mud/verbena/verbs/light"
	"github.com/verbena-mud/verbena/verbs/newcomer"
	"github.com/verbena-mud/verbena/verbs/pets"
	"github.com/verbena-mud/verbena/verbs/poll"
	"github.com/verbena-mud/verbena/verbs/preferences"
	"github.com/verbena-mud/verbena/verbs/presence"
	"github.com/verbena-mud/verbena/verbs/quests"
	"github.com/verbena-mud/verbena/verbs/scripting"
	"github.com/verbena-mud/verbena/verbs/senses"
	"github.com/verbena-mud/verbena/verbs/skills"
	"github.com/verbena-mud/verbena/verbs/spells"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/verbs/triggers"
	"github.com/verbena-mud/verbena/verbs/vehicles"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/verbs/wilderness"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/worldfile"
)

//go:embed classic.yaml
var classicFile []byte

// classic is the stock game of fights, shops and areas. It plays its own small
// area, unless a world has been imported.
func classic() *dispatch.Game {
	game := dispatch.NewGame("classic")
	game.BoundWork()
	game.Banner("<bold><green>Verbena</></>: swords, shops and dark places.")
	basics.Install(game)
	habits.Install(game)
	accounts.Install(game)
	admin.Install(game)
	admin.TakeFeedback(game)
	chat.Install(game)
	poll.Install(game)
	building.Install(game, slices.Concat(quests.Operations(), scripting.Operations())...)

	vitals.Install(game)
	vitals.SleepSoundly(game)
	gear.Install(game)
	food.Install(game)
	clock.Install(game)
	light.Install(game)
	abilities.Install(game)
	trade.Install(game)
	trade.RefuseGifts(game)
	combat.Install(game)
	creatures.Install(game)
	dialogue.Install(game)
	presence.Install(game)
	areas.Install(game)
	senses.Install(game)
	crossing.Install(game)
	alignment.Install(game)
	spells.Install(game)
	skills.Install(game)
	classes.Install(game)
	conduct.Install(game)
	groups.Install(game)
	pets.Install(game)
	bank.Install(game)
	barter.Install(game)
	crafting.Install(game)
	preferences.Install(game)
	newcomer.Install(game)
	newcomer.LendToGuests(game)
	characters.Install(game)
	vehicles.Install(game)
	wilderness.Install(game)
	quests.Install(game)
	scripting.Install(game)
	classes.AskNewcomers(game)
	triggers.Install(game)
	diku.Install(game)
	diku.CheckListsMail(game)
	diku.Lacks(game, diku.Rent, diku.Junking, diku.Healers)

	// Stored worlds may have verbs of their own by these names.
	game.Defer(strings.Fields(`abilities alight autoassist bs bug character characters class classes consent craft decline
		disembark dismiss dismount drive embark group gsay gt gtell heal idea journal learn mount offer order pets play
		practise quest quests receive recipes retract ride row sail steer stop trade typo ungroup visible`)...)

	game.On(world.Startup, worldfile.Seed("classic.yaml", classicFile))
	game.Offer("es", spanish.Speak)
	return game
}
