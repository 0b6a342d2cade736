package dispatch

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/world"
)

// Compile checks the game's declarations, together with any verbs that its host
// adds, and returns every problem that it finds.
func (g *Game) Compile(extra ...*Verb) (*Dispatcher, error) {
	w := g.world.Wording.Language().Words()
	if w == nil || len(w.And) == 0 || len(w.Or) == 0 || len(w.Cancel) == 0 {
		return nil, fmt.Errorf("the game %s cannot start: its language's Words need at least one each of And, Or and Cancel", g.name)
	}
	d := &Dispatcher{
		game: *g, words: w, breaks: breaksOf(w), meta: g.meta(), sigils: slices.Sorted(maps.Keys(g.sigils)),
		byWord: map[string]*syntaxSet{}, keys: map[string][]string{}, scripted: map[scriptedVerb]*syntax{},
	}
	slices.Reverse(d.sigils) // so that "::" is tried before ":"
	d.game.world.Settings = maps.Clone(g.world.Settings)
	d.game.world.Settings[dispatcherKey{}] = d
	problems := slices.Concat(g.problems, d.compileVerbs(slices.Concat(g.verbs, extra)), d.compileRules())
	d.learnCommands()
	d.learnSecrets()
	if g.speech != "" && (g.prefix == "" || d.byWord[g.speech] == nil) {
		problems = append(problems, fmt.Errorf("Speech needs a prefix and one of the game's verbs, not %q and %q", g.prefix, g.speech))
	}
	if err := errors.Join(append(problems, d.compileMiddleware(), checkWording(&g.world.Wording))...); err != nil {
		return nil, fmt.Errorf("the game %s cannot start:\n%w", g.name, err)
	}
	return d, nil
}

func (d *Dispatcher) compileVerbs(verbs []*Verb) (problems []error) {
	var all []*syntax
	for _, v := range verbs {
		if v.formOf != "" && !slices.ContainsFunc(verbs, func(own *Verb) bool { return !own.attached() && own.name() == v.formOf }) {
			continue
		}
		syntaxes, err := compileVerb(v, &d.game.world.Wording)
		all, problems = append(all, syntaxes...), append(problems, err)
		if v.onKey != "" {
			d.keys[v.onKey] = append(d.keys[v.onKey], v.name())
		}
	}
	taken := takenWords(all, d.game.prefix, func(v *Verb) bool { return v.yields })
	used := takenWords(all, d.game.prefix, func(v *Verb) bool { return v.standsIn })
	for _, s := range all {
		if s.verb.standsIn && s.yield(used) || !s.verb.standsIn && s.yield(taken) {
			problems = append(problems, d.index(s))
		}
	}
	for _, s := range all {
		for _, w := range s.parts[0].Words {
			if set := d.byWord[w.Text]; s.verb.yields && !s.verb.attached() && taken[w.Text] && set != nil {
				set.yielded = append(set.yielded, s)
			}
		}
	}
	d.useReleasedCommands()
	for role := range d.offeredTo {
		d.offeredTo[role] = offerTo(world.Role(role), d.syntaxes)
	}
	for _, s := range d.syntaxes { // only now, since what is typed for a verb depends on the others
		if d.examine = cmp.Or(s.verb.examines, d.examine); s.verb.quits {
			d.quit = s.info.Name
		}
		if s.verb.helps {
			d.help = s.info.Name
		}
		if usage := d.prefixed(s.usage); s.translation == nil && !slices.Contains(s.info.Usage, usage) {
			s.info.Usage = append(s.info.Usage, usage)
		}
	}
	return problems
}

// takenWords returns the first words, in every spelling, of the game's verbs that do not give way.
func takenWords(syntaxes []*syntax, prefix string, givesWay func(*Verb) bool) map[string]bool {
	taken := map[string]bool{}
	for _, s := range syntaxes {
		if givesWay(s.verb) || s.verb.attached() {
			continue
		}
		for _, word := range s.firstWords() {
			if taken[word] = true; prefix != "" { // where "/x" may stand for "@x"
				taken["@"+word], taken[strings.TrimPrefix(word, "@")] = true, true
			}
		}
	}
	return taken
}

