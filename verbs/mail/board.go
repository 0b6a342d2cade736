package mail

import (
	"maps"
	"slices"
	"strconv"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/account"
	"github.com/verbena-mud/verbena/world/limit"
	"github.com/verbena-mud/verbena/world/styled"
)

var (
	maxNotes     = limit.New("notes", 50, "Notes on one board; the oldest comes down")
	maxNotesEach = limit.New("notes-each", 5, "Of those, how many may be by one player who is not an admin")
)

// Board makes a thing a notice board. Its lock "lock.pin" says who may pin notes to it.
const Board world.Prop[bool] = "board"

const (
	// posted lists the game's own boards that have had a note, which everyone is told of at login.
	posted world.Table[bool] = "verbena.boards"
	// seen holds, for each board that a player has read, the serials of the notes that they have.
	seen world.Prop[map[world.ID][]int] = "_verbena.notes-read"
	// mostBoards bounds the boards that one player keeps up with.
	mostBoards = 30
)

func installBoards(game *dispatch.Game) {
	Board.Declare(game, world.About[bool]{For: []world.Kind{world.Thing}, Help: "The thing is a notice board. Its lock.pin says who may pin notes to it."})
	for _, v := range []*dispatch.Verb{
		dispatch.Verb0("board|notes", listNotes).Tag(basics.Sight).Help("List the notes on the board here."),
		dispatch.Verb1("board|notes read *", numberIn(boardHere).Optional(), atBoard(readNote)).Tag(basics.Sight).Help("Read a note, or the next that is new."),
		dispatch.Verb1("board|notes post|write|pin *", arg.Text.Named("subject").Optional(), atBoard(beginNote)).Also("pin|write *").
			Role(world.RolePlayer).Tag(basics.Speech).Help("Pin a note of several lines to the board here."),
		dispatch.Verb1("board|notes remove|delete *", arg.Number, atBoard(removeNote)).Role(world.RolePlayer).Tag(basics.Handling).
			Help("Take down a note of yours. The board's owner and admins can take down any."),
	} {
		game.Add(v.Yields().Group(group))
	}
	game.Add(dispatch.Verb1("read *", noteNumber, atBoard(readNote)).Also("read note *").OnEvery(world.Room).Unlisted().Tag(basics.Sight).Help("Read a note."))
	game.Add(dispatch.Verb1("remove *", noteNumber, atBoard(removeNote)).Also("remove note *").OnEvery(world.Room).Unlisted().
		Role(world.RolePlayer).Tag(basics.Handling).Help("Take down a note of yours."))
	game.Rewrite("^ board <number> $ = board read {}")
	game.On(basics.Look, func(tx *world.Tx, t world.Trigger) error {
		if Board.Get(t.Object) {
			tx.Tell(tx.Actor(), "{0}", notes(tx, t.Object))
		}
		return nil
	})
}

// noteNumber is the 3 of "read 3", where there is a board.
var noteNumber = dispatch.Arg[int]{Name: "number", Parse: func(c *dispatch.Call, text string) (int, error) {
	if n, err := strconv.Atoi(text); err == nil && boardHere(c) != nil {
		return n, nil
	}
	return 0, dispatch.ErrNotMine
}}

// boardHere returns the room's own board before any that has been dropped there.
func boardHere(c *dispatch.Call) (board *world.Object) {
	for o := range c.Room().Contents() {
		if Board.Get(o) && c.Actor().Sees(o) && (board == nil || o.Owner() == c.Room().Owner() && board.Owner() != o.Owner()) {
			board = o
		}
	}
	return board
}

func atBoard[T any](handler func(c *dispatch.Call, board *world.Object, a T) error) func(*dispatch.Call, T) error {
	return func(c *dispatch.Call, a T) error {
		board := boardHere(c)
		if board == nil {
			return c.Refuse("There is no notice board here.")
		}
		return handler(c, board, a)
	}
}

func listNotes(c *dispatch.Call) error {
	return atBoard(func(c *dispatch.Call, board *world.Object, _ bool) error {
		c.Reply("{0}", notes(c.Tx, board))
		return nil
	})(c, true)
}

// newTo returns the test of whether the actor has yet to read a note on the board.
func newTo(tx *world.Tx, board *world.Object) func(letter) bool {
	read := seen.Get(tx.Actor())[board.ID()]
	return func(l letter) bool {
		return l.From != tx.Actor().ID() && !slices.Contains(read, l.Serial) && l.heeded(tx)
	}
}

