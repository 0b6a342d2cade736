package groups

import (
	"slices"
	"strings"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/verbs/travel"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/account"
)

type invitation struct {
	From  world.ID  `json:"from"`
	Until time.Time `json:"until"`
}

const (
	// invitations are those that a player has been sent, oldest first.
	invitations world.Prop[[]invitation] = "_verbena.group-invitations"

	mostInvitations = 5
	invitationTime  = 5 * time.Minute
)

func installVerbs(game *dispatch.Game) {
	const leaveHelp = "Leave your group or, if you lead it, put someone out."
	for _, v := range []*dispatch.Verb{
		dispatch.Verb1("group accept|join *", inviter.Optional(), accept).Help("Accept an invitation to a group."),
		dispatch.Verb0("group leave", func(c *dispatch.Call) error { return ungroup(c, nil) }).Protected().Unlisted().Help(leaveHelp),
		dispatch.Verb0("group all", groupAll).Help("Take all who follow you into your group."),
		dispatch.Verb1("group *", arg.Person.Optional(), group).
			Help("See your group, or add someone to it.\nOne who follows you joins at once, and anyone else is invited."),
		dispatch.Verb1("ungroup *", member.Optional(), ungroup).Protected().Help(leaveHelp),
		dispatch.Verb1("gtell|gt|gsay *", groupTalk, talk).Protected().Discreet().Tag(basics.Speech).Help("Speak to your group, wherever they are."),
		dispatch.Verb1("split *", arg.Number, split).Also("split * coin|coins|gold").Tag(basics.Handling).Help("Share coins evenly with the members who are here."),
		dispatch.Verb0("autoassist", switchAssisting).Help("Stay out of your group's fights, or join them again."),
	} {
		game.Add(v.Yields().Group(heading))
	}
}

// among is one of a few players, wherever they are.
func among(players func(c *dispatch.Call) []*world.Object, missing func(c *dispatch.Call, text string) error) dispatch.Arg[*world.Object] {
	return dispatch.Arg[*world.Object]{
		Name: "player",
		Parse: func(c *dispatch.Call, text string) (*world.Object, error) {
			all := players(c)
			i := slices.IndexFunc(all, func(p *world.Object) bool { return strings.EqualFold(text, nameFor(c.Actor(), p)) })
			if i < 0 {
				i = slices.IndexFunc(all, func(p *world.Object) bool { return c.Names(text, p) })
			}
			if i < 0 {
				return nil, missing(c, text)
			}
			return all[i], nil
		},
		Complete: func(c *dispatch.Call) (names []string) {
			for _, p := range players(c) {
				names = append(names, nameFor(c.Actor(), p))
			}
			return names
		},
	}
}

var (
	inviter = among(func(c *dispatch.Call) []*world.Object { return invitersOf(c.Actor()) },
		func(c *dispatch.Call, text string) error { return c.Refuse(`You have no invitation from "{0}".`, text) })
	member = among(func(c *dispatch.Call) []*world.Object { return MembersOf(c.Actor()) },
		func(c *dispatch.Call, text string) error { return c.Refuse(`There is no "{0}" in your group.`, text) })
)

func invitersOf(player *world.Object) (inviters []*world.Object) {
	for _, i := range invitations.Get(player) {
		if from := player.Tx().Object(i.From); from != nil && from.Online() && i.Until.After(player.Tx().Now()) {
			inviters = append(inviters, from)
		}
	}
	return inviters
}

func ungrouped(c *dispatch.Call) error {
	return c.Refuse("You are in no group. To start one, try: {0} NAME", c.Command("group"))
}

