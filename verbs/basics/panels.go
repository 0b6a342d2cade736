package basics

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/world"
)

// shown is what each player's panels hold, so that only those that differ are sent again.
var shown world.Memo[map[*world.Object]*panels]

type panels struct {
	room                             roomEvent
	exits, people, things, inventory world.Panel
}

// roomEvent is the data of the "room" event, from which a client draws its map.
type roomEvent struct {
	ID    world.ID    `json:"id"`
	Name  string      `json:"name"`
	Area  string      `json:"area,omitempty"`
	Exits []exitEvent `json:"exits"`
	// Unseen says that the player cannot see the room, so that Name is not its own.
	Unseen bool `json:"unseen,omitempty"`
}

type exitEvent struct {
	Name    string   `json:"name"`
	To      world.ID `json:"to"`
	Command string   `json:"command"`
	Label   string   `json:"label,omitempty"` // what the player reads, if that is not the name
}

func installPanels(game *dispatch.Game) {
	game.On(world.Changed, refreshPanels)
	game.On(world.Disconnect, func(tx *world.Tx, t world.Trigger) error {
		delete(*shown.In(tx), t.Object)
		return nil
	})
	dispatch.Receive(game, "verbena.refresh", func(c *dispatch.Call, _ struct{}) error {
		ShowPanels(c.Tx, c.Actor())
		return nil
	})
	dispatch.Receive(game, contentsName, sendContents)
}

// contentsName is the message by which a client asks what a container holds, and the event that answers.
const contentsName = "verbena.contents"

// sendContents lists what a look into a container would. Whatever the reason that there
// is nothing to list, the answer is the same, so trying numbers tells nothing.
func sendContents(c *dispatch.Call, asked struct{ ID world.ID }) error {
	var things []*world.Object
	if box := c.Object(asked.ID); canLookInto(c.Actor(), box) {
		things = Visible(c.Actor(), box.Contents())
	}
	c.EmitTo(c.Conn(), contentsName, thingPanel(c.Tx, c.Actor(), strconv.FormatInt(int64(asked.ID), 10), "", things))
	return nil
}

// canLookInto reports whether a container is open, and is here or carried with only open ones around it.
func canLookInto(viewer, box *world.Object) bool {
	if box == nil || box.Kind() != world.Container || world.Closed.Get(box) || world.Hidden.Get(box) || !viewer.Sees(box) || box.Unlocked("enter") != nil {
		return false
	}
	around := box.Location()
	return around != nil && (around == viewer || around == viewer.Room() || canLookInto(viewer, around))
}

// refreshPanels brings the side panels up to date for the players whose room or
// hands a transaction has changed.
func refreshPanels(tx *world.Tx, _ world.Trigger) error {
	var stale []*world.Object
	seen := map[*world.Object]bool{}
	note := func(place *world.Object) {
		if place.Exists() && watched(place) && !seen[place] {
			seen[place], stale = true, append(stale, place)
		}
	}
	for o, wasIn := range tx.Touched() {
		if o.Kind() == world.Room {
			note(o)
		}
		note(wasIn)
		note(o.Location())
		if tx.Perceives() { // a torch that is lit in someone's hand changes what everyone sees
			note(o.Room())
		}
	}
	for _, place := range stale {
		switch {
		case isPerson(place):
			sendInventory(tx, place)
		case tx.Perceives() || hasNotes(tx, place):
			for p := range place.Audience() {
				sendRoom(tx, p, place, p)
				sendInventory(tx, p)
			}
		default:
			sendRoom(tx, nil, place, slices.Collect(place.Audience())...)
		}
	}
	return nil
}

// hasNotes reports whether a room's lists have a [ThingNote], which is worded for each viewer.
func hasNotes(tx *world.Tx, room *world.Object) bool {
	noteOf, viewer := ThingNote.In(tx), kit.FirstPlayer(room)
	if noteOf == nil || viewer == nil {
		return false
	}
	things, people := sights(nil, nil, nil, room)
	listed := slices.Concat(things[:min(len(things), mostListed)], people[:min(len(people), mostListed)])
	return slices.ContainsFunc(listed, func(o *world.Object) bool { return noteOf(viewer, o) != "" })
}

// watched reports whether anyone has a panel that shows the place.
func watched(place *world.Object) bool {
	for p := range place.Audience() {
		if p.Rich() {
			return true
		}
	}
	return place.Rich()
}

// ShowPanels sends a player all their side panels, or their puppet's, whatever was sent before.
func ShowPanels(tx *world.Tx, player *world.Object) {
	player = cmp.Or(player.Puppet(), player)
	delete(*shown.In(tx), player)
	if room := player.Room(); room != nil {
		sendRoom(tx, player, room, player)
	}
	sendInventory(tx, player)
}

