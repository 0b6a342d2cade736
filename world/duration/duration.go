// Package duration reads lengths of time as players and operators write them.
package duration

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
)

// The units beyond those of package time.
const (
	Day  = 24 * time.Hour
	Year = 365 * Day
)

var longUnits = map[byte]time.Duration{'d': Day, 'w': 7 * Day, 'y': Year}

// Parse is [time.ParseDuration] in either case, and with whole days, weeks and years,
// as in 2w or 1d12h. A whole number alone counts in the unit bare; if that is 0, it is an error.
func Parse(text string, bare time.Duration) (time.Duration, error) {
	rest, negative := strings.CutPrefix(strings.ToLower(text), "-")
	var total time.Duration
	for first := true; first || rest != ""; first = false {
		var part time.Duration
		var ok bool
		if part, rest, ok = cutPart(rest, bare); !ok || part < 0 || part > math.MaxInt64-total {
			return 0, fmt.Errorf("%.40q is not a length of time, such as 30s, 1h30m or 2w", text)
		}
		total, bare = total+part, 0
	}
	if negative {
		total = -total
	}
	return total, nil
}

// cutPart reads one number with a long unit, or else all that comes before the next such.
func cutPart(text string, bare time.Duration) (part time.Duration, rest string, ok bool) {
	unit := strings.IndexAny(text, "dwy")
	if unit < 0 {
		if part, ok = times(text, bare); ok {
			return part, "", true
		}
		part, err := time.ParseDuration(text)
		return part, "", err == nil
	}
	if short := strings.TrimRight(text[:unit], "0123456789"); short != "" && short != "+" {
		part, err := time.ParseDuration(short)
		return part, text[len(short):], err == nil
	}
	part, ok = times(text[:unit], longUnits[text[unit]])
	return part, text[unit+1:], ok
}

func times(number string, unit time.Duration) (time.Duration, bool) {
	n, err := strconv.ParseInt(number, 10, 64)
	return time.Duration(n) * unit, err == nil && unit > 0 && n >= 0 && n <= int64(math.MaxInt64/unit)
}
