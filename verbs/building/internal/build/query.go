package build

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
)

// QueryHelp says how a search is written.
const QueryHelp = `Narrow it with owner=NAME (or owner=game), parent=OBJECT, in=OBJECT, kind=room, area=NAME, has=PROPERTY ` +
	`and PROPERTY=VALUE, with "quotes" around a value of several words.`

// Query is what an object must be to be found.
type Query struct {
	Text  string
	Tests []func(*world.Object) bool
}

var condition = regexp.MustCompile(`(?:^|\s)([\pL\pN._-]+)=(?:"([^"]*)"|(\S+))`)

// ReadQuery reads a search as it is typed.
func ReadQuery(c *dispatch.Call, typed string) (Query, error) {
	const mostTests = 8 // each is put to every object in the world
	if before, area, _ := strings.Cut(typed, "area="); strings.Contains(area, " ") && len(Where(c, InArea(c.Tx, area))) > 0 {
		typed = before + `area="` + area + `"` // a name of several words, which needs no quotes at the end
	}
	q := Query{Text: strings.ToLower(strings.TrimSpace(condition.ReplaceAllString(typed, "")))}
	conditions := condition.FindAllStringSubmatch(typed, mostTests+1)
	if len(conditions) > mostTests {
		return q, c.Refuse("A search may have {0} conditions at most.", mostTests)
	}
	for _, m := range conditions {
		test, err := readCondition(c, m[1], m[2]+m[3])
		if err != nil {
			return q, err
		}
		q.Tests = append(q.Tests, test)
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
		parent, err := FindPlace(c, value)
		return func(o *world.Object) bool { return inherits(o, parent) }, err
	case "in":
		place, err := FindPlace(c, value)
		return func(o *world.Object) bool { return o.Within(place) }, err
	case "area":
		return InArea(c.Tx, value), nil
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

// Run returns what the query finds, oldest first. An empty one finds what the actor owns.
func (q Query) Run(c *dispatch.Call) []*world.Object {
	if q.Text == "" && len(q.Tests) == 0 {
		q.Tests = append(q.Tests, func(o *world.Object) bool { return o.Owner() == c.Actor() })
	}
	return Where(c, func(o *world.Object) bool {
		return !slices.ContainsFunc(q.Tests, func(test func(*world.Object) bool) bool { return !test(o) }) &&
			(q.Text == "" || strings.Contains(strings.ToLower(o.Name()), q.Text) || strings.Contains(strings.ToLower(o.Key()), q.Text))
	})
}

// Where returns the objects that pass a test, oldest first, but no player whom the actor knows by another name.
func Where(c *dispatch.Call, test func(*world.Object) bool) (found []*world.Object) {
	for o := range c.All() {
		if test(o) && (o.Kind() != world.Player || o.NameFor(c.Actor()) == o.Name()) {
			found = append(found, o)
		}
	}
	slices.SortFunc(found, func(a, b *world.Object) int { return cmp.Compare(a.ID(), b.ID()) })
	return found
}
