package parseable

import (
	"regexp"
	"strings"
	"time"
)

const (
	longestDate = 64
	stepsToDate = 200 // trying every layout on something that is no date
)

// The layouts have no commas, weekdays or ordinals, since readDate takes those out first.
var (
	dayLayouts = []string{
		"2006-1-2", "20060102", "2006/1/2", "1/2/2006", "1/2/06", "1-2-2006", "2006-01", "2006-002", "2006",
		"Jan 2 2006", "January 2 2006", "2 Jan 2006", "2 January 2006", "2-Jan-2006", "2Jan2006",
		"2006 Jan 2", "2006-Jan-2", "Jan 2006", "January 2006",
	}
	clockLayouts = []string{"15:04:05", "15:04", "150405", "1504", "3:04:05PM", "3:04PM", "3PM"}
	zoneLayouts  = []string{"", "Z07:00", "Z0700", "Z07", "MST"}

	dateTrimmings = regexp.MustCompile(`^(?:MON|TUE|WED|THU|FRI|SAT|SUN)[A-Z]*|(\d)(?:ST|ND|RD|TH)\b|,|\b(?:AT|OF)\b`)
	// dateClock finds a time of day and its zone, wherever they stand.
	dateClock = regexp.MustCompile(`(?:^|[ T])(\d\d?(?::\d\d){1,2}(?:\.\d+)?(?: ?[AP]M)?|\d\d? ?[AP]M)` + dateZone +
		`|T(\d{4}(?:\d\d)?)` + dateZone)
)

const dateZone = ` ?(Z|UTC|GMT|[+-]\d\d(?::?\d\d)?)?`

func byDate(r *reader, items []Value) order {
	if !r.spend(product(len(items), stepsToDate), 0) {
		return nil
	}
	return byKey(items, func(v Value) time.Time { return readDate(v.String()) }, time.Time.Compare)
}

// readDate gives the zero Time, which sorts first, for what it cannot read. With no zone it takes
// UTC, so that the order does not depend on the machine.
func readDate(text string) time.Time {
	if len(text) > longestDate {
		return time.Time{}
	}
	text = dateTrimmings.ReplaceAllString(strings.ToUpper(text), "$1 ")
	var sinceMidnight time.Duration
	if found := dateClock.FindStringSubmatch(text); found != nil {
		var ok bool
		if sinceMidnight, ok = readClock(found[1]+found[3], found[2]+found[4]); !ok {
			return time.Time{}
		}
		text = strings.Replace(text, found[0], " ", 1)
	}
	day, ok := readLayouts(dayLayouts, strings.Join(strings.Fields(text), " "))
	if !ok {
		return time.Time{}
	}
	return day.Add(sinceMidnight)
}

// readClock returns the time since midnight in UTC.
func readClock(clockText, zoneText string) (time.Duration, bool) {
	clock, clockOK := readLayouts(clockLayouts, strings.ReplaceAll(clockText, " ", ""))
	zone, zoneOK := readLayouts(zoneLayouts, zoneText)
	_, offset := zone.Zone()
	midnight := time.Date(0, time.January, 1, 0, 0, offset, 0, time.UTC)
	return clock.Sub(midnight), clockOK && zoneOK
}

func readLayouts(layouts []string, text string) (time.Time, bool) {
	for _, layout := range layouts {
		if t, err := time.ParseInLocation(layout, text, time.UTC); err == nil {
			return t, true
		}
	}
	return time.Time{}, false
}