func group(c *dispatch.Call, who *world.Object) error {
	me := c.Actor()
	switch {
	case who == nil || who == me:
		return show(c)
	case slices.Contains(invitersOf(me), who):
		return accept(c, who)
	case follows(who, me):
		return Joining.Do(c.Tx, Membership{who, me})
	}
	if err := (Membership{who, me}).check(c.Tx); err != nil {
		return err
	}
	c.Reply("You invite {0} to your group.", who)
	if !account.Welcomes(who, me) || slices.Contains(invitersOf(who), me) { // so that asking again pesters nobody
		return nil
	}
	all := slices.DeleteFunc(invitations.Get(who), func(i invitation) bool { return i.From == me.ID() })
	all = append(all, invitation{me.ID(), c.Now().Add(invitationTime)})
	invitations.Set(who, all[max(0, len(all)-mostInvitations):])
	c.Tell(who, "{actor} {invite} you to a group. To join, type {0}.", c.Hint("group accept "+me.NameFor(who)))
	return nil
}

// follows reports whether a player has agreed to be grouped, in the classic way.
func follows(who, leader *world.Object) bool {
	return travel.LeaderOf(who) == leader && account.Welcomes(who, leader)
}

func groupAll(c *dispatch.Call) error {
	me, joined := c.Actor(), false
	for _, p := range slices.Collect(c.Room().Players()) {
		if !follows(p, me) || roster.Has(p) || !me.Sees(p) {
			continue
		}
		if err := Joining.Do(c.Tx, Membership{p, me}); err != nil && !joined {
			return err
		} else if err != nil {
			c.Reply("{0}", err)
			break
		}
		joined = true
	}
	if !joined {
		return c.Refuse("Nobody here follows you who is not in a group.")
	}
	return nil
}

func accept(c *dispatch.Call, leader *world.Object) error {
	if leader == nil {
		switch all := invitersOf(c.Actor()); len(all) {
		case 0:
			return c.Refuse("Nobody has invited you to a group.")
		case 1:
			leader = all[0]
		default:
			return c.Refuse("Name whom you mean: {0}.", all)
		}
	}
	return Joining.Do(c.Tx, Membership{c.Actor(), leader})
}

func ungroup(c *dispatch.Call, who *world.Object) error {
	me := c.Actor()
	switch members := MembersOf(me); {
	case members == nil:
		return ungrouped(c)
	case who == nil:
		who = me
	case who != me && members[0] != me:
		return c.Refuse("Only the leader of a group says who is in it.")
	}
	Leave(c.Tx, who)
	return nil
}

// groupTalk is any text from one who has a group to hear it.
var groupTalk = dispatch.Derive(arg.Text, func(c *dispatch.Call, text string) (string, error) {
	if MembersOf(c.Actor()) == nil {
		return "", ungrouped(c)
	}
	return arg.Text.Parse(c, text)
})

func talk(c *dispatch.Call, text string) error {
	me := c.Actor()
	for _, hearer := range MembersOf(me) {
		c.Noting(world.Note{Channel: "group", Speaker: nameFor(hearer, me)}, func() {
			c.Tell(hearer, `<green>{0} {tell} the group, "{1}"</>`, knownTo(hearer, me), text)
		})
	}
	return nil
}

// split leaves what does not divide evenly with the actor.
func split(c *dispatch.Call, coins int) error {
	me := c.Actor()
	others := slices.DeleteFunc(present(me, c.Room()), func(m *world.Object) bool { return m == me || basics.MayGive(c.Tx, m) != nil })
	share := coins / (len(others) + 1)
	switch {
	case len(others) == 0:
		return c.Refuse("Nobody of your group is here to take a share.")
	case share < 1:
		return c.Refuse("That is too little to share.")
	case coins > trade.CoinsOf(me):
		return c.Refuse("That takes {1} {1 coin|coins}, and {0} {have} only {2}.", me, coins, trade.CoinsOf(me))
	}
	for _, m := range others {
		if err := trade.Paying.Do(c.Tx, trade.Payment{From: me, To: m, Coins: share}); err != nil {
			return err
		}
	}
	tell(c.Tx, append(others, me), "{0} {split} {1} coins. Each share is {2}.", me, coins, share)
	return nil
}
