package building

import (
	"slices"
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/world"
)

// text is free text without the spaces around it.
func text(name string) dispatch.Arg[string] {
	return dispatch.Arg[string]{Name: name, Verbatim: true, Parse: func(_ *dispatch.Call, typed string) (string, error) {
		return strings.TrimSpace(typed), nil
	}}
}

// object is [arg.Object], and also a room anywhere by its whole name.
var object = dispatch.Arg[*world.Object]{Name: "object", Complete: arg.Object.Complete, Parse: findObject}

func findObject(c *dispatch.Call, typed string) (*world.Object, error) {
	o, err := arg.Object.Parse(c, typed)
	if err == nil {
		return o, nil
	}
	if room, several := roomCalled(c, typed); room != nil || several != nil {
		return room, several
	}
	return nil, err
}

// place is an object too, but a key or a room's name comes before what is near:
// "yard" is the yard, and not the yard broom.
var place = dispatch.Arg[*world.Object]{Name: "place", Complete: arg.Object.Complete, Parse: findPlace}

func findPlace(c *dispatch.Call, typed string) (*world.Object, error) {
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

// cutPlace reads the #number with which text may begin. With none it gives the actor's room.
func cutPlace(c *dispatch.Call, typed string) (*world.Object, string, error) {
	first, rest, more := strings.Cut(typed, " ")
	if _, err := strconv.ParseUint(strings.TrimPrefix(first, "#"), 10, 63); more && err == nil && first[0] == '#' {
		o, err := findObject(c, first)
		return o, strings.TrimSpace(rest), err
	}
	if c.Room() == nil {
		return nil, "", c.Refuse("You are not in a room. Make one with @dig NAME, and @teleport there.")
	}
	return c.Room(), typed, nil
}

// property is a property's name and the object that has it, or is to.
type property struct {
	object *world.Object
	name   string
}

// String spells the property as it can be typed from anywhere.
func (p property) String() string { return p.object.ID().String() + "." + p.name }

var propertyArg = dispatch.Arg[property]{Name: "object.property", Complete: completeProperty, Parse: findProperty}

// findProperty divides OBJECT.PROPERTY, where both may have dots. The object's
// part ends at the first dot of the last word, unless its own name goes on.
func findProperty(c *dispatch.Call, typed string) (property, error) {
	typed = strings.TrimSpace(typed)
	lastWord := strings.LastIndexByte(typed, ' ') + 1
	var dots []int
	for i := lastWord + 1; i < len(typed)-1 && len(dots) < 8; i++ {
		if typed[i] == '.' {
			dots = append(dots, i)
		}
	}
	if len(dots) == 0 {
		return property{}, dispatch.ErrUsage
	}
	dot := dots[0]
	for _, later := range dots[1:] {
		if isDottedName(c, typed[:later], typed[lastWord:later]) {
			dot = later
		}
	}
	o, err := findObject(c, typed[:dot])
	if name := typed[dot+1:]; err == nil && name[0] == '_' {
		return property{}, c.Refuse("Properties that start with _ are private to the game. Choose another name.")
	}
	return property{o, typed[dot+1:]}, err
}

// isDottedName reports whether a phrase, whose last word has a dot in it, names an object.
func isDottedName(c *dispatch.Call, phrase, lastWord string) bool {
	spells := func(name string) bool {
		return slices.Contains(strings.Fields(strings.ToLower(name)), strings.ToLower(lastWord))
	}
	count, rest, _ := strings.Cut(lastWord, ".")
	if _, counted := dispatch.ParseNumber(count); counted && !strings.Contains(rest, ".") { // as in 2.lamp
		_, err := arg.Object.Parse(c, phrase)
		return err == nil
	}
	if slices.ContainsFunc(arg.Object.Complete(c), spells) {
		return true
	}
	o, err := arg.Object.Parse(c, phrase)
	return err == nil && (o.Key() == phrase || spells(o.Name()) || slices.ContainsFunc(slices.Collect(o.Aliases()), spells))
}

func completeProperty(c *dispatch.Call) []string {
	all := arg.Object.Complete(c)
	const most = 2000
	add := func(o *world.Object, name string) {
		for prop := range o.Props("") {
			if len(all) >= most {
				return
			}
			all = append(all, name+"."+prop)
		}
	}
	if room := c.Room(); room != nil {
		add(room, "here")
	}
	for _, o := range slices.AppendSeq(slices.Collect(c.Actor().Contents()), c.Room().Contents()) {
		if c.Actor().Sees(o) {
			add(o, o.NameFor(c.Actor()))
		}
	}
	return all
}

// changingProperty makes a handler that first checks the actor's right to the property's object.
func changingProperty(do func(*dispatch.Call, property, string) error) func(*dispatch.Call, property, string) error {
	return func(c *dispatch.Call, p property, value string) error {
		if err := mayChange(c, p.object); err != nil {
			return err
		}
		return do(c, p, value)
	}
}
