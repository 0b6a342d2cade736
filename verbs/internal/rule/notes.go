package rule

import (
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// AddNote puts a word after the names of things in lists, beside those of other
// sets. Note returns its format, or "".
func AddNote(game *dispatch.Game, note func(o *world.Object) styled.Markup) {
	earlier := basics.ThingNote.Of(game)
	basics.ThingNote.Set(game, func(viewer, o *world.Object) (words string) {
		if earlier != nil {
			words = earlier(viewer, o)
		}
		format := note(o)
		if format == "" {
			return words
		}
		return strings.TrimPrefix(words+", "+o.Tx().FormatFor(viewer, format).String(), ", ")
	})
}
