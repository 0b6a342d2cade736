package chat

import (
	"slices"

	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/world"
)

// stale lists the channels that someone has left in this transaction, which the
// player's own properties no longer tell.
var stale world.Local[[]string]

func markStale(tx *world.Tx, name string) {
	names := stale.In(tx)
	*names = append(*names, name)
}

// refreshPanels brings the side panels up to date for the players that a
// transaction has changed, and for those who share a channel with them.
func refreshPanels(tx *world.Tx, _ world.Trigger) error {
	names := *stale.In(tx)
	changed := map[*world.Object]bool{}
	for p := range tx.Touched() {
		if p.Kind() == world.Player && !changed[p] {
			changed[p], names = true, append(names, joined.all(p)...)
		}
	}
	for p := range changed {
		if p.Rich() {
			tx.ShowPanel(channelsPanel(p), p)
			tx.ShowPanel(membersPanel(tx, joined.last(p)), p)
		}
	}
	slices.Sort(names)
	for _, name := range slices.Compact(names) {
		if viewers := slices.DeleteFunc(viewersOf(tx, name), func(p *world.Object) bool { return changed[p] }); len(viewers) > 0 {
			tx.ShowPanel(membersPanel(tx, name), viewers...)
		}
	}
	return nil
}

// viewersOf returns those whose members panel shows the channel and may be out of
// date. A crowd's panel names nobody, so it changes only as the crowd forms.
func viewersOf(tx *world.Tx, name string) (viewers []*world.Object) {
	room := maxCrowd.In(tx.Limits()) + 1
	for p := range present(tx, name) {
		if room--; room < 0 {
			return nil
		}
		if p.Rich() && joined.last(p) == name {
			viewers = append(viewers, p)
		}
	}
	return viewers
}

func channelsPanel(p *world.Object) world.Panel {
	panel := world.Panel{ID: "channels", Title: "Channels"}
	add := func(list wordList, note string) {
		for _, name := range slices.Sorted(slices.Values(list.all(p))) {
			panel.Items = append(panel.Items, world.PanelItem{
				Text: "#" + name, Command: prefix + "join " + name, Note: note, Active: name == joined.last(p),
			})
		}
	}
	add(joined, "")
	add(invited, "invited")
	panel.Items = append(panel.Items, world.PanelItem{Text: "All channels", Command: prefix + "channels"})
	return panel
}

func membersPanel(tx *world.Tx, name string) world.Panel {
	panel := world.Panel{ID: "members", Title: "In #" + name, Items: []world.PanelItem{}}
	if name == "" {
		return panel
	}
	few, crowded := gathering(tx, name)
	if crowded {
		panel.Items = append(panel.Items, world.PanelItem{Text: "Too many to list", Command: prefix + "members"})
	}
	sortByName(few)
	for _, p := range few {
		item := world.PanelItem{Text: p.Name()}
		if basics.Away.Has(p) {
			item.Note = "away"
		} else if p.Role() == world.RoleAdmin {
			item.Note = "admin"
		}
		panel.Items = append(panel.Items, item)
	}
	return panel
}
