package dispatch

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/verbena-mud/verbena/templates/match"
	"github.com/verbena-mud/verbena/world/styled"
)

// notUnderstood words the refusal of a line that fits no verb: the usage of the
// verb that it names, or else the verbs that it nearly names.
func (c *Call) notUnderstood(r *Result, line string, nearest *syntax) error {
	word := match.Fold(firstWord(line))
	if err := c.usage(word, nearest); err != nil {
		return err
	}
	if syntaxes := c.d.syntaxesFor(line).game; len(syntaxes) > 0 {
		if err := c.permitted(syntaxes[0]); err != nil {
			return err
		}
	}
	for _, f := range c.d.syntaxesFor(line).attached {
		if !f.verb.unlisted && c.permitted(f) == nil && accepts(f.parts[0], word) {
			return c.Refuse("You can't do that here.")
		}
	}
	var hints []styled.Text
	for _, near := range c.nearSpellings(word) {
		// A slip in "password" must not put the password in a history.
		r.Secret = r.Secret || c.d.holdsSecret(near)
		hints = append(hints, styled.Link(c.Command(near), c.Command(near)).In(styled.Cyan))
	}
	typed := c.Command(shorten(firstWord(line)))
	switch {
	case len(hints) > 0:
		return c.Refuse(`There is no command "{0}". Did you mean {1}?`, typed, styled.List(hints, "or"))
	case c.d.byWord["help"] != nil:
		return c.Refuse(`There is no command "{0}". Type {1} for a list.`, typed, c.Hint("help"))
	}
	return c.Refuse(`There is no command "{0}".`, typed)
}

// usage returns a refusal that lists how the verbs with this first word are
// used, or nil if the actor has none such.
func (c *Call) usage(word string, also *syntax) error {
	var lines []string
	for _, at := range c.available() {
		if line := c.Command(at.usage()); accepts(at.parts[0], word) && !slices.Contains(lines, line) {
			lines = append(lines, line)
		}
	}
	if len(lines) == 0 && also != nil {
		lines = also.info.Usage
	}
	if len(lines) == 0 {
		return nil
	}
	return c.Refuse("Usage: <cyan>{0}</>", strings.Join(lines, "\n       "))
}

// nearSpellings returns the first words of the actor's verbs that are closest to word.
func (c *Call) nearSpellings(word string) []string {
	const most = 3
	typed := []rune(word)
	allowed := 1
	if len(typed) > 4 {
		allowed = 2
	}
	distances := map[string]int{}
	for _, at := range c.available() {
		for _, w := range at.parts[0].Words {
			if known := []rune(w.Text); len(typed) > 1 && strings.HasPrefix(w.Text, word) {
				distances[w.Text] = 1
			} else if len(known) > 2 && len(typed) <= len(known)+allowed {
				distances[w.Text] = distance(typed, known)
			}
		}
	}
	near := slices.SortedFunc(maps.Keys(distances), func(a, b string) int {
		return cmp.Or(cmp.Compare(distances[a], distances[b]), strings.Compare(a, b))
	})
	if len(near) > 0 {
		allowed = min(allowed, distances[near[0]])
	}
	near = slices.DeleteFunc(near, func(w string) bool { return distances[w] > allowed })
	return near[:min(len(near), most)]
}

// distance counts the letters to add, drop, change or swap to turn a into b.
func distance(a, b []rune) int {
	rows := make([][]int, len(a)+1)
	for i := range rows {
		rows[i] = make([]int, len(b)+1)
		for j := range rows[i] {
			if i == 0 || j == 0 {
				rows[i][j] = i + j
				continue
			}
			change := rows[i-1][j-1]
			if a[i-1] != b[j-1] {
				change++
			}
			rows[i][j] = min(change, rows[i-1][j]+1, rows[i][j-1]+1)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				rows[i][j] = min(rows[i][j], rows[i-2][j-2]+1)
			}
		}
	}
	return rows[len(a)][len(b)]
}

// shorten cuts text that a refusal quotes back to the player.
func shorten(text string) string {
	const most = 60
	if utf8.RuneCountInString(text) <= most {
		return text
	}
	return string([]rune(text)[:most]) + "…"
}
