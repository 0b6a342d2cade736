// Package span reads lengths of time as operators write them.
package span

import (
	"strconv"
	"strings"
	"time"
)

// Parse is [time.ParseDuration] with a number of days or weeks allowed in front, as in 2w or 1d12h.
func Parse(text string) (time.Duration, error) {
	end := strings.IndexAny(text, "dw")
	if end < 0 {
		return time.ParseDuration(text)
	}
	count, err := strconv.ParseUint(text[:end], 10, 16)
	unit, rest := 24*time.Hour, time.Duration(0)
	if text[end] == 'w' {
		unit *= 7
	}
	if err == nil && end+1 < len(text) {
		rest, err = Parse(text[end+1:])
	}
	if err == nil && (rest < 0 || time.Duration(count) > (1<<63-1-rest)/unit) {
		err = strconv.ErrRange
	}
	return time.Duration(count)*unit + rest, err
}
