// Package audit lets any set add to the list that @log shows, without needing package admin.
package audit

import "github.com/verbena-mud/verbena/world"

// Noted is fired, on no object, with what an admin did. Package admin stores that.
const Noted world.Event = "verbena.admin.noted"

// Log writes what the actor did to the server's log, once the transaction has
// succeeded. It is given as the rest of a sentence about them.
func Log(tx *world.Tx, did string) {
	log, admin := tx.Log(), tx.Actor().Name()
	tx.Afterwards(func() { log.Info("admin action", "admin", admin, "did", did) })
}

// Note is [Log], and also adds to @log in a game that has it.
func Note(tx *world.Tx, did string) error {
	Log(tx, did)
	return tx.Fire(nil, Noted, did)
}
