package script

import (
	"errors"
	"fmt"
	"slices"

	"github.com/verbena-mud/verbena/world"
)

// gift is a thing that a builder's script has put in a player's hands.
type gift struct{ thing, player, from *world.Object }

// mayTakeAway checks a move that may take a thing from a player. A builder's script
// takes only the builder's own things, and what the player is just now putting in
// the script's object.
func (c *Call) mayTakeAway(thing, to *world.Object) error {
	player := thing.Location().Carrier()
	if player == nil || player == to.Carrier() || player == c.owner() || c.trusted() {
		return nil
	}
	if c.script.Name == "on.receive" && c.actor == player && c.caller == nil && !c.progress.woken && slices.Contains(c.script.Args, thing.ID().String()) {
		return nil
	}
	for all := []*world.Object{thing}; len(all) > 0; all = slices.AppendSeq(all[1:], all[0].Contents()) {
		if err := c.Spend(2); err != nil {
			return err
		}
		if !c.MayChange(all[0]) {
			return fmt.Errorf("that would take %s from %s, and it is not its owner's to take", all[0].Name(), player.Name())
		}
	}
	return nil
}

// handOver checks, and notes, a move that leaves a thing with a player.
func (c *Call) handOver(thing, to *world.Object) error {
	player := to.Carrier()
	if player == nil || player == c.owner() || c.trusted() {
		return nil
	}
	if !c.Authority().HeardBy(player) {
		return fmt.Errorf("%s will not take anything from its owner", player.Name())
	}
	for at := c; at != nil; at = at.caller {
		if c.Safeguard(at.script.Name).Releases && at.This() == thing && at.actor == player && !at.binds() {
			return errors.New("a player is free to drop this, so it cannot go back into their hands")
		}
	}
	world.ForcedOn.Set(thing, player)
	c.command.gifts = append(c.command.gifts, gift{thing, player, c.owner()})
	return nil
}

// tellOfGifts tells players of what a script has given them, unless it spoke to them
// and the thing is an ordinary one. It waits for the script's end, since a thing
// can be hidden after it is given.
func (c *Call) tellOfGifts() {
	gifts, addressed := c.command.gifts, c.command.addressed
	c.command.gifts, c.command.addressed = nil, nil
	for _, g := range gifts {
		has := func(name string) bool { _, holder := g.thing.Stored(name); return holder != nil }
		ordinary := !has(string(world.Hidden)) && !has("default."+string(world.Hidden)) && !c.guardsRelease(g.thing)
		if !g.thing.Exists() || !g.thing.Within(g.player) || ordinary && slices.Contains(addressed, g.player) {
			continue
		}
		_ = c.As(nil, func() error { // so that no filter holds it back
			c.Tell(g.player, "A script of {0} has given you {a 1}. You are free to drop it.", g.from, g.thing)
			return nil
		})
	}
}

// guardsRelease reports whether a thing has a lock or a trigger on a way of getting rid of it, such as drop.
func (c *Call) guardsRelease(thing *world.Object) bool {
	for ; thing != nil; thing = thing.Parent() {
		for name := range thing.Props("") {
			if c.Safeguard(name).Releases {
				return true
			}
		}
	}
	return false
}
