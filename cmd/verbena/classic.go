package main

import (
	_ "embed"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/dispatch/wording/spanish"
	"github.com/verbena-mud/verbena/verbs/accounts"
	"github.com/verbena-mud/verbena/verbs/admin"
	"github.com/verbena-mud/verbena/verbs/areas"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/building"
	"github.com/verbena-mud/verbena/verbs/chat"
	"github.com/verbena-mud/verbena/verbs/clock"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/creatures"
	"github.com/verbena-mud/verbena/verbs/dialogue"
	"github.com/verbena-mud/verbena/verbs/food"
	"github.com/verbena-mud/verbena/verbs/gear"
	"github.com/verbena-mud/verbena/verbs/habits"
	"github.com/verbena-mud/verbena/verbs/light"
	"github.com/verbena-mud/verbena/verbs/newcomer"
	"github.com/verbena-mud/verbena/verbs/poll"
	"github.com/verbena-mud/verbena/verbs/presence"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
	"github.com/verbena-mud/verbena/world/worldfile"
)

//go:embed classic.yaml
var classicFile []byte

const firstSteps = `Walk with n, s, e, w, u and d. In a shop, <cyan>list</> shows what you can <cyan>buy</>.
Use gear with <cyan>wear</>, <cyan>wield</> and <cyan>hold</>. A light that you hold shows dark places.
<cyan>consider</> a creature before you <cyan>kill</> it, and <cyan>flee</> if it goes badly. Then <cyan>loot</> the corpse, <cyan>sell</> what you find, and <cyan>rest</>.
If you die, your things wait for you in your corpse. If you are lost, <cyan>home</> brings you back.`

// classic is the stock game of fights, shops and areas. It plays its own small
// area, unless a world has been imported.
func classic() *dispatch.Game {
	game := dispatch.NewGame("classic")
	game.Banner("<bold><green>Verbena</></>: swords, shops and dark places.")
	basics.Install(game)
	habits.Install(game)
	accounts.Install(game)
	admin.Install(game)
	chat.Install(game)
	poll.Install(game)
	building.Install(game)

	vitals.Install(game)
	gear.Install(game)
	food.Install(game)
	clock.Install(game)
	light.Install(game)
	trade.Install(game)
	combat.Install(game)
	creatures.Install(game)
	dialogue.Install(game)
	presence.Install(game)
	areas.Install(game)
	newcomer.Install(game)
	game.Rewrite("^ recall $ = home")
	abbreviate(game)
	explainAbsences(game)
	basics.Topic(game, "newbie, start, new, beginner, classic", firstSteps)
	game.On(world.Startup, worldfile.Seed("classic.yaml", classicFile))
	game.Offer("es", spanish.Speak)
	return game
}

// abbreviate lets the first three letters or more stand for the commonest commands.
func abbreviate(game *dispatch.Game) {
	shorten := func(word, rest string) {
		for n := 3; n < len(word); n++ {
			game.Rewrite("^ " + word[:n] + rest)
		}
	}
	for way := range strings.FieldsSeq("north south east west down") {
		shorten(way, " $ = go "+way)
	}
	shorten("examine", " = look at")
	shorten("recall", " $ = home")
	for verb := range strings.FieldsSeq("exits score kill flee assist rest sleep stand wake open close unlock hold take fill empty sell") {
		shorten(verb, " = "+verb)
	}
}

// explainAbsences answers players who look for what other games of this kind have.
func explainAbsences(game *dispatch.Game) {
	remark := func(template string, answer styled.Markup) {
		game.Add(dispatch.Verb1(template, arg.Text.Optional(), func(c *dispatch.Call, _ string) error { return c.Refuse(answer) }).
			Yields().Unlisted().Help(string(answer)))
	}
	remark("cast|recite|zap|brandish|spells *", "This game has no spells, so scrolls, wands and staves do nothing.")
	remark("prac?tice|train|skills *", "This game has no skills to practise. You grow stronger with each level.")
	remark("balance|deposit|withdraw *", "This game has no banks. Your coins stay with you, even when you die.")

	warn := func(tx *world.Tx, thing *world.Object) {
		if slices.Contains([]string{"scroll", "wand", "staff", "potion", "pill"}, trade.Type.Get(thing)) && !food.Potion.Get(thing) && !food.Food.Has(thing) {
			tx.Tell(tx.Actor(), "This game has no spells, so {0} will cast none.", thing)
		}
	}
	game.On(basics.Look, func(tx *world.Tx, t world.Trigger) error {
		warn(tx, t.Object)
		return nil
	})
	game.On(trade.Buy, func(tx *world.Tx, t world.Trigger) error {
		for thing := range tx.Actor().Contents() {
			if slices.Contains(t.Args, thing.ID().String()) {
				warn(tx, thing)
			}
		}
		return nil
	})
}
