package basics

import (
	"slices"

	"github.com/verbena-mud/verbena/world"
)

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
	}
	for _, place := range stale {
		if place.Kind() == world.Player {
			showInventory(tx, place)
		} else {
			showRoom(tx, place, slices.Collect(place.Players())...)
		}
	}
	return nil
}

// watched reports whether anyone has a panel that shows the place.
func watched(place *world.Object) bool {
	for p := range place.Players() {
		if p.Rich() {
			return true
		}
	}
	return place.Rich()
}

func showPanels(tx *world.Tx, player *world.Object) {
	if !player.Rich() {
		return
	}
	if room := player.Room(); room != nil {
		showRoom(tx, room, player)
	}
	showInventory(tx, player)
}

func showInventory(tx *world.Tx, player *world.Object) {
	tx.ShowPanel(thingPanel("inventory", "Carrying", slices.Collect(player.Contents())), player)
}

// roomEvent is the data of the "room" event, from which a client draws its map.
type roomEvent struct {
	ID    world.ID    `json:"id"`
	Name  string      `json:"name"`
	Exits []exitEvent `json:"exits"`
}

type exitEvent struct {
	Name    string   `json:"name"`
	To      world.ID `json:"to"`
	Command string   `json:"command"`
}

func showRoom(tx *world.Tx, room *world.Object, players ...*world.Object) {
	event := roomEvent{ID: room.ID(), Name: room.Name(), Exits: []exitEvent{}}
	exits := world.Panel{ID: "exits", Title: "Exits"}
	for _, exit := range visible(nil, room.Exits()) {
		item := world.PanelItem{Text: exit.Name(), Command: "go " + exit.Name()}
		event.Exits = append(event.Exits, exitEvent{exit.Name(), exit.Destination().ID(), item.Command})
		if world.Closed.Get(exit) {
			item.Note, item.Command = "closed", "open "+exit.Name()
		}
		exits.Items = append(exits.Items, item)
	}
	things, people := sights(nil, nil, room)
	tx.Emit("room", event, players...)
	tx.ShowPanel(exits, players...)
	tx.ShowPanel(thingPanel("people", "People", people), players...)
	tx.ShowPanel(thingPanel("things", "Here", things), players...)
}

func thingPanel(id, title string, things []*world.Object) world.Panel {
	panel := world.Panel{ID: id, Title: title}
	for _, o := range things[:min(len(things), mostListed)] {
		panel.Items = append(panel.Items, world.PanelItem{Text: o.Name(), Command: lookCommand(o)})
	}
	if len(things) > mostListed {
		panel.Items = append(panel.Items, world.PanelItem{Text: "and more"})
	}
	return panel
}
