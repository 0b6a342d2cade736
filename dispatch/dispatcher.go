package dispatch

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/verbena-mud/verbena/dispatch/internal/budget"
	"github.com/verbena-mud/verbena/templates/listparse"
	"github.com/verbena-mud/verbena/templates/match"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/grammar"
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
	keys     map[string][]string // the names of the verbs that are attached to each

	// secrets have a secret argument, and secretInitials marks how their lines and logins may begin.
	secrets        []*syntax
	secretInitials [256]bool
	privateWords   []string // that begin a private message

	scripted map[scriptedVerb]*syntax

	words  *grammar.Words
	breaks []string // between two commands
	// commands has the game's own words for those that begin an English command.
	commands map[string]string

	logged map[string]time.Time // when an unexpected error was last logged, by where it came from

	workspaces []*workspace
	depth      int // how many of them are in use
	steps      budget.Steps
	lastLine   string // whose first word was last looked up, since it is asked several times
	lastSet    *syntaxSet
}

// syntaxSet is the syntaxes that one first word could begin.
type syntaxSet struct {
	// yielded have given the word up, and get only the lines that the others disown.
	game, attached, yielded     []*syntax
	reserved, secret, protected bool
	// beyondExits says that something other than an exit may have one of the attached.
	beyondExits bool
}

func (s *syntaxSet) add(f *syntax) {
	if f.verb.attached() {
		s.attached = append(s.attached, f)
		s.beyondExits = s.beyondExits || f.verb.onKind == nil || *f.verb.onKind != world.Exit
	} else {
		s.game = append(s.game, f)
	}
}

// Compile checks the game's declarations, together with any verbs that its host
// adds, and returns every problem that it finds.
func (g *Game) Compile(extra ...*Verb) (*Dispatcher, error) {
	d := &Dispatcher{
		game: *g, byWord: map[string]*syntaxSet{}, meta: g.meta(), scripted: map[scriptedVerb]*syntax{},
		sigils: slices.Sorted(maps.Keys(g.sigils)), keys: map[string][]string{}, logged: map[string]time.Time{},
	}
	d.words = g.world.Wording.Language().Words()
	if w := d.words; w == nil || len(w.And) == 0 || len(w.Or) == 0 || len(w.Cancel) == 0 {
		return nil, fmt.Errorf("the game %s cannot start: its language's Words need at least one each of And, Or and Cancel", g.name)
	}
	d.breaks = breaksOf(d.words)
	slices.Reverse(d.sigils) // so that "::" is tried before ":"
	problems := slices.Clone(g.problems)
	d.game.world.Settings = maps.Clone(g.world.Settings)
	d.game.world.Settings[running{}] = d
	var all []*syntax
	for _, v := range slices.Concat(g.verbs, extra) {
		syntaxes, err := compileVerb(v, &g.world.Wording)
		all, problems = append(all, syntaxes...), append(problems, err)
		if v.onKey != "" {
			d.keys[v.onKey] = append(d.keys[v.onKey], v.name())
		}
	}
	taken := takenWords(all, g.prefix)
	for _, f := range all {
		if f.yield(taken) {
			problems = append(problems, d.index(f))
		}
	}
	for _, f := range all {
		for _, w := range f.parts[0].Words {
			if set := d.byWord[w.Text]; f.verb.yields && !f.verb.attached() && taken[w.Text] && set != nil {
				set.yielded = append(set.yielded, f)
			}
		}
	}
	for _, word := range append([]string{"@"}, loginWords...) {
		d.secretInitials[word[0]|0x20] = true
	}
	for _, f := range d.syntaxes {
		if usage := d.prefixed(f.spelled); f.translation == nil && !slices.Contains(f.info.Usage, usage) { // only now that every verb is known
			f.info.Usage = append(f.info.Usage, usage)
		}
	}
	d.learnCommands()
	var rules []string
	for _, rule := range g.rules {
		for _, own := range translations(&g.world.Wording, ruleKey+rule) {
			rules = append(rules, slices.Compact([]string{own, unaccented(own)})...)
		}
		rules = append(rules, rule)
	}
	for _, rule := range rules {
		parser, err := listparse.Compile(rule, d.meta)
		if err != nil {
			problems = append(problems, fmt.Errorf("rule %q: %w", rule, err))
			continue
		}
		d.rules = append(d.rules, newRule(parser))
	}
	d.findPrivateWords()
	if g.speech != "" && (g.prefix == "" || d.byWord[g.speech] == nil) {
		problems = append(problems, fmt.Errorf("Speech needs a prefix and one of the game's verbs, not %q and %q", g.prefix, g.speech))
	}
	problems = append(problems, d.compileMiddleware(), checkWording(&g.world.Wording))
	if err := errors.Join(problems...); err != nil {
		return nil, fmt.Errorf("the game %s cannot start:\n%w", g.name, err)
	}
	return d, nil
}

