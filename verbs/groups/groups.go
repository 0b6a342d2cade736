// Package groups lets players band together. Members walk behind their leader, join each
// other's fights, share experience and spells for a group, and have their own talk and panel.
//
// Nobody is a member without having followed the leader or accepted an invitation, and anyone
// can leave at any time. A group outlasts a restart, and a short loss of connection.
//
// It needs packages travel, vitals and combat. With package trade, members can split coins.
package groups

import (
	"fmt"
	"slices"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/travel"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/invariant"
	"github.com/verbena-mud/verbena/world/limit"
	"github.com/verbena-mud/verbena/world/styled"
)

var maxMembers = limit.New("group-size", 8, "Players in one group")

// GraceTime is how long a member who is offline keeps their place.
var GraceTime = dispatch.NewSetting(5 * time.Minute)

const (
	// roster is on each member, and lists them all with the leader first.
	roster world.Prop[[]world.ID] = "_verbena.group"
	// wasFollowing marks a member who was behind the leader when they went offline.
	wasFollowing world.Prop[bool] = "_verbena.group-following"

	lapse world.Event = "verbena.group-lapse"

	heading = "Groups"
)

// Install adds the set to a game.
func Install(game *dispatch.Game) {
	kit.Needs(game, "vitals", vitals.HP)
	kit.Needs(game, "combat", combat.Peaceful)
	rules.Set(game, game.Rules())
	installVerbs(game)
	installFighting(game)
	installPanel(game)
	installAbsence(game)
	invariant.KnownUnseen(game, Together)
	invariant.Each(game, "a group's members agree on who they are", func(tx *world.Tx, o *world.Object) error {
		ids := roster.Get(o)
		if ids != nil && (len(ids) < 2 || len(ids) > maxMembers.In(tx.Limits()) || !slices.Contains(ids, o.ID())) {
			return fmt.Errorf("%s is in the group %v", o, ids)
		}
		for _, id := range ids {
			if theirs := roster.Get(tx.Object(id)); !slices.Equal(theirs, ids) {
				return fmt.Errorf("%s has %v, and %s has %v", o, ids, id, theirs)
			}
		}
		return nil
	})
}

// MembersOf returns a player's group with its leader first, or nil if they have none.
func MembersOf(player *world.Object) (members []*world.Object) {
	for _, id := range roster.Get(player) {
		if member := player.Tx().Object(id); member != nil {
			members = append(members, member)
		}
	}
	return members
}

// Together reports whether two players are in one group.
func Together(a, b *world.Object) bool { return b != nil && slices.Contains(roster.Get(a), b.ID()) }

// present returns the members of a player's group who are online in a room.
func present(player, room *world.Object) []*world.Object {
	return slices.DeleteFunc(MembersOf(player), func(m *world.Object) bool { return !m.Online() || m.Room() != room })
}

// Membership is a player's place in the group of a leader.
type Membership struct{ Who, Leader *world.Object }

// Joining puts a player in a leader's group, which it founds if need be, and has them follow
// the leader. Whoever does it must have the agreement of both.
var Joining = world.NewDeed("joining a group", func(tx *world.Tx, m *Membership) error {
	if err := m.check(tx); err != nil {
		return err
	}
	members := MembersOf(m.Leader)
	if members == nil {
		members = []*world.Object{m.Leader}
	}
	members = append(members, m.Who)
	enrol(members)
	invitations.Unset(m.Who)
	travel.SetLeader(m.Who, m.Leader)
	for _, hearer := range members {
		if hearer.Sees(m.Leader) {
			tell(tx, []*world.Object{hearer}, "{0} {join} {1's} group.", m.Who, m.Leader)
		} else {
			tell(tx, []*world.Object{hearer}, "{0} {join} the group.", m.Who)
		}
	}
	tell(tx, []*world.Object{m.Who}, "You will follow {0}, and join the group's fights. {1} ends that.", m.Leader, kit.Hint(tx, "ungroup"))
	return nil
})

