// Package interact gives a sensible answer to the verbs that players of interactive
// fiction try on everything: smell, push, climb, use, talk to, and so on.
//
// They are only defaults. A game's own verb of the same name replaces one, an
// object's own verb or script takes it over for that object, and the property
// "answer.VERB" of an object or a room replaces just the sentence.
package interact

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/scenery"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

const group = "Trying things"

// answers begins the properties that replace a verb's sentence.
const answers = "answer."

// Answer returns the property that holds an object's own answer to a verb.
func Answer(verb string) world.Prop[styled.Text] { return world.Prop[styled.Text](answers + verb) }

// Install adds the set to a game.
func Install(game *dispatch.Game) {
	world.Prop[styled.Markup](answers).Declare(game, world.About[styled.Markup]{Help: "What a player reads on trying the verb NAME, such as smell or push, on it."})
	for _, d := range defaults {
		game.Add(d.verb())
	}
	for _, r := range exertions {
		game.Add(r.verb().Tag(basics.Body))
	}
	for _, r := range remarks {
		game.Add(r.verb())
	}
	installTalk(game)
	installBody(game)
	game.Add(
		dispatch.Verb1("use|operate *", arg.Near, func(c *dispatch.Call, o *world.Object) error { return use(c, o) }).
			Yields().Tag(basics.Handling).Group(group).Help("See what can be done with something."),
		dispatch.Verb2("use * on|with|in *", arg.Near, arg.Near, func(c *dispatch.Call, tool, o *world.Object) error { return use(c, o, tool) }).
			Yields().Tag(basics.Handling).Unlisted().Help("See what can be done with two things."),
		dispatch.Verb1("search *", arg.Near.Optional(), search).Also("search in|through|under|behind *").Yields().Tag(basics.Sight).Group(group).
			Help("Look about, or into something, with care."),
		dispatch.Verb1("knock *", basics.Openable(world.Closed.Get).Optional(), knock).Also("knock on|at *").Yields().Tag(basics.Handling).Group(group).
			Help("Knock on a door, which those behind it hear."),
	)
	game.Rewrite("^ look under = search", "^ look behind = search", "^ look beneath = search", "^ look through = look at",
		"^ look out of = look at", "^ look for = look at", "^ find = look at", "^ check = look at", "^ study = look at",
		"^ l around $ = look", "^ where am i $ = look", "^ z $ = wait", "^ pick <word> $ = take {}")
}

// answered shows the object's own sentence for the running verb, and reports whether it has one.
func answered(c *dispatch.Call, o *world.Object) bool {
	if o == nil {
		return false
	}
	text := Answer(c.Verb().Name).Get(o)
	if len(text) > 0 {
		c.Reply("{0}", text)
	}
	return len(text) > 0
}

// stock is a verb that does nothing but answer.
type stock struct {
	template, also, tag, help string
	// The answers for a thing, for a person, and for neither; the last is empty if the verb needs an object.
	thing, person, alone styled.Markup
	// refuses says that the answer is a no, which ends a chain of commands.
	refuses bool
}

// object is something near or, if nil and there is a name, a piece of scenery.
type object struct {
	*world.Object
	scenery bool
}

func (s stock) verb() *dispatch.Verb {
	a := dispatch.Derive(arg.Near, func(c *dispatch.Call, text string) (object, error) {
		if scenery.Matches(c, text) {
			return object{scenery: true}, nil
		}
		o, err := arg.Near.Parse(c, text)
		return object{Object: o}, err
	})
	if s.alone != "" {
		a = a.Optional()
	}
	v := dispatch.Verb1(s.template, a, s.answer).Yields().Tag(s.tag).Group(group).Help(s.help)
	if s.also != "" {
		v.Also(s.also)
	}
	if s.help == "" {
		v.Help("Try it and see.").Unlisted()
	}
	return v
}

func (s stock) answer(c *dispatch.Call, o object) error {
	format, args := s.thing, []any{o.Object}
	switch {
	case o.scenery:
		args[0] = c.Format("that")
	case o.Object == nil || o.Kind() == world.Room:
		if answered(c, c.Room()) {
			return nil
		} else if s.alone != "" {
			format = s.alone
		}
	case answered(c, o.Object):
		return nil
	case kit.IsBeing(o.Object) && o.Object != c.Actor() && s.person != "":
		format = s.person
	}
	if s.refuses {
		return c.Refuse(format, args...)
	}
	c.Reply(format, args...)
	return nil
}

// remark is a verb that has one answer, whatever follows it.
type remark struct {
	words  string
	answer styled.Markup
}

func (r remark) verb() *dispatch.Verb {
	anything := dispatch.Arg[bool]{Name: "text", Parse: func(*dispatch.Call, string) (bool, error) { return true, nil }}
	return dispatch.Verb1(r.words+" *", anything.Optional(), func(c *dispatch.Call, _ bool) error {
		if !answered(c, c.Room()) {
			c.Reply(r.answer)
		}
		return nil
	}).Yields().Unlisted().Help("Try it and see.")
}

func search(c *dispatch.Call, o *world.Object) error {
	switch {
	case o == nil || o.Kind() == world.Room:
		if !answered(c, c.Room()) {
			c.Reply("You search about, and find nothing that a good look would not show.")
		}
	case answered(c, o):
	case o.Kind() == world.Container || o == c.Actor():
		return basics.LookAt(c.Tx, c.Actor(), o)
	case kit.IsBeing(o):
		return c.Refuse("{0} would not care for that.", o)
	default:
		c.Reply("You search {0}, and find nothing more.", o)
	}
	return nil
}

func knock(c *dispatch.Call, o *world.Object) error {
	for _, exit := range basics.Visible(c.Actor(), c.Room().Exits()) {
		if o == nil && world.Closed.Get(exit) {
			o = exit
		}
	}
	switch {
	case o == nil:
		return c.Refuse("There is no closed door here to knock on.")
	case answered(c, o):
		return nil
	case kit.IsBeing(o):
		return c.Refuse("{0} would not care for that.", o)
	}
	c.Act("{actor} {knock} on {0}.", o)
	if back := basics.FarSide(o); back != nil {
		c.Announce(back.Location(), "Someone knocks on {0}.", back)
	}
	return nil
}
