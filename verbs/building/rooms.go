package building

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/building/internal/build"
	"github.com/verbena-mud/verbena/world"
)

// exitArg is an exit here by its name or direction, or any exit by its #number.
var exitArg = dispatch.Arg[*world.Object]{Name: "exit", Complete: arg.Exit.Complete, Parse: func(c *dispatch.Call, typed string) (*world.Object, error) {
	if exit := exitCalled(c.Room(), inFull(typed)); exit != nil {
		return exit, nil
	}
	o, err := build.FindObject(c, typed)
	if err == nil && o.Kind() != world.Exit {
		return nil, c.Refuse("{0} {are} not an exit.", o)
	}
	return o, err
}}

// loneRoom is a name that is not a slip for DIRECTION = NAME.
var loneRoom = dispatch.Arg[string]{Name: "name", Verbatim: true, Parse: func(_ *dispatch.Call, name string) (string, error) {
	if _, isDirection := world.ParseDirection(strings.TrimSpace(name)); isDirection || strings.Contains(name, "=") || numbered.MatchString(name) {
		return "", dispatch.ErrUsage
	}
	return name, nil
}}

var numbered = regexp.MustCompile(`^#\d+$`)

func digAlone(c *dispatch.Call, name string) error {
	room, err := create(c, world.Room, name, nil)
	if err == nil {
		c.Reply("You dig {0}. To go there: {1}", build.Label(c, room), c.Hint("@teleport "+room.ID().String()))
	}
	return err
}

// inFull spells a direction out, and leaves any other name as it is.
func inFull(name string) string {
	d, _ := world.ParseDirection(strings.TrimSpace(name))
	return cmp.Or(d.Name, strings.TrimSpace(name))
}

// way is the names of an exit.
type way struct {
	name   string
	others []string
}

// readWays reads "north", "trapdoor, ladder" or "#12 gate;g, porch;p".
func readWays(c *dispatch.Call, typed string) (from *world.Object, there, back way, err error) {
	if from, typed, err = build.CutPlace(c, typed); err == nil && from.Kind() != world.Room {
		err = c.Refuse("An exit starts in a room, and {0} {are} not one.", from)
	}
	read := func(names string) way {
		name, others := splitNames(names)
		return way{inFull(name), others}
	}
	first, second, _ := strings.Cut(typed, ",")
	return from, read(first), read(second), err
}

func dig(c *dispatch.Call, ways, names string) error {
	from, there, back, err := readWays(c, ways)
	if err != nil {
		return err
	}
	if numbered.MatchString(names) || strings.Contains(names, ".") && c.ByKey(names) != nil { // no name for a new room
		return digTo(c, from, there, ways, names)
	}
	d, _ := world.ParseDirection(there.name)
	back.name = cmp.Or(back.name, d.Opposite, "out")
	room, err := create(c, world.Room, names, nil)
	if err != nil {
		return err
	}
	if area, _ := from.Stored(string(world.Area)); area.Kind() == world.TextValue && c.Actor().MayChange(from) {
		room.SetValue(string(world.Area), area)
	}
	c.Reply("You dig {0} to {1}. The way back is {2}.", there.name, build.Label(c, room), back.name)
	if err := addExit(c, from, there, room); err != nil {
		return err
	}
	return addExit(c, room, back, from)
}

// digTo is @dig to a room that is there already.
func digTo(c *dispatch.Call, from *world.Object, there way, ways, room string) error {
	to, err := build.FindPlace(c, room)
	if err = cmp.Or(err, checkExitNames(c, from, nil, there)); err != nil {
		return err
	}
	if !strings.Contains(ways, ",") {
		ways += ","
	}
	return link(c, ways, to)
}

func exitCalled(room *world.Object, name string) *world.Object {
	for exit := range room.Exits() {
		if strings.EqualFold(exit.Name(), name) {
			return exit
		}
	}
	return nil
}

// checkExitNames refuses a name that another exit of the room has. The room's
// owner may let other names overlap, but anyone else could use that to divert its travellers.
func checkExitNames(c *dispatch.Call, room, exit *world.Object, w way) error {
	hasSay := c.Actor().MayChange(room)
	for other := range room.Exits() {
		taken := func(name string) bool { return other.Called(inFull(name)) || other.Called(name) }
		if other != exit && (strings.EqualFold(other.Name(), w.name) || !hasSay && (taken(w.name) || slices.ContainsFunc(w.others, taken))) {
			return c.Refuse("{0} already has an exit called {name 1}. Choose another, or change it with @link.", room, other)
		}
	}
	return nil
}

// doubtExitNames warns of an exit that answers to the word of a command.
func doubtExitNames(c *dispatch.Call, exit *world.Object) {
	if exit.Kind() != world.Exit {
		return
	}
	verbs := c.Verbs()
	for _, name := range slices.AppendSeq([]string{exit.Name()}, exit.Aliases()) {
		_, isDirection := world.ParseDirection(name)
		i := slices.IndexFunc(verbs, func(v dispatch.Info) bool { return slices.Contains(v.Words, strings.ToLower(name)) })
		if i >= 0 && !isDirection {
			warn(c, `Take care: "{0}" is also the command {1}, and here it may take that command's place. To rename the exit: @name {2} = NAME`,
				name, verbs[i].Name, exit.ID())
		}
	}
}