func (m Membership) check(tx *world.Tx) error {
	members := MembersOf(m.Leader)
	switch {
	case m.Who.Kind() != world.Player || m.Leader.Kind() != world.Player || m.Who == m.Leader:
		return tx.Refuse("Only another player can join a group.")
	case Together(m.Who, m.Leader):
		return tx.Refuse("{0} {are} in the group already.", m.Who)
	case roster.Has(m.Who):
		return tx.Refuse("{0} {are} in another group.", m.Who)
	case members != nil && members[0] != m.Leader:
		return tx.Refuse("Only the leader of a group says who is in it.")
	case max(1, len(members)) >= maxMembers.In(tx.Limits()):
		return tx.Refuse("The group is full.")
	}
	return nil
}

// Leave takes a player out of their group, if they have one. It is no deed, since no rule may keep anyone in.
// If they led it, the next member does, whom nobody follows until they choose to.
func Leave(tx *world.Tx, who *world.Object) {
	members := MembersOf(who)
	if members == nil {
		return
	}
	leader := members[0]
	tell(tx, members, "{0} {leave} the group.", who)
	for _, m := range members {
		if followed := travel.LeaderOf(m); m == who && Together(m, followed) || followed == who {
			travel.SetLeader(m, nil)
		}
		if m == who || leader == who {
			wasFollowing.Unset(m)
		}
	}
	roster.Unset(who)
	rest := slices.DeleteFunc(members, func(m *world.Object) bool { return m == who })
	if len(rest) < 2 {
		for _, m := range rest {
			roster.Unset(m)
			wasFollowing.Unset(m)
		}
		tell(tx, rest, "Your group has broken up.")
		return
	}
	if enrol(rest); leader == who {
		tell(tx, rest, "{0} now {lead} the group.", rest[0])
	}
}

func enrol(members []*world.Object) {
	ids := make([]world.ID, len(members))
	for i, m := range members {
		ids[i] = m.ID()
	}
	for _, m := range members {
		roster.Set(m, ids)
	}
}

// tell reaches even those who ignore whoever caused the news.
func tell(tx *world.Tx, members []*world.Object, format styled.Markup, args ...any) {
	_ = tx.As(nil, func() error {
		for _, hearer := range members {
			known := slices.Clone(args)
			for i, a := range known {
				if o, ok := a.(*world.Object); ok {
					known[i] = knownTo(hearer, o)
				}
			}
			tx.Tell(hearer, format, known...)
		}
		return nil
	})
}

// rules are the game's, for its rules of naming.
var rules = dispatch.NewSetting[*world.Rules](nil)

// nameFor is [world.Object.NameFor], except that members know each other unseen. A disguise still holds.
func nameFor(viewer, o *world.Object) string {
	if viewer.Sees(o) || !Together(viewer, o) {
		return o.NameFor(viewer)
	}
	for _, naming := range rules.In(o.Tx()).Naming {
		if name, ok := naming(viewer, o); ok && name != "" {
			return name
		}
	}
	return o.Name()
}

// knownTo returns what stands for someone in a format, so that a member is not "someone".
func knownTo(reader, o *world.Object) any {
	if reader.Sees(o) || !Together(reader, o) {
		return o
	}
	return nameFor(reader, o)
}

func installAbsence(game *dispatch.Game) {
	game.OnFirst(world.Disconnect, func(tx *world.Tx, t world.Trigger) error { // before travel forgets whom they follow
		invitations.Unset(t.Object)
		if members := MembersOf(t.Object); members != nil {
			wasFollowing.Set(t.Object, travel.LeaderOf(t.Object) == members[0])
			kit.Schedule(tx, GraceTime.In(tx), t.Object, lapse)
		}
		return nil
	})
	game.On(world.Connect, func(tx *world.Tx, t world.Trigger) error {
		members := MembersOf(t.Object)
		if members == nil {
			return nil
		}
		t.Object.Cancel(lapse)
		if wasFollowing.Get(t.Object) {
			travel.SetLeader(t.Object, members[0])
		}
		wasFollowing.Unset(t.Object)
		for _, m := range members {
			if m != t.Object && !m.Online() { // a crash has cut them off, with no event
				kit.Schedule(tx, GraceTime.In(tx), m, lapse)
			}
		}
		return nil
	})
	game.On(lapse, func(tx *world.Tx, t world.Trigger) error {
		if !t.Object.Online() {
			Leave(tx, t.Object)
		}
		return nil
	})
	world.Destroying.Before(game, func(tx *world.Tx, d *world.Destruction) error {
		Leave(tx, d.Object)
		return nil
	})
}
