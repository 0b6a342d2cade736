package basics

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// shown is what each player's panels hold, so that only those that differ are sent again.
var shown world.Memo[map[*world.Object]*panels]

type panels struct {
	roomView
	inventory world.Panel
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
	c.EmitTo(c.Conn(), contentsName, thingPanel(c.Tx, c.Actor(), world.Panel{ID: strconv.FormatInt(int64(asked.ID), 10)}, things))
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
		if place.Exists() && !seen[place] && watched(place) {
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
		if isPerson(place) {
			sendInventory(tx, place)
			continue
		}
		same := !tx.Perceives() && !hasNotes(tx, place)
		if sendRoom(tx, place, same, slices.Collect(place.Audience())...); !same {
			for p := range place.Audience() {
				sendInventory(tx, p)
			}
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
		sendRoom(tx, room, false, player)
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
	if len(behind) > 0 {
		tx.ShowPanel(panel, behind...)
	}
}

func sendInventory(tx *world.Tx, player *world.Object) {
	if player.Rich() && player.Puppet() == nil {
		last := panelsOf(tx, player).inventory
		panel := thingPanel(tx, player, titled(tx, last, "inventory", "Carrying"), carried(player))
		sendPanel(tx, panel, func(p *panels) *world.Panel { return &p.inventory }, player)
	}
}

// titled returns an earlier panel, or a new one if there was none.
func titled(tx *world.Tx, earlier world.Panel, id string, title styled.Markup) world.Panel {
	if earlier.ID == "" {
		return world.Panel{ID: id, Title: tx.Format(title).String()}
	}
	return earlier
}

// thingPanel returns a panel with a list of things in place of its items, which it shares if they are the same.
func thingPanel(tx *world.Tx, viewer *world.Object, panel world.Panel, things []*world.Object) world.Panel {
	items, noteOf := make([]world.PanelItem, 0, mostListed+1), ThingNote.In(tx)
	for i, o := range things[:min(len(things), mostListed)] {
		name := o.NameFor(viewer)
		item := world.PanelItem{Text: name, ID: o.ID(), Kind: o.Kind().String()}
		if o.Count() > 1 {
			item.Text, item.Command = o.CountedFor(viewer, o.Count()), lookCommand(o, name)
		} else if earlier := panel.Items; i < len(earlier) && earlier[i].ID == item.ID && earlier[i].Text == name {
			item.Command = earlier[i].Command
		} else {
			item.Command = lookCommand(o, name)
		}
		if noteOf != nil && viewer != nil {
			item.Note = noteOf(viewer, o)
		}
		if name != o.Name() && isPerson(o) && !o.KnownTo(viewer) { // a number would give a disguise away
			item.ID, item.Kind = 0, ""
		}
		items = append(items, item)
	}
	if len(things) > mostListed {
		items = append(items, world.PanelItem{Text: tx.Format("and more").String()})
	}
	if !slices.Equal(items, panel.Items) {
		panel.Items = append([]world.PanelItem(nil), items...)
	}
	return panel
}
