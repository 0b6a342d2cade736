package admin

import (
	"cmp"
	"strconv"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/admin/audit"
	"github.com/verbena-mud/verbena/verbs/chat"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
	"github.com/verbena-mud/verbena/world/styled"
)

var maxAudit = limit.New("admin-log", 1000, "Admin actions that @log remembers; the server's log has them all")

type action struct {
	Time time.Time `json:"time"`
	By   string    `json:"by"`
	Did  string    `json:"did"`
}

const (
	// actions is by number, and counts holds the next number.
	actions world.Table[action] = "admin.log"
	counts  world.Table[int]    = "admin.counts"
)

func installAudit(game *dispatch.Game) {
	addForAdmins(game, dispatch.Verb1("@log *", arg.Number.Named("count").Optional(), listActions).Help("See what admins have done lately."))
	game.On(chat.Moderated, func(tx *world.Tx, t world.Trigger) error { record(tx, t.Args[0]); return nil })
	game.On(audit.Noted, func(tx *world.Tx, t world.Trigger) error { store(tx, t.Args[0]); return nil })
}

// record logs what the actor did, given as the rest of a sentence about them.
func record(tx *world.Tx, did string) {
	store(tx, did)
	audit.Log(tx, did)
}

// store adds an action to those that @log shows.
func store(tx *world.Tx, did string) {
	a := action{tx.Now().UTC(), tx.Actor().Name(), did}
	next, _ := counts.Get(tx, "log")
	actions.Put(tx, strconv.Itoa(next), a)
	counts.Put(tx, "log", next+1)
	for oldest := next + 1 - actions.Len(tx); actions.Len(tx) > maxAudit.In(tx.Limits()); oldest++ {
		actions.Delete(tx, strconv.Itoa(oldest))
	}
}

// confirm records an action, and tells the admin of it in the same words.
func confirm(c *dispatch.Call, did string) {
	record(c.Tx, did)
	c.Reply("You {0}", did)
}

func listActions(c *dispatch.Call, count int) error {
	const usual = 20
	if count < 0 {
		return dispatch.ErrUsage
	}
	if actions.Len(c.Tx) == 0 {
		c.Reply("No admin has done anything yet.")
		return nil
	}
	lines := []styled.Text{c.Format("<bold>Admin actions</> <dim>(times in UTC)</>:")}
	next, _ := counts.Get(c.Tx, "log")
	for n := next - min(cmp.Or(count, usual), actions.Len(c.Tx)); n < next; n++ {
		a, _ := actions.Get(c.Tx, strconv.Itoa(n))
		lines = append(lines, c.Format("<dim>{0}</> {1} {2}", a.Time.Format("2006-01-02 15:04"), a.By, a.Did))
	}
	replyLines(c, lines)
	return nil
}
