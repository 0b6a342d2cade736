package dispatch

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/templates/listparse"
	"github.com/verbena-mud/verbena/templates/match"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// Dispatcher is a compiled game. It serves one world, inside that world's transactions.
type Dispatcher struct {
	game     Game
	syntaxes []*syntax
	byWord   map[string]*syntaxSet
	anyWord  syntaxSet // syntaxes that begin with a wildcard
	meta     listparse.Meta
	rules    []rule
	sigils   []string
	chain    Handler

	scripted map[scriptedVerb]*syntax

	// One command runs at a time, so these serve them all.
	call       Call
	result     Result
	candidates []candidate
	fields     []match.Field
	words      wordList
	finder     finder
	lastWord   string // the first word last looked up, since one line asks several times
	lastSet    *syntaxSet
}

// syntaxSet is the syntaxes that one first word could begin.
type syntaxSet struct {
	game, attached   []*syntax
	reserved, secret bool
}

func (s *syntaxSet) add(f *syntax) {
	if f.verb.attached() {
		s.attached = append(s.attached, f)
	} else {
		s.game = append(s.game, f)
	}
}

// Compile checks the game's declarations, together with any verbs that its host
// adds, and returns every problem that it finds.
func (g *Game) Compile(extra ...*Verb) (*Dispatcher, error) {
	d := &Dispatcher{
		game: *g, byWord: map[string]*syntaxSet{}, meta: g.meta(), scripted: map[scriptedVerb]*syntax{},
		sigils: slices.Sorted(maps.Keys(g.sigils)), fields: make([]match.Field, 0, 16),
	}
	slices.Reverse(d.sigils) // so that "::" is tried before ":"
	problems := slices.Clone(g.problems)
	for _, v := range slices.Concat(g.verbs, extra) {
		syntaxes, err := compileVerb(v, g.prefix)
		problems = append(problems, err)
		for _, f := range syntaxes {
			problems = append(problems, d.index(f))
		}
	}
	for _, f := range d.syntaxes {
		if i := slices.Index(f.info.Usage, g.prefix+f.usage()); i >= 0 {
			f.info.Usage[i] = d.spell(f.usage()) // only now that every verb is known
		}
	}
	for _, rule := range g.rules {
		parser, err := listparse.Compile(rule, d.meta)
		if err != nil {
			problems = append(problems, fmt.Errorf("rule %q: %w", rule, err))
			continue
		}
		d.rules = append(d.rules, newRule(parser))
	}
	if g.speech != "" && (g.prefix == "" || d.byWord[g.speech] == nil) {
		problems = append(problems, fmt.Errorf("Speech needs a prefix and one of the game's verbs, not %q and %q", g.prefix, g.speech))
	}
	d.chain = func(c *Call) error { return c.handler(c) }
	for _, wrap := range slices.Backward(g.middleware) {
		d.chain = wrap(d.chain)
	}
	if err := errors.Join(problems...); err != nil {
		return nil, fmt.Errorf("the game %s cannot start:\n%w", g.name, err)
	}
	return d, nil
}

// index files a syntax under each spelling of its first word, unless it clashes.
func (d *Dispatcher) index(f *syntax) error {
	sets := []*syntaxSet{&d.anyWord}
	if f.parts[0].Kind == match.Words {
		sets = nil
		for _, word := range slices.Compact(slices.Sorted(slices.Values(f.firstWords()))) {
			if d.byWord[word] == nil {
				d.byWord[word] = &syntaxSet{}
			}
			d.byWord[word].reserved = d.byWord[word].reserved || isReserved(word)
			sets = append(sets, d.byWord[word])
		}
	}
	for _, set := range sets {
		for _, other := range slices.Concat(set.game, set.attached) {
			if line, clashes := f.clash(other); clashes {
				return fmt.Errorf("verb %q clashes with %q: %q fits both; change one, or Remove(%q) first",
					f.template, other.template, line, other.info.Name)
			}
		}
		set.add(f)
		set.reserved, set.secret = set.reserved || f.reserved, set.secret || f.secret()
	}
	d.syntaxes = append(d.syntaxes, f)
	return nil
}

// Rules returns the part of the game that its world runs.
func (d *Dispatcher) Rules() world.Rules { return d.game.world }

// Prefix returns what starts a command in a chat game, or "".
func (d *Dispatcher) Prefix() string { return d.game.prefix }

// spell returns what is typed for a command. A chat game's prefix stands in for
// the @, unless the word without it is another verb.
func (d *Dispatcher) spell(command string) string {
	if bare, marked := strings.CutPrefix(command, "@"); marked && d.game.prefix != "" && d.syntaxesFor(bare) == &noSyntaxes {
		command = bare
	}
	return d.game.prefix + command
}

// Banner returns the text for the top of the login screen.
func (d *Dispatcher) Banner() styled.Text {
	if d.game.banner == "" {
		return styled.Plain("Welcome to " + d.game.name + ".").In(styled.Bold)
	}
	return d.game.banner.Text()
}

// Admit returns the refusal of the first gate that turns the visitor away, or nil.
func (d *Dispatcher) Admit(tx *world.Tx, v Visitor) error {
	for _, gate := range d.game.gates {
		if err := gate(tx, v); err != nil {
			return err
		}
	}
	return nil
}

// Verbs describes every verb of the game, whoever may use it.
func (d *Dispatcher) Verbs() []Info { return describe(d.syntaxes) }

func describe(syntaxes []*syntax) []Info {
	var infos []Info
	seen := map[*Info]bool{}
	for _, f := range syntaxes {
		if !seen[f.info] {
			seen[f.info] = true
			infos = append(infos, *f.info)
		}
	}
	return infos
}
