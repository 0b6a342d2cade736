package building

import (
	"cmp"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/script"
)

func roomVerbs() []*dispatch.Verb {
	return []*dispatch.Verb{
		dispatch.Verb2("@dig *=*", text("direction"), text("name"), dig).Help(
			"Make a room, an exit to it from here, and the way back.\n" +
				"An exit can have any name, and a second names the way back: @dig trapdoor, ladder = Cellar"),
		dispatch.Verb1("@dig *", loneRoom, digAlone).Help("Make a room with no exits, to reach with @teleport."),
		dispatch.Verb2("@link *=*", text("direction"), place.Named("room"), link).Help(
			"Make an exit from here to a room, or change where one leads.\nName two for a way back as well: @link east, west = cellar"),
	}
}

func teleportVerb() *dispatch.Verb {
	return dispatch.Verb1("@tel?eport *", place, teleport).Also("@tel?eport to *").
		Help("Go to a room by its key, name or #number, or to where a player or a thing is.")
}

// loneRoom is a name that is not a slip for DIRECTION = NAME.
var loneRoom = dispatch.Arg[string]{Name: "name", Verbatim: true, Parse: func(_ *dispatch.Call, name string) (string, error) {
	if _, isDirection := world.ParseDirection(strings.TrimSpace(name)); isDirection || strings.Contains(name, "=") {
		return "", dispatch.ErrUsage
	}
	return name, nil
}}

func digAlone(c *dispatch.Call, name string) error {
	room, err := create(c, world.Room, name, nil)
	if err == nil {
		c.Reply("You dig {0}. To go there: {1}", label(c, room), c.Hint("@teleport "+room.ID().String()))
	}
	return err
}

// exitNames reads "north" or "trapdoor, ladder", with directions spelled out.
func exitNames(typed string) (there, back string) {
	inFull := func(name string) string {
		d, _ := world.ParseDirection(strings.TrimSpace(name))
		return cmp.Or(d.Name, strings.TrimSpace(name))
	}
	there, back, _ = strings.Cut(typed, ",")
	return inFull(there), inFull(back)
}

func dig(c *dispatch.Call, ways, name string) error {
	there, back := exitNames(ways)
	d, _ := world.ParseDirection(there)
	back = cmp.Or(back, d.Opposite, "out")
	room, err := create(c, world.Room, name, nil)
	if err == nil {
		err = addExit(c, c.Room(), there, room)
	}
	if err == nil {
		err = addExit(c, room, back, c.Room())
	}
	if err == nil {
		c.Reply("You dig {0} to {1}. The way back is {2}.", there, label(c, room), back)
	}
	return err
}

func exitCalled(room *world.Object, name string) *world.Object {
	for exit := range room.Exits() {
		if strings.EqualFold(exit.Name(), name) {
			return exit
		}
	}
	return nil
}

func addExit(c *dispatch.Call, from *world.Object, name string, to *world.Object) error {
	if from == nil {
		return c.Refuse("You are not in a room. Make one with @dig NAME, and @teleport there.")
	}
	if lock, _ := from.Stored("lock.dig"); !script.MayChange(c.Actor(), from) && (lock.Kind() == world.NoValue || from.Unlocked("dig") != nil) {
		return c.Refuse("You can't add an exit to {0}, which you do not own. Start a room of your own with @dig NAME, "+
			"or ask its owner or an admin to open it to builders with @lock here.dig = 1.", from)
	}
	if exitCalled(from, name) != nil {
		return c.Refuse("{0} already has an exit called {1}. Choose another, or change it with @link.", from, name)
	}
	exit, err := create(c, world.Exit, name, from)
	if err == nil {
		exit.SetDestination(to)
	}
	return err
}

func link(c *dispatch.Call, ways string, to *world.Object) error {
	if to.Kind() != world.Room {
		return c.Refuse("An exit leads to a room, and {0} {are} not one.", to)
	}
	there, back := exitNames(ways)
	if err := point(c, c.Room(), there, to); err != nil || back == "" {
		return err
	}
	return point(c, to, back, c.Room())
}

func point(c *dispatch.Call, from *world.Object, name string, to *world.Object) (err error) {
	if exit := exitCalled(from, name); exit == nil {
		err = addExit(c, from, name, to)
	} else if err = mayChange(c, exit); err == nil {
		exit.SetDestination(to)
	}
	if err == nil {
		c.Reply("From {0}, {1} now leads to {2}.", from, name, label(c, to))
	}
	return err
}

func teleport(c *dispatch.Call, to *world.Object) error {
	room := to.Room()
	switch {
	case room == nil:
		return c.Refuse("{0} {are} not in any room.", to)
	case room == c.Room():
		c.Reply("You are already in {0}.", room)
		return nil
	case !script.MayChange(c.Actor(), room):
		if err := room.Unlocked("enter"); err != nil {
			return err
		}
	}
	onlookers := slices.DeleteFunc(slices.Collect(c.Room().Players()), func(o *world.Object) bool { return o == c.Actor() })
	c.TellAll(slices.Values(onlookers), "{actor} {vanish}.")
	c.Announce(room, "{actor} {appear}.")
	return c.Move(c.Actor(), room)
}
