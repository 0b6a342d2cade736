package workshop

import (
	"slices"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/building/internal/build"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
	"github.com/verbena-mud/verbena/world/script"
)

const (
	workshopName = "verbena.workshop"
	workshopData = "verbena.workshop.data"
)

var maxMapped = limit.New("workshop-rooms", 50_000, "Rooms on the workshop's map; in a larger world, the newest")

// roomsAtOnce bounds the work, and the size, of one message about rooms.
const roomsAtOnce = 500

// offer tells a page whether to show its workshop.
type offer struct {
	Allowed    bool        `json:"allowed"`
	Open       bool        `json:"open,omitempty"`
	Operations []operation `json:"operations,omitempty"`
	Properties []declared  `json:"properties,omitempty"`
}

type operation struct {
	Usage string `json:"usage"`
	Help  string `json:"help"`
}

type workshopRequest struct {
	Ask  string     `json:"ask"`
	ID   world.ID   `json:"id"`
	IDs  []world.ID `json:"ids"`
	Text string     `json:"text"`
}

// news is an answer or an update. Only the fields that it is about are set.
type news struct {
	Index []world.ID `json:"index,omitzero"`
	Here  world.ID   `json:"here,omitzero"`
	Rooms []mapRoom  `json:"rooms,omitzero"`
	Gone  []world.ID `json:"gone,omitzero"`
	Stale bool       `json:"stale,omitzero"`
	Form  *form      `json:"form,omitzero"`
	Found []hit      `json:"found,omitzero"`
	More  int        `json:"more,omitzero"`
	Error string     `json:"error,omitzero"`
}

// watcher is a builder whose workshop is open. It is stored, so that updates go
// on when the game restarts behind a gateway.
type watcher struct{ Builder, Chosen world.ID }

const (
	watchers world.Table[watcher] = "verbena.workshop"
	offered  world.Prop[bool]     = "_verbena.workshop"
)

type workshop struct{ operations []operation }

// Install adds the workshop, whose editor offers the given operations.
func Install(game *dispatch.Game, operations []script.Op) {
	var w workshop
	for _, op := range operations {
		w.operations = append(w.operations, operation{op.Usage, op.Help})
	}
	game.Add(build.ForBuilders(dispatch.Verb0("@workshop", w.open).Yields()).Help("Open the map and forms for building, in the browser."))
	dispatch.Receive(game, workshopName, w.answer)
	game.Greet(func(c *dispatch.Call) error {
		if build.IsBuilder(c.Actor()) && isPage(c.Conn()) {
			w.offer(c.Tx, c.Conn(), false)
		}
		return nil
	})
	game.On(world.Changed, w.update)
	game.On(world.Disconnect, func(tx *world.Tx, t world.Trigger) error {
		watchers.Delete(tx, t.Object.ID().String())
		return nil
	})
}

func isPage(conn *world.Conn) bool { return conn.Peer().Rich && conn.Peer().Editor }

func (w workshop) offer(tx *world.Tx, conn *world.Conn, open bool) {
	if player := conn.Player(); build.IsBuilder(player) {
		offered.Set(player, true)
		tx.EmitTo(conn, workshopName, offer{true, open, w.operations, declarations(tx)})
	} else {
		offered.Unset(player)
		watchers.Delete(tx, player.ID().String())
		tx.EmitTo(conn, workshopName, offer{})
	}
}

func (w workshop) open(c *dispatch.Call) error {
	if !isPage(c.Conn()) {
		return c.Refuse("The workshop is in the game's web page. Here, use @edit and the other building commands.")
	}
	w.offer(c.Tx, c.Conn(), true)
	return nil
}

func (w workshop) answer(c *dispatch.Call, r workshopRequest) error {
	me := c.Actor()
	if !build.IsBuilder(me) {
		return c.Refuse("Only builders can use the workshop.")
	}
	var n news
	switch r.Ask {
	case "index":
		was, _ := watchers.Get(c.Tx, me.ID().String())
		watchers.Put(c.Tx, me.ID().String(), watcher{me.ID(), was.Chosen})
		n = news{Index: roomIndex(c.Tx), Here: c.Room().ID()}
	case "rooms":
		n = describeRooms(c.Tx, r.IDs[:min(len(r.IDs), roomsAtOnce)])
	case "form":
		watchers.Put(c.Tx, me.ID().String(), watcher{me.ID(), r.ID})
		if o := c.Object(r.ID); o != nil {
			n.Form = formOf(me, o)
		} else {
			n.Gone = []world.ID{r.ID}
		}
	case "find":
		n = search(c, r.Text)
	case "close":
		watchers.Delete(c.Tx, me.ID().String())
		return nil
	default:
		return c.Refuse("The workshop can ask for index, rooms, form, find or close.")
	}
	c.EmitTo(c.Conn(), workshopData, n)
	return nil
}

