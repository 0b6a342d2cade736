package history

import (
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/verbena-mud/verbena/world/duration"
)

// ParseMoment reads a time in RFC 3339, such as 2030-06-01T12:00:00Z, or a time
// before now, such as 10m, 1h30m, 2d, 1w or "10m ago". A time without a zone is in UTC,
// and may have a space for the T. A date alone is the start of that day.
func ParseMoment(text string, now time.Time) (time.Time, error) {
	text = strings.TrimSpace(text)
	written := strings.Replace(strings.TrimSuffix(strings.ToUpper(text), " UTC"), " ", "T", 1)
	for _, layout := range []string{time.RFC3339, "2006-01-02T15:04:05", "2006-01-02T15:04Z07:00", "2006-01-02T15:04", time.DateOnly} {
		at, err := time.Parse(layout, written)
		if err == nil {
			return at, nil
		}
		if bad := new(time.ParseError); errors.As(err, &bad) && strings.HasSuffix(bad.Message, "out of range") {
			return time.Time{}, fmt.Errorf("%q is not a time%s", text, bad.Message)
		}
	}
	if ago, ok := parseAgo(strings.TrimSuffix(strings.ToLower(text), " ago")); ok {
		return now.Add(-ago), nil
	}
	return time.Time{}, fmt.Errorf("%q is not a time: give one such as %s, or a time ago such as 10m, 2h or 3d",
		text, now.UTC().Format(time.RFC3339))
}

func parseAgo(text string) (time.Duration, bool) {
	if text == "now" {
		return 0, true
	}
	ago, err := duration.Parse(text, 0)
	// A bare 0 is more likely the end of a name.
	return ago, err == nil && text != "0" && ago >= 0
}
