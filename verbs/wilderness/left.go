package wilderness

import (
	"slices"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
)

// Refuge gives the room to which a player's things are taken when they lie in too many squares. Unless a game sets it, that is the start.
var Refuge = dispatch.NewSetting(func(tx *world.Tx, player *world.Object) *world.Object { return tx.Start() })

var maxKept = limit.New("wilderness-kept", 100, "Squares that one account's things keep; what has lain longest is then taken to the start")

// leftBy has what each account has left in squares, oldest first. It is no property of the things, which would keep stacks apart.
const leftBy world.Table[[]world.ID] = "verbena.squares-left"

func installLeaving(game *dispatch.Game) {
	basics.Going.After(game, func(tx *world.Tx, s *basics.Step) error {
		if s.Aboard.Exists() {
			if native.Unset(s.Aboard); s.Who.Kind() == world.Player && liesInSquare(s.Aboard) {
				leave(tx, s.Who, s.Aboard)
			}
		}
		return nil
	})
	game.On(world.Changed, noteLeavings)
}

// noteLeavings puts a thing that has come to lie in a square down to the player who had it or, if
// it is new as a pile of coins or a corpse is, to a player there who was changed at the same time.
func noteLeavings(tx *world.Tx, _ world.Trigger) error {
	if rooms.Len(tx) == 0 {
		return nil
	}
	changedIn := map[*world.Object]*world.Object{}
	for o, wasIn := range tx.Touched() {
		if o.Kind() == world.Player && isSquare(wasIn) {
			changedIn[wasIn] = o
		}
	}
	var players []*world.Object
	things := map[*world.Object][]*world.Object{}
	for o, wasIn := range tx.Touched() {
		if !liesInSquare(o) || !kit.IsThing(o) || native.Get(o) {
			continue
		}
		player := playerWith(wasIn)
		if wasIn == nil && o.Key() == "" {
			player = changedIn[o.Room()]
		}
		if player.Exists() {
			if things[player] == nil {
				players = append(players, player)
			}
			things[player] = append(things[player], o)
		}
	}
	for _, player := range players {
		leave(tx, player, things[player]...)
	}
	return nil
}

// playerWith returns the player that an object is, or is carried by, or nil.
func playerWith(o *world.Object) *world.Object {
	for o != nil && o.Kind() != world.Player {
		o = o.Location()
	}
	return o
}

func liesInSquare(o *world.Object) bool {
	return o.Exists() && isSquare(o.Room()) && playerWith(o) == nil
}

// leave notes that a player has left things in a square, and frees their oldest squares if they keep too many.
func leave(tx *world.Tx, player *world.Object, things ...*world.Object) {
	key := player.Account().ID().String()
	if player.Role() == world.RoleGuest {
		key = "guests" // or each visit would start afresh
	}
	before, _ := leftBy.Get(tx, key)
	all := slices.Clone(before)
	for _, thing := range things {
		all = append(all, thing.ID())
	}
	var ids []world.ID
	seen, kept := map[world.ID]bool{}, map[*world.Object]bool{}
	for _, id := range slices.Backward(all) {
		o := tx.Object(id)
		if seen[id] || !liesInSquare(o) {
			continue
		}
		seen[id] = true
		if room := o.Room(); kept[room] || len(kept) < maxKept.In(tx.Limits()) || len(room.Residents()) > 0 {
			ids, kept[room] = append(ids, id), true
		} else {
			takeAway(tx, player, o)
		}
	}
	if slices.Reverse(ids); !slices.Equal(ids, before) {
		leftBy.Put(tx, key, ids)
	}
}

// takeAway moves a thing to the refuge, unless it is inside another that keeps the square anyway.
func takeAway(tx *world.Tx, player, thing *world.Object) {
	room, refuge := thing.Room(), Refuge.In(tx)(tx, player)
	if in := thing.Location(); in != room && !native.Get(in) {
		return
	}
	_ = kit.Attempt(tx, "taking a thing from a wilderness", func() error { // a rule's refusal keeps it there
		tx.Tell(player, "You have left things in too many wild places. Look for {0} in {name 1}.", thing, refuge)
		return tx.As(nil, func() error { return tx.Move(thing, refuge) })
	})
	kit.Schedule(tx, LingerTime.In(tx), room, expire)
}
