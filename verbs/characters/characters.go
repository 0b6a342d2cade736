// Package characters lets an account have several characters, and an admin take over a creature.
//
// The account has the password, keys, role, bans, mutes, ignores and reports, and each
// character all else. Nothing that the set shows a player joins two characters of
// another's. Game code finds the account of any player with [world.Object.Account].
//
// It needs no other set, and its verbs give way to a game's own.
package characters

import (
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// What a game may replace.
var (
	// MaxPerAccount is how many characters an account may have, apart from retired ones.
	MaxPerAccount = dispatch.NewSetting(5)
	// Together lets an account play several at once, each on its own connection.
	// Without it, all of an account's connections change character together.
	Together = dispatch.NewSetting(false)
)

// Tag marks the verbs for players, which a mode such as the newcomer's lets through.
const Tag = "verbena.characters"

// Install adds the set to a game. Greetings run in the order that they were added, so call it after basics.
func Install(game *dispatch.Game) {
	for _, v := range []*dispatch.Verb{
		dispatch.Verb0("characters", listOwn).Also("character list").Protected().Help("List the characters of your account."),
		dispatch.Verb1("character create|new *", newName, create).Protected().Discreet().
			Help("Make another character, with a name, a place, things and mail of its own.\nOther players are not told whose it is."),
		dispatch.Verb1("character retire *", own, retire).Protected().Discreet().
			Help("Put a character away, to make room for another.\nAfter a time it is deleted, with all that it carries."),
		dispatch.Verb1("character restore *", own, restore).Protected().Discreet().Help("Bring back a retired character."),
		dispatch.Verb1("play *", own, play).Discreet().Help("Change to another of your characters.\nLogging in enters the one that you played last."),
	} {
		game.Add(v.Role(world.RolePlayer).Yields().Tag(Tag).Group("Account"))
	}
	game.Add(dispatch.Verb1("@characters *", arg.Player, listAnothers).Role(world.RoleAdmin).Yields().Group("Admin").
		Help("List all the characters of a player's account."))
	installPlaying(game)
	game.On(expires, expire)
	installPossessing(game)
	declareInvariants(game)
}

var newName = dispatch.Arg[string]{Name: "name", Parse: arg.Word.Parse, Suggest: func(*dispatch.Call) []string {
	return []string{"Wren", "Yarrow", "Sorrel", "Tansy", "Rue", "Linden", "Hazel", "Briar"}
}}

// own is a character of the actor's account. Its refusal is the same for another's as for nobody's.
var own = dispatch.Arg[*world.Object]{
	Name: "name",
	Parse: func(c *dispatch.Call, name string) (*world.Object, error) {
		if p := c.Player(strings.TrimRight(name[:min(len(name), 200)], ".")); p != nil && p.Account() == c.Actor().Account() {
			return p, nil
		}
		return nil, c.Refuse("You have no character of that name. {0} lists yours.", c.Hint("characters"))
	},
	Complete: func(c *dispatch.Call) (names []string) {
		for _, p := range c.Actor().Characters() {
			names = append(names, p.Name())
		}
		return names
	},
}

// active returns the characters of a player's account that are not retired.
func active(player *world.Object) []*world.Object {
	return slices.DeleteFunc(player.Characters(), retired.Has)
}

// checkRoom returns why the actor's account cannot have one more character, or nil.
func checkRoom(c *dispatch.Call) error {
	if most := MaxPerAccount.In(c.Tx); len(active(c.Actor())) >= most {
		return c.Refuse("An account may have {0} {0 character|characters}. {1} NAME makes room.", most, c.Command("character retire"))
	}
	return nil
}

func create(c *dispatch.Call, name string) error {
	if err := checkRoom(c); err != nil {
		return err
	}
	p, err := c.CreateCharacter(name, c.Actor())
	if err != nil {
		return err
	}
	c.Reply("You have a new character, {0}. Type {1} to begin.", p.Name(), c.Hint("play "+p.Name()))
	log := c.Log().With("player", p.Name(), "account", p.Account().Name())
	c.Afterwards(func() { log.Info("new character") })
	return nil
}

func listOwn(c *dispatch.Call) error {
	c.Reply("<bold>Your characters</> ({0} of {1}):\n{2}", len(active(c.Actor())), MaxPerAccount.In(c.Tx), list(c, c.Actor()))
	c.Reply("<dim>{0} NAME changes to one, and {1} NAME makes another.</>", c.Command("play"), c.Command("character create"))
	return nil
}

func listAnothers(c *dispatch.Call, p *world.Object) error {
	c.Reply("<bold>The characters of {0}'s account:</>\n{1}", p.Name(), list(c, p))
	return nil
}

// list has a line for each character of a player's account.
func list(c *dispatch.Call, player *world.Object) styled.Text {
	var lines []styled.Text
	for _, p := range player.Characters() {
		name := styled.Plain(p.Name())
		if p != c.Actor() && p.Account() == c.Actor().Account() && !retired.Has(p) {
			name = styled.Link(p.Name(), c.Command("play "+p.Name())).In(styled.Cyan)
		}
		lines = append(lines, c.Format("  {0} <dim>({1})</>", name, standing(c, p)))
	}
	return styled.Join(lines, "\n")
}

func standing(c *dispatch.Call, p *world.Object) styled.Text {
	switch room := p.Room(); {
	case p == c.Actor():
		return c.Format("playing now")
	case p.Pending(expires):
		return c.Format("retired, and kept until {0}", day(retired.Get(p)))
	case retired.Has(p):
		return c.Format("retired")
	case p.Online():
		return c.Format("online")
	case room == nil:
		return c.Format("not yet in the world")
	case !p.Sees(room):
		return c.Format("out of sight")
	default:
		return c.Format("in {0}", room.NameFor(p))
	}
}
