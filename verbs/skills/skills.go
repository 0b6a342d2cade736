// Package skills has the stock skills: kick, bash, rescue, backstab, hide, sneak, steal, pick and track.
//
// It needs package abilities, and package senses for hiding and sneaking.
package skills

import (
	"maps"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/abilities"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/senses"
	"github.com/verbena-mud/verbena/world/invariant"
	"github.com/verbena-mud/verbena/world/styled"
)

var list = map[styled.Markup]abilities.Ability{
	"kick": {Target: abilities.Foe, Stamina: 6, Cooldown: 4, Harm: "1d4+1+level", Kind: "pound", Does: []string{"kick"}},
	"bash": {Target: abilities.Foe, Stamina: 12, Cooldown: 10, Harm: "1d3+level/3", Kind: "bash", Does: []string{"bash"},
		Lasts: 2.5, Traits: []string{abilities.Stunned.String()}, Help: "The foe loses a turn."},
	"backstab": {Target: abilities.Foe, Stamina: 14, Cooldown: 6, Harm: "level", Kind: "stab", Does: []string{"backstab"},
		Help: "It adds three blows of a weapon that stabs or pierces, or four if you are unseen. The foe must not be fighting you."},
	"rescue": {Stamina: 8, Cooldown: 4, Does: []string{"rescue"}, Help: "Those who strike at them turn on you."},
	"hide": {Target: abilities.Self, Stamina: 5, Lasts: 600, Traits: []string{senses.Hiding.String()}, Does: []string{"out of a fight"},
		Says: "{0} {slip} into the shadows.", Help: "You are unseen until you move or attack."},
	"sneak": {Target: abilities.Self, Stamina: 5, Lasts: 300, Traits: []string{senses.Sneaking.String()}, Does: []string{"out of a fight", "sneak"},
		Help: "You come and go unannounced."},
	"steal": {Target: abilities.Foe, Stamina: 8, Cooldown: 6, Kind: "steal", Quiet: true, Does: []string{"out of a fight", "steal"},
		Help: "You take some coins, or a thing that is not in use. If you fail, there is a fight."},
	"pick lock": {Target: abilities.Lock, Stamina: 5, Kind: "pick", Does: []string{"out of a fight", "pick"}},
	"track":     {Target: abilities.Afar, Stamina: 3, Does: []string{"track"}, Help: "You learn which way leads to them."},
}

// Install adds the set to a game.
func Install(game *dispatch.Game) {
	kit.Needs(game, "abilities", abilities.Definition)
	for name, action := range actions {
		abilities.DeclareAction(game, name, action)
	}
	skills := maps.Clone(list)
	for name, a := range skills {
		a.Skill = true
		skills[name] = a
	}
	abilities.Declare(game, skills)
	invariant.After(game, "no pick opens a lock that is beyond any pick", abilities.Landing, checkPicked)
	game.RemoveRewrite("^ pick <word> $ = take {}") // which would keep "pick north" from the skill
	game.Add(
		dispatch.Verb1("*", dispatch.Arg[string]{Name: "thing", Parse: parsePick}, func(c *dispatch.Call, thing string) error {
			c.Then("take " + thing)
			return nil
		}).Yields().Unlisted().Help("Try it and see."),
		abilities.Verb("kick *", "kick").Help("Kick your foe, or start a fight so."),
		abilities.Verb("bash *", "bash").Help("Knock a foe off their feet, so that they lose a turn."),
		abilities.Verb("backstab|bs *", "backstab").Help("Stab someone who is not fighting you, for several times the harm."),
		abilities.Verb("rescue *", "rescue").Help("Take someone's place in a fight."),
		abilities.Verb("hide", "hide").Help("Keep out of sight until you move or attack."),
		abilities.Verb("sneak", "sneak").Help("Come and go unannounced for a while."),
		abilities.Verb("pick *", "pick lock").Also("pick lock *", "pick lock on|of *").Help("Pick the lock of a door or a container."),
		abilities.Verb("track *", "track").Help("Find which way leads to someone."),
		dispatch.Verb1("steal *", loot, steal).Tag(basics.Handling).Group("Abilities").
			Help("Steal coins or a thing, as in \"steal from guard\" or \"steal key from guard\"."),
	)
}

// parsePick reads "pick apple", where that is no lock.
func parsePick(_ *dispatch.Call, line string) (string, error) {
	first, thing, _ := strings.Cut(line, " ")
	if !strings.EqualFold(first, "pick") || thing == "" || strings.Contains(thing, " ") {
		return "", dispatch.ErrNotMine
	}
	return thing, nil
}
