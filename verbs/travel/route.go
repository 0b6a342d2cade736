package travel

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/wilderness"
	"github.com/verbena-mud/verbena/world"
)

// longestWalk bounds the steps of a speedwalk.
const longestWalk = 1000

func installRoutes(game *dispatch.Game) {
	walk := func(c *dispatch.Call, commands []string) error {
		c.Then(commands...)
		return nil
	}
	game.Add(
		dispatch.Verb1("go to *", dispatch.Arg[[]string]{Name: "place", Parse: route, Complete: places}, walk).OnEvery(world.Room).
			Tag(basics.Movement).Group(moving).Help("Walk to a place that you have been to before.\nA speedwalk such as 3n2e goes three rooms north and two east."),
		dispatch.Verb1("*", dispatch.Arg[[]string]{Name: "steps", Parse: speedwalk}, walk).Yields().Unlisted().
			Tag(basics.Movement).Help("Walk several rooms, as in 3n2e."),
	)
	game.Rewrite("^ goto = go to", "^ travel to = go to", "^ go back to = go to", "^ return to = go to", "^ go home $ = home")
}

var (
	walkPattern = regexp.MustCompile(`^(run |go |\.)?(\d{0,4} ?[nsewud] ?)+$`)
	legPattern  = regexp.MustCompile(`(\d*) ?([nsewud])`)
	diagonal    = regexp.MustCompile(`^(\d{1,4})([ns][ew])$`)
)

// speedwalk reads "3n2e". It needs a number, or "sew" would be a walk.
func speedwalk(c *dispatch.Call, text string) (commands []string, err error) {
	if len(text) > 200 || !strings.ContainsAny(text, "123456789") {
		return nil, dispatch.ErrNotMine
	}
	text = strings.ToLower(text)
	start := walkPattern.FindStringSubmatch(text)
	if start == nil {
		return nil, dispatch.ErrNotMine
	}
	legs := legPattern.FindAllStringSubmatch(text[len(start[1]):], -1)
	if leg := diagonal.FindStringSubmatch(text); leg != nil {
		if _, err := basics.Way.Parse(c, leg[2]); err == nil {
			legs = [][]string{leg}
		}
	}
	for _, leg := range legs {
		times, err := strconv.Atoi(leg[1])
		if err != nil {
			times = 1
		}
		d, _ := world.ParseDirection(leg[2])
		commands = append(commands, slices.Repeat([]string{"go " + d.Name}, min(times, longestWalk-len(commands)))...)
	}
	return commands, nil
}

// byMemory searches the places that the player has visited and could walk to. They know
// their way across a wilderness, but name only those of its squares that their map shows.
func byMemory(player *world.Object) search {
	return search{who: player, may: func(exit *world.Object, to place) bool {
		return (to.room == nil || HasVisited(player, to.room)) && (exit == nil || isKnownWay(player, exit))
	}}
}

// mapSteps is the walk to a corner of the map of a wilderness. A square any further off has no name.
const mapSteps = 10

// nameFor returns what a player would call the stop, or "".
func (s stop) nameFor(player *world.Object) string {
	tx := player.Tx()
	switch _, inTheWild := wilderness.SquareOf(player.Room()); {
	case s.room != nil && player.Sees(s.room):
		return s.room.NameFor(player)
	case s.room == nil && inTheWild && s.steps <= mapSteps && (s.model(tx) == nil || player.Sees(s.model(tx))):
		return s.square.Name(tx)
	}
	return ""
}

func isKnownWay(player, exit *world.Object) bool {
	return !world.Hidden.Get(exit) && (player.Sees(exit) || isDirection(exit))
}

// wayName is what a player would type for an exit.
func wayName(player, exit *world.Object) string {
	if isDirection(exit) {
		return exit.Name()
	}
	return exit.NameFor(player)
}

func isDirection(exit *world.Object) bool {
	_, ok := world.ParseDirection(exit.Name())
	return ok
}

func places(c *dispatch.Call) (names []string) {
	stops, _ := byMemory(c.Actor()).from(c.Room())
	for _, s := range stops[1:] {
		if name := s.nameFor(c.Actor()); name != "" && (s.room != nil || !slices.Contains(names, name)) {
			names = append(names, name)
		}
	}
	return names
}

// route returns the commands that lead to the nearest known place of that name.
func route(c *dispatch.Call, name string) ([]string, error) {
	if _, isDirection := c.Direction(name); isDirection ||
		slices.ContainsFunc(slices.Collect(c.Room().Exits()), func(exit *world.Object) bool { return c.Names(name, exit) }) {
		return nil, dispatch.ErrNotMine
	}
	legs, found := wayToName(c, name)
	switch {
	case !found:
		return nil, c.Refuse(`You don't know the way to any place called that. {0} shows where you have been nearby.`, c.Hint("map"))
	case len(legs) == 0:
		return nil, c.Refuse("You are there already.")
	}
	var commands []string
	for _, leg := range legs {
		if leg.Exit != nil {
			if leg.Name = wayName(c.Actor(), leg.Exit); world.Closed.Get(leg.Exit) {
				commands = append(commands, "open "+leg.Name)
			}
		}
		commands = append(commands, "go "+leg.Name)
	}
	return commands, nil
}

// wayToName looks all around for a place, and then for a room that the player remembers beyond a wilderness.
func wayToName(c *dispatch.Call, name string) (legs []Leg, found bool) {
	s := byMemory(c.Actor())
	stops, lost := s.from(c.Room())
	if at := indexOfName(c, stops, name); at >= 0 {
		return legsTo(stops, at), true
	} else if !lost {
		return nil, false
	}
	var known []stop
	for room := range visited(c.Actor()) {
		if known = append(known, stop{place: place{room: room}}); len(known) >= maxSearched.In(c.Limits()) {
			break
		}
	}
	at := indexOfName(c, known, name)
	if at < 0 {
		return nil, false
	}
	s.goal = known[at].place
	return wayTo(s.goal, s.guided())
}

// indexOfName finds the first stop that has the whole name, or else the first that answers to it.
func indexOfName(c *dispatch.Call, stops []stop, name string) int {
	if at := slices.IndexFunc(stops, func(s stop) bool { return strings.EqualFold(s.nameFor(c.Actor()), name) }); at >= 0 {
		return at
	}
	return slices.IndexFunc(stops, func(s stop) bool {
		if s.room == nil {
			return strings.Contains(" "+strings.ToLower(s.nameFor(c.Actor())), " "+strings.ToLower(name))
		}
		return c.Names(name, s.room)
	})
}
