package dispatch

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch/internal/budget"
	"github.com/verbena-mud/verbena/templates/listparse"
	"github.com/verbena-mud/verbena/templates/match"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/grammar"
	"github.com/verbena-mud/verbena/world/styled"
)

// Dispatcher is a compiled game. It serves one world, inside that world's transactions.
type Dispatcher struct {
	// Set by [Game.Compile].
	game       Game
	syntaxes   []*syntax
	attached   []*syntax // those of them that belong to objects
	offeredTo  [world.RoleAdmin + 1]offer
	byWord     map[string]*syntaxSet
	anyWord    syntaxSet           // the syntaxes that begin with a wildcard
	keys       map[string][]string // the names of the verbs that are attached to each
	meta       listparse.Meta
	rules      []rule
	sigils     []string
	middleware Handler
	secrets    secrets
	words      *grammar.Words
	breaks     []string          // what may stand between two commands
	commands   map[string]string // the game's own words for those that begin an English command
	// The commands of the verbs that declare themselves so, or "".
	quit, help, examine string

	interceptor Interceptor

	// Changed as lines run.
	parsers  []*parser
	depth    int // how many of them are in use
	steps    budget.Steps
	scripted map[scriptedVerb]*syntax
	lastLine string // the latest given to syntaxesFor, since several steps ask about one line
	lastSet  *syntaxSet
	lastTag  int64
}

// dispatcherKey is the setting under which a world keeps its dispatcher.
type dispatcherKey struct{}

var noSyntaxes syntaxSet

// syntaxesFor returns the syntaxes that the line's first word could begin.
func (d *Dispatcher) syntaxesFor(line string) *syntaxSet {
	if line != d.lastLine || d.lastSet == nil {
		d.lastLine, d.lastSet = line, cmp.Or(d.byWord[match.Fold(firstWord(line))], &noSyntaxes)
	}
	return d.lastSet
}

// isVerb reports whether a line begins as some verb of the game does.
func (d *Dispatcher) isVerb(line string) bool { return d.syntaxesFor(line) != &noSyntaxes }

// wayOut returns the command that quits, if the line is a word for it in any language, or else "".
func (d *Dispatcher) wayOut(line string) string {
	line = strings.TrimPrefix(strings.TrimSpace(line), d.game.prefix)
	if s := d.syntaxesFor(line).quit; s != nil && !strings.Contains(line, " ") {
		return s.info.Name
	} else if grammar.OneOf(line, d.quit) {
		return d.quit
	}
	return ""
}

func (d *Dispatcher) startsReserved(line string) bool {
	set := d.syntaxesFor(line)
	return set.reserved || set == &noSyntaxes && isReserved(match.Fold(firstWord(line)))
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
	if bare, marked := strings.CutPrefix(command, "@"); marked && d.game.prefix != "" && !d.isVerb(bare) {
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
