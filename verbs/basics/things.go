package basics

import (
	"errors"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/grammar"
)

// Kept says which carried things "all" passes over, such as those that are worn.
var Kept = dispatch.NewSetting[func(o *world.Object) bool](nil)

// Spare is one or more things that the actor carries. Those that are [Kept] are
// meant only when nothing else fits.
var Spare = spare()

func spare() dispatch.Arg[[]*world.Object] {
	loose := dispatch.Scope{
		Objects: func(c *dispatch.Call, list []*world.Object) []*world.Object {
			return slices.DeleteFunc(slices.AppendSeq(list, c.Actor().Contents()), Kept.In(c.Tx))
		},
		Missing: func(*dispatch.Call, string) error { return dispatch.ErrNotMine },
	}.Many("things")
	a := arg.AllHeld
	a.Parse = func(c *dispatch.Call, text string) ([]*world.Object, error) {
		if Kept.In(c.Tx) != nil {
			if found, err := loose.Parse(c, text); !errors.Is(err, dispatch.ErrNotMine) {
				return found, err
			}
		}
		return arg.AllHeld.Parse(c, text)
	}
	return a
}

func installHandling(game *dispatch.Game) {
	game.Rules().ScriptGives = func(tx *world.Tx, who, thing, to *world.Object, move func() error) error {
		return Giving.Around(tx, Transfer{Who: who, Thing: thing, To: to, Quiet: true, Forced: true}, move)
	}
	receptacle := dispatch.Preferring(arg.Near.Named("container"), func(c *dispatch.Call, o *world.Object) bool {
		return o.Kind() == world.Container && !world.Closed.Get(o)
	})
	game.Add(
		dispatch.Verb1("take|get *", takeable(), TakeEach).Also("pick * up").Tag(Handling).Group("Things").
			Help("Pick something up.\nName several with \"and\", or use a number, all, all but THING, it or them."),
		dispatch.Verb2("take|get * from *", arg.AllInside, receptacle,
			func(c *dispatch.Call, items []*world.Object, _ *world.Object) error { return TakeEach(c, items) }).
			Also("take|get * out of *").Tag(Handling).Group("Things").Help("Take something out of a container."),
		dispatch.Verb1("dr?op *", Spare, func(c *dispatch.Call, items []*world.Object) error {
			return transferEach(c, Dropping, nil, items)
		}).Also("put * down").Firm().Tag(Handling).Group("Things").
			Help("Put down something you carry.\nName several with \"and\", or use a number, all, all but THING, it or them."),
		dispatch.Verb2("put|place * in|into|inside|on|onto *", Spare, receptacle, putAll).Tag(Handling).Group("Things").
			Help("Put something you carry into a container."),
		dispatch.Verb2("g?ive|hand * to *", Spare, arg.Person, giveAll).Tag(Handling).Group("Things").
			Help("Hand over something you carry.\n\"give PERSON THING\" works too."),
		dispatch.Verb2("g?ive|hand *", recipient.Leading(), Spare,
			func(c *dispatch.Call, to *world.Object, items []*world.Object) error { return giveAll(c, items, to) }).
			Tag(Handling).Unlisted().Help("Hand over something you carry."),
	)
	game.Rewrite("^ pick up = take", "^ put down = drop", "^ grab = take")
}

