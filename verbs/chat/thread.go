package chat

import (
	"iter"
	"math"
	"slices"
	"strconv"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
)

var maxHistory = limit.New("history", 500, "Messages stored for one channel or conversation; the oldest is forgotten")

// Each message is a row, so that storing one writes no other.
const (
	posts world.Table[entry] = "chat.history"
	tells world.Table[entry] = "verbena.chat.tells"
)

// entry is a stored message.
type entry struct {
	Message
	// Unheard marks a tell that did not reach its hearer. Only its speaker can read it.
	Unheard bool `json:"unheard,omitempty"`
	// Private marks a post that was made while its channel was private, in a game with bridges.
	Private bool `json:"private,omitempty"`
	// A post from outside has its bridge's Place, its speaker's ID, and its network's name for it.
	Place    string `json:"place,omitempty"`
	Outsider string `json:"outsider,omitempty"`
	Ref      string `json:"ref,omitempty"`
	// id counts a thread's messages from 1. Players see it, and it is one more than the row's number.
	id int
}

// rowRange numbers the rows of a thread from First up to, but not including,
// Next, which is thus the id of the newest message. A deleted message leaves a gap.
type rowRange struct {
	First int `json:"first"`
	Next  int `json:"next"`
}

// thread is the stored messages of a channel, or of a conversation as one of its parties has it.
type thread struct {
	*rowRange
	rows world.Table[entry]
	key  string
	// view is how clients name the thread: "#lobby", or "@" and the other party's number.
	view string
	// title is how players name it.
	title string
	// with is the other party of a conversation.
	with world.ID
	// unmasked says that the reader asked for that party by name, and so is shown no disguise.
	unmasked bool
}

func (ch *channel) thread() thread {
	return thread{rowRange: &ch.rowRange, rows: posts, key: ch.Name, view: ch.String(), title: ch.String()}
}

func (t thread) row(id int) string { return t.key + "/" + strconv.Itoa(id-1) }

// add stores a message and gives it its id. The caller saves the channel or conversation.
func (t thread) add(tx *world.Tx, e *entry) {
	t.Next++
	e.id = t.Next
	t.rows.Put(tx, t.row(e.id), *e)
}

func (t thread) get(tx *world.Tx, id int) (entry, bool) {
	e, ok := t.rows.Get(tx, t.row(id))
	e.id = id
	return e, ok
}

func (t thread) erase(tx *world.Tx, id int) { t.rows.Erase(tx, t.row(id)) }

func (t thread) keepOnly(tx *world.Tx, count int) {
	for t.Next-t.First > count {
		t.First++
		t.erase(tx, t.First)
	}
}

// newest stands for no upper bound on ids.
const newest = math.MaxInt

// back yields the messages whose ids lie between two others, newest first.
func (t thread) back(tx *world.Tx, after, before int) iter.Seq[entry] {
	return func(yield func(entry) bool) {
		for id := min(t.Next, before-1); id > max(t.First, after); id-- {
			if e, ok := t.get(tx, id); ok && !yield(e) {
				return
			}
		}
	}
}

func (e *entry) by(p *world.Object) bool { return e.Player == p.ID() && !e.Bot }

func (e *entry) readableBy(tx *world.Tx, reader *world.Object) bool {
	if e.Outsider != "" {
		return !e.outsider().ignoredBy(reader) && !e.outsider().Muted(tx)
	}
	return e.Player == reader.ID() || !e.Unheard && heeds(tx, reader, e.Player, e.Time)
}

// allowance is the bytes of stored messages that one request may still read.
type allowance int

func allow(tx *world.Tx) *allowance { return new(allowance(maxReply.In(tx.Limits()))) }

// spend counts a message, and reports whether anything was left for it.
func (a *allowance) spend(e *entry) bool {
	left := *a > 0
	*a -= allowance(len(e.Text))
	return left
}

// latest returns, oldest first, up to count of the messages between two ids that
// the reader may see, and whether older ones were left out.
func (t thread) latest(tx *world.Tx, reader *world.Object, after, before, count int, room *allowance) (found []entry, more bool) {
	for e := range t.back(tx, after, before) {
		if !e.readableBy(tx, reader) {
			continue
		}
		if more = len(found) == count || !room.spend(&e); more {
			break
		}
		found = append(found, e)
	}
	slices.Reverse(found)
	return found, more
}
