package scripting

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/templates/parseable"
	"github.com/verbena-mud/verbena/verbs/abilities"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/locks"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
	"github.com/verbena-mud/verbena/world/script"
)

var maxFlags = limit.New("script-flags", 200, "Flags that one builder's scripts, or the game's, keep on one player")

// deedCost is the steps that a script pays for a deed.
const deedCost = 500

// Operations returns what scripts can do with health, abilities, coins, doors and flags.
func Operations() []script.Op {
	return []script.Op{
		reading("health.points WHO", "Gives the health that they have.", health),
		changing("health.harm WHO POINTS KIND?", "Harms them, with this object to blame, and gives the health that it took.", harm),
		changing("health.heal WHO POINTS", "Heals them, and gives the health that came back.", heal),
		changing("ability.cast TARGET NAME...", "Has this object use an ability, at no cost, and gives whether it could.", cast),
		changing("coins.pay WHO COINS", "Gives them new coins, or takes some if COINS is below 0, and gives whether it could.", pay),
		changing("experience.give PLAYER POINTS", "Gives the player experience.", award),
		reading("exit.find ROOM NAME...", "Gives the room's exit of that name, if it has one.", findExit),
		changing("exit.door EXIT STATE", "Makes a door open, closed or locked, from both sides and without a word.", setDoor),
		changing("exit.lead EXIT ROOM", "Makes the exit lead to another room.", lead),
		reading("flag.get PLAYER NAME", "Gives the player's flag, or 0.", getFlag),
		changing("flag.set PLAYER NAME N", "Keeps a whole number on the player, for the scripts of the same owner. 0 removes it.", setFlag),
	}
}

// operation is one whose first argument is an object. It has as many more as its usage says.
type operation func(c *script.Call, o *world.Object, args []parseable.Value) (parseable.Value, error)

func reading(usage, help string, run operation) script.Op {
	most := strings.Count(usage, " ")
	least := most - strings.Count(usage, "?")
	return script.Op{Usage: usage, Help: help, Run: func(c *script.Call, args []parseable.Value) ([]parseable.Value, error) {
		if len(args) < least || len(args) > most && !strings.HasSuffix(usage, "...") {
			return nil, fmt.Errorf("write it as (%s)", usage)
		}
		o := script.ObjectOf(args[0])
		if o == nil {
			return nil, fmt.Errorf("%.40q is no object", args[0].String())
		}
		result, err := run(c, o, args[1:])
		return []parseable.Value{result}, err
	}}
}

func changing(usage, help string, run operation) script.Op {
	op := reading(usage, help, run)
	op.Changes = true
	return op
}

var nothing parseable.Value

func whole(v parseable.Value, least int) (int, error) {
	n, ok := v.Int()
	if !ok || n < least || n > world.MaxNumber {
		return 0, fmt.Errorf("%.40q is not a whole number from %d to %d", v.String(), least, world.MaxNumber)
	}
	return n, nil
}

func phrase(args []parseable.Value) string {
	var words []string
	for _, v := range args {
		words = append(words, v.String())
	}
	return strings.Join(words, " ")
}

func mustLive(o *world.Object) error {
	if !kit.IsBeing(o) {
		return fmt.Errorf("%s is neither a player nor a creature", o.Name())
	}
	return nil
}

// mayTouch checks, and charges for, a deed that a script does to someone or something.
// A builder's does them only in the builder's rooms, and to no admin and nobody else's creature.
func mayTouch(c *script.Call, o *world.Object) error {
	by := c.Authority()
	if by.StandingIn(o.Room(), o) > world.AtHome || o.Kind() == world.Creature && !by.MayChange(o) {
		return fmt.Errorf("a builder's script has no power over %s here", o.Name())
	}
	return c.Spend(deedCost)
}

// mayCreate keeps builders from making what players work for.
func mayCreate(c *script.Call, what string) error {
	if !c.Authority().Trusted() {
		return fmt.Errorf("only a script of the game or of an admin may deal in %s", what)
	}
	return c.Spend(deedCost)
}

// attempt does a deed whose refusal is an answer for the script, and stops no player's command.
func attempt(c *script.Call, deed func() error) bool {
	return kit.Attempt(c.Tx, "a script's deed", deed) == nil
}

func health(c *script.Call, who *world.Object, _ []parseable.Value) (parseable.Value, error) {
	if err := mustLive(who); err != nil {
		return nothing, err
	}
	return parseable.Int(vitals.HealthOf(c.Tx, who)), c.Spend(deedCost / 10)
}

func harm(c *script.Call, who *world.Object, args []parseable.Value) (parseable.Value, error) {
	points, err := whole(args[0], 0)
	if err = cmp.Or(err, mustLive(who), mayTouch(c, who)); err != nil {
		return nothing, err
	}
	hit, happened := combat.Hit{By: c.This(), Victim: who, Amount: points, Kind: phrase(args[1:])}, false
	if len(hit.Kind) > 20 || strings.ContainsFunc(hit.Kind, func(r rune) bool { return r < 'a' || r > 'z' }) { // players read it
		return nothing, errors.New("a kind of harm is one short word in lower case, such as fire")
	}
	if !attempt(c, func() (err error) { happened, err = combat.Harming.Run(c.Tx, &hit); return err }) || !happened {
		return parseable.Int(0), nil
	}
	return parseable.Int(hit.Amount), nil
}

