// Package rule holds what the game sets share: reading properties that a builder
// may have filled with anything, timers that rest while nobody plays, and how
// far a builder's objects may go. It uses only the public API.
package rule

import (
	"encoding/json"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
)

// Most bounds every number that is read, so that sums and products cannot overflow.
const Most = 1_000_000_000

// Stored returns a property's value. A builder's script gives none, since the
// sets read these at every blow and for every prompt.
func Stored(o *world.Object, name string) world.Value {
	v, _ := o.Stored(name)
	switch {
	case v.Kind() != world.ScriptValue:
		return v
	case !o.Authority().Trusted():
		return world.Value{}
	}
	return o.Value(name)
}

// Int reads a whole number. What is no number counts as 0, and fails nobody's command.
func Int(p world.Prop[int], o *world.Object) int { return IntOr(p, o, 0) }

// IntOr is [Int] with another value for what is no number.
func IntOr(p world.Prop[int], o *world.Object, otherwise int) int {
	text := Stored(o, string(p)).String()
	if text == "" {
		return otherwise
	}
	if n, err := strconv.Atoi(text); err == nil {
		return Clamp(n, -Most, Most)
	}
	f, err := strconv.ParseFloat(text, 64)
	if err != nil || math.IsNaN(f) {
		return otherwise
	}
	return int(math.Round(max(-Most, min(f, Most))))
}

// Clamp returns n, or the nearer bound.
func Clamp(n, least, most int) int { return max(least, min(n, most)) }

// Percent returns that share of n, rounded down.
func Percent(n, percent int) int { return int(max(-Most, min(int64(n)*int64(percent)/100, Most))) }

// Words reads a list of words, or text that has them between spaces or commas.
func Words(p world.Prop[[]string], o *world.Object) []string {
	return strings.FieldsFunc(Stored(o, string(p)).String(), func(r rune) bool {
		return unicode.IsSpace(r) || strings.ContainsRune(`[]",`, r)
	})
}

// Data reads a list or a map, which a builder may have typed as JSON. It is the
// zero T if the property is not set.
func Data[T any](p world.Prop[T], o *world.Object) (data T, err error) {
	if text := Stored(o, string(p)).String(); text != "" {
		decoder := json.NewDecoder(strings.NewReader(text))
		decoder.DisallowUnknownFields()
		err = decoder.Decode(&data)
	}
	return data, err
}

// Append adds to a setting that is a list.
func Append[T any](game *dispatch.Game, s *dispatch.Setting[[]T], item T) {
	s.Set(game, append(slices.Clip(s.Of(game)), item))
}

// HasMoney says that the game has package trade, and so that coins are of use.
var HasMoney = dispatch.NewSetting(false)
