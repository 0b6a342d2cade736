package wilderness

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/world"
)

// rooms has the room of each square that has one, and world.OnDemand says which square a room is.
const rooms world.Table[world.ID] = "verbena.squares"

// SquareOf returns the square that a room was made for, if it was.
func SquareOf(room *world.Object) (Square, bool) {
	if text := world.OnDemand.Get(room); text != "" {
		return parseSquare(room.Tx(), text)
	}
	return Square{}, false
}

func parseSquare(tx *world.Tx, text string) (Square, bool) {
	words := strings.Fields(text[:min(len(text), 200)])
	if len(words) != 3 {
		return Square{}, false
	}
	i := slices.IndexFunc(lands.In(tx), func(l *Land) bool { return l.Name == words[0] })
	x, badX := strconv.Atoi(words[1])
	y, badY := strconv.Atoi(words[2])
	if i < 0 || badX != nil || badY != nil {
		return Square{}, false
	}
	return lands.In(tx)[i].At(x, y), true
}

// Room returns the square's room if it exists now, or else nil.
func (sq Square) Room(tx *world.Tx) *world.Object {
	id, _ := rooms.Get(tx, sq.String())
	return tx.Object(id)
}

// Make returns the square's room, made if need be. It refuses a square that cannot be entered.
func (sq Square) Make(tx *world.Tx) (room *world.Object, err error) {
	if room = sq.Room(tx); room != nil {
		return room, nil
	}
	terrain := sq.Terrain()
	if !terrain.open() {
		return nil, tx.Refuse("You can't go that way.")
	}
	if !slices.Contains(lands.In(tx), sq.Land) {
		return nil, fmt.Errorf("wilderness: the land %q was not given to Install", sq.Land.Name)
	}
	for _, key := range slices.AppendSeq([]string{terrain.Like}, maps.Values(terrain.Exits)) {
		if o := tx.ByKey(key); key != "" && (o == nil || o.Kind() != world.Room) {
			return nil, fmt.Errorf("wilderness: the terrain of %s names %q, which is the key of no room", sq, key)
		}
	}
	err = tx.Try(func() error {
		return tx.As(nil, func() error {
			room = sq.build(tx, terrain)
			tx.Notify(room, Made)
			markNative(room, room.ID())
			watch(tx, room)
			return nil
		})
	})
	if err != nil {
		return nil, err
	}
	return room, nil
}

// build links the room to those of its neighbours that exist, so that creatures can
// wander among them. Its other exits have no destination until they are taken.
func (sq Square) build(tx *world.Tx, terrain Terrain) *world.Object {
	room := tx.Create(world.Room, terrain.name(tx), nil)
	world.OnDemand.Set(room, sq.String())
	rooms.Put(tx, sq.String(), room.ID())
	if terrain.Like != "" {
		room.SetParent(tx.ByKey(terrain.Like))
	}
	if terrain.Desc != "" {
		world.Desc.Set(room, terrain.Desc)
	}
	for way := range sq.Ways(tx) {
		exit, to := tx.Create(world.Exit, way.Name, room), way.Room
		if to == nil {
			to = way.To.Room(tx)
		}
		if to != nil {
			exit.SetDestination(to)
		}
	}
	for _, h := range sq.Land.headings() {
		for back := range sq.Land.At(sq.X-h.dx, sq.Y-h.dy).Room(tx).Exits() {
			if back.Name() == h.name && back.Destination() == nil {
				back.SetDestination(room)
			}
		}
	}
	return room
}