// takeable is what lies here. It also reads "bread bag" as the bread in the bag.
func takeable() dispatch.Arg[[]*world.Object] {
	a := dispatch.Preferring(arg.AllHere, func(_ *dispatch.Call, o *world.Object) bool {
		return o.Kind() != world.Creature && !world.Fixed.Get(o)
	})
	here := a.Parse
	container := dispatch.Preferring(arg.Near, func(_ *dispatch.Call, o *world.Object) bool { return o.Kind() == world.Container })
	a.Parse = func(c *dispatch.Call, text string) ([]*world.Object, error) {
		found, err := here(c, text)
		i := strings.LastIndexByte(text, ' ')
		// "all corpse" is what is in the corpse, and "all corpses" or "all.corpse" the corpses themselves.
		emptying := err == nil && i > 0 && grammar.OneOf(text[:i], c.Language().Words().All...) && found[0].Kind() == world.Container && c.Names(text[i+1:], found[0])
		if _, refused := errors.AsType[*world.Refusal](err); i < 0 || !refused && !emptying {
			return found, err
		}
		if from, missed := container.Parse(c, text[i+1:]); missed == nil && from.Kind() == world.Container {
			untakeable := from.Location() == c.Actor() || world.Fixed.Get(from) // so the line was not after the container itself
			if inside, missed := arg.Inside(from).Parse(c, text[:i]); missed == nil || emptying || untakeable && !c.Names(text, from) || grammar.OneOf(text[:i], c.Language().Words().All...) {
				return inside, missed
			}
		} else if _, unnamed := errors.AsType[*world.Refusal](missed); emptying && missed != nil && !unnamed {
			return nil, missed // which of them?
		}
		return found, err
	}
	return a
}

// recipient is the person of "give PERSON THING". When it names nobody, the
// player more likely forgot the "to", and so needs the usage.
var recipient = dispatch.Arg[*world.Object]{Name: "person", Parse: func(c *dispatch.Call, text string) (*world.Object, error) {
	for o := range c.Actor().Contents() {
		if c.Names(text, o) && c.Player(text) == nil {
			return nil, dispatch.ErrUsage
		}
	}
	person, err := arg.Person.Parse(c, text)
	if first, _, _ := strings.Cut(text, " "); c.Refused(err) {
		if _, counts := c.Language().Words().ParseNumber(first); counts { // as in "give 5 coins"
			return nil, dispatch.ErrNotMine
		}
	}
	return person, err
}}

// TakeEach has the actor take things as the verb take does. See [Each].
func TakeEach(c *dispatch.Call, things []*world.Object) error {
	return transferEach(c, Taking, nil, things)
}

func putAll(c *dispatch.Call, items []*world.Object, container *world.Object) error {
	if err := mayPutIn(c.Tx, container); err != nil {
		return err
	}
	return transferEach(c, Putting, container, items)
}

func giveAll(c *dispatch.Call, items []*world.Object, to *world.Object) error {
	if err := mayGiveTo(c.Tx, to, items); err != nil {
		return err
	}
	return transferEach(c, Giving, to, items)
}

var takings = dispatch.NewSetting([]func(*dispatch.Call, string) (dispatch.Handler, error)(nil))

// AddTakeForm gives a set the first look at what follows "take", as in "take 2 coins". Its
// parse answers [dispatch.ErrNotMine] to leave the line to the others, and then to the usual verb.
func AddTakeForm[T any](game *dispatch.Game, parse func(*dispatch.Call, string) (T, error), take func(*dispatch.Call, T) error) {
	if takings.Of(game) == nil { // one verb serves them all, since two would clash
		game.Add(dispatch.Verb1("take|get *", dispatch.Arg[dispatch.Handler]{Name: "things", Parse: parseTaking},
			func(c *dispatch.Call, do dispatch.Handler) error { return do(c) }).
			OnEvery(world.Room).FormOf("take").Unlisted().Tag(Handling).Help("Take something out of a container."))
	}
	kit.Append(game, takings, func(c *dispatch.Call, text string) (dispatch.Handler, error) {
		what, err := parse(c, text)
		return func(c *dispatch.Call) error { return take(c, what) }, err
	})
}

func parseTaking(c *dispatch.Call, text string) (dispatch.Handler, error) {
	for _, parse := range takings.In(c.Tx) {
		if do, err := parse(c, text); !errors.Is(err, dispatch.ErrNotMine) {
			return do, err
		}
	}
	return nil, dispatch.ErrNotMine
}
