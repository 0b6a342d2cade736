package triggers

import (
	"cmp"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/building"
	"github.com/verbena-mud/verbena/verbs/gear"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/triggers/internal/dg"
	"github.com/verbena-mud/verbena/world"
)

// typed is what followed the first word of the latest command.
var typed world.Local[string]

func installTyping(game *dispatch.Game) {
	game.Claim(claim)
	building.ForeignListener.Set(game, listener)
	kit.Append(game, building.ForeignScripts, string(Attached))
	game.On(basics.Hear, func(tx *world.Tx, t world.Trigger) error {
		if host := t.Object; inUse(tx) && len(t.Args) > 0 && host != tx.Actor() && Attached.Has(host) {
			c := cause{kind: "speech", actor: tx.Actor(), with: variables{"speech": dg.Quote(t.Args[0])}, fits: mentioned(t.Args[0]), safeguard: listening}
			c.fire(tx, awake([]*world.Object{host})...)
		}
		return nil
	})
	game.Use(func(next dispatch.Handler) dispatch.Handler {
		return func(c *dispatch.Call) error {
			if !c.Verb().Tagged(basics.Body, basics.Handling) || c.Verb().Name == "say" || creaturesIn(c.Room(), c.Actor()) == nil {
				return next(c)
			}
			place, text, named := c.Room(), *typed.In(c.Tx), append(slices.Clone(c.Named()), nil)
			err := next(c)
			if err == nil && c.Verb().Name == "emote" {
				witness(c.Tx, c.Actor(), place, nil, text)
			} else if err == nil {
				witnessVerb(c.Tx, c.Actor(), place, c.Verb().Name, named[0])
			}
			return err
		}
	})
}

// listener returns the builder whose trigger on a host is shown what is said or emoted beside it, or nil.
// A host that there is no time left to look into is taken to listen.
func listener(host *world.Object) *world.Object {
	if !Attached.Has(host) {
		return nil
	}
	builder := host.Authority().Builder()
	cause{}.meter(host.Tx(), host, func() {
		builder = nil
		for _, t := range triggersOf(host) {
			if by := host.AuthorityFrom(t); hasType(t, "speech") || hasType(t, "act") || hasType(t, "command") && by.ActsIn(host.Room()) {
				builder = cmp.Or(builder, by.Builder())
			}
		}
	})
	return builder
}

// mentioned fits the triggers whose phrase is in a text. With a number other than 0, any of their words will do.
func mentioned(text string) func(_, trigger *world.Object) bool {
	return func(host, trigger *world.Object) bool {
		phrase := argumentOf(trigger)
		trigger.Tx().Spend(len(phrase) * (1 + len(text)/64))
		return dg.Mentions(text, phrase, Number.Read(trigger) != 0 || host.Kind() == world.Room && strings.HasPrefix(phrase, "*"))
	}
}

// Where a thing must be for its command trigger, as bits of the trigger's number.
const worn, carried, lying = 1, 2, 4

// claim offers a command to the room, its creatures, and then the things that the actor wears, carries and sees lying.
func claim(c *dispatch.Call, claim *dispatch.Claim) error {
	actor, place := c.Actor(), c.Room()
	if !inUse(c.Tx) || place == nil {
		return nil
	}
	if dazedFor(c.Tx, actor) > 0 && !claim.Private && len(*running.In(c.Tx)) == 0 {
		return c.Refuse("You are too dazed.")
	}
	rouse(c.Tx, actor)
	word, rest := dg.Cut(claim.Line)
	if d, ok := c.Direction(rest); ok && strings.EqualFold(word, "go") { // as a link has it
		word, rest = d.Name, ""
	}
	*typed.In(c.Tx) = rest
	known := claim.Known || slices.ContainsFunc(slices.Collect(place.Exits()), func(exit *world.Object) bool { return exit.Called(claim.Line) })
	command := cause{kind: "command", actor: actor, decides: true, safeguard: ownThing, with: variables{"cmd": dg.Quote(word), "arg": dg.Quote(rest)}}
	command.fits = func(host, trigger *world.Object) bool {
		start := dg.Fold(argumentOf(trigger))
		if start == "" || start[0] != '*' && !strings.HasPrefix(dg.Fold(word), start) || kindOf(host) == object && Number.Read(trigger)&whereIs(host) == 0 {
			return false
		}
		// A builder's trigger takes the game's words only in the builder's rooms, and elsewhere only a word of its own.
		standing := host.AuthorityFrom(trigger).StandingIn(place, actor)
		return standing == world.Trusted || !claim.Private && (standing == world.AtHome || !known && start[0] != '*')
	}
	things := thingsIn(actor)
	slices.SortStableFunc(things, func(a, b *world.Object) int { return cmp.Compare(whereIs(a), whereIs(b)) })
	for _, host := range slices.Concat([]*world.Object{place}, creaturesIn(place, actor), things, thingsIn(place)) {
		for trigger := range command.triggers(c.Tx, host) {
			var a answer
			command.start(c.Tx, host, trigger, &a)
			claim.Answered = claim.Answered || a.acted
			if claim.Taken = a.decided && a.result != 0 || !actor.Exists(); claim.Taken || a.refusal != nil {
				return a.refusal
			}
			if host == place { // a room asks only its first
				break
			}
		}
	}
	return nil
}

func whereIs(thing *world.Object) int {
	switch {
	case gear.SlotOf(thing) != "":
		return worn
	case thing.Location() != thing.Room():
		return carried
	}
	return lying
}
