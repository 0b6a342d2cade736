package history

import (
	"slices"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
)

// receipt says which commands one @takeback took back, so that the next passes over them.
type receipt struct {
	By world.ID  `json:"by"`
	At time.Time `json:"at"`
	// Commands has the commands' moments in nanoseconds, the latest first. No two commands share one.
	Commands []int64 `json:"deeds"`
}

// receipts is by the moment of the latest command in each.
const receipts world.Table[receipt] = "verbena.building.receipts"

// takenBack returns the moments of the commands that have been taken back. It drops
// the receipts for those that history no longer reaches.
func takenBack(c *dispatch.Call, reach time.Time) map[int64]bool {
	moments := map[int64]bool{}
	for key, r := range receipts.All(c.Tx) {
		if !slices.ContainsFunc(r.Commands, func(at int64) bool { return !time.Unix(0, at).Before(reach) }) {
			receipts.Delete(c.Tx, key)
		}
		for _, at := range r.Commands {
			moments[at] = true
		}
	}
	return moments
}

// keepReceipt stores the moments of commands that the actor has just taken back, and returns their key.
func keepReceipt(c *dispatch.Call, commands []int64) string {
	key := exact(time.Unix(0, commands[0]))
	receipts.Put(c.Tx, key, receipt{c.Actor().ID(), c.Now().UTC(), commands})
	return key
}

// voidReceipts is for an admin whose own work since a time has been taken back.
func voidReceipts(c *dispatch.Call, admin world.ID, since time.Time) {
	for key, r := range receipts.All(c.Tx) {
		if r.By == admin && !r.At.Before(since) {
			receipts.Delete(c.Tx, key)
		}
	}
}