func roomIndex(tx *world.Tx) []world.ID {
	ids := []world.ID{}
	for o := range tx.All() {
		if o.Kind() == world.Room {
			ids = append(ids, o.ID())
		}
	}
	slices.Sort(ids)
	return ids[max(0, len(ids)-maxMapped.In(tx.Limits())):]
}

func search(c *dispatch.Call, typed string) news {
	const longest = 500
	n := news{Found: []hit{}}
	q, err := build.ReadQuery(c, typed[:min(len(typed), longest)])
	if err != nil {
		n.Error = err.Error()
		return n
	}
	found := q.Run(c)
	if len(q.Tests) == 0 { // an area's name finds its rooms too
		isIn := build.InArea(c.Tx, q.Text)
		itsRoom := func(o *world.Object) bool { return o.Kind() == world.Room && isIn(o) }
		found = append(slices.DeleteFunc(found, itsRoom), build.Where(c, itsRoom)...)
	}
	for _, o := range found[:min(len(found), build.MostListed)] {
		n.Found = append(n.Found, hitOf(o))
	}
	n.More = len(found) - len(n.Found)
	return n
}

// update offers or withdraws the workshop as roles change, and sends open ones
// what the transaction has changed.
func (w workshop) update(tx *world.Tx, _ world.Trigger) error {
	var reoffer []*world.Object
	for o := range tx.Touched() {
		if o.Online() && build.IsBuilder(o) != offered.Has(o) {
			reoffer = append(reoffer, o)
		}
	}
	for _, player := range slices.Compact(reoffer) {
		for conn := range player.Conns() {
			if isPage(conn) {
				w.offer(tx, conn, false)
			}
		}
	}
	if watchers.Len(tx) > 0 {
		tellWatchers(tx)
	}
	return nil
}

func tellWatchers(tx *world.Tx) {
	changed, holders := map[*world.Object]bool{}, map[*world.Object]bool{}
	var rooms []world.ID
	for o, wasIn := range tx.Touched() {
		changed[o] = true
		switch o.Kind() {
		case world.Player:
			continue
		case world.Room:
			rooms = append(rooms, o.ID())
		case world.Exit:
			rooms = append(rooms, o.Location().ID(), wasIn.ID())
		}
		holders[wasIn], holders[o.Location()] = true, true
	}
	slices.Sort(rooms)
	rooms = slices.DeleteFunc(slices.Compact(rooms), func(id world.ID) bool { return id == 0 })
	shared := news{Stale: true}
	if len(rooms) <= roomsAtOnce {
		shared = describeRooms(tx, rooms)
	}
	for _, w := range watchers.All(tx) {
		builder, chosen, n := tx.Object(w.Builder), tx.Object(w.Chosen), shared
		if builder == nil || !builder.Online() || !build.IsBuilder(builder) {
			continue
		}
		if chosen == nil && w.Chosen != 0 {
			n.Gone = append(slices.Clip(n.Gone), w.Chosen)
			watchers.Put(tx, w.Builder.String(), watcher{Builder: w.Builder})
		} else if chosen != nil && (holders[chosen] || formShows(chosen, changed)) {
			n.Form = formOf(builder, chosen)
		}
		for conn := range builder.Conns() {
			if isPage(conn) && (len(rooms) > 0 || n.Form != nil || n.Gone != nil) {
				tx.EmitTo(conn, workshopData, n)
			}
		}
	}
}

// formShows reports whether an object's form shows any of those that have changed.
func formShows(o *world.Object, changed map[*world.Object]bool) bool {
	for exit := range o.Exits() {
		if changed[exit.Destination()] {
			return true
		}
	}
	for ; o != nil; o = o.Parent() {
		if changed[o] {
			return true
		}
	}
	return false
}
