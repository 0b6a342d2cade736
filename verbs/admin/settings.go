package admin

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/world"
)

// closed says, by setting, which ways in are shut.
const closed world.Table[bool] = "admin.closed"

const (
	registration = "registration"
	guestLogins  = "guests"
)

func installSettings(game *dispatch.Game) {
	addForAdmins(game,
		dispatch.Verb0("@settings|@setting", func(c *dispatch.Call) error {
			c.Reply("{0}: {1}\n{2}: {3}", registration, state(c.Tx, registration), guestLogins, state(c.Tx, guestLogins))
			return nil
		}).Help("See whether new accounts and guests are let in."),
		dispatch.Verb2("@settings|@setting *", arg.OneOf(registration, guestLogins).Leading(), arg.OneOf("on", "off"), change).
			Help("Let new accounts or guests in, or keep them out. Those already here stay."),
	)
	game.Admit(refuseNewcomers)
}

func isClosed(tx *world.Tx, setting string) bool {
	shut, _ := closed.Get(tx, setting)
	return shut
}

func state(tx *world.Tx, setting string) string {
	if isClosed(tx, setting) {
		return "off"
	}
	return "on"
}

func change(c *dispatch.Call, setting, state string) error {
	closed.Put(c.Tx, setting, state == "off")
	confirm(c, "turned "+setting+" "+state+".")
	return nil
}

func refuseNewcomers(tx *world.Tx, v dispatch.Visitor) error {
	switch {
	case v.Player != nil:
	case v.Guest && isClosed(tx, guestLogins):
		return tx.Refuse("This server is closed to guests. Log in with an account.")
	case !v.Guest && isClosed(tx, registration):
		return tx.Refuse("Registration is closed, so no new account can be made. Ask an admin to open it.")
	}
	return nil
}