func heal(c *script.Call, who *world.Object, args []parseable.Value) (parseable.Value, error) {
	points, err := whole(args[0], 0)
	if err = cmp.Or(err, mustLive(who), mayTouch(c, who)); err != nil {
		return nothing, err
	}
	return parseable.Int(vitals.Relief{Who: who, By: c.This(), Amount: points}.Give(c.Tx)), nil
}

func cast(c *script.Call, target *world.Object, args []parseable.Value) (parseable.Value, error) {
	name := phrase(args)
	if _, known := abilities.Named(c.Tx, name); !known {
		return nothing, fmt.Errorf("there is no ability called %.40q", name)
	}
	if c.This().Authority().Trusted() && !c.Authority().Trusted() { // the ability would reach as far as the game's own do
		return nothing, errors.New("a builder's script casts only from a thing, a creature or a room of a builder's")
	}
	if err := cmp.Or(mayTouch(c, c.This()), mayTouch(c, target)); err != nil {
		return nothing, err
	}
	return parseable.Bool(attempt(c, func() error { return abilities.Invoke(c.Tx, c.This(), name, target, 0) })), nil
}

func pay(c *script.Call, who *world.Object, args []parseable.Value) (parseable.Value, error) {
	coins, err := whole(args[0], -world.MaxNumber)
	if err = cmp.Or(err, mustLive(who), mayCreate(c, "coins")); err != nil {
		return nothing, err
	}
	payment := trade.Payment{To: who, Coins: coins, For: c.This()}
	if coins < 0 {
		payment = trade.Payment{From: who, Coins: -coins, For: c.This()}
	}
	return parseable.Bool(attempt(c, func() error { return trade.Paying.Do(c.Tx, payment) })), nil
}

func award(c *script.Call, player *world.Object, args []parseable.Value) (parseable.Value, error) {
	points, err := whole(args[0], 0)
	if err = cmp.Or(err, mayCreate(c, "experience")); err == nil {
		attempt(c, func() error { return vitals.Award(c.Tx, player, points) })
	}
	return nothing, err
}

func findExit(c *script.Call, room *world.Object, args []parseable.Value) (parseable.Value, error) {
	name := phrase(args)
	for exit := range room.Exits() {
		if err := c.Spend(4); err != nil || exit.Called(name) {
			return script.Object(exit), err
		}
	}
	return nothing, nil
}

func mustOwn(c *script.Call, o *world.Object, kind world.Kind) error {
	switch {
	case o == nil || o.Kind() != kind:
		return fmt.Errorf("it was given no %s where one belongs", kind)
	case !c.MayChange(o):
		return fmt.Errorf("it has no right to change %s (%s), which is someone else's", o.Name(), o.ID())
	}
	return nil
}

func setDoor(c *script.Call, door *world.Object, args []parseable.Value) (parseable.Value, error) {
	state := args[0].String()
	if !slices.Contains([]string{"open", "closed", "locked"}, state) {
		return nothing, fmt.Errorf("a door is open, closed or locked, not %.40q", state)
	}
	if err := cmp.Or(mustOwn(c, door, world.Exit), c.Spend(deedCost)); err != nil {
		return nothing, err
	}
	for _, side := range []*world.Object{door, basics.FarSide(door)} {
		if side != nil && c.MayChange(side) {
			if world.Closed.Set(side, state != "open"); locks.Locked.Get(side) != (state == "locked") {
				locks.Locked.Set(side, state == "locked")
			}
		}
	}
	return nothing, c.Err()
}

func lead(c *script.Call, exit *world.Object, args []parseable.Value) (parseable.Value, error) {
	room := script.ObjectOf(args[0])
	if err := cmp.Or(mustOwn(c, exit, world.Exit), mustOwn(c, room, world.Room)); err != nil {
		return nothing, err
	}
	exit.SetDestination(room)
	return nothing, c.Err()
}

// flagsOf is where the script's owner keeps flags. Admins share the game's.
func flagsOf(c *script.Call) world.Prop[map[string]int] {
	return world.Prop[map[string]int]("_verbena.flags." + strings.TrimPrefix(c.Authority().Builder().ID().String(), "#"))
}

func getFlag(c *script.Call, player *world.Object, args []parseable.Value) (parseable.Value, error) {
	flags := flagsOf(c).Get(player)
	return parseable.Int(flags[args[0].String()]), c.Spend(5 * len(flags))
}

func setFlag(c *script.Call, player *world.Object, args []parseable.Value) (parseable.Value, error) {
	const longest = 40
	name, flags := args[0].String(), map[string]int{}
	n, err := whole(args[1], -world.MaxNumber)
	switch {
	case err != nil:
		return nothing, err
	case player.Kind() != world.Player: // a creature may set off a player's trigger
		return nothing, nil
	case name == "" || len(name) > longest:
		return nothing, fmt.Errorf("a flag's name has from 1 to %d bytes", longest)
	case player != c.Actor() && !c.Authority().ActsIn(player.Room()):
		return nothing, fmt.Errorf("%s is out of its reach", player.Name())
	}
	maps.Copy(flags, flagsOf(c).Get(player))
	if flags[name] = n; n == 0 {
		delete(flags, name)
	} else if most := maxFlags.In(c.Limits()); len(flags) > most {
		return nothing, fmt.Errorf("its owner may keep %d flags on one player", most)
	}
	if len(flags) == 0 {
		flagsOf(c).Unset(player)
	} else {
		flagsOf(c).Set(player, flags)
	}
	return nothing, cmp.Or(c.Err(), c.Spend(10*len(flags)))
}
