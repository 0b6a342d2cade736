package barter

import (
	"slices"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/world"
)

func installVerbs(game *dispatch.Game) {
	for _, v := range []*dispatch.Verb{
		dispatch.Verb1("trade *", arg.Person.Optional(), begin).Also("trade with *").Help("Ask someone to trade, or agree to. By itself it shows the offers."),
		dispatch.Verb0("trade confirm|accept", confirm).Help("Agree to the offers as they stand. When both of you have, everything changes hands at once."),
		dispatch.Verb0("trade cancel", cancel).Help("Call a trade off."),
		dispatch.Verb1("offer * coin|coins|gold", coins, offerCoins).Help("Say how many coins you offer in a trade."),
		dispatch.Verb1("offer *", basics.Spare, offer).Help("Add things to your side of a trade."),
		dispatch.Verb1("retract *", arg.AllHeld.Optional(), retract).Help("Take things back from your side of a trade, or else all of it."),
	} {
		game.Add(v.Yields().Tag(basics.Handling).Group("Trade"))
	}
}

// coins leaves other text to the verb for things: "offer old coin".
var coins = dispatch.Arg[int]{Name: "number", Suggest: func(*dispatch.Call) []string { return []string{"1", "20"} }, Parse: func(c *dispatch.Call, text string) (int, error) {
	if n, ok := c.Language().Words().ParseNumber(text); ok {
		return n, nil
	}
	return 0, dispatch.ErrNotMine
}}

func partner(c *dispatch.Call) (*world.Object, error) {
	if other := partnerOf(c.Actor()); other != nil && other.Online() {
		return other, nil
	}
	return nil, c.Refuse("You are not trading. Try: {0} NAME", c.Command("trade"))
}

func begin(c *dispatch.Call, with *world.Object) error {
	me := c.Actor()
	if with == nil || with == partnerOf(me) {
		other, err := partner(c)
		if err == nil && isAsShown(me) && isAsShown(other) {
			show(c.Tx, me, other)
		} else if err == nil {
			reopen(c.Tx, me, other)
		}
		return err
	}
	if with == me || with.Kind() != world.Player || me.Kind() != world.Player {
		return c.Refuse("You can trade only with another player.")
	}
	if err := basics.MayGive(c.Tx, with); err != nil {
		return err
	}
	if !with.Sees(me) { // so they could not answer
		return c.Refuse("{0} cannot see you.", with)
	}
	asked := sides.Get(me).With == with.ID()
	callOff(c.Tx, me)
	sides.Set(me, side{With: with.ID()})
	if partnerOf(me) == with {
		tell(c.Tx, me, with, "{0} {agree} to trade with {1}.", me, with)
		reopen(c.Tx, me, with)
		return nil
	}
	if c.Reply("You ask {0} to trade.", with); !asked { // so that asking again pesters nobody
		c.Tell(with, "{actor} would like to trade. To begin, type {0}.", c.Hint("trade "+me.NameFor(with)))
	}
	return nil
}

func cancel(c *dispatch.Call) error {
	if !sides.Has(c.Actor()) {
		_, err := partner(c)
		return err
	}
	if partnerOf(c.Actor()) == nil {
		c.Reply("The trade is off.")
	}
	callOff(c.Tx, c.Actor())
	return nil
}

// change edits the actor's offer.
func change(c *dispatch.Call, edit func(s *side) error) error {
	other, err := partner(c)
	if err != nil {
		return err
	}
	s := offerOf(c.Actor())
	if err := edit(&s); err != nil {
		return err
	}
	sides.Set(c.Actor(), s)
	reopen(c.Tx, c.Actor(), other)
	return nil
}

func offerCoins(c *dispatch.Call, coins int) error {
	return change(c, func(s *side) error {
		if has := trade.CoinsOf(c.Actor()); coins < 0 || coins > has {
			return c.Refuse("You can offer from 0 to {0} coins.", has)
		}
		s.Coins = coins
		return nil
	})
}

func offer(c *dispatch.Call, things []*world.Object) error {
	return change(c, func(s *side) error {
		for _, thing := range things {
			if thing.Location() != c.Actor() {
				return c.Refuse("{0} cannot be traded.", thing)
			}
			s.Things = append(without(s.Things, thing), itemOf(thing))
			if most := maxOffered.In(c.Limits()); len(s.Things) > most {
				return c.Refuse("You can offer {0} things at most. Put some in a bag.", most)
			}
		}
		return nil
	})
}

func retract(c *dispatch.Call, things []*world.Object) error {
	return change(c, func(s *side) error {
		if len(things) == 0 {
			s.Things, s.Coins = nil, 0
		}
		for _, thing := range things {
			s.Things = without(s.Things, thing)
		}
		return nil
	})
}

func without(items []item, thing *world.Object) []item {
	return slices.DeleteFunc(items, func(i item) bool { return i.is(thing) })
}

func confirm(c *dispatch.Call) error {
	me := c.Actor()
	other, err := partner(c)
	if err != nil {
		return err
	}
	mine, theirs := sides.Get(me), sides.Get(other)
	switch {
	case !isAsShown(me) || !isAsShown(other):
		tell(c.Tx, me, other, "The offers have changed.")
		reopen(c.Tx, me, other)
		return nil
	case len(mine.Things)+len(theirs.Things) == 0 && mine.Coins == 0 && theirs.Coins == 0:
		return c.Refuse("Nothing has been offered yet.")
	case c.Now().Sub(theirs.Changed) < PauseTime.In(c.Tx):
		return c.Refuse("The other offer has only just changed. Read it, and confirm in a moment.")
	case mine.Confirmed:
		return c.Refuse("You have confirmed, and are waiting for {0}.", other)
	case !theirs.Confirmed:
		mine.Confirmed = true
		sides.Set(me, mine)
		tell(c.Tx, me, other, "{0} {confirm} the trade.", me)
		return nil
	}
	err = c.Try(func() error {
		tell(c.Tx, me, other, "<green>The trade is done.</>")
		deal := Deal{lotOf(me), lotOf(other)}
		sides.Unset(me)
		sides.Unset(other)
		done, err := Trading.Run(c.Tx, &deal)
		if err == nil && !done {
			return c.Refuse("The trade is off.")
		}
		return err
	})
	if !c.Refused(err) {
		return err
	}
	tell(c.Tx, me, other, "Nothing has changed hands. {0}", err)
	reopen(c.Tx, me, other)
	return nil
}
