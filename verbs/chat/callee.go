package chat

import (
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/world"
)

// callee is a player whom a command names. A reply calls them as the command did,
// since a disguise in answer to a name, or a name in answer to a disguise, would join the two.
type callee struct {
	player *world.Object
	// unmasked says that the command had the own name of someone whom the actor does not see by it.
	unmasked bool
}

var calleeArg = dispatch.Arg[callee]{Name: "player", Complete: arg.Player.Complete, Parse: parseCallee}

func parseCallee(c *dispatch.Call, text string) (callee, error) {
	p, err := arg.Player.Parse(c, text)
	if err != nil {
		if o, ok := OutsiderNamed(c.Tx, text); ok && strings.EqualFold(o.Name, strings.TrimPrefix(text, "@")) {
			err = c.Refuse("{0} is not a player, but speaks from outside the game. You can reach them only in a bridged channel.", o.Name)
		}
		return callee{}, err
	}
	return callee{p, !p.KnownTo(c.Actor()) && c.Player(strings.Trim(text, "@,:.")) == p}, nil
}

// called returns the player as an argument for a format.
func (to callee) called() any {
	if to.unmasked {
		return to.player.Name()
	}
	return to.player
}

// masked reports whether the actor reached the player without knowing who they are.
func (to callee) masked(c *dispatch.Call) bool { return !to.unmasked && !to.player.KnownTo(c.Actor()) }

// in returns the actor's side of a conversation with the player.
func (to callee) in(c *dispatch.Call, cv *conversation) thread {
	t := cv.thread(c.Tx, c.Actor().ID())
	if to.unmasked {
		t.title, t.unmasked = to.player.Name(), true
	}
	return t
}
