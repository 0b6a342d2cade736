// Package kit holds what sets of rules have in common: telling beings from things,
// making and using up copies, and timers that rest while nobody plays. The stock
// sets use nothing that a set of your own could not.
package kit

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// Clamp returns n, or the nearer bound.
func Clamp(n, least, most int) int { return max(least, min(n, most)) }

// Percent returns that share of n, rounded down, and within [world.MaxNumber].
func Percent(n, percent int) int {
	return int(max(-world.MaxNumber, min(int64(n)*int64(percent)/100, world.MaxNumber)))
}

// Words reads a list of words, which may be written with spaces or commas between
// them. Of a builder's it reads the first 2,000 bytes, so that no list is dear to read often.
func Words(p world.Prop[[]string], o *world.Object) []string {
	const buildersMost, between = 2000, " \t\n[]\","
	text := world.Prop[world.Value](p).Read(o).String()
	if text == "" {
		return nil
	}
	if len(text) > buildersMost && !o.Authority().Trusted() {
		text = text[:max(0, strings.LastIndexAny(text[:buildersMost], between))]
	}
	o.Tx().Spend(len(text) / 2)
	return strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(between, r) })
}

// EachWord makes the [world.About.Check] of a list of words. The complaint follows
// each word that is not good, as in "is not a slot".
func EachWord(good func(tx *world.Tx, word string) bool, complaint string) func(*world.Object, []string) error {
	return func(o *world.Object, list []string) error {
		var mistakes []error
		for word := range strings.FieldsSeq(strings.Join(list, " ")) {
			if !good(o.Tx(), word) {
				mistakes = append(mistakes, fmt.Errorf("%.60q %s", word, complaint))
			}
		}
		return errors.Join(mistakes...)
	}
}

// Between makes the [world.About.Check] of a number.
func Between(least, most int) func(*world.Object, int) error {
	return func(_ *world.Object, n int) error {
		switch {
		case n < least:
			return fmt.Errorf("%d is less than %d", n, least)
		case n > most:
			return fmt.Errorf("%d is more than %d", n, most)
		}
		return nil
	}
}

// Append adds to a setting that is a list.
func Append[T any](game *dispatch.Game, s *dispatch.Setting[[]T], item T) {
	s.Set(game, append(slices.Clip(s.Of(game)), item))
}

// Needs warns at each start if the game lacks another set, which is known by a property that it declares.
func Needs[T any](game *dispatch.Game, set string, declared world.Prop[T]) {
	game.Check(func(tx *world.Tx) error {
		if _, ok := tx.Declaration(string(declared)); !ok {
			return fmt.Errorf("one of its sets needs %s.Install", set)
		}
		return nil
	})
}

// Hint is [dispatch.Call.Hint] for a rule, which has only a transaction.
func Hint(tx *world.Tx, command string) styled.Text {
	typed := dispatch.Command(tx, command)
	return styled.Link(typed, typed).In(styled.Cyan)
}
