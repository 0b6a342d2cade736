package building

import (
	"slices"
	"sync"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
	"github.com/verbena-mud/verbena/world/script"
)

var maxUndo = limit.New("undo", 100, "Building commands that one builder can take back")

// undoable tags the verbs that @undo takes back.
const undoable = "undoable"

// depths counts each builder's steps. The steps themselves are in memory, but
// the count is in the world so that it rolls back with a command that fails.
const depths world.Table[int] = "building.undo"

// step is one building command.
type step struct {
	depth  int
	about  string
	role   world.Role
	change *world.Change
}

// history is the builders' recent steps. A game may serve several worlds, hence the lock.
type history struct {
	mu    sync.Mutex
	steps map[*world.Object][]step
}

// standing returns the actor's steps that have not been taken back, and the last one's depth.
func (h *history) standing(c *dispatch.Call) ([]step, int) {
	depth, _ := depths.Get(c.Tx, c.Actor().ID().String())
	h.mu.Lock()
	defer h.mu.Unlock()
	steps := h.steps[c.Actor()]
	for len(steps) > 0 && steps[len(steps)-1].depth > depth {
		steps = steps[:len(steps)-1]
	}
	return steps, depth
}

func (h *history) record(next dispatch.Handler) dispatch.Handler {
	return func(c *dispatch.Call) error {
		role := c.Actor().Role()
		if role < world.RoleBuilder || !slices.Contains(c.Verb().Tags, undoable) {
			return next(c)
		}
		about := c.Verb().Name
		if named := c.Named(); len(named) > 0 {
			about += " on " + named[len(named)-1].Name()
		}
		change, err := c.Record(func() error { return next(c) })
		isEval := c.Verb().Name == "@eval"
		if err != nil || isEval && change.Empty() {
			return err
		}
		if made := change.Created(); made != nil && !isEval {
			about = c.Verb().Name + " of " + made.Name()
		}
		steps, depth := h.standing(c)
		steps = steps[max(0, len(steps)+1-maxUndo.In(c.Limits())):]
		depths.Put(c.Tx, c.Actor().ID().String(), depth+1)
		h.mu.Lock()
		defer h.mu.Unlock()
		h.steps[c.Actor()] = slices.Concat(steps, []step{{depth + 1, about, role, change}})
		return nil
	}
}

func (h *history) verb() *dispatch.Verb {
	return dispatch.Verb1("@undo *", arg.OneOf("skip").Optional(), h.undo).Help(
		"Take back your last building command, and the one before if you ask again.\n" +
			"If a later change is in the way, \"@undo skip\" lets that command stand. A restart forgets them all.")
}

func (h *history) undo(c *dispatch.Call, skip string) error {
	steps, _ := h.standing(c)
	if len(steps) == 0 {
		return c.Refuse("You have nothing to undo.")
	}
	last := steps[len(steps)-1]
	depths.Put(c.Tx, c.Actor().ID().String(), last.depth-1)
	if skip != "" {
		c.Reply("Your {0} stands.", last.about)
		return nil
	}
	if err := revert(c, last); err != nil {
		return c.Refuse("Your {0} cannot be undone. {1}\nPut that right, or let it stand with {2}.", last.about, err, c.Hint("@undo skip"))
	}
	c.Reply("Undid your {0}.", last.about)
	return nil
}

func revert(c *dispatch.Call, s step) error {
	actor := c.Actor()
	role, owned := actor.Role(), actor.Owned()
	if role < s.role {
		return c.Refuse("You were an admin then.")
	}
	if err := c.Revert(s.change); err != nil {
		return err
	}
	if actor.Owned() > owned {
		return script.CheckQuota(c.Tx, actor)
	}
	return nil
}

// installHistory adds the verbs that go back in time.
func installHistory(game *dispatch.Game) {
	undo := &history{steps: map[*world.Object][]step{}}
	game.Use(undo.record)
	game.Add(forBuilders(undo.verb()))
}
