// Package wilderness has places too large to store: grids of squares whose rooms are made as
// someone comes and cleared away once nobody needs them. It also lets builders make exits
// that work out where they lead. It needs no other set.
//
// A room is kept for as long as a player is in it, online or not, and as long as it holds
// anything that was not made in the wilderness. Any other change to it is lost with it.
// One account's things keep only so many rooms, beyond which the oldest go to the [Refuge].
package wilderness

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/invariant"
	"github.com/verbena-mud/verbena/world/styled"
)

// Land is one wilderness. X grows to the east and y to the south, both from 0.
type Land struct {
	// Name is one word, by which stored rooms and builders' exits know the land.
	Name          string
	Width, Height int
	// Diagonals gives each square eight ways out, not four.
	Diagonals bool
	// Terrain says what is at a square. Maps and searches ask it too, so it must be
	// quick, and give the same answer each time.
	Terrain func(x, y int) Terrain
}

// Terrain is what one square is like. Nobody can enter one that has neither Name nor Like.
type Terrain struct {
	Name string
	Desc styled.Markup
	// Like is the key of a room from which the square inherits properties, triggers and verbs, and its name unless it has one.
	Like string
	// Symbol stands for it on the map. It should be one column wide, and is a dot if it is 0.
	Symbol rune
	// Exits lead to ordinary rooms: from a name, such as "west", to the room's key.
	Exits map[string]string
}

// The properties of exits.
const (
	// LeadsTo is the key or the #number of the room that an exit leads to, as a script works it out for whoever goes.
	LeadsTo world.Prop[string] = "leads.to"
	// LeadsToSquare is the square that an exit leads to, such as "moor 12 40".
	LeadsToSquare world.Prop[string] = "leads.square"
)

// Made is fired on a room that has just been made, before anyone is in it. What its hooks put there is cleared away with it.
const Made world.Event = "verbena.square-made"

var (
	lands     = dispatch.NewSetting([]*Land(nil))
	installed = dispatch.NewSetting(false)
)

// Install adds the set to a game, with any lands. It may be called again, to add more.
// It panics if a land lacks a name of its own, a size or its function.
func Install(game *dispatch.Game, more ...*Land) {
	for _, l := range more {
		var word string
		if _, _ = fmt.Sscan(l.Name, &word); word == "" || word != l.Name || l.Width < 1 || l.Height < 1 || l.Terrain == nil ||
			slices.ContainsFunc(lands.Of(game), func(other *Land) bool { return other.Name == l.Name }) {
			panic(fmt.Sprintf("wilderness: the land %q needs a Name of one word that no other has, a Width, a Height and a Terrain", l.Name))
		}
		kit.Append(game, lands, l)
	}
	if installed.Of(game) {
		return
	}
	installed.Set(game, true)
	exits := []world.Kind{world.Exit}
	LeadsTo.Declare(game, world.About[string]{For: exits, Help: "A script that gives the room where the exit leads, or its key, each time that it is used."})
	LeadsToSquare.Declare(game, world.About[string]{For: exits, Help: `The square of a wilderness where the exit leads, such as "moor 12 40".`,
		Check: func(exit *world.Object, text string) error {
			if sq, ok := parseSquare(exit.Tx(), text); !ok || !sq.Terrain().open() {
				return errors.New("it takes the name of a land and two numbers, for a square that can be entered")
			}
			return nil
		}})
	basics.AddLeads(game, leadOf)
	number := basics.RoomNumber.Of(game)
	basics.RoomNumber.Set(game, func(room *world.Object) world.ID {
		if sq, ok := SquareOf(room); ok {
			return sq.number(room.Tx())
		}
		return number(room)
	})
	installLeaving(game)
	installClearing(game)
	invariant.Each(game, "a square has one room, which is in use or due to be cleared", checkRoom)
}

// Square is a place in a land, whether or not its room exists.
type Square struct {
	Land *Land
	X, Y int
}

// At returns one of the land's squares.
func (l *Land) At(x, y int) Square { return Square{l, x, y} }

// String returns the square as [LeadsToSquare] takes it.
func (sq Square) String() string { return fmt.Sprintf("%s %d %d", sq.Land.Name, sq.X, sq.Y) }

// Terrain returns what is at the square, which is nothing beyond the land's edge.
func (sq Square) Terrain() Terrain {
	if sq.X < 0 || sq.Y < 0 || sq.X >= sq.Land.Width || sq.Y >= sq.Land.Height {
		return Terrain{}
	}
	return sq.Land.Terrain(sq.X, sq.Y)
}

