package rule

import (
	"errors"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/world"
)

var takings = dispatch.NewSetting([]func(*dispatch.Call, string) (dispatch.Handler, error)(nil))

// AddTaking gives a set the first look at what follows "take". Its parse answers
// [dispatch.ErrNotMine] to leave the line to the others, and then to the usual verb.
func AddTaking[T any](game *dispatch.Game, parse func(*dispatch.Call, string) (T, error), take func(*dispatch.Call, T) error) {
	if takings.Of(game) == nil { // one verb serves them all, since two would clash
		game.Add(dispatch.Verb1("take|get *", dispatch.Arg[dispatch.Handler]{Name: "things", Parse: parseTaking},
			func(c *dispatch.Call, do dispatch.Handler) error { return do(c) }).
			OnEvery(world.Room).Unlisted().Tag(basics.Handling).Help("Take something out of a container."))
	}
	Append(game, takings, func(c *dispatch.Call, text string) (dispatch.Handler, error) {
		what, err := parse(c, text)
		return func(c *dispatch.Call) error { return take(c, what) }, err
	})
}

func parseTaking(c *dispatch.Call, text string) (dispatch.Handler, error) {
	for _, parse := range takings.In(c.Tx) {
		if do, err := parse(c, text); !errors.Is(err, dispatch.ErrNotMine) {
			return do, err
		}
	}
	return nil, dispatch.ErrNotMine
}
