package dispatch

import (
	"fmt"
	"slices"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/grammar"
	"github.com/verbena-mud/verbena/world/styled"
)

// Game collects an author's declarations. Its methods report no errors:
// [Game.Compile] reports them all at once, at start-up.
type Game struct {
	name         string
	banner       styled.Markup
	verbs        []*Verb
	rules        []string
	matchers     map[string]Matcher
	modifiers    map[string]func(string) string
	sigils       map[string]string
	prefix       string
	speech       string
	middleware   []Middleware
	greetings    []Handler
	gates        []Gate
	guards       []Guard
	deferred     []string
	claims       []func(*Call, *Claim) error
	unnamed      []func(*Call, string) error
	languages    map[string][]func(*Game)
	wraps        map[string][]Middleware
	modes        map[string]*Mode
	messages     map[string]func(c *Call, body string) error
	chains, asks bool
	strictPastes bool
	world        world.Rules
	problems     []error
}

// NewGame returns a game with no verbs.
func NewGame(name string) *Game {
	g := &Game{
		name: name, languages: map[string][]func(*Game){}, sigils: map[string]string{},
		world: world.Rules{Hooks: map[world.Event][]world.Hook{}, Templates: checkTemplate, Settings: map[any]any{}},
		wraps: map[string][]Middleware{}, modes: map[string]*Mode{}, messages: map[string]func(*Call, string) error{},
	}
	g.world.Safeguards = map[string]world.Safeguard{}
	g.world.Wording.Texts = map[string][]string{}
	g.matchers, g.modifiers = stockMatchers(&g.world.Wording), stockModifiers(&g.world.Wording)
	return g
}

// Name returns the game's name.
func (g *Game) Name() string { return g.name }

// Rules returns the part of the game that its world runs, for [world.Deed] and [world.Prop.Declare] to add to.
func (g *Game) Rules() *world.Rules { return &g.world }

// BoundWork holds all that the game's code does for one line, or in one timer, to the
// limit work-steps. A line that needs more is refused, and logged. An admin's lines have no bound.
func (g *Game) BoundWork() { g.world.BoundWork = true }

// Banner sets the text at the top of the login screen.
func (g *Game) Banner(text styled.Markup) { g.banner = text }

// Add declares verbs.
func (g *Game) Add(verbs ...*Verb) { g.verbs = append(g.verbs, verbs...) }

// Defer has the game's verbs for these words give way to any object's, even a builder's in somebody else's room.
// It is for words that a game has come to use after its builders were free to. That outranks [Verb.Protected],
// but not [Verb.Discreet] or a secret argument.
func (g *Game) Defer(words ...string) { g.deferred = append(slices.Clip(g.deferred), words...) }

// Remove takes out the verbs added so far that have these names, so that a game
// can do without part of a stock set, or add its own in its place. A verb's name
// is the first word of its template, in full.
func (g *Game) Remove(names ...string) {
	for _, name := range names {
		before := len(g.verbs)
		g.verbs = slices.DeleteFunc(g.verbs, func(v *Verb) bool { return v.name() == name })
		if len(g.verbs) == before {
			g.problems = append(g.problems, fmt.Errorf("cannot remove %q: no verb of that name has been added", name))
		}
	}
}

// Rewrite adds listparse rules, such as "^ pick up = take". Each runs once on a
// line's words, in order and after the player's aliases, ignoring case. Words
// that no rule touches stay as typed, and free text is never touched.
func (g *Game) Rewrite(rules ...string) { g.rules = append(g.rules, rules...) }

// RemoveRewrite takes out a rule, if one has been added in just those words.
func (g *Game) RemoveRewrite(rule string) {
	g.rules = slices.DeleteFunc(g.rules, func(r string) bool { return r == rule })
}

// Matcher says whether a word fits a <name> in a rule, and what {} then stands for.
type Matcher func(word string) (replacement string, ok bool)

// Matcher defines <name> for rules and aliases. The stock ones are word, number and direction.
func (g *Game) Matcher(name string, m Matcher) { g.matchers[name] = m }

// Modifier defines {:name} for rules and aliases. The stock ones are upper,
// lower, plural and opposite.
func (g *Game) Modifier(name string, m func(string) string) { g.modifiers[name] = m }

// Sigil lets a mark at the very start of a line stand for a command, with no
// space after it: Sigil(":", "emote") makes ":waves" mean "emote waves".
func (g *Game) Sigil(mark, command string) { g.sigils[mark] = command }

// Speech makes this a chat game: a line is a command only if it starts with
// prefix, and any other is the text for the given verb.
func (g *Game) Speech(prefix, verb string) { g.prefix, g.speech = prefix, verb }

// StrictPastes has a chat game's paste keep its tabs and its first line's indent, and refuses one that
// begins with a command. Neither holds for a verbena.v1 client without views, which may be relaying text.
func (g *Game) StrictPastes() { g.strictPastes = true }

// Handler is a verb's code, with its arguments already bound.
type Handler func(*Call) error

// Middleware wraps every verb's handler, inside its transaction.
type Middleware func(next Handler) Handler

// Use adds middleware. The first added is the outermost.
func (g *Game) Use(middleware ...Middleware) { g.middleware = append(g.middleware, middleware...) }

// Wrap puts middleware around the verbs of one name only, inside any that [Game.Use] adds.
func (g *Game) Wrap(name string, m Middleware) { g.wraps[name] = append(g.wraps[name], m) }

