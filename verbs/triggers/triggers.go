// Package triggers runs the DG Scripts of tbaMUD, in their own text. A trigger is an object
// with a [Script], and creatures, things and rooms list theirs in [Attached].
//
// A trigger has the rights and the budget of any script, and its rules hang on the deeds of the classic
// sets. Install it after those, so that a trigger is asked only about what their rules allow.
// docs/builders/triggers.md is the manual.
package triggers

import (
	"slices"
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/locks"
	"github.com/verbena-mud/verbena/world"
)

// The properties of a trigger.
const (
	// Script is its lines.
	Script world.Prop[string] = "dg.script"
	// Types says what sets it off, such as "greet".
	Types world.Prop[[]string] = "dg.types"
	// Number is, for most types, its chance in percent.
	Number world.Prop[int] = "dg.number"
	// Argument is the word or the phrase that it listens for.
	Argument world.Prop[string] = "dg.argument"

	hostKind world.Prop[string] = "dg.host"
)

// Attached lists the triggers of a creature, a thing or a room, by key or #number.
const Attached world.Prop[[]string] = "dg.triggers"

// What an imported object's record has for triggers alone.
const (
	ticks  world.Prop[int]   = "dg.timer"
	values world.Prop[[]int] = "dg.values"
)

// The kinds of host. Their first letters are not those of their commands: a room's begin with w.
const mobile, object, room = "mobile", "object", "room"

// typesOf lists the types that mean something on each kind of host.
var typesOf = map[string][]string{
	mobile: strings.Fields("global random command speech act death greet greet-all entry receive fight hitprcnt bribe load memory cast leave door time damage"),
	object: strings.Fields("global random command timer get drop give wear remove load cast leave consume time"),
	room:   strings.Fields("global random command speech reset enter drop cast leave door login time"),
}

// Install adds the set to a game.
func Install(game *dispatch.Game) {
	declareProperties(game)
	installZones(game)
	installWaiting(game)
	installTyping(game)
	installMoving(game)
	installHandling(game)
	installFighting(game)
	installVerbs(game)
	locks.NamesKey.Set(game, func(who *world.Object) bool { return who.Kind() == world.Player })
}

func declareProperties(game *dispatch.Game) {
	Script.Declare(game, world.About[string]{For: kit.ForThings, Code: true, Check: checkScript, Help: "The lines of a trigger, in DG Scripts."})
	Types.Declare(game, world.About[[]string]{For: kit.ForThings, Check: checkTypes, Help: "What sets a trigger off, such as greet, command or random."})
	Number.Declare(game, world.About[int]{For: kit.ForThings, Default: 100, Help: "A trigger's number, which for most types is its chance in percent."})
	Argument.Declare(game, world.About[string]{For: kit.ForThings, Help: "The word or the phrase that sets off a command, speech or act trigger."})
	hostKind.Declare(game, world.About[string]{For: kit.ForThings, OneOf: []string{mobile, object, room}, Default: mobile,
		Help: "What a trigger is written for. Its lines and types are checked against that."})
	Attached.Declare(game, world.About[[]string]{For: []world.Kind{world.Creature, world.Thing, world.Room},
		Help:  "The triggers that it has, by key or #number.",
		Check: kit.EachWord(func(tx *world.Tx, word string) bool { return triggerNamed(tx, word) != nil }, "is not a trigger")})
	ticks.Declare(game, world.About[int]{For: kit.ForThings, Help: "The ticks of 75 seconds after which a new copy's timer triggers fire."})
	values.Declare(game, world.About[[]int]{For: kit.ForThings, Help: "The four values of an imported object, for triggers to read."})
}

func kindOf(host *world.Object) string {
	switch {
	case host.Kind() == world.Room:
		return room
	case kit.IsBeing(host):
		return mobile
	}
	return object
}

// record returns the object of a #number or a key. A plain number is that of an imported record, whose keys have the prefix.
func record(tx *world.Tx, prefix, word string) *world.Object {
	if digits, ok := strings.CutPrefix(word, "#"); ok {
		id, _ := strconv.ParseInt(digits, 10, 64) // no object is number 0
		return tx.Object(world.ID(id))
	}
	if number, err := strconv.Atoi(word); err == nil {
		word = prefix + strconv.Itoa(number)
	}
	return tx.ByKey(word)
}

func triggerNamed(tx *world.Tx, word string) *world.Object {
	if t := record(tx, "trg.", word); t != nil && Script.Has(t) {
		return t
	}
	return nil
}

// triggersOf returns a host's triggers, in their order.
func triggersOf(host *world.Object) (list []*world.Object) {
	if !host.Exists() || host.Kind() == world.Player || !Attached.Has(host) {
		return nil
	}
	for i, word := range kit.Words(Attached, host) {
		if t := triggerNamed(host.Tx(), word); t != nil {
			list = append(list, t)
		}
		if i+1 == mostAttached && !host.Authority().Trusted() {
			break
		}
	}
	return list
}

func hasType(trigger *world.Object, name string) bool {
	return slices.Contains(kit.Words(Types, trigger), name)
}
