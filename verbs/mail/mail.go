// Package mail has letters between players and notice boards, each with subjects
// and several lines, and says at login how many are unread. Its verbs give way to a game's own.
package mail

import (
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/account"
	"github.com/verbena-mud/verbena/world/limit"
)

var (
	maxLetters = limit.New("letters", 100, "Letters in one player's mail; the oldest that has been read makes room")
	maxUnread  = limit.New("letters-each", 10, "Unread letters from one sender in one player's mail")
)

const group = "Mail and boards"

// Install adds the set to a game.
func Install(game *dispatch.Game) {
	game.Mode(writing, writingMode(game))
	for _, v := range []*dispatch.Verb{
		dispatch.Verb0("mail|inbox", list).Help("List your letters."),
		dispatch.Verb1("mail read *", numberIn((*dispatch.Call).Actor).Optional(), read).Help("Read a letter, or the next that is new."),
		dispatch.Verb1("mail delete|remove *", arg.Number, discard).Help("Throw a letter away."),
		dispatch.Verb1("mail reply *", arg.Number, reply).Role(world.RolePlayer).Tag(basics.Speech).Help("Answer a letter."),
		dispatch.Verb2("mail *", addressee.Leading(), arg.Text.Named("subject").Optional(), write).Also("mail to|send *").Role(world.RolePlayer).Tag(basics.Speech).
			Help("Write a letter of several lines to a player, online or not."),
	} {
		game.Add(v.Yields().Protected().Group(group))
	}
	game.Rewrite("^ mail <number> $ = mail read {}", "^ check mail $ = mail")
	installBoards(game)
	game.On(world.Startup, sweep)
	game.Greet(func(c *dispatch.Call) error {
		b := boxOf(c.Tx, c.Actor())
		if b.Dropped != nil {
			b.Dropped = nil
			b.save(c.Tx, c.Actor())
		}
		if n := b.count(isUnread); n > 0 {
			c.Reply("<yellow>You have {0} unread {0 letter|letters}.</> Type {1}.", n, c.Hint("mail"))
		}
		return greetWithBoards(c)
	})
}

// addressee is a player by their whole name, so that no letter goes to a near miss.
var addressee = dispatch.Arg[*world.Object]{Name: "player", Complete: arg.Player.Complete, Parse: func(c *dispatch.Call, text string) (*world.Object, error) {
	name, _, _ := strings.Cut(text, " ")
	if p := c.Player(strings.TrimRight(name[:min(len(name), 200)], ",:=")); p != nil && name == text {
		return p, nil
	}
	return nil, c.Refuse(`There is no player named "{0}".`, strings.ToValidUTF8(name[:min(len(name), 60)], ""))
}}

func isUnread(l letter) bool { return !l.Read }

func list(c *dispatch.Call) error {
	if b := boxOf(c.Tx, c.Actor()); len(b.Letters) > 0 {
		c.Reply("{0}\n<dim>{1} NUMBER reads one.</>", b.table(c.Tx, c.Actor(), c.Command("mail read"), isUnread), c.Command("mail read"))
	} else {
		c.Reply("You have no letters. {0} PLAYER SUBJECT writes one.", c.Command("mail"))
	}
	return nil
}

func read(c *dispatch.Call, n int) error {
	b := boxOf(c.Tx, c.Actor())
	if n == 0 {
		if n = 1 + slices.IndexFunc(b.Letters, func(l letter) bool { return !l.Read && l.heeded(c.Tx) }); n == 0 {
			return c.Refuse("You have no new letters.")
		}
	}
	i, err := b.index(c, n)
	if err != nil {
		return err
	}
	b.Letters[i].Read, b.Dropped = true, nil
	b.save(c.Tx, c.Actor())
	return b.Letters[i].show(c, c.Actor())
}

func discard(c *dispatch.Call, n int) error {
	b := boxOf(c.Tx, c.Actor())
	i, err := b.index(c, n)
	if err == nil {
		c.Reply("You throw away the letter from {0}.", b.Letters[i].Name)
		b.remove(c.Tx, c.Actor(), i)
	}
	return err
}

func reply(c *dispatch.Call, n int) error {
	b := boxOf(c.Tx, c.Actor())
	i, err := b.index(c, n)
	if err != nil {
		return err
	}
	l := b.Letters[i]
	to := c.Object(l.From)
	if to == nil {
		return c.Refuse("{0} has left for good.", l.Name)
	}
	subject := []rune("Re: " + strings.TrimPrefix(l.Subject, "Re: "))
	return write(c, to, string(subject[:min(len(subject), longestSubject)]))
}

func write(c *dispatch.Call, to *world.Object, subject string) error {
	if to.Role() == world.RoleGuest {
		return c.Refuse("A guest has no mail. Use {0} instead.", c.Command("tell"))
	}
	return begin(c, to, strings.TrimLeft(subject, "= "))
}

// send delivers a letter. A writer who is not heard is not told so, and meets the same limits as others.
func send(c *dispatch.Call, to *world.Object, subject, text string) error {
	if account.Muted(c.Actor()) {
		return c.Refuse("You are muted.")
	}
	c.Reply("Your letter to {0} is sent.", to.Name())
	b, heard := boxOf(c.Tx, to), c.Hears(to)
	if b.isFull(c.Tx, nil) || !heard && b.isFull(c.Tx, b.Dropped) {
		return c.Refuse("{0} has too many letters waiting.", to.Name())
	}
	if !heard {
		b.Dropped = append(b.Dropped, c.Actor().ID())
		b.save(c.Tx, to)
		return nil
	}
	if i := slices.IndexFunc(b.Letters, func(l letter) bool { return l.Read }); i >= 0 && len(b.Letters) >= maxLetters.In(c.Limits()) {
		b.remove(c.Tx, to, i)
	}
	b.add(c.Tx, to, subject, text)
	c.Noting(world.Note{System: true}, func() {
		c.Tell(to, "<yellow>A letter has come from {0}.</> Type {1}.", c.Actor().Name(), c.Hint("mail read"))
	})
	return nil
}
