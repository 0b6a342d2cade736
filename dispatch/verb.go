package dispatch

import (
	"runtime"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/templates/match"
	"github.com/verbena-mud/verbena/world"
)

// Verb is a declared command: a match template, an argument for each of its
// wildcards, and a handler. Its methods change it and return it, for chaining.
type Verb struct {
	templates []string
	args      []argSpec
	bind      func() binding
	file      string // that declares it

	help, group                                 string
	role                                        world.Role
	tags                                        []string
	unlisted                                    bool
	scripted                                    bool
	yields, standsIn, protected, discreet, firm bool
	reserved, quits, helps                      bool
	examines                                    string
	formOf                                      string
	onKey                                       string
	onKind                                      *world.Kind
}

// binding holds a verb's arguments between parsing them and calling its handler.
// Each syntax has its own at each depth, which every command uses again.
type binding struct {
	parse func(*parser)
	run   Handler
}

// Verb0 declares a verb with no arguments.
func Verb0(template string, handler func(*Call) error) *Verb {
	return newVerb(template, func() binding { return binding{func(*parser) {}, handler} })
}

// Verb1 declares a verb with one argument.
func Verb1[A any](template string, a Arg[A], handler func(*Call, A) error) *Verb {
	return newVerb(template, func() binding {
		var x A
		return binding{
			func(p *parser) { x = a.parse(p, 0) },
			func(c *Call) error { return handler(c, x) },
		}
	}, a.spec())
}

// Verb2 declares a verb with two arguments.
func Verb2[A, B any](template string, a Arg[A], b Arg[B], handler func(*Call, A, B) error) *Verb {
	return newVerb(template, func() binding {
		var x A
		var y B
		return binding{
			func(p *parser) { y, x = b.parse(p, 1), a.parse(p, 0) },
			func(c *Call) error { return handler(c, x, y) },
		}
	}, a.spec(), b.spec())
}

// Verb3 declares a verb with three arguments.
func Verb3[A, B, C any](template string, a Arg[A], b Arg[B], third Arg[C], handler func(*Call, A, B, C) error) *Verb {
	return newVerb(template, func() binding {
		var x A
		var y B
		var z C
		return binding{
			func(p *parser) { z, y, x = third.parse(p, 2), b.parse(p, 1), a.parse(p, 0) },
			func(c *Call) error { return handler(c, x, y, z) },
		}
	}, a.spec(), b.spec(), third.spec())
}

func newVerb(template string, bind func() binding, args ...argSpec) *Verb {
	_, file, _, _ := runtime.Caller(2)
	return &Verb{templates: []string{template}, args: args, bind: bind, file: file}
}

// Help sets the verb's help, which every verb must have. Its first line goes in
// lists, and the whole on the verb's page.
func (v *Verb) Help(text string) *Verb { v.help = text; return v }

// Group sets the heading under which help lists the verb.
func (v *Verb) Group(heading string) *Verb { v.group = heading; return v }

// Role keeps the verb from players below the given role.
func (v *Verb) Role(least world.Role) *Verb { v.role = least; return v }

// Also adds other templates for the same arguments, such as "pick * up".
func (v *Verb) Also(templates ...string) *Verb {
	v.templates = append(v.templates, templates...)
	return v
}

// Tag marks the verb for guards and middleware, which ask [Info.Tagged].
func (v *Verb) Tag(tags ...string) *Verb { v.tags = append(v.tags, tags...); return v }

// Unlisted keeps the verb's name out of help, completion and suggestions.
func (v *Verb) Unlisted() *Verb { v.unlisted = true; return v }

// Yields has the verb give way to any other of the game that begins with the same
// word. It then gets only the lines that the other's arguments disown with
// [ErrNotMine]. It is for a set's defaults.
func (v *Verb) Yields() *Verb { v.yields = true; return v }

// StandsIn is [Verb.Yields] for a verb that gives way even to those that yield, as one does that only says what a game lacks.
func (v *Verb) StandsIn() *Verb { v.standsIn = true; return v.Yields() }

// Protected keeps every line that begins with the verb's word from builders'
// scripts, in any room. It is for private messages and for ways out of trouble.
// A verb with a secret argument is protected anyway.
func (v *Verb) Protected() *Verb { v.protected = true; return v }

// Discreet is [Verb.Protected] for only the lines whose arguments the verb accepts. Builders may use its word for others.
func (v *Verb) Discreet() *Verb { v.discreet = true; return v }

// Firm keeps a builder's object from taking the verb over, even for lines that name
// that object, except in rooms where the builder has a say. It is how drop always works.
func (v *Verb) Firm() *Verb { v.firm = true; return v }

// Reserved gives the verb every line that begins with its word: no alias, rule or object
// can take its place, and no creature can use it. Every @ verb is reserved anyway.
func (v *Verb) Reserved() *Verb { v.reserved = true; return v }

// Quits declares a reserved verb that is the way out of the game. No guard, mode or question holds it back.
func (v *Verb) Quits() *Verb { v.quits = true; return v.Reserved() }

// Helps declares the reserved verb that is offered to a player who has typed no known command.
func (v *Verb) Helps() *Verb { v.helps = true; return v.Reserved() }

// Examines declares the way to look at things. A player who types only a thing's name
// is offered the command, such as "look at", with that name after it.
func (v *Verb) Examines(command string) *Verb { v.examines = command; return v }

// FormOf declares an attached verb to be another way of typing the game's verb of that name,
// as an exit's name is of go. [Game.Wrap] covers it too, and a game without that verb lacks this one.
func (v *Verb) FormOf(name string) *Verb { v.formOf = name; return v }

// On attaches the verb to the object with the given key and to all that inherit
// from it. It then works only near such an object, which is [Call.This], and
// the object's "lock.NAME" guards it. A key that no object has once the hooks on
// [world.Startup] have run is logged.
func (v *Verb) On(key string) *Verb { v.onKey = key; return v }

// OnEvery attaches the verb to every object of a kind, as [Verb.On] does to one.
func (v *Verb) OnEvery(kind world.Kind) *Verb { v.onKind = &kind; return v }

func (v *Verb) attached() bool { return v.onKey != "" || v.onKind != nil }

func (v *Verb) appliesTo(o *world.Object) bool {
	return (v.onKind == nil || o.Kind() == *v.onKind) && (v.onKey == "" || o.Is(v.onKey))
}

func (v *Verb) name() string {
	first, _, _ := strings.Cut(strings.TrimSpace(v.templates[0]), " ")
	first, _, _ = strings.Cut(first, "|")
	return match.Fold(strings.ReplaceAll(first, "?", ""))
}

// Info describes a verb, for help pages and middleware. Its slices must not be changed.
type Info struct {
	// Name is the first word of the verb's template, in full.
	Name string
	// Words are all the first words that it answers to, abbreviations included.
	Words []string
	// Usage has a line for each template, such as "give THING to PERSON".
	Usage       []string
	Help, Group string
	Role        world.Role
	Tags        []string
}

// Tagged reports whether the verb has any of the tags.
func (i Info) Tagged(tags ...string) bool {
	return slices.ContainsFunc(tags, func(tag string) bool { return slices.Contains(i.Tags, tag) })
}

// Scripted is the tag of every verb that an object carries as a script.
const Scripted = "verbena.scripted"