func (t Terrain) open() bool { return t.Name != "" || t.Like != "" }

// Name returns the name that the square's room has when it is made.
func (sq Square) Name(tx *world.Tx) string { return sq.Terrain().name(tx) }

func (t Terrain) name(tx *world.Tx) string {
	if model := tx.ByKey(t.Like); t.Name == "" && model != nil {
		return model.Name()
	}
	return t.Name
}

// Way is a way out of a square, to an ordinary Room or else To another square.
type Way struct {
	Name string
	Room *world.Object
	To   Square
}

type heading struct {
	name   string
	dx, dy int
}

var compass = [...]heading{
	{"north", 0, -1}, {"east", 1, 0}, {"south", 0, 1}, {"west", -1, 0},
	{"northeast", 1, -1}, {"southeast", 1, 1}, {"southwest", -1, 1}, {"northwest", -1, -1},
}

func (l *Land) headings() []heading {
	if l.Diagonals {
		return compass[:]
	}
	return compass[:4]
}

// Ways yields the exits that the square's room has when it is made. It makes nothing.
func (sq Square) Ways(tx *world.Tx) iter.Seq[Way] {
	return func(yield func(Way) bool) {
		exits := sq.Terrain().Exits
		for _, h := range sq.Land.headings() {
			tx.Spend(2)
			if to := sq.Land.At(sq.X+h.dx, sq.Y+h.dy); exits[h.name] == "" && to.Terrain().open() && !yield(Way{Name: h.name, To: to}) {
				return
			}
		}
		for _, name := range slices.Sorted(maps.Keys(exits)) {
			if room := tx.ByKey(exits[name]); room != nil && !yield(Way{Name: name, Room: room}) {
				return
			}
		}
	}
}

// number is the same each time that the square is made, fits in 32 bits, and lies beyond those of objects in all but the oldest worlds.
func (sq Square) number(tx *world.Tx) world.ID {
	const first = 1_000_000_000
	n := uint64(sq.Y)*uint64(sq.Land.Width|1) + uint64(sq.X)
	for _, l := range lands.In(tx) {
		if l == sq.Land {
			break
		}
		n += uint64(l.Width|1) * uint64(l.Height)
	}
	return world.ID(first + n%(math.MaxInt32-first))
}

// SquareBeyond returns the square that an exit leads to, if it leads to one.
func SquareBeyond(exit *world.Object) (Square, bool) {
	if len(lands.In(exit.Tx())) == 0 { // the property may then be the game's own
		return Square{}, false
	}
	if text := LeadsToSquare.Get(exit); text != "" {
		return parseSquare(exit.Tx(), text)
	}
	if to := exit.Destination(); to != nil {
		return SquareOf(to)
	}
	if sq, ok := SquareOf(exit.Location()); ok {
		if i := slices.IndexFunc(compass[:], func(h heading) bool { return h.name == exit.Name() }); i >= 0 {
			return sq.Land.At(sq.X+compass[i].dx, sq.Y+compass[i].dy), true
		}
	}
	return Square{}, false
}

func leadOf(exit *world.Object) *basics.Lead {
	if _, holder := exit.Stored(string(LeadsTo)); holder != nil {
		return &basics.Lead{Room: func(tx *world.Tx, _ *world.Object) (*world.Object, error) {
			text := exit.Value(string(LeadsTo)).String()
			to := tx.ByKey(text)
			if number, ok := strings.CutPrefix(text, "#"); ok {
				id, _ := strconv.ParseInt(number, 10, 64) // no object has the 0 that an error gives
				to = tx.Object(world.ID(id))
			}
			if to != nil && to.Kind() == world.Room {
				return to, nil
			}
			return nil, nil
		}}
	}
	if exit.Destination() != nil && !LeadsToSquare.Has(exit) {
		return nil
	}
	sq, ok := SquareBeyond(exit)
	if !ok {
		return nil
	}
	tx, terrain := exit.Tx(), sq.Terrain()
	return &basics.Lead{
		Room: func(tx *world.Tx, _ *world.Object) (*world.Object, error) { return sq.Make(tx) },
		Name: terrain.name(tx), Like: cmp.Or(sq.Room(tx), tx.ByKey(terrain.Like)), Number: sq.number(tx),
	}
}
