package habits

import (
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
)

func installRepeating(game *dispatch.Game) {
	game.Add(
		dispatch.Verb0("again", again).Yields().Group("You").Help("Repeat your last command.\n! and g do the same."),
		dispatch.Verb1("oops *", arg.Text.Named("word"), oops).Yields().Group("You").
			Help("Mend the word that your last command stumbled on, and try it again."),
	)
	game.Rewrite("^ ! $ = again", "^ !! $ = again", "^ g $ = again")
}

func again(c *dispatch.Call) error {
	last := c.Previous()
	if last.Line == "" {
		return c.Refuse("There is nothing to repeat.")
	}
	c.Retype(last.Line)
	return nil
}

func oops(c *dispatch.Call, right string) error {
	last := c.Previous()
	at := strings.Index(" "+last.Line+" ", " "+last.Misread+" ")
	if at < 0 {
		at = strings.LastIndex(last.Line, last.Misread)
	}
	if last.Misread == "" || at < 0 {
		return c.Refuse("Your last command had no word that was not understood.")
	}
	c.Retype(last.Line[:at] + mended(last.Misread, right) + last.Line[at+len(last.Misread):])
	return nil
}

// mended puts the right word in place of the one in the phrase that is most like it.
// Several words, or one that is like none, replace the whole phrase.
func mended(phrase, right string) string {
	words := strings.Fields(phrase)
	best, most := -1, len(right)/2
	for i, word := range words {
		if n := sharedLetters(word, right); n > most && !strings.Contains(right, " ") {
			best, most = i, n
		}
	}
	if best < 0 {
		return right
	}
	words[best] = right
	return strings.Join(words, " ")
}

func sharedLetters(a, b string) (n int) {
	var counts [256]int
	for _, letter := range []byte(strings.ToLower(a)) {
		counts[letter]++
	}
	for _, letter := range []byte(strings.ToLower(b[:min(len(b), 60)])) {
		if counts[letter]--; counts[letter] >= 0 {
			n++
		}
	}
	return n
}
