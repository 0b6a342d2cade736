package basics

import (
	"errors"
	"slices"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/world"
)

// Each does something to the things that a command has named. Those that refuse are reported
// and left as they were, so the command fails only if its one thing does. It stops at a
// refusal from [StopEach], and when the line has had its share of work. It shows 20 refusals at most.
func Each(c *dispatch.Call, things []*world.Object, do func(*world.Object) error) error {
	if len(things) == 1 {
		return do(things[0])
	}
	var batches []batch
	for i, thing := range things {
		batches = append(batches, batch{thing.Location(), things[i : i+1 : i+1]})
	}
	workThrough(c, batches, func(one []*world.Object) (int, error) {
		return 0, c.Try(func() error { return do(one[0]) })
	})
	return nil
}

// lastRefusal is the latest that [StopEach] has marked.
var lastRefusal world.Local[error]

// StopEach marks a refusal that all the other things of the command would meet too,
// such as that one's hands are full, and returns it.
func StopEach(tx *world.Tx, refusal error) error {
	*lastRefusal.In(tx) = refusal
	return refusal
}

// batch is things in one place that can be told of together.
type batch struct {
	place  *world.Object
	things []*world.Object
}

// transferEach is [Each] for a deed that tells of things that are alike in one sentence.
func transferEach(c *dispatch.Call, deed *world.Deed[Transfer], to *world.Object, things []*world.Object) error {
	t := Transfer{Who: c.Actor(), To: to}
	if len(things) == 1 {
		t.Thing = things[0]
		return deed.Do(c.Tx, t)
	}
	type likeness struct {
		name  string
		place *world.Object
	}
	var batches []batch
	index := map[likeness]int{}
	for _, thing := range things {
		like := likeness{thing.NameFor(c.Actor()), thing.Location()}
		i, known := index[like]
		if !known {
			i, index[like], batches = len(batches), len(batches), append(batches, batch{place: like.place})
		}
		batches[i].things = append(batches[i].things, thing)
	}
	workThrough(c, batches, func(some []*world.Object) (int, error) { return transfer(c.Tx, deed, t, some) })
	return nil
}

// workThrough gives do as many of a batch at once as will succeed. With a refusal,
// do has changed nothing, and says how many came before the one that was refused.
func workThrough(c *dispatch.Call, batches []batch, do func([]*world.Object) (int, error)) {
	const mostAtOnce, mostShown = 200, 20
	begun, shown, said := false, 0, ""
	for _, b := range batches {
		moved := func(thing *world.Object) bool { return !thing.Exists() || thing.Location() != b.place } // by a trigger, meanwhile
		for rest, size := b.things, mostAtOnce; len(rest) > 0; {
			if begun && c.ShouldStop() {
				c.Reply("That is all that you can manage at once.")
				return
			}
			some := rest[:min(len(rest), size)]
			if i := slices.IndexFunc(some, moved); i == 0 {
				rest = rest[1:]
				continue
			} else if i > 0 {
				some = some[:i]
			}
			done, err := do(some)
			if begun = true; err == nil {
				rest = rest[len(some):]
				continue
			}
			if done > 0 { // those before the refusal were taken back with it
				if _, again := do(some[:done]); again != nil {
					size = 1
					continue
				}
			}
			if err.Error() != said && shown < mostShown {
				said, shown = err.Error(), shown+1
				c.Reply("{0}", err)
				kit.LogFailure(c.Tx, "a part of a command", err)
			}
			if errors.Is(err, *lastRefusal.In(c.Tx)) {
				return
			}
			rest, size = rest[done+1:], 1
		}
	}
}
