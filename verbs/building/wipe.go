package building

import (
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/building/internal/build"
	"github.com/verbena-mud/verbena/world"
)

var (
	confirmation = regexp.MustCompile(`\s+confirm (\d+)$`)
	errDryRun    = errors.New("it was only a dry run")
)

func wipe(c *dispatch.Call, typed string) error {
	confirmed := -1
	if m := confirmation.FindStringSubmatch(typed); m != nil {
		confirmed, _ = strconv.Atoi(m[1]) // too large a number is no count, and so is refused below
		typed = strings.TrimSuffix(typed, m[0])
	}
	q, err := build.ReadQuery(c, typed)
	if err != nil {
		return err
	}
	doomed := slices.DeleteFunc(q.Run(c), func(o *world.Object) bool {
		return o.Kind() == world.Player || o == c.Start() || !c.Actor().MayChange(o)
	})
	if len(doomed) == 0 {
		return c.Refuse("Nothing that you may destroy fits that.")
	}
	list, count := listFound(c, doomed), 0
	if n := countOusted(doomed); n > 0 {
		list = append(list, c.Format("\n{0} {0 thing or player|things or players} in those rooms would be moved out, not destroyed.", n)...)
	}
	err = c.Try(func() (err error) {
		if count, err = demolishAll(c, doomed); err == nil && count != confirmed {
			return errDryRun
		}
		return err
	})
	switch {
	case err == nil:
		c.Reply("You destroy {0} {0 object|objects}. To bring them back: {1}", count, c.Hint("@undo"))
	case errors.Is(err, errDryRun):
		// A refusal, so that the dry run is no step for @undo.
		return c.Refuse("{0}\nNothing is destroyed yet. That would destroy {1} {1 object|objects}, counting the exits that go with rooms. To do it: {2}",
			list, count, c.Hint("@wipe "+typed+" confirm "+strconv.Itoa(count)))
	}
	return err
}

// countOusted counts what is in the doomed rooms and is not doomed itself.
func countOusted(doomed []*world.Object) (n int) {
	goes := map[*world.Object]bool{}
	for _, o := range doomed {
		goes[o] = true
	}
	for _, room := range doomed {
		for o := range room.Contents() {
			if room.Kind() == world.Room && !goes[o] {
				n++
			}
		}
	}
	return n
}

// demolishAll destroys the objects, and counts them with all that goes with them.
func demolishAll(c *dispatch.Call, doomed []*world.Object) (int, error) {
	gone := map[*world.Object]bool{}
	for _, o := range doomed {
		gone[o] = true
		for _, exit := range slices.AppendSeq(o.Entrances(), o.Exits()) {
			gone[exit] = true
		}
	}
	for _, rooms := range []bool{false, true} { // rooms last, so that nothing doomed is carried out of them
		for _, o := range doomed {
			if o.Exists() && (o.Kind() == world.Room) == rooms {
				if err := demolish(c, o); err != nil {
					return 0, err
				}
			}
		}
	}
	return len(gone), nil
}
