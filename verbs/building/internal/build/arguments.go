package build

import (
	"slices"
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/world"
)

// Text is free text without the spaces around it.
func Text(name string) dispatch.Arg[string] {
	return dispatch.Arg[string]{Name: name, Verbatim: true, Parse: func(_ *dispatch.Call, typed string) (string, error) {
		return strings.TrimSpace(typed), nil
	}}
}

// Object is [arg.Object], and also a room anywhere by its whole name.
var Object = dispatch.Arg[*world.Object]{Name: "object", Complete: arg.Object.Complete, Parse: FindObject}

// FindObject reads an [Object].
func FindObject(c *dispatch.Call, typed string) (*world.Object, error) {
	o, err := arg.Object.Parse(c, typed)
	if err == nil {
		return o, nil
	}
	if room, several := roomCalled(c, typed); room != nil || several != nil {
		return room, several
	}
	return nil, err
}

// FindThing is [FindObject], and also finds a thing anywhere by its whole name. Of several it takes
// the actor's own, and a prototype before its copies.
func FindThing(c *dispatch.Call, typed string) (*world.Object, error) {
	o, err := FindObject(c, typed)
	if err == nil {
		return o, nil
	}
	named := func(o *world.Object) bool { return o != nil && o.Kind() == world.Thing && o.Called(typed) }
	found := Where(c, func(o *world.Object) bool { return named(o) && (o.Key() != "" || !named(o.Parent())) })
	if own := slices.DeleteFunc(slices.Clone(found), func(o *world.Object) bool { return o.Owner() != c.Actor() }); len(own) > 0 {
		found = own
	}
	switch len(found) {
	case 0:
		return nil, err
	case 1:
		return found[0], nil
	}
	return nil, c.Refuse("{0} things have that name. Use a #number from {1}.", len(found), c.Hint("@find "+typed))
}

// AreaName returns what people call an area. An imported one is an object, and its rooms have its key.
func AreaName(tx *world.Tx, area string) string {
	if o := tx.ByKey(area); o != nil {
		return o.Name()
	}
	return area
}

// InArea returns the test of whether an object is in the area that has this name or key.
func InArea(tx *world.Tx, typed string) func(*world.Object) bool {
	return func(o *world.Object) bool {
		area := o.Area()
		return area != "" && (strings.EqualFold(area, typed) || strings.EqualFold(AreaName(tx, area), typed))
	}
}

// Place is an object too, but a key or a room's name comes before what is near:
// "yard" is the yard, and not the yard broom.
var Place = dispatch.Arg[*world.Object]{Name: "place", Complete: arg.Object.Complete, Parse: FindPlace}

// FindPlace reads a [Place].
func FindPlace(c *dispatch.Call, typed string) (*world.Object, error) {
	if o := c.ByKey(strings.TrimSpace(typed)); o != nil {
		return o, nil
	}
	o, err := arg.Object.Parse(c, typed)
	if err == nil && (o.Kind() == world.Room || o.Kind() == world.Player || typed[0] == '#') {
		return o, nil
	}
	if room, several := roomCalled(c, typed); room != nil || several != nil {
		return room, several
	}
	return o, err
}

// roomsByName is made at most once for a line, however many ways there are to read the line.
var roomsByName world.Local[map[string][]*world.Object]

// roomCalled returns the room of that name, the actor's own for choice, or nil, or
// a refusal if there are several.
func roomCalled(c *dispatch.Call, typed string) (*world.Object, error) {
	if c.Actor().Role() < world.RoleBuilder { // arguments are read before the verb's role is checked
		return nil, nil
	}
	index := roomsByName.In(c.Tx)
	if *index == nil {
		*index = map[string][]*world.Object{}
		for o := range c.All() {
			if o.Kind() == world.Room {
				name := strings.ToLower(o.Name())
				(*index)[name] = append((*index)[name], o)
			}
		}
	}
	rooms := (*index)[strings.ToLower(strings.TrimSpace(typed))]
	if own := slices.DeleteFunc(slices.Clone(rooms), func(o *world.Object) bool { return o.Owner() != c.Actor() }); len(own) > 0 {
		rooms = own
	}
	switch len(rooms) {
	case 0:
		return nil, nil
	case 1:
		return rooms[0], nil
	}
	return nil, c.Refuse("{0} rooms have that name. Use a #number from {1}.", len(rooms), c.Hint("@find "+typed))
}

// CutPlace reads the #number with which text may begin. With none it gives the actor's room.
func CutPlace(c *dispatch.Call, typed string) (*world.Object, string, error) {
	first, rest, more := strings.Cut(typed, " ")
	if _, err := strconv.ParseUint(strings.TrimPrefix(first, "#"), 10, 63); more && err == nil && first[0] == '#' {
		o, err := FindObject(c, first)
		return o, strings.TrimSpace(rest), err
	}
	if c.Room() == nil {
		return nil, "", c.Refuse("You are not in a room. Make one with @dig NAME, and @teleport there.")
	}
	return c.Room(), typed, nil
}
