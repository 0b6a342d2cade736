package triggers

import (
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/verbs/locks"
	"github.com/verbena-mud/verbena/verbs/triggers/internal/dg"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/script"
)

var directions = strings.Fields("north east south west up down northwest northeast southeast southwest")

// pickproof is the importer's mark of a lock that cannot be picked.
const pickproof world.Prop[int] = "resist.pick"

func exitOf(place *world.Object, direction string) *world.Object {
	for exit := range place.Exits() {
		if exit.Name() == direction {
			return exit
		}
	}
	return nil
}

func exitField(exit *world.Object, part string) string {
	switch {
	case exit == nil:
		return ""
	case part == "vnum":
		return vnumOf(exit.Destination())
	case part == "room":
		return uid(exit.Destination())
	case part == "key":
		return vnumOf(exit.Tx().ByKey(locks.Key.Read(exit)))
	}
	var bits []string
	for i, set := range []bool{world.Door.Has(exit), world.Closed.Get(exit), locks.Locked.Read(exit), pickproof.Read(exit) >= 100} {
		if set {
			bits = append(bits, []string{"DOOR", "CLOSED", "LOCKED", "PICKPROOF"}[i])
		}
	}
	if bits == nil {
		return "NOBITS"
	}
	return strings.Join(bits, " ")
}

// unabridged returns the first of the words that begins with a short form, or "".
func unabridged(short string, words ...string) string {
	short = dg.Fold(short)
	if i := slices.IndexFunc(words, func(word string) bool { return short != "" && strings.HasPrefix(word, short) }); i >= 0 {
		return words[i]
	}
	return ""
}

// door takes ROOM DIRECTION FIELD VALUE, and changes one side of an exit, which it makes if need be.
func (r *run) door(text string) {
	number, text := next(text)
	direction, text := next(text)
	part, value := next(text)
	place := r.roomNamed(number)
	direction, part = unabridged(direction, directions...), unabridged(part, "purge", "description", "flags", "key", "name", "room")
	if place == nil || direction == "" || part == "" {
		r.slip("it takes a room, a direction, and purge, description, flags, key, name or room")
		return
	}
	exit := exitOf(place, direction)
	if !r.mayChange(place) || exit != nil && !r.mayChange(exit) {
		return
	}
	r.outcome(r.tx.Try(func() error {
		if part == "purge" {
			if exit == nil {
				return nil
			}
			return r.tx.Destroy(exit)
		}
		builder := r.script.Authority().Builder()
		if exit == nil {
			exit = r.tx.Create(world.Exit, direction, place)
			exit.SetOwner(builder)
		}
		if err := r.setDoor(exit, part, value); err != nil {
			return err
		}
		return script.CheckQuota(r.tx, builder)
	}))
}

func (r *run) setDoor(exit *world.Object, part, value string) error {
	switch part {
	case "room":
		exit.SetDestination(r.roomNamed(value))
	case "key":
		if locks.Key.Unset(exit); record(r.tx, "obj.", dg.Fold(value)) != nil {
			locks.Key.Set(exit, record(r.tx, "obj.", dg.Fold(value)).Key())
		}
	case "flags":
		setDoorFlags(exit, dg.Fold(value))
	case "name":
		words := slices.DeleteFunc(strings.Fields(dg.Fold(value)), func(word string) bool { return slices.Contains(directions, word) })
		if exit.SetAliases(words...); len(words) > 0 && world.Door.Has(exit) {
			world.Door.Set(exit, words[0])
		}
		return r.script.MayWrite()
	case "description":
		world.Desc.Set(exit, paint(value).Markup())
		return r.script.MayWrite()
	}
	return nil
}

// setDoorFlags takes letters from a to d, or their sum in bits: a door, closed, locked, and proof against picking.
func setDoorFlags(exit *world.Object, flags string) {
	has := func(bit int) bool { return dg.Number(flags)>>bit&1 == 1 || strings.ContainsRune(flags, rune('a'+bit)) }
	switch {
	case !has(0) && !has(1):
		world.Door.Unset(exit)
	case !world.Door.Has(exit):
		world.Door.Set(exit, append(slices.Collect(exit.Aliases()), "door")[0])
	}
	for bit, p := range []world.Prop[bool]{world.Closed, locks.Locked} {
		if p.Unset(exit); has(1 + bit) {
			p.Set(exit, true)
		}
	}
	if pickproof.Unset(exit); has(3) {
		pickproof.Set(exit, 100)
	}
}
