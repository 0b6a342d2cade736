package chat

import (
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/account"
)

// settle follows each transaction that changed something. It brings the roster up to date
// for the players that were changed, and then the panels and views that show them.
func settle(tx *world.Tx, _ world.Trigger) error {
	var changed []*world.Object
	var names []string
	for p := range tx.Touched() {
		if p.Kind() != world.Player {
			continue
		}
		was, now := rosterOf(tx).settle(p)
		if was != now && p.Online() {
			changed = append(changed, p)
		}
		if was.badge != now.badge {
			names = slices.AppendSeq(names, strings.FieldsSeq(was.joined+now.joined))
		}
		if was.name != now.name && was.name != "" && now.name != "" { // which is the title of others' conversations
			for _, partner := range partnersOnline(tx, p) {
				sendViews(tx, partner)
			}
		}
		if releaseHeld(tx, p); !p.Exists() {
			forget(tx, p)
		}
	}
	for _, p := range changed {
		sendViews(tx, p)
	}
	if hasLobby.In(tx) {
		refreshPanels(tx, changed, names)
	}
	return nil
}

// refreshPanels sends the changed players all their panels, and others in the named channels the members.
func refreshPanels(tx *world.Tx, changed []*world.Object, names []string) {
	served := map[*world.Object]bool{}
	for _, p := range changed {
		served[p] = true
		for conn := range p.Conns() {
			if peer := conn.Peer(); peer.Rich && !peer.Views {
				tx.EmitTo(conn, "panel", channelsPanel(tx, p))
			}
			showMembers(tx, conn)
		}
	}
	slices.Sort(names)
	for _, name := range slices.Compact(names) {
		refreshMembers(tx, name, served)
	}
}

// refreshMembers sends a channel's panel to those who show it. A crowd's names
// nobody, so it changes only as the crowd forms.
func refreshMembers(tx *world.Tx, name string, served map[*world.Object]bool) {
	var plain []*world.Object
	var others []*world.Conn
	room := maxCrowd.In(tx.Limits()) + 1
	for s := range seated(tx, name) {
		if room--; room < 0 {
			return
		}
		switch p := s.player; {
		case served[p] || !p.Rich():
		case len(viewers(p)) > 0:
			others = slices.AppendSeq(others, p.Conns())
		case joined.last(p) == name:
			plain = append(plain, p)
		}
	}
	if len(plain)+len(others) == 0 {
		return
	}
	few, _ := gathering(tx, name)
	misled := func(viewer *world.Object) bool {
		return slices.ContainsFunc(few, func(p *world.Object) bool { return p.NameFor(viewer) != p.Name() })
	}
	panel := membersPanel(tx, name, nil)
	for _, p := range plain {
		if misled(p) {
			others = slices.AppendSeq(others, p.Conns())
		}
	}
	tx.ShowPanel(panel, slices.DeleteFunc(plain, misled)...)
	for _, conn := range others {
		switch {
		case !conn.Peer().Rich || channelShown(tx, conn) != name:
		case misled(conn.Player()):
			showMembers(tx, conn)
		default:
			tx.EmitTo(conn, "panel", panel)
		}
	}
}

// channelShown returns the name of the channel whose members a connection lists, or "".
func channelShown(tx *world.Tx, conn *world.Conn) string {
	if !conn.Peer().Views {
		return joined.last(conn.Player())
	}
	if name, isChannel := strings.CutPrefix(viewOf(tx, conn), "#"); isChannel && joined.has(conn.Player(), name) {
		return name
	}
	return ""
}

func showMembers(tx *world.Tx, conn *world.Conn) {
	if conn.Peer().Rich {
		tx.EmitTo(conn, "panel", membersPanel(tx, channelShown(tx, conn), conn.Player()))
	}
}

func channelsPanel(tx *world.Tx, p *world.Object) world.Panel {
	panel := world.Panel{ID: "channels", Title: tx.Format("Channels").String()}
	add := func(list wordList, note string) {
		for _, name := range slices.Sorted(slices.Values(list.all(p))) {
			panel.Items = append(panel.Items, world.PanelItem{
				Text: "#" + name, Command: dispatch.Command(tx, "join "+name), Note: note, Active: name == joined.last(p),
			})
		}
	}
	add(joined, "")
	add(invited, tx.Format("invited").String())
	panel.Items = append(panel.Items, world.PanelItem{Text: tx.Format("All channels").String(), Command: dispatch.Command(tx, "channels")})
	return panel
}

// membersPanel lists a channel as a viewer perceives it, or with none, as it is.
func membersPanel(tx *world.Tx, name string, viewer *world.Object) world.Panel {
	panel := world.Panel{ID: "members", Title: tx.Format("In #{0}", name).String(), Items: []world.PanelItem{}}
	if name == "" {
		return panel
	}
	few, crowded := gathering(tx, name)
	if crowded {
		panel.Items = append(panel.Items, world.PanelItem{Text: tx.Format("Too many to list").String(), Command: dispatch.Command(tx, "members")})
	}
	sortByName(few)
	for _, p := range viewer.Seen(few) {
		item := world.PanelItem{Text: p.NameFor(viewer), ID: p.ID(), Kind: "player"}
		if basics.Away.Has(p) {
			item.Note = tx.Format("away").String()
		} else if account.ShownRole(viewer, p) == world.RoleAdmin {
			item.Note = tx.Format("admin").String()
		}
		panel.Items = append(panel.Items, item)
	}
	return panel
}
