package dispatch

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/world"
)

// In [world.Wording.Texts], a verb's template or a rewrite rule has one of these before
// it. What replaces it is any number of others, a line each, which work beside the English.
const (
	templateKey = "template\x04"
	ruleKey     = "rule\x04"
)

// Wording returns the game's wording, for package dispatch/wording to fill in and for a host to read.
func (g *Game) Wording() *world.Wording { return &g.world.Wording }

// Offer adds a language that the flag --lang can choose, by running speak.
func (g *Game) Offer(code string, speak func(*Game)) {
	g.languages[code] = append(g.languages[code], speak)
}

// Speak chooses a language that has been offered. "" and "en" leave the game as it is written.
func (g *Game) Speak(code string) error {
	offered, ok := g.languages[code]
	if !ok && code != "" && code != "en" {
		codes := append([]string{"en"}, slices.Sorted(maps.Keys(g.languages))...)
		return fmt.Errorf("the game %s has no language %q: choose from %s", g.name, code, strings.Join(codes, ", "))
	}
	if ok {
		g.languages[code] = nil // so that choosing it again changes nothing
	}
	for _, speak := range offered {
		speak(g)
	}
	return nil
}

// Fail keeps the game from starting, for a fault that a set finds as it is installed.
func (g *Game) Fail(err error) { g.problems = append(g.problems, err) }

// Phrases lists the texts of the game's declarations that a wording can replace: its
// banner, its rules, and its verbs' templates, help, groups and the names of their arguments.
// Verbs above the given role are left out.
func (g *Game) Phrases(most world.Role) []string {
	phrases := []string{string(g.banner)}
	for _, v := range g.verbs {
		if v.role > most {
			continue
		}
		for _, template := range v.templates {
			if template != "*" {
				phrases = append(phrases, templateKey+template)
			}
		}
		phrases = append(phrases, v.help, v.group)
		for _, a := range v.args {
			phrases = append(phrases, strings.Split(a.name, "|")...)
		}
	}
	for _, rule := range g.rules {
		phrases = append(phrases, ruleKey+rule)
	}
	return slices.DeleteFunc(phrases, func(phrase string) bool { return phrase == "" })
}

// checkWording refuses each replacement whose placeholders do not fit.
func checkWording(w *world.Wording) error {
	var problems []error
	for _, english := range slices.Sorted(maps.Keys(w.Texts)) {
		for _, form := range w.Texts[english] {
			if !strings.Contains(english, "\x04") {
				problems = append(problems, w.Check(english, form))
			}
		}
	}
	return errors.Join(problems...)
}
