package account

import (
	"time"

	"github.com/verbena-mud/verbena/world"
)

// MuteProperty is the property that a muted account has. What it holds is up to the set that mutes.
const MuteProperty = "_muted"

// Muted reports whether an admin has muted the player's account.
func Muted(player *world.Object) bool {
	return world.Prop[world.Value](MuteProperty).Has(player.Account())
}

// Banned reports whether the player's account is banned. A ban on an address or
// a key does not count, since it is on no one player.
func Banned(_ *world.Tx, player *world.Object) bool { return player.Banned() }

// Sanction is a mute or an ignore. It holds between whole accounts, except where
// that would show other players which characters share one: see [Heeds] and [Welcomes].
type Sanction struct {
	// On is the character that it named. By is the one that ignores, and 0 for a mute.
	On, By world.ID
	Since  time.Time
}

// question is what the filters are being asked, if it is not whether a message is heard now.
type question struct {
	stored, openly bool
	said           time.Time
}

var asked world.Memo[question]

// Holds is for a filter that has found the sanction between the speaker's account and the hearer's.
func (s Sanction) Holds(speaker, hearer *world.Object) bool {
	q := asked.In(speaker.Tx())
	if q.stored && speaker.ID() != s.On {
		return q.said.After(s.Since)
	}
	return !q.openly || s.By == 0 || s.By == hearer.ID()
}

// Heeds is [world.Object.Hears] for words that were stored, at a time or else at zero. What
// a character said before a sanction on another stays, or its going would join the two.
func Heeds(reader, speaker *world.Object, said time.Time) bool {
	return question{stored: true, said: said}.ask(reader, speaker)
}

// Welcomes is [world.Object.Hears] for an approach whose failure the speaker would notice.
// Only the character who ignores them turns it down, or they could find that one's others by trying.
func Welcomes(hearer, speaker *world.Object) bool { return question{openly: true}.ask(hearer, speaker) }

func (q question) ask(hearer, speaker *world.Object) bool {
	if speaker == nil {
		return true
	}
	now := asked.In(speaker.Tx())
	defer func(before question) { *now = before }(*now)
	*now = q
	return hearer.Hears(speaker)
}