// Guard refuses a verb by returning an error, which the actor reads.
type Guard func(c *Call, v Info) error

// Guard adds a test that every verb but the one that quits must pass, before its objects are looked up.
func (g *Game) Guard(guard Guard) { g.guards = append(g.guards, guard) }

// Unnamed adds a better refusal for a phrase that names no object, as when it
// names scenery. The function returns nil to leave the usual one.
func (g *Game) Unnamed(explain func(c *Call, phrase string) error) {
	g.unnamed = append(g.unnamed, explain)
}

// Sight adds a rule that must hold for a viewer to see an object. What they cannot
// see they cannot name, is in none of their lists, and is "something" in every message.
func (g *Game) Sight(rule world.Sight) { g.world.Sight = append(g.world.Sight, rule) }

// Naming adds a rule for what a viewer calls an object. The first that answers counts.
func (g *Game) Naming(rule world.Naming) { g.world.Naming = append(g.world.Naming, rule) }

// Awareness adds a rule that must hold for someone to notice what is acted or announced in their room.
func (g *Game) Awareness(rule world.Awareness) { g.world.Awareness = append(g.world.Awareness, rule) }

// Gender sets the rule that chooses pronouns.
func (g *Game) Gender(rule func(*world.Object) grammar.Gender) { g.world.Gender = rule }

// Status adds to the prompt and the gauges that players' clients keep in view.
func (g *Game) Status(rule world.StatusRule) { g.world.Status = append(g.world.Status, rule) }

// Stacks makes a thing that has this property stand for that many, which players can
// divide by number. Stacks that are alike merge when they meet.
func (g *Game) Stacks(count world.Prop[int]) { g.world.Stacks = count }

// Surfaces makes a container that has this property one that things rest on.
func (g *Game) Surfaces(surface world.Prop[bool]) { g.world.Surfaces = surface }

// OnFirst is [Game.On] for a hook that is to run before those that have been added so far.
func (g *Game) OnFirst(event world.Event, hook world.Hook) {
	g.world.Hooks[event] = append([]world.Hook{hook}, g.world.Hooks[event]...)
}

// On adds a hook for an event or a timer. An event's hooks run in the order that they were added.
func (g *Game) On(event world.Event, hook world.Hook) {
	g.world.Hooks[event] = append(g.world.Hooks[event], hook)
}

// Check adds a test of what Go declares, such as a key that a setting names. It runs at each start, once
// the world has been seeded, and what it returns is logged as a warning. Whatever it changes is taken back.
func (g *Game) Check(check func(tx *world.Tx) error) { g.world.Checks = append(g.world.Checks, check) }

// Filter adds a test that every message from one player to another must pass.
func (g *Game) Filter(f world.Filter) { g.world.Filters = append(g.world.Filters, f) }

// Scripts sets what runs the world's property scripts.
func (g *Game) Scripts(i world.Interpreter) { g.world.Scripts = i }

// Interpreter returns what [Game.Scripts] last set, or nil, so that a new one can wrap it.
func (g *Game) Interpreter() world.Interpreter { return g.world.Scripts }

// Policy sets what decides how far builders and their things are trusted.
func (g *Game) Policy(p world.Policy) { g.world.Policy = p }

// Safeguard limits builders' locks or triggers of one name, such as "lock.climb".
func (g *Game) Safeguard(name string, s world.Safeguard) { g.world.Safeguards[name] = s }

// Greet adds a handler that runs each time a connection logs in. Middleware sees
// the answer to a question that it asks, but cannot refuse that answer.
func (g *Game) Greet(h Handler) { g.greetings = append(g.greetings, h) }

// Visitor is someone about to log in.
type Visitor struct {
	world.Peer
	// Player is nil for a new account or a new guest.
	Player *world.Object
	Guest  bool
}

// Gate turns a visitor away by returning an error, which they read.
type Gate func(tx *world.Tx, v Visitor) error

// Admit adds a gate that every login must pass.
func (g *Game) Admit(gate Gate) { g.gates = append(g.gates, gate) }

// Chain lets a line, or an alias, hold several commands with ";", "then", "and" or a
// full stop between them. They run one by one, and stop at the first refusal. Free text
// and reserved verbs are never split.
func (g *Game) Chain() { g.chains = true }

// AskForObjects has a verb that lacks its object ask for it, as in "Take what?", or
// take the only thing that fits and say so. Otherwise the player is shown its usage.
func (g *Game) AskForObjects() { g.asks = true }

// Migrate declares how to bring the game's own stored data up to version n, which
// counts from 1. When a world is opened, the migrations that it has not had run in
// order, before any hook of [world.Startup], as one transaction. If one fails, nothing
// is changed and the game does not start. A new world needs none, and runs none.
func (g *Game) Migrate(n int, migration func(*world.Tx) error) {
	switch {
	case n < 1 || migration == nil:
		g.problems = append(g.problems, fmt.Errorf("migration %d: it needs a number from 1 up, and a function", n))
	case g.world.Migrations[n] != nil:
		g.problems = append(g.problems, fmt.Errorf("migration %d is declared twice", n))
	case g.world.Migrations == nil:
		g.world.Migrations = map[int]func(*world.Tx) error{n: migration}
	default:
		g.world.Migrations[n] = migration
	}
}