func panelsOf(tx *world.Tx, player *world.Object) *panels {
	all := shown.In(tx)
	if *all == nil {
		*all = map[*world.Object]*panels{}
	}
	if (*all)[player] == nil {
		(*all)[player] = &panels{}
	}
	return (*all)[player]
}

// sendPanel shows a panel to those of the players whose own, which slot picks, differs.
func sendPanel(tx *world.Tx, panel world.Panel, slot func(*panels) *world.Panel, players ...*world.Object) {
	var behind []*world.Object
	for _, p := range players {
		if last := slot(panelsOf(tx, p)); last.ID == "" || !slices.Equal(last.Items, panel.Items) {
			*last, behind = panel, append(behind, p)
		}
	}
	tx.ShowPanel(panel, behind...)
}

func sendInventory(tx *world.Tx, player *world.Object) {
	if player.Rich() && player.Puppet() == nil {
		panel := thingPanel(tx, player, "inventory", tx.Format("Carrying").String(), carried(player))
		sendPanel(tx, panel, func(p *panels) *world.Panel { return &p.inventory }, player)
	}
}

// sendRoom shows the players a room as the viewer perceives it.
func sendRoom(tx *world.Tx, viewer, room *world.Object, players ...*world.Object) {
	if players = slices.DeleteFunc(players, func(p *world.Object) bool { return !p.Rich() }); len(players) == 0 {
		return
	}
	event := roomEvent{ID: RoomNumber.In(tx)(room), Name: room.NameFor(viewer), Exits: []exitEvent{}}
	if event.Unseen = !viewer.Sees(room); !event.Unseen {
		event.Area = areaOf(tx, room)
	}
	exits := world.Panel{ID: "exits", Title: tx.Format("Exits").String()}
	for _, exit := range Visible(viewer, room.Exits()) {
		name := exit.NameFor(viewer)
		item := world.PanelItem{Text: name, Command: dispatch.Command(tx, "go "+name)}
		way := exitEvent{Name: directionOr(exit, name), To: numberBeyond(exit), Command: item.Command}
		if way.Name != name {
			way.Label = name
		}
		event.Exits = append(event.Exits, way)
		if world.Closed.Get(exit) {
			item.Note, item.Command = tx.Format("closed").String(), dispatch.Command(tx, "open "+name)
		}
		exits.Items = append(exits.Items, item)
	}
	var behind []*world.Object
	for _, p := range players {
		if last := &panelsOf(tx, p).room; last.ID != event.ID || last.Name != event.Name || last.Area != event.Area || !slices.Equal(last.Exits, event.Exits) {
			*last, behind = event, append(behind, p)
		}
	}
	tx.Emit("room", event, behind...)
	things, people := sights(nil, nil, viewer, room)
	sendPanel(tx, exits, func(p *panels) *world.Panel { return &p.exits }, players...)
	sendPanel(tx, thingPanel(tx, viewer, "people", tx.Format("People").String(), people), func(p *panels) *world.Panel { return &p.people }, players...)
	sendPanel(tx, thingPanel(tx, viewer, "things", tx.Format("Here").String(), things), func(p *panels) *world.Panel { return &p.things }, players...)
}

func areaOf(tx *world.Tx, room *world.Object) string {
	name := world.Area.Get(room)
	if o := tx.ByKey(name); o != nil {
		return o.Name()
	}
	return name
}

func thingPanel(tx *world.Tx, viewer *world.Object, id, title string, things []*world.Object) world.Panel {
	panel := world.Panel{ID: id, Title: title}
	noteOf := ThingNote.In(tx)
	for _, o := range things[:min(len(things), mostListed)] {
		item := world.PanelItem{Text: o.NameFor(viewer), Command: lookCommand(viewer, o), ID: o.ID(), Kind: o.Kind().String()}
		if o.Count() > 1 {
			item.Text = o.CountedFor(viewer, o.Count())
		}
		if noteOf != nil && viewer != nil {
			item.Note = noteOf(viewer, o)
		}
		if !o.KnownTo(viewer) && isPerson(o) { // a number would give a disguise away
			item.ID, item.Kind = 0, ""
		}
		panel.Items = append(panel.Items, item)
	}
	if len(things) > mostListed {
		panel.Items = append(panel.Items, world.PanelItem{Text: tx.Format("and more").String()})
	}
	return panel
}

// directionOr keeps an exit's direction in English, since clients draw their maps by it.
func directionOr(exit *world.Object, name string) string {
	if _, ok := world.ParseDirection(exit.Name()); ok {
		return exit.Name()
	}
	return name
}