func addExit(c *dispatch.Call, from *world.Object, w way, to *world.Object) error {
	if lock, _ := from.Stored("lock.dig"); !c.Actor().MayChange(from) && (lock.Kind() == world.NoValue || from.Unlocked("dig") != nil) {
		return c.Refuse("You can't add an exit to {0}, which you do not own. Start a room of your own with @dig NAME, "+
			"or ask its owner or an admin to open it to builders with @lock here.dig = 1.", from)
	}
	if err := checkExitNames(c, from, nil, w); err != nil {
		return err
	}
	exit, err := create(c, world.Exit, w.name+";"+strings.Join(w.others, ";"), from)
	if err == nil {
		exit.SetDestination(to)
		doubtExitNames(c, exit)
	}
	return err
}

func link(c *dispatch.Call, ways string, to *world.Object) error {
	if to.Kind() != world.Room {
		return c.Refuse("An exit leads to a room, and {0} {are} not one.", to)
	}
	from, there, back, err := readWays(c, ways)
	if err == nil {
		err = point(c, from, there, to)
	}
	if d, _ := world.ParseDirection(there.name); strings.HasSuffix(ways, ",") {
		back.name = d.Opposite
		if taken := exitCalled(to, back.name); err == nil && taken != nil && taken.Destination() != from {
			warn(c, "There is no way back, since {0} has an exit {1} already. To make one, name it after a comma.", build.Label(c, to), back.name)
			return nil
		}
	}
	if err != nil || back.name == "" {
		return err
	}
	return point(c, to, back, from)
}

func point(c *dispatch.Call, from *world.Object, w way, to *world.Object) error {
	c.Reply("From {0}, {1} now leads to {2}.", from, w.name, build.Label(c, to))
	exit := exitCalled(from, w.name)
	if exit == nil {
		return addExit(c, from, w, to)
	}
	if err := cmp.Or(build.MayChange(c, exit), checkExitNames(c, from, exit, w)); err != nil {
		return err
	}
	if exit.SetDestination(to); len(w.others) > 0 {
		exit.SetAliases(w.others...)
		doubtExitNames(c, exit)
	}
	return nil
}

// wayBack returns the exit that leads back along this one, or nil if there is
// none, or several with nothing to choose between them.
func wayBack(exit *world.Object) *world.Object {
	d, _ := world.ParseDirection(exit.Name())
	var found []*world.Object
	for back := range exit.Destination().Exits() {
		if back == exit || back.Destination() != exit.Location() {
			continue
		}
		if back.Called(d.Opposite) {
			return back
		}
		// One that is the opposite of another exit between these rooms belongs to that.
		theirs, _ := world.ParseDirection(back.Name())
		if pair := exitCalled(exit.Location(), theirs.Opposite); pair == nil || pair.Destination() != exit.Destination() {
			found = append(found, back)
		}
	}
	if len(found) != 1 {
		return nil
	}
	return found[0]
}

// mayRemove reports whether the actor may change an exit, or the room that it leaves.
func mayRemove(c *dispatch.Call, exit *world.Object) bool {
	return c.Actor().MayChange(exit) || c.Actor().MayChange(exit.Location())
}

func unlink(c *dispatch.Call, exit *world.Object) error {
	if !mayRemove(c, exit) {
		return build.MayChange(c, exit)
	}
	return removeWays(c, exit, wayBack(exit))
}

// removeWays destroys an exit and, if there is one and the actor may, the way back.
func removeWays(c *dispatch.Call, exit, back *world.Object) error {
	c.Reply("You remove the exit {0} from {1}.", exit.Name(), build.Label(c, exit.Location()))
	switch err := c.Destroy(exit); {
	case err != nil || back == nil:
		return err
	case !mayRemove(c, back):
		warn(c, "The way back, {0}, is not yours, and stays.", build.Label(c, back))
		return nil
	}
	c.Reply("You remove the exit {0} from {1}.", back.Name(), build.Label(c, back.Location()))
	return c.Destroy(back)
}

func teleport(c *dispatch.Call, to *world.Object) error {
	room := to.Room()
	switch {
	case room == nil:
		return c.Refuse("{0} {are} not in any room.", to)
	case room == c.Room():
		c.Reply("You are already in {0}.", room)
		return nil
	case !c.Actor().MayChange(room):
		if err := room.Unlocked("enter"); err != nil {
			return err
		}
	}
	onlookers := slices.DeleteFunc(slices.Collect(c.Room().Witnesses()), func(o *world.Object) bool { return o == c.Actor() })
	c.TellAll(slices.Values(onlookers), "{actor} {vanish}.")
	c.Announce(room, "{actor} {appear}.")
	return c.Move(c.Actor(), room)
}
