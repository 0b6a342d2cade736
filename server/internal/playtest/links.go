package playtest

import (
	"encoding/json"
	"iter"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server/internal/wire"
	"github.com/verbena-mud/verbena/templates/match"
	"github.com/verbena-mud/verbena/world"
)

// offers is what an actor has been shown since the world last changed, whose links must still work.
type offers struct {
	outputs []*wire.Output
	// stale counts those at the front that came in a step of several changes, so what they name may have gone.
	stale int
}

func (o *offers) note(shown, events []*wire.Output, changes int) {
	const most = 500
	if changes > 0 || len(o.outputs) > most {
		o.outputs, o.stale = o.outputs[:0], 0
	}
	o.outputs = append(append(o.outputs, shown...), events...)
	if changes > 1 {
		o.stale = len(o.outputs)
	}
}

// linksIn yields the commands of the links in texts and in panels.
func linksIn(outputs []*wire.Output) iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, out := range outputs {
			for _, span := range out.Text {
				if span.Command != "" && span.URL() == "" && !yield(span.Command) {
					return
				}
			}
			var panel world.Panel
			if out.Kind != wire.Event || out.Name != "panel" || json.Unmarshal(out.Data, &panel) != nil {
				continue
			}
			for _, item := range panel.Items {
				if item.Command != "" && !yield(item.Command) {
					return
				}
			}
		}
	}
}

func hasLink(outputs []*wire.Output) bool {
	for range linksIn(outputs) {
		return true
	}
	return false
}

// checkLink follows a typed line. If that was on offer, it may be refused, but it must be understood.
func (s *stage) checkLink(a *actor) {
	if len(s.results) == 0 || s.Tampered {
		return
	}
	r, line, prefix := s.results[0], s.step.Line, s.rig.Engine.Dispatcher.Prefix()
	command, prefixed := strings.CutPrefix(line, prefix)
	word, _, several := strings.Cut(strings.ToLower(command), " ")
	spoken := !prefixed && !a.asking && r.Verb != "" && !strings.HasPrefix(line, "@") && s.isVerb(word)
	if r.Misread == "" && !r.Misused && !spoken && (!r.Failed || r.Verb != "") || !a.wasOffered(line, 0) {
		return
	}
	var why string
	s.look(func(tx *world.Tx) {
		switch {
		case spoken:
			why = "it lacks the " + prefix + " of a command, so it is said aloud"
		case r.Misused:
			if several && !s.beginsTemplate(command) { // a hint may name a verb, for the player to go on
				why = "it does not fit the verb's usage"
			}
		case r.Verb == "" && strings.EqualFold(r.Misread, word):
			if !s.isVerb(word) && !worksElsewhere(tx, word) {
				why = "there is no such command"
			}
		case r.Misread != "":
			if a.wasOffered(line, a.stale) && !s.namesAnything(tx, r.Misread) {
				why = `nothing in the world is called "` + r.Misread + `"`
			}
		case s.missesChoice(command):
			why = "it lacks the word or the number that the verb takes"
		}
	})
	if why != "" {
		s.fail(badLink, particulars.ReplaceAllString(word, "0"), `The game offers "%s" and does not understand it: %s.`, line, why)
	}
}

// namesAnything reports whether a phrase fits any object in the world, or one that has just been destroyed.
func (s *stage) namesAnything(tx *world.Tx, phrase string) bool {
	if o := tx.Object(s.named[phrase]); o != nil && dispatch.Names(phrase, o) {
		return true
	}
	for o := range tx.All() {
		if dispatch.Names(phrase, o) {
			s.named[phrase] = o.ID()
			return true
		}
	}
	return slices.ContainsFunc(s.destroyed, func(o *world.Object) bool {
		return strings.Contains(strings.ToLower(o.Name()), strings.ToLower(phrase))
	})
}

func (a *actor) wasOffered(line string, from int) bool {
	for command := range linksIn(append(slices.Clip(a.outputs[from:]), &wire.Output{Text: a.conn.Status().Prompt})) {
		if command == line {
			return true
		}
	}
	return false
}

func (s *stage) isVerb(word string) bool {
	return slices.ContainsFunc(s.syntaxes, func(f dispatch.Syntax) bool { return slices.Contains(f.Verb.Words, word) })
}

func hasWord(part match.Part, word string) bool {
	return slices.ContainsFunc(part.Words, func(w match.Word) bool { return w.Text == word })
}

// beginsTemplate reports whether a command is only the first words of some verb.
func (s *stage) beginsTemplate(command string) bool {
	words := strings.Fields(strings.ToLower(command))
	return slices.ContainsFunc(s.syntaxes, func(f dispatch.Syntax) bool {
		parts := f.Template.Parts()
		for i, word := range words {
			if i == len(parts) || !hasWord(parts[i], word) {
				return false
			}
		}
		return true
	})
}

// missesChoice reports whether every template that a command fits takes a number, or one of some words, where the command has something else.
func (s *stage) missesChoice(command string) (misses bool) {
	for _, f := range s.syntaxes {
		fields, fits := f.Template.Match(command)
		if !fits || f.Template.Parts()[0].Words == nil {
			continue
		}
		if misses = slices.ContainsFunc(f.Args, func(slot dispatch.SyntaxArg) bool {
			typed, _, _ := strings.Cut(strings.ToLower(fields[slot.Field]), " ")
			choices := strings.Split(strings.ToLower(slot.Name), "|")
			shared := slices.ContainsFunc(f.Args, func(other dispatch.SyntaxArg) bool { return other != slot && other.Field == slot.Field })
			if _, isNumber := s.rig.Game.Wording().Language().Words().ParseNumber(fields[slot.Field]); slot.Name == "number" {
				return !isNumber && !shared && typed != "" && !strings.ContainsAny(typed, "0123456789")
			}
			return len(choices) > 1 && !shared && !slot.Objects && !slot.Verbatim && !slices.ContainsFunc(choices, func(choice string) bool {
				return strings.HasPrefix(choice, typed) || strings.HasPrefix(strings.ToLower(s.rig.Game.Wording().Text(choice)), typed)
			})
		}); !misses {
			return false
		}
	}
	return misses
}

// worksElsewhere reports whether a word is the name of an exit, or begins a script's verb, anywhere in the world.
func worksElsewhere(tx *world.Tx, word string) bool {
	return slices.ContainsFunc(tx.Objects(), func(o *world.Object) bool {
		for _, template := range o.Props("template.") {
			if strings.Contains(strings.ReplaceAll(template.String(), "?", ""), word) {
				return true
			}
		}
		script, _ := o.Stored("verb." + word)
		return script.Kind() == world.ScriptValue || o.Kind() == world.Exit && o.Called(word)
	})
}