func notes(tx *world.Tx, board *world.Object) styled.Text {
	b := boxOf(tx, board)
	if len(b.Letters) == 0 {
		return tx.Format("No notes are pinned to {0}. <cyan>pin SUBJECT</> writes one.", board)
	}
	return tx.Format("{0}\n<dim>read NUMBER shows one, and pin SUBJECT writes one.</>", b.table(tx, board, dispatch.Command(tx, "board read"), newTo(tx, board)))
}

func readNote(c *dispatch.Call, board *world.Object, n int) error {
	b := boxOf(c.Tx, board)
	if n == 0 {
		if n = 1 + slices.IndexFunc(b.Letters, newTo(c.Tx, board)); n == 0 {
			return c.Refuse("No note here is new to you.")
		}
	}
	i, err := b.index(c, n)
	if err != nil {
		return err
	}
	all := seen.Get(c.Actor())
	if all == nil {
		all = map[world.ID][]int{}
	}
	maps.DeleteFunc(all, func(id world.ID, _ []int) bool { return c.Object(id) == nil })
	if read, known := all[board.ID()]; (known || len(all) < mostBoards) && !slices.Contains(read, b.Letters[i].Serial) {
		all[board.ID()] = slices.DeleteFunc(append(read, b.Letters[i].Serial), func(serial int) bool {
			return !slices.ContainsFunc(b.Letters, func(l letter) bool { return l.Serial == serial })
		})
		seen.Set(c.Actor(), all)
	}
	return b.Letters[i].show(c, board)
}

func beginNote(c *dispatch.Call, board *world.Object, subject string) error {
	if err := mayPin(c, board); err != nil {
		return err
	}
	return begin(c, board, subject)
}

func mayPin(c *dispatch.Call, board *world.Object) error {
	b := boxOf(c.Tx, board)
	if most := maxNotesEach.In(c.Limits()); b.count(fromActor(c.Tx)) >= most && c.Actor().Role() < world.RoleAdmin {
		return c.Refuse("You may have {0} notes on one board. Take one down with {1} NUMBER.", most, c.Command("board remove"))
	}
	if account.Muted(c.Actor()) {
		return c.Refuse("You are muted.")
	}
	return board.Unlocked("pin")
}

func pin(c *dispatch.Call, board *world.Object, subject, text string) error {
	if err := mayPin(c, board); err != nil {
		return err
	}
	b := boxOf(c.Tx, board)
	for len(b.Letters) >= maxNotes.In(c.Limits()) {
		b.remove(c.Tx, board, 0)
	}
	b.add(c.Tx, board, subject, text)
	if board.Authority().Trusted() && posted.Len(c.Tx) < mostBoards {
		posted.Put(c.Tx, keyOf(board.ID()), true)
	}
	c.Act("{actor} {pin} a note to {0}.", board)
	return nil
}

func removeNote(c *dispatch.Call, board *world.Object, n int) error {
	b := boxOf(c.Tx, board)
	i, err := b.index(c, n)
	if err != nil {
		return err
	}
	if !fromActor(c.Tx)(b.Letters[i]) && board.Owner() != c.Actor() && c.Actor().Role() < world.RoleAdmin {
		return c.Refuse("That note is someone else's.")
	}
	b.remove(c.Tx, board, i)
	c.Act("{actor} {take} a note down from {0}.", board)
	return nil
}

// greetWithBoards counts the new notes on the game's boards, and on any other that the player has read.
func greetWithBoards(c *dispatch.Call) error {
	const mostTold = 5
	ids := slices.Collect(maps.Keys(seen.Get(c.Actor())))
	for key := range posted.All(c.Tx) {
		id, _ := strconv.ParseInt(key, 10, 64) // no object has the 0 that an error gives
		ids = append(ids, world.ID(id))
	}
	slices.Sort(ids)
	told := 0
	for _, id := range slices.Compact(ids) {
		board := c.Object(id)
		if board == nil || board.Room() == nil || told == mostTold || !c.Actor().Sees(board) {
			continue
		}
		b := boxOf(c.Tx, board)
		if n := b.count(newTo(c.Tx, board)); n > 0 {
			told++
			c.Reply("<yellow>{0} in {name 1} {have} {2} unread {2 note|notes}.</>", board, board.Room(), n)
		}
	}
	return nil
}
