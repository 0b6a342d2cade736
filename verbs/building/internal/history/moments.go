package history

import (
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world/history"
)

// cutTime takes a time of up to three words off the end of what was typed.
func cutTime(c *dispatch.Call, typed string) (rest string, at time.Time, found bool) {
	words := strings.Fields(typed)
	for i := max(1, len(words)-3); i < len(words); i++ {
		if at, err := history.ParseMoment(strings.Join(words[i:], " "), c.Now()); err == nil {
			return strings.TrimSpace(strings.TrimSuffix(strings.TrimSuffix(strings.Join(words[:i], " "), "="), " to")), at, true
		}
	}
	return typed, time.Time{}, false
}

func shown(at time.Time) string { return at.UTC().Format(time.RFC3339) }

func exact(at time.Time) string { return at.UTC().Format(time.RFC3339Nano) }

var dateLike = regexp.MustCompile(`^\d+[-/:]\d`)

// cutBadTime is for words in which cutTime found no time. It takes off those that
// were most likely meant for one, and says what is wrong with them.
func cutBadTime(c *dispatch.Call, typed string) (rest string, fault error) {
	words := strings.Fields(typed)
	if len(words) < 2 {
		return typed, nil
	}
	i := 1 + slices.IndexFunc(words[1:], dateLike.MatchString)
	if i == 0 {
		i = len(words) - 1
	}
	_, fault = history.ParseMoment(strings.Join(words[i:], " "), c.Now())
	return strings.Join(words[:i], " "), fault
}

// checkPast refuses a time that is further ahead than clocks differ.
func checkPast(c *dispatch.Call, at time.Time) error {
	if at.After(c.Now().Add(time.Minute)) {
		return c.Refuse("That is in the future: it is now {0}.", shown(c.Now()))
	}
	return nil
}

// justBefore returns the shortest time that names the state between a change and
// the previous one, whose time may be zero.
func justBefore(change, previous time.Time) string {
	if !previous.Before(change) { // the clock was set back
		return shown(change)
	}
	last := change.Add(-time.Nanosecond)
	for _, unit := range []time.Duration{time.Second, time.Millisecond, time.Microsecond} {
		if at := last.Truncate(unit); !at.Before(previous) {
			return exact(at)
		}
	}
	return exact(last)
}

// cutConfirm takes the word "confirm" off the end of what was typed.
func cutConfirm(typed string) (rest string, confirmed bool) {
	rest, confirmed = strings.CutSuffix(" "+strings.ToLower(typed), " confirm")
	return strings.TrimSpace(rest), confirmed
}