// yield takes from a yielding syntax the words that are taken, and reports whether it is still of use.
func (f *syntax) yield(taken map[string]bool) bool {
	if !f.verb.yields || !f.beginsWithWord() {
		return true
	}
	if taken[f.info.Name] || taken[f.parts[0].Words[0].Text] {
		return false
	}
	f.yielded = taken
	f.info.Words = slices.DeleteFunc(f.info.Words, func(word string) bool { return taken[word] })
	return true
}

// syntaxSet is the syntaxes that one first word could begin.
type syntaxSet struct {
	game, attached []*syntax
	yielded        []*syntax // have given the word up, and get the lines for which the others return ErrNotMine
	quit           *syntax   // the way out, if it is among them

	reserved, secret, protected bool
	deferred                    bool // the word was given to [Game.Defer], and asks for no secret
	keptFromBuilders            bool // protected, and not deferred
	forStaff                    bool // one of the game's is only for builders or admins
	firm                        bool // one of the game's does not yield
	beyondExits                 bool // something other than an exit may have one of the attached
}

func (set *syntaxSet) add(s *syntax) {
	v := s.verb
	set.reserved, set.secret = set.reserved || s.reserved, set.secret || s.takesSecret
	set.protected = set.protected || set.secret && !v.attached() || v.protected
	set.deferred = set.deferred && !set.secret
	set.keptFromBuilders = set.protected && !set.deferred
	if v.attached() {
		set.attached = append(set.attached, s)
		set.beyondExits = set.beyondExits || v.onKind == nil || *v.onKind != world.Exit
		return
	}
	if set.game = append(set.game, s); s.quits {
		set.quit = s
	}
	set.firm, set.forStaff = set.firm || !v.yields, set.forStaff || v.role > world.RolePlayer
}

// index files a syntax under each spelling of its first word, unless it clashes.
func (d *Dispatcher) index(s *syntax) error {
	var sets []*syntaxSet
	if !s.beginsWithWord() {
		sets = append(sets, &d.anyWord)
	}
	for _, word := range slices.Compact(slices.Sorted(slices.Values(s.firstWords()))) {
		if d.byWord[word] == nil {
			d.byWord[word] = &syntaxSet{reserved: isReserved(word), deferred: slices.Contains(d.game.deferred, word)}
		}
		sets = append(sets, d.byWord[word])
	}
	for _, set := range sets {
		for _, other := range slices.Concat(set.game, set.attached) {
			if line, clashes := s.clash(other); clashes {
				return fmt.Errorf("verb %q clashes with %q: %q fits both; change one, or Remove(%q) first",
					s.template, other.template, line, other.info.Name)
			}
		}
		set.add(s)
	}
	if d.syntaxes = append(d.syntaxes, s); s.verb.attached() {
		d.attached = append(d.attached, s)
	}
	return nil
}

func (d *Dispatcher) compileRules() (problems []error) {
	for _, english := range d.game.rules {
		var sources []string
		for _, own := range translations(&d.game.world.Wording, ruleKey+english) {
			sources = append(sources, slices.Compact([]string{own, unaccented(own)})...)
		}
		for _, source := range append(sources, english) {
			if r, err := compileRule(gameRule, source, d.meta); err != nil {
				problems = append(problems, fmt.Errorf("rule %q: %w", source, err))
			} else {
				d.rules = append(d.rules, r)
			}
		}
	}
	return problems
}

func (d *Dispatcher) compileMiddleware() error {
	nest := func(middleware []Middleware, handler Handler) Handler {
		for _, wrap := range slices.Backward(middleware) {
			handler = wrap(handler)
		}
		return handler
	}
	wrapped := map[string]Handler{}
	for _, name := range slices.Sorted(maps.Keys(d.game.wraps)) {
		if !slices.ContainsFunc(d.syntaxes, func(s *syntax) bool { return s.info.Name == name }) {
			return fmt.Errorf("cannot wrap %q: the game has no verb of that name", name)
		}
		wrapped[name] = nest(d.game.wraps[name], func(c *Call) error { return c.handler(c) })
	}
	d.middleware = nest(d.game.middleware, func(c *Call) error {
		name := c.verbName()
		if c.this != nil {
			name = c.syntax.verb.formOf
		}
		if handler := wrapped[name]; handler != nil {
			return handler(c)
		}
		return c.handler(c)
	})
	return nil
}
