package travel

import (
	"iter"
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
)

// The rooms that a player has been to are bits, by the rooms' numbers, six to a
// character. They are spread over properties, so that one visit rewrites little.
const (
	visitPrefix = "_verbena.visited."
	pageRooms   = 1536
	bitsEach    = 6
	blank       = '0'
	mostPages   = 300
)

func installVisits(game *dispatch.Game) {
	for _, event := range []world.Event{world.Arrive, world.Connect, dispatch.Debut} {
		game.On(event, func(_ *world.Tx, t world.Trigger) error {
			if room := t.Object.Room(); room != nil && t.Object.Kind() == world.Player && !world.OnDemand.Has(room) {
				visit(t.Object, room)
			}
			return nil
		})
	}
}

func bitOf(room *world.Object) (page world.Prop[string], at int, bit byte) {
	id := int(room.ID())
	return world.Prop[string](visitPrefix + strconv.Itoa(id/pageRooms)), id % pageRooms / bitsEach, 1 << (id % bitsEach)
}

// HasVisited reports whether a player has been in a room.
func HasVisited(player, room *world.Object) bool {
	page, at, bit := bitOf(room)
	marks := page.Get(player)
	return at < len(marks) && (marks[at]-blank)&bit != 0
}

// visited yields the rooms that a player has been in and that still exist.
func visited(player *world.Object) iter.Seq[*world.Object] {
	return func(yield func(*world.Object) bool) {
		for name := range player.Props(visitPrefix) {
			page, _ := strconv.Atoi(name[len(visitPrefix):]) // only visit writes these names
			marks := world.Prop[string](name).Get(player)
			for i := range len(marks) * bitsEach {
				if (marks[i/bitsEach]-blank)&(1<<(i%bitsEach)) == 0 {
					continue
				}
				if room := player.Tx().Object(world.ID(page*pageRooms + i)); room != nil && !yield(room) {
					return
				}
			}
		}
	}
}

func visit(player, room *world.Object) {
	if HasVisited(player, room) {
		return
	}
	page, at, bit := bitOf(room)
	marks := []byte(page.Get(player))
	if len(marks) == 0 {
		makeRoom(player)
	}
	marks = append(marks, strings.Repeat(string(blank), max(0, at+1-len(marks)))...)
	marks[at] = blank + ((marks[at] - blank) | bit)
	page.Set(player, string(marks))
}

// makeRoom forgets a page if the player has very many, as after a life of instances.
func makeRoom(player *world.Object) {
	pages, newest := 0, 0
	for name := range player.Props(visitPrefix) {
		n, _ := strconv.Atoi(name[len(visitPrefix):]) // only visit writes these names
		pages, newest = pages+1, max(newest, n)
	}
	if pages >= mostPages {
		world.Prop[string](visitPrefix + strconv.Itoa(newest)).Unset(player)
	}
}
