// Package wording gives a game its own words for what the framework says, one
// sentence at a time or all together from a gettext PO file, and with a grammar,
// another language. The command "messages" writes the file to fill in.
//
// A replacement whose placeholders do not fit keeps the game from starting. One
// whose original has gone is logged at start-up, and does no harm.
package wording

import (
	_ "embed"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/leonelquinteros/gotext/plurals"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/templates/textfile"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/grammar"
)

// Reword replaces one of the framework's texts, given in English exactly as the
// catalogue has it. For a text about a number there may be a replacement for each plural form.
func Reword(game *dispatch.Game, english string, replacement ...string) {
	if len(replacement) == 0 {
		game.Fail(fmt.Errorf("nothing was given to replace %q", english))
	}
	game.Wording().Texts[english] = replacement
	reportGone(game, "Reword", []*entry{{id: english}})
}

// Load replaces all the texts that a PO file translates. The name is for messages about
// the file. Entries that are empty or marked fuzzy are passed over.
func Load(game *dispatch.Game, name string, po []byte) {
	po = recode(po)
	entries, err := readPO(po)
	w := world.Wording{Texts: map[string][]string{}}
	for _, e := range entries {
		switch _, twice := w.Texts[e.key()]; {
		case e.key() == "":
			w.Header = e.forms[0]
			w.Form, err = pluralRule(w.Header)
		case twice:
			err = fmt.Errorf("line %d: %q is translated twice", e.line, e.id)
		case !e.fuzzy && !slices.Contains(e.forms, ""):
			w.Texts[e.key()] = e.forms
		}
		if err != nil {
			break
		}
	}
	if err != nil {
		game.Fail(fmt.Errorf("%s: %w", name, err))
		return
	}
	maps.Copy(game.Wording().Texts, w.Texts)
	if own := game.Wording(); w.Form != nil || own.Form == nil && w.Header != "" {
		own.Form, own.Header = w.Form, w.Header
	}
	guess := textfile.Guess(po)
	game.On(world.Startup, func(tx *world.Tx, _ world.Trigger) error {
		if len(w.Texts) == 0 {
			tx.Log().Warn("a catalogue has no translations, so it changes nothing", "in", name)
		} else if guess != nil {
			tx.Log().Warn("a catalogue is not in the charset that its header gives: "+guess.Cause, "in", name, "line", guess.Line)
		}
		return nil
	})
	reportGone(game, name, slices.DeleteFunc(entries, func(e *entry) bool { return e.own || w.Texts[e.key()] == nil }))
}

// Language has the game use a language's grammar, in what it says and in what it understands.
func Language(game *dispatch.Game, language grammar.Language) {
	w := game.Wording()
	w.Grammar, w.English = language, func(format string) bool { return stock()[format] }
}

var pluralHeader = regexp.MustCompile(`(?im)^Plural-Forms:.*\bplural\s*=([^;\n]*)`)

// pluralRule reads the header's choice of plural forms, if it has one.
func pluralRule(header string) (func(int) int, error) {
	found := pluralHeader.FindStringSubmatch(header)
	if found == nil {
		return nil, nil
	}
	rule, err := compilePlural(strings.TrimSpace(found[1]))
	if err != nil {
		return nil, fmt.Errorf("the header's Plural-Forms has plural=%s, which cannot be read: %w", found[1], err)
	}
	return func(n int) int { return rule.Eval(uint32(max(n, -n))) }, nil
}

// compilePlural also tries the rule, since the library panics on some that it cannot read.
func compilePlural(source string) (rule plurals.Expression, err error) {
	defer func() {
		if recover() != nil {
			err = fmt.Errorf("it is not a rule such as (n != 1)")
		}
	}()
	if rule, err = plurals.Compile(source); err == nil {
		for n := range uint32(200) {
			rule.Eval(n)
		}
	}
	return rule, err
}

// stockList is every text of the framework's, quoted, a line each. The specs keep it true.
//
//go:embed stock.txt
var stockList string

var stock = sync.OnceValue(func() map[string]bool {
	texts := map[string]bool{}
	for line := range strings.Lines(stockList) {
		text, _ := strconv.Unquote(strings.TrimSpace(line)) // the specs wrote it
		texts[text] = true
	}
	return texts
})

// reportGone logs, as the game starts, the entries that replace nothing of the framework's or of the game's declarations.
func reportGone(game *dispatch.Game, name string, entries []*entry) {
	game.On(world.Startup, func(tx *world.Tx, _ world.Trigger) error {
		var declared []string
		for _, e := range entries {
			if stock()[e.key()] {
				continue
			}
			if declared == nil {
				declared = game.Phrases(world.RoleAdmin)
			}
			if !slices.Contains(declared, e.key()) {
				tx.Log().Warn("a replacement has no original among the framework's texts; the messages command lists them",
					"in", name, "line", e.line, "original", e.id)
			}
		}
		return nil
	})
}
