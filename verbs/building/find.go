package building

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

const queryHelp = `Narrow it with owner=NAME (or owner=game), parent=OBJECT, in=OBJECT, kind=room, area=NAME, has=PROPERTY ` +
	`and PROPERTY=VALUE, with "quotes" around a value of several words.`

// query is what an object must be to be found.
type query struct {
	text  string
	tests []func(*world.Object) bool
}

var condition = regexp.MustCompile(`(?:^|\s)([\pL\pN._-]+)=(?:"([^"]*)"|(\S+))`)

func readQuery(c *dispatch.Call, typed string) (query, error) {
	const mostTests = 8 // each is put to every object in the world
	q := query{text: strings.ToLower(strings.TrimSpace(condition.ReplaceAllString(typed, "")))}
	conditions := condition.FindAllStringSubmatch(typed, mostTests+1)
	if len(conditions) > mostTests {
		return q, c.Refuse("A search may have {0} conditions at most.", mostTests)
	}
	for _, m := range conditions {
		test, err := readCondition(c, m[1], m[2]+m[3])
		if err != nil {
			return q, err
		}
		q.tests = append(q.tests, test)
	}
	return q, nil
}

func readCondition(c *dispatch.Call, name, value string) (func(*world.Object) bool, error) {
	switch {
	case value == "":
		return nil, c.Refuse("Give {0}= a value.", name)
	case name[0] == '_' || name == "has" && value[0] == '_':
		return nil, c.Refuse("Properties that start with _ are private to the game.")
	}
	switch strings.ToLower(name) {
	case "owner":
		owner := c.Player(value)
		if strings.EqualFold(value, "me") {
			owner = c.Actor()
		} else if owner == nil && !strings.EqualFold(value, "game") {
			return nil, c.Refuse(`There is no player named "{0}".`, value)
		}
		return func(o *world.Object) bool { return o.Owner() == owner && o.Kind() != world.Player }, nil
	case "kind":
		var kind world.Kind
		if err := kind.UnmarshalText([]byte(value)); err != nil {
			return nil, c.Refuse("{0}.", err)
		}
		return func(o *world.Object) bool { return o.Kind() == kind }, nil
	case "parent":
		parent, err := findPlace(c, value)
		return func(o *world.Object) bool { return inherits(o, parent) }, err
	case "in":
		place, err := findPlace(c, value)
		return func(o *world.Object) bool { return o.Within(place) }, err
	case areaProp:
		return func(o *world.Object) bool { return strings.EqualFold(o.Area(), value) }, nil
	case "has":
		return func(o *world.Object) bool { _, holder := o.Stored(value); return holder != nil }, nil
	}
	return func(o *world.Object) bool { v, _ := o.Stored(name); return strings.EqualFold(v.String(), value) }, nil
}

func inherits(o, from *world.Object) bool {
	for at := o.Parent(); at != nil; at = at.Parent() {
		if at == from {
			return true
		}
	}
	return false
}

// run returns what the query finds, oldest first. An empty one finds what the actor owns.
func (q query) run(c *dispatch.Call) (found []*world.Object) {
	if q.text == "" && len(q.tests) == 0 {
		q.tests = append(q.tests, func(o *world.Object) bool { return o.Owner() == c.Actor() })
	}
	for o := range c.All() {
		if slices.ContainsFunc(q.tests, func(test func(*world.Object) bool) bool { return !test(o) }) {
			continue
		}
		named := q.text == "" || strings.Contains(strings.ToLower(o.Name()), q.text) || strings.Contains(strings.ToLower(o.Key()), q.text)
		if named && (o.Kind() != world.Player || o.NameFor(c.Actor()) == o.Name()) {
			found = append(found, o)
		}
	}
	slices.SortFunc(found, func(a, b *world.Object) int { return cmp.Compare(a.ID(), b.ID()) })
	return found
}

func find(c *dispatch.Call, typed string) error {
	q, err := readQuery(c, typed)
	if err != nil {
		return err
	}
	switch found := q.run(c); {
	case len(found) > 0:
		c.Reply("{0}", listFound(c, found))
	case typed == "":
		c.Reply("You own nothing yet. Start with @create or @dig.")
	case len(q.tests) > 0 && q.text != "":
		c.Reply(`Nothing that fits has "{0}" in its name or key. A value of several words needs "quotes".`, q.text)
	case len(q.tests) > 0:
		c.Reply("Nothing fits all of that.")
	default:
		c.Reply(`Nothing has "{0}" in its name or key.`, typed)
	}
	return nil
}

func listFound(c *dispatch.Call, found []*world.Object) styled.Text {
	var lines []styled.Text
	for _, o := range found[:min(len(found), mostListed)] {
		line := c.Format("{0}, {1}", label(c, o), o.Kind())
		if o.Key() != "" {
			line = append(line, c.Format(", key {0}", o.Key())...)
		}
		if o.Location() != nil {
			line = append(line, c.Format(", in {0}", label(c, o.Location()))...)
		}
		lines = append(lines, line)
	}
	if len(found) > mostListed {
		lines = append(lines, c.Format("There are {0} more. Narrow the search with more of the name.", len(found)-mostListed))
	}
	return styled.Join(lines, "\n")
}
