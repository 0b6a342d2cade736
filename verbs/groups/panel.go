package groups

import (
	"slices"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// shown is what each player's panel holds, so that it is sent only when it differs.
var shown world.Memo[map[*world.Object][]world.PanelItem]

func installPanel(game *dispatch.Game) {
	game.On(world.Changed, func(tx *world.Tx, _ world.Trigger) error {
		var stale []*world.Object
		for o := range tx.Touched() {
			if o.Kind() != world.Player || slices.Contains(stale, o) {
				continue
			}
			if members := MembersOf(o); members != nil {
				stale = append(stale, members...)
			} else if (*shown.In(tx))[o] != nil {
				stale = append(stale, o)
			}
		}
		for _, player := range stale {
			sendPanel(tx, player)
		}
		return nil
	})
	game.Greet(func(c *dispatch.Call) error {
		delete(*shown.In(c.Tx), c.Actor())
		for _, m := range MembersOf(c.Actor()) {
			sendPanel(c.Tx, m)
		}
		return nil
	})
	game.On(world.Disconnect, func(tx *world.Tx, t world.Trigger) error {
		delete(*shown.In(tx), t.Object)
		return nil
	})
}

func sendPanel(tx *world.Tx, viewer *world.Object) {
	if !viewer.Rich() {
		return
	}
	panel := world.Panel{ID: "group", Title: tx.Format("Group").String()}
	for i, m := range MembersOf(viewer) {
		panel.Items = append(panel.Items, world.PanelItem{
			Text: nameFor(viewer, m), Note: state(tx, viewer, m).String(), Active: i == 0, Command: dispatch.Command(tx, "group"),
		})
	}
	all := shown.In(tx)
	if slices.Equal((*all)[viewer], panel.Items) {
		return
	}
	if *all == nil {
		*all = map[*world.Object][]world.PanelItem{}
	}
	(*all)[viewer] = panel.Items
	_ = tx.As(nil, func() error { tx.ShowPanel(panel, viewer); return nil })
}

// state says how a member is, in a few words.
func state(tx *world.Tx, viewer, m *world.Object) styled.Text {
	health := vitals.HealthText(tx, m)
	switch {
	case !m.Online():
		return tx.FormatFor(viewer, "offline")
	case m.Room() != viewer.Room():
		return tx.FormatFor(viewer, "{0} hp, elsewhere", health)
	case combat.OpponentOf(m) != nil:
		return tx.FormatFor(viewer, "{0} hp, fighting", health)
	}
	return tx.FormatFor(viewer, "{0} hp", health)
}

func show(c *dispatch.Call) error {
	me := c.Actor()
	members := MembersOf(me)
	if members == nil {
		return ungrouped(c)
	}
	var rows [][]styled.Text
	for _, m := range members {
		rows = append(rows, []styled.Text{styled.Plain(nameFor(me, m)).In(styled.Magenta), c.Format("Level {0}", vitals.LevelOf(m)), state(c.Tx, me, m)})
	}
	c.Reply("{0} {lead} the group:\n{1}", knownTo(me, members[0]), styled.Table(nil, rows...))
	return nil
}
