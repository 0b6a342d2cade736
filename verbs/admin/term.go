package admin

import (
	"cmp"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
)

const (
	day  = 24 * time.Hour
	year = 365 * day
)

var (
	units       = map[string]time.Duration{"s": time.Second, "m": time.Minute, "h": time.Hour, "d": day, "w": 7 * day, "y": year}
	wholeLength = regexp.MustCompile(`^(\d{1,6}[smhdwy])+$`)
	lengthPart  = regexp.MustCompile(`(\d+)(.)`)
)

// sentence is what an admin hands down: a length of time, or 0, and a reason.
type sentence struct {
	length time.Duration
	reason string
}

// sentenceArg takes a first word that starts with a digit or a sign as the time,
// so that a mistyped one is refused rather than read as part of the reason.
var sentenceArg = dispatch.Arg[sentence]{Name: "time reason", Verbatim: true, Parse: func(c *dispatch.Call, text string) (sentence, error) {
	first, rest, _ := strings.Cut(strings.TrimPrefix(text, "for "), " ")
	if !strings.ContainsAny(first[:min(len(first), 1)], "+-0123456789") {
		return sentence{reason: text}, nil
	}
	length := parseLength(strings.ToLower(first))
	if length == 0 {
		return sentence{}, c.Refuse(`"{0}" is not a length of time. Write one like 30s, 10m, 1h30m, 7d or 2w, up to 10y.`, first)
	}
	return sentence{length, strings.TrimSpace(rest)}, nil
}}.Optional()

// parseLength returns 0 for what it cannot read.
func parseLength(text string) (total time.Duration) {
	if !wholeLength.MatchString(text) {
		return 0
	}
	for _, part := range lengthPart.FindAllStringSubmatch(text, -1) {
		n, _ := strconv.Atoi(part[1]) // the pattern lets through only digits
		unit := units[part[2]]
		if time.Duration(n) > (10*year-total)/unit {
			return 0
		}
		total += time.Duration(n) * unit
	}
	return total
}

// term is a mute or a ban as it is stored.
type term struct {
	Until  time.Time `json:"until,omitzero"` // zero for no end
	Reason string    `json:"reason,omitempty"`
}

func (s sentence) fromNow(tx *world.Tx) term {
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
	for _, name := range []string{"d", "h", "m", "s"} {
		if unit := units[name]; d >= unit && len(parts) < 2 {
			parts, d = append(parts, fmt.Sprintf("%d%s", d/unit, name)), d%unit
		}
	}
	return cmp.Or(strings.Join(parts, " "), "1s")
}
