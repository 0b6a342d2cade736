package mail

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/account"
	"github.com/verbena-mud/verbena/world/styled"
)

// A box is a player's mail or a board's notes. Its list is one entry, by its owner's
// number. Each subject and each text is another, so that it can be erased, and so
// that reading a list costs little.
const (
	boxes    world.Table[box]    = "verbena.boxes"
	subjects world.Table[string] = "verbena.letter-subjects"
	texts    world.Table[string] = "verbena.letters"
)

type box struct {
	// Last is the serial of the latest letter that was ever in it.
	Last    int      `json:"last"`
	Letters []letter `json:"letters"`
	// Dropped has the writer of each letter that was not heard, since the owner last logged in or read one.
	Dropped []world.ID `json:"dropped,omitempty"`
}

type letter struct {
	Serial  int       `json:"serial"`
	From    world.ID  `json:"from"`
	Name    string    `json:"name"`
	Subject string    `json:"-"`
	Time    time.Time `json:"time"`
	Read    bool      `json:"read,omitempty"`
}

func keyOf(owner world.ID) string { return strconv.FormatInt(int64(owner), 10) }

func (l letter) key(owner world.ID) string { return keyOf(owner) + "." + strconv.Itoa(l.Serial) }

func (l letter) erase(tx *world.Tx, owner world.ID) {
	subjects.Erase(tx, l.key(owner))
	texts.Erase(tx, l.key(owner))
}

// boxOf leaves out the letters that have been erased, which the list of a restored world may still have.
func boxOf(tx *world.Tx, owner *world.Object) box {
	b, _ := boxes.Get(tx, keyOf(owner.ID()))
	for i, l := range b.Letters {
		b.Letters[i].Subject, _ = subjects.Get(tx, l.key(owner.ID()))
	}
	b.Letters = slices.DeleteFunc(b.Letters, func(l letter) bool { return l.Subject == "" })
	return b
}

func (b *box) save(tx *world.Tx, owner *world.Object) { boxes.Put(tx, keyOf(owner.ID()), *b) }

// add files a letter from the actor.
func (b *box) add(tx *world.Tx, owner *world.Object, subject, text string) {
	b.Last++
	l := letter{Serial: b.Last, From: tx.Actor().ID(), Name: tx.Actor().Name(), Subject: subject, Time: tx.Now().UTC()}
	b.Letters = append(b.Letters, l)
	subjects.Put(tx, l.key(owner.ID()), subject)
	texts.Put(tx, l.key(owner.ID()), text)
	b.save(tx, owner)
}

func (b *box) remove(tx *world.Tx, owner *world.Object, i int) {
	b.Letters[i].erase(tx, owner.ID())
	b.Letters = slices.Delete(b.Letters, i, i+1)
	b.save(tx, owner)
}

func (b *box) count(test func(letter) bool) (n int) {
	for _, l := range b.Letters {
		if test(l) {
			n++
		}
	}
	return n
}

// isFull reports whether too many letters wait for one more from the actor, with one from each of some other writers.
func (b *box) isFull(tx *world.Tx, also []world.ID) bool {
	fromMe := fromActor(tx)
	mine := b.count(func(l letter) bool { return !l.Read && fromMe(l) })
	for _, writer := range also {
		if fromMe(letter{From: writer}) {
			mine++
		}
	}
	return b.count(isUnread)+len(also) >= maxLetters.In(tx.Limits()) || mine >= maxUnread.In(tx.Limits())
}

func fromActor(tx *world.Tx) func(letter) bool {
	return func(l letter) bool { return tx.Object(l.From).Account() == tx.Actor().Account() }
}

// numberIn is a letter's number in the box that owner gives. A link has "#" and the letter's key after that, since numbers shift.
func numberIn(owner func(*dispatch.Call) *world.Object) dispatch.Arg[int] {
	return dispatch.Derive(arg.Number, func(c *dispatch.Call, text string) (int, error) {
		_, key, linked := strings.Cut(text, "#")
		if !linked {
			return arg.Number.Parse(c, text)
		}
		o := owner(c)
		if i := slices.IndexFunc(boxOf(c.Tx, o).Letters, func(l letter) bool { return l.key(o.ID()) == key }); i >= 0 {
			return i + 1, nil
		}
		return 0, c.Refuse("That one is no longer here.")
	})
}

// index returns the place of the letter that a list numbers n.
func (b *box) index(c *dispatch.Call, n int) (int, error) {
	switch {
	case len(b.Letters) == 0:
		return 0, c.Refuse("There is nothing there.")
	case n < 1 || n > len(b.Letters):
		return 0, c.Refuse("Choose a number from 1 to {0}.", len(b.Letters))
	}
	return n - 1, nil
}

// heeded reports whether the actor would hear the letter's writer now, and so is to see their words.
func (l letter) heeded(tx *world.Tx) bool {
	return account.Heeds(tx.Actor(), tx.Object(l.From), l.Time)
}

// table lists a box. Each subject is a link to the command with the letter's number and key.
func (b *box) table(tx *world.Tx, owner *world.Object, command string, unread func(letter) bool) styled.Text {
	var rows [][]styled.Text
	for i, l := range b.Letters {
		number, mark, subject := strconv.Itoa(i+1), styled.Text(nil), tx.Format("<dim>(not shown)</>")
		if l.heeded(tx) {
			subject = styled.Link(l.Subject, command+" "+number+"#"+l.key(owner.ID())).In(styled.Cyan)
		}
		if unread(l) {
			mark = tx.Format("<yellow>new</>")
		}
		rows = append(rows, []styled.Text{styled.Plain(number), subject, styled.Plain(l.Name), styled.Plain(l.Time.Format(time.DateOnly)), mark})
	}
	return styled.Table([]styled.Text{styled.Plain("#"), tx.Format("Subject"), tx.Format("From"), tx.Format("Date"), nil}, rows...)
}

// show gives the actor a letter to read. Its lines are set in, so that none can pass for another's.
func (l letter) show(c *dispatch.Call, owner *world.Object) error {
	if !l.heeded(c.Tx) {
		return c.Refuse("That is from {0}, whom you do not hear at present.", l.Name)
	}
	text, _ := texts.Get(c.Tx, l.key(owner.ID()))
	c.Reply("<bold>{0}</>\n<dim>From {1}, {2} UTC</>\n{3}", l.Subject, l.Name, l.Time.Format("2006-01-02 15:04"), indented(text))
	return nil
}

// sweep removes the boxes of players and boards that are gone.
func sweep(tx *world.Tx, _ world.Trigger) error {
	for key, b := range boxes.All(tx) {
		if id, _ := strconv.ParseInt(key, 10, 64); tx.Object(world.ID(id)) == nil {
			for _, l := range b.Letters {
				l.erase(tx, world.ID(id))
			}
			boxes.Delete(tx, key)
			posted.Delete(tx, key)
		}
	}
	return nil
}
