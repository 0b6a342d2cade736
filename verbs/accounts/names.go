package accounts

import (
	"cmp"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/account"
	"github.com/verbena-mud/verbena/world/styled"
)

func installNames(game *dispatch.Game) {
	name, password := arg.Word.Named("name"), arg.Password.Optional()
	password.CouldBe = func(c *dispatch.Call, both string) bool {
		_, after, _ := strings.Cut(both, " ")
		return longEnough(c, after)
	}
	game.Add(
		dispatch.Verb2("register *", name.Leading(), password, register).Tag(basics.Speech).Protected().Group(group).Help(
			"Turn your guest into an account, keeping all that you have.\n"+
				"Leave out the password to use the SSH key that you came with, or to be asked privately."),
		dispatch.Verb1("nick *", name, nick).Tag(basics.Speech).Protected().Group(group).
			Help("Change the name that others see and that you log in with.\nA guest keeps the name until they leave."),
	)
	game.Greet(func(c *dispatch.Call) error {
		if c.Actor().Role() == world.RoleGuest && c.Admit(dispatch.Visitor{Peer: c.Conn().Peer()}) == nil {
			c.Reply("<dim>You are a guest.</> <cyan>{0} NAME</> <dim>gives you a name of your own.</>", c.Command("register"))
		}
		return nil
	})
}

// mayRegister is asked before the password is typed, and again once it is hashed.
func mayRegister(c *dispatch.Call, name string) error {
	if c.Actor().Role() != world.RoleGuest {
		return c.Refuse("You already have an account. {0} NAME changes its name.", c.Command("nick"))
	}
	if err := c.Admit(dispatch.Visitor{Peer: c.Conn().Peer()}); err != nil {
		return err
	}
	return mayBeCalled(c, name)
}

// mayBeCalled holds a guest's name to the rules for an account's, except that
// they may keep one that they have chosen.
func mayBeCalled(c *dispatch.Call, name string) error {
	return c.Preview(func() error {
		c.Actor().SetRole(world.RolePlayer)
		c.Actor().SetName(name)
		return nil
	})
}

func register(c *dispatch.Call, name, password string) error {
	if err := mayRegister(c, name); err != nil {
		return err
	}
	withPassword := func(c *dispatch.Call, hash account.Hash) error {
		account.SetPassword(c.Actor(), hash)
		return enrol(c, name, "The account is yours. Next time, log in as {name actor} with your password.")
	}
	switch key := c.Conn().Peer().Key; {
	case password != "":
		return hashNew(c, password, withPassword)
	case key != "":
		return cmp.Or(account.AddKey(c.Tx, c.Actor(), key), enrol(c, name, "The account is yours. Next time, log in as {name actor} with your SSH key."))
	}
	askNew(c, withPassword)
	return nil
}

func enrol(c *dispatch.Call, name string, welcome styled.Markup) error {
	if err := mayRegister(c, name); err != nil {
		return err
	}
	c.Actor().SetRole(world.RolePlayer)
	if err := rename(c, name); err != nil {
		return err
	}
	c.Reply(welcome)
	return c.Fire(c.Actor(), account.Registered)
}

func nick(c *dispatch.Call, name string) error {
	if name == c.Actor().Name() {
		return c.Refuse("That is your name already.")
	}
	if c.Actor().Role() != world.RoleGuest {
		err := rename(c, name)
		c.Reply("Use that name to log in from now on.")
		return err
	}
	if err := mayBeCalled(c, name); err != nil {
		return err
	}
	err := rename(c, name)
	c.Reply("The name is yours until you leave. Type {0} to keep it.", c.Hint("register "+name))
	return err
}

func rename(c *dispatch.Call, name string) error {
	me := c.Actor()
	was := me.Name()
	var knowers []*world.Object // to tell anyone else would give away who is there
	for p := range c.Room().Witnesses() {
		if p != me && me.KnownTo(p) {
			knowers = append(knowers, p)
		}
	}
	if me.SetName(name); c.Err() != nil {
		return c.Err()
	}
	if me.Name() == was {
		return nil
	}
	c.Noting(world.Note{System: true}, func() { c.TellAll(slices.Values(append(knowers, me)), "{0} is now known as {name actor}.", was) })
	log, now := c.Log(), me.Name()
	c.Afterwards(func() { log.Info("renamed", "player", now, "was", was) })
	return c.Fire(me, account.Renamed, was)
}
