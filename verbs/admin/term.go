package admin

import (
	"cmp"
	"fmt"
	"strings"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/duration"
)

// penalty is what an admin hands down: a length of time, or 0, and a reason.
type penalty struct {
	length time.Duration
	reason string
}

// penaltyArg takes a first word that starts with a digit or a sign as the time,
// so that a mistyped one is refused rather than read as part of the reason.
var penaltyArg = dispatch.Arg[penalty]{Name: "time reason", Verbatim: true, Parse: func(c *dispatch.Call, text string) (penalty, error) {
	first, rest, _ := strings.Cut(strings.TrimPrefix(text, "for "), " ")
	if !strings.ContainsAny(first[:min(len(first), 1)], "+-0123456789") {
		return penalty{reason: text}, nil
	}
	length, err := duration.Parse(first, 0)
	if err != nil || length < time.Second || length > 10*duration.Year || strings.ContainsAny(first, "+.") {
		return penalty{}, c.Refuse(`"{0}" is not a length of time. Write one like 30s, 10m, 1h30m, 7d or 2w, up to 10y.`, first)
	}
	return penalty{length, strings.TrimSpace(rest)}, nil
}}.Optional()

// term is a mute or a ban as it is stored.
type term struct {
	Until  time.Time `json:"until,omitzero"` // zero for no end
	Reason string    `json:"reason,omitempty"`
}

func (s penalty) fromNow(tx *world.Tx) term {
	if s.length == 0 {
		return term{Reason: s.reason}
	}
	return term{tx.Now().Add(s.length).UTC(), s.reason}
}

func (t term) over(tx *world.Tx) bool { return !t.Until.IsZero() && !t.Until.After(tx.Now()) }

func (t term) left(tx *world.Tx) string { return spell(t.Until.Sub(tx.Now())) }

// rest ends a sentence for admins, such as "Bob is muted", with the time left and the reason.
func (t term) rest(tx *world.Tx) string {
	if t.Until.IsZero() {
		return "." + because(t.Reason)
	}
	return " for " + t.left(tx) + "." + because(t.Reason)
}

// spell gives a length of time in its two largest units, as "2d 3h".
func spell(d time.Duration) string {
	d = d.Round(time.Second)
	var parts []string
	for i, unit := range []time.Duration{duration.Day, time.Hour, time.Minute, time.Second} {
		if d >= unit && len(parts) < 2 {
			parts, d = append(parts, fmt.Sprintf("%d%c", d/unit, "dhms"[i])), d%unit
		}
	}
	return cmp.Or(strings.Join(parts, " "), "1s")
}
