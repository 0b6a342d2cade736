package preferences

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

const ownPrompt world.Prop[string] = "_verbena.prompt"

const codesHelp styled.Markup = "%h, %m and %v are your health, mana and stamina, and %H, %M and %V their most. " +
	"%g is your coins, %l your level, %x your experience and %X what the next level needs. %f is your foe's health, %r the room, and %% a percent sign."

var code = regexp.MustCompile(`%.?`)

// reading is what a prompt is made from.
type reading struct {
	player *world.Object
	gauges map[string]world.Gauge
}

var codes = map[string]func(r reading) string{
	"%h": now("hp"), "%H": most("hp"), "%m": now("mana"), "%M": most("mana"), "%v": now("stamina"), "%V": most("stamina"),
	"%g": func(r reading) string { return strconv.Itoa(trade.CoinsOf(r.player)) },
	"%l": func(r reading) string { return strconv.Itoa(vitals.LevelOf(r.player)) },
	"%x": func(r reading) string { return strconv.Itoa(vitals.XP.Read(r.player)) },
	"%X": func(r reading) string { // not from the gauge, which is empty below the experience of a level that was set
		return strconv.Itoa(max(0, vitals.Threshold.In(r.player.Tx())(vitals.LevelOf(r.player)+1)-vitals.XP.Read(r.player)))
	},
	"%f": func(r reading) string {
		if foe, fighting := r.gauges["foe"]; fighting {
			return strconv.Itoa(foe.Value) + "%"
		}
		return ""
	},
	"%r": func(r reading) string {
		if room := r.player.Room(); room != nil {
			return room.NameFor(r.player)
		}
		return ""
	},
	"%%": func(reading) string { return "%" },
}

func now(gauge string) func(reading) string {
	return func(r reading) string { return strconv.Itoa(r.gauges[gauge].Value) }
}

func most(gauge string) func(reading) string {
	return func(r reading) string { return strconv.Itoa(r.gauges[gauge].Max) }
}

func installPrompt(game *dispatch.Game) {
	game.Add(dispatch.Verb1("prompt|display *", arg.Text.Optional(), setPrompt).Yields().Group(heading).
		Help("Word your own prompt, as in \"prompt %h/%H hp %g coins\".\nBy itself it lists the codes, and \"prompt off\" brings the usual one back."))
	earlier := slices.Clone(game.Rules().Status)
	for i, rule := range earlier {
		game.Rules().Status[i] = func(tx *world.Tx, player *world.Object) world.Status {
			if ownPrompt.Has(player) {
				return world.Status{}
			}
			return rule(tx, player)
		}
	}
	game.Status(func(tx *world.Tx, player *world.Object) (status world.Status) {
		if !ownPrompt.Has(player) {
			return status
		}
		r := reading{player, map[string]world.Gauge{}}
		for _, rule := range earlier {
			for _, g := range rule(tx, player).Gauges {
				r.gauges[g.Name], status.Gauges = g, append(status.Gauges, g)
			}
		}
		text := code.ReplaceAllStringFunc(ownPrompt.Get(player), func(c string) string {
			if value := codes[c]; value != nil {
				return value(r)
			}
			return c
		})
		status.Prompt = styled.Plain(strings.TrimSpace(text))
		return status
	})
}

func setPrompt(c *dispatch.Call, text string) error {
	if err := tooLong(c, text, maxPrompt.In(c.Limits())); err != nil {
		return err
	}
	for _, found := range code.FindAllString(text, -1) {
		if codes[found] == nil {
			return c.Refuse(`"{0}" is no code. {1}`, found, c.Format(codesHelp))
		}
	}
	switch {
	case text == "":
		c.Reply(codesHelp)
	case isOff(c, text) || text == "all":
		ownPrompt.Unset(c.Actor())
		c.Reply("You have the usual prompt.")
	default:
		ownPrompt.Set(c.Actor(), text)
		c.Reply("Your prompt is set. {0} brings the usual one back.", c.Hint("prompt off"))
	}
	return nil
}