func (d *Dispatcher) compileMiddleware() error {
	nest := func(handler Handler, middleware []Middleware) Handler {
		for _, wrap := range slices.Backward(middleware) {
			handler = wrap(handler)
		}
		return handler
	}
	innermost := func(c *Call) error { return c.handler(c) }
	wrapped := map[string]Handler{}
	for _, name := range slices.Sorted(maps.Keys(d.game.wraps)) {
		if !slices.ContainsFunc(d.syntaxes, func(s *syntax) bool { return s.info.Name == name }) {
			return fmt.Errorf("cannot wrap %q: the game has no verb of that name", name)
		}
		wrapped[name] = nest(innermost, d.game.wraps[name])
	}
	d.chain = nest(func(c *Call) error {
		if len(wrapped) > 0 && c.syntax != nil && c.this == nil && wrapped[c.syntax.info.Name] != nil {
			return wrapped[c.syntax.info.Name](c)
		}
		return c.handler(c)
	}, d.game.middleware)
	return nil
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
		set.protected = set.protected || set.secret && !f.verb.attached() || f.verb.protected
	}
	if f.secret() && f.parts[0].Words != nil {
		d.secrets = append(d.secrets, f)
		for _, word := range f.firstWords() {
			d.secretInitials[word[0]|0x20], d.secretInitials[(trimAt(word) + "@")[0]|0x20] = true, true
		}
	}
	d.syntaxes = append(d.syntaxes, f)
	return nil
}

// Rules returns the part of the game that its world runs.
func (d *Dispatcher) Rules() world.Rules {
	rules := d.game.world
	if len(d.keys) > 0 {
		rules.Hooks = maps.Clone(rules.Hooks)
		rules.Hooks[world.Startup] = append(slices.Clip(rules.Hooks[world.Startup]), d.reportKeys)
	}
	return rules
}

// reportKeys logs the keys that verbs are attached to and no object has. It is
// no error, since the game may make such an object later.
func (d *Dispatcher) reportKeys(tx *world.Tx, _ world.Trigger) error {
	var missing []string
	for _, key := range slices.Sorted(maps.Keys(d.keys)) {
		if tx.ByKey(key) == nil {
			missing = append(missing, fmt.Sprintf("%s (%s)", key, strings.Join(d.keys[key], ", ")))
		}
	}
	if len(missing) > 0 {
		tx.Log().Warn("some verbs are attached with On to keys that no object has, so nobody can use them yet",
			"keys", strings.Join(missing, "; "))
	}
	return nil
}

// Prefix returns what starts a command in a chat game, or "".
func (d *Dispatcher) Prefix() string { return d.game.prefix }

// prefixed returns what is typed for a command. A chat game's prefix stands in for
// the @, unless the word without it is another verb.
func (d *Dispatcher) prefixed(command string) string {
	if bare, marked := strings.CutPrefix(command, "@"); marked && d.game.prefix != "" && d.syntaxesFor(bare) == &noSyntaxes {
		command = bare
	}
	return d.game.prefix + command
}

const welcome styled.Markup = "Welcome to {0}."

// Banner returns the text for the top of the login screen.
func (d *Dispatcher) Banner() styled.Text {
	if d.game.banner == "" {
		return styled.Plain(strings.ReplaceAll(d.game.world.Wording.Text(string(welcome)), "{0}", d.game.name)).In(styled.Bold)
	}
	return styled.Markup(d.game.world.Wording.Text(string(d.game.banner))).Text()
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
