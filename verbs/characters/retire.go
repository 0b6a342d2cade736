package characters

import (
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
)

// A retired character is kept for a time, so that a slip loses nothing, and so that nobody
// sheds a report or an ignore by retiring. Their number bounds the names that an account can hold.
var (
	retiredTime = limit.New("retired-time", 30*24*time.Hour, "Time for which a retired character keeps its name, and can be restored")
	maxRetired  = limit.New("retired-characters", 5, "Retired characters of one account that are still kept")
)

const (
	// retired is when a retired character's time is up.
	retired world.Prop[time.Time] = "_verbena.retired"
	expires world.Event           = "verbena.retired-expires"
)

func day(t time.Time) string { return t.UTC().Format(time.DateOnly) }

func retire(c *dispatch.Call, p *world.Object) error {
	switch most := maxRetired.In(c.Limits()); {
	case retired.Has(p):
		return c.Refuse("{0} is retired already.", p.Name())
	case p.Online():
		return c.Refuse("You are playing {0}. Change to another character first.", p.Name())
	case len(p.Characters())-len(active(p)) >= most:
		return c.Refuse("An account may have {0} retired {0 character|characters}. {1} says how long each is kept.", most, c.Hint("characters"))
	}
	wait, back := retiredTime.In(c.Limits()), c.Hint("character restore "+p.Name())
	retired.Set(p, c.Now().Add(wait).UTC())
	if p == p.Account() {
		c.Reply("{0} is retired, and stays as the name of your account. {1} undoes that.", p.Name(), back)
		return nil
	}
	kit.Schedule(c.Tx, wait, p, expires)
	c.Reply("{0} is retired, and on {1} will be deleted with all that they carry. Until then, {2} undoes that.", p.Name(), day(retired.Get(p)), back)
	return nil
}

func restore(c *dispatch.Call, p *world.Object) error {
	if !retired.Has(p) {
		return c.Refuse("{0} is not retired.", p.Name())
	}
	if err := checkRoom(c); err != nil {
		return err
	}
	retired.Unset(p)
	p.Cancel(expires)
	c.Reply("{0} is back. Type {1} to go on.", p.Name(), c.Hint("play "+p.Name()))
	return nil
}

// expire deletes a retired character. One that has built something stays, to answer for that.
func expire(tx *world.Tx, t world.Trigger) error {
	if p := t.Object; retired.Has(p) && p.Owned() == 0 {
		return kit.Discard(tx, p)
	}
	return nil
}
