package worldfile

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/worldfile/internal/circle"
)

// tally counts something that would make too many warnings, one by one.
type tally struct {
	count int
	first position
}

func (t *tally) add(at position) {
	if t.count++; t.count == 1 {
		t.first = at
	}
}

// warning returns one warning for them all, or none. The format takes the count.
func (t *tally) warning(format string) Problems {
	if t.count == 0 {
		return nil
	}
	return Problems{t.first.warning(fmt.Sprintf(format, t.count))}
}

// omissions is what zones hold that a world has no place for.
type omissions struct{ triggers, blindExits, keys tally }

func (o *omissions) warnings() Problems {
	return slices.Concat(
		o.triggers.warning("left out triggers (%d in all; this is the first)"),
		o.blindExits.warning("left out exits that lead nowhere, though their descriptions can be looked at (%d in all; this is the first)"),
		o.keys.warning("left out the keys of doors, which open for anyone (%d in all; this is the first)"),
	)
}

func (c *Content) readZone(file, text string) {
	rooms, faults := circle.Read(text)
	for _, fault := range faults {
		c.fail(position{file: file, line: fault.Line, column: 1}, "%s", fault.Message)
	}
	for i := range rooms {
		c.addRoom(file, &rooms[i])
	}
}

func (c *Content) addRoom(file string, room *circle.Room) {
	key := strconv.Itoa(room.Number)
	at := func(line int) position { return position{file, line, 1, key} }
	e := &entry{key: key, at: at(room.Line), kind: world.Room, stated: true, zoned: true}
	e.put(nameField, cmp.Or(circle.Name(room.Name), "Room "+key))
	e.describe(room.Desc)
	if !c.add(e) {
		return
	}
	for _, extra := range room.Extras {
		c.addSight(key, at(extra.Line), keywords(extra.Keywords), extra.Desc)
	}
	for _, exit := range room.Exits {
		if exit.To == 0 {
			c.omitted.blindExits.add(at(exit.Line))
			c.addSight(key, at(exit.Line), keywords(exit.Direction+" "+exit.Keywords), exit.Desc)
			continue
		}
		if exit.Door && exit.HasKey {
			c.omitted.keys.add(at(exit.Line))
		}
		e.exits = append(e.exits, zoneExit(at(exit.Line), exit))
	}
	for _, line := range room.Triggers {
		c.omitted.triggers.add(at(line))
	}
}

var (
	doorNouns      = []string{"trapdoor", "gate", "gates", "grate", "hatch", "portcullis", "door", "doors"}
	doorAdjectives = []string{"secret", "hidden", "steel", "iron", "wooden", "oak", "marble", "cell"}
)

// doorName picks a name out of a door's keywords, such as "wooden gate".
func doorName(words []string) string {
	switch i := slices.IndexFunc(words, func(word string) bool { return slices.Contains(doorNouns, word) }); {
	case i >= 0:
		return words[i]
	case len(words) == 0:
		return "door"
	case slices.Contains(doorAdjectives, words[0]):
		return words[0] + " door"
	}
	return words[0]
}

func zoneExit(at position, exit circle.Exit) *entry {
	e := &entry{at: at, kind: world.Exit, stated: true, zoned: true}
	e.put(nameField, exit.Direction)
	e.put(toField, strconv.Itoa(exit.To))
	e.describe(exit.Desc)
	// A keyword such as "up" would make this exit answer to that direction.
	words := slices.DeleteFunc(keywords(exit.Keywords), func(word string) bool {
		_, isDirection := world.ParseDirection(word)
		return isDirection
	})
	if exit.Door {
		door := doorName(words)
		words = slices.DeleteFunc(words, func(word string) bool { return word == door })
		e.setProp(string(world.Door), valueOf(door))
		e.number(door)
	}
	if len(words) > 0 {
		e.put(aliasesField, strings.Join(words, "\n"))
	}
	return e
}

// addSight adds something that can only be looked at, keyed like 3001.sign.
func (c *Content) addSight(room string, at position, words []string, desc string) {
	e := &entry{at: at, stated: true, zoned: true}
	if !e.describe(desc) || len(words) == 0 {
		return
	}
	e.key = room + "." + words[0]
	if c.byKey[e.key] != nil {
		e.key += "." + strconv.Itoa(at.line-c.byKey[room].at.line)
	}
	e.put(nameField, words[0])
	e.put(inField, room)
	if d, ok := world.ParseDirection(words[0]); ok {
		words = append(words, d.Short)
	}
	if len(words) > 1 {
		e.put(aliasesField, strings.Join(words[1:], "\n"))
	}
	e.number(words[0])
	e.setProp(string(world.Hidden), valueOf(true))
	e.setProp(string(world.Fixed), valueOf(true))
	c.add(e)
}

func keywords(text string) (words []string) {
	seen := map[string]bool{}
	for word := range strings.FieldsSeq(strings.ToLower(circle.Name(text))) {
		if !seen[word] {
			seen[word], words = true, append(words, word)
		}
	}
	return words
}

func (e *entry) put(name, text string) {
	e.fields = append(e.fields, field{name: name, at: e.at, text: text})
}

func (e *entry) setProp(name string, v world.Value) {
	e.fields = append(e.fields, field{name: propMark + name, at: e.at, value: v})
}

// describe reports whether there was anything to say.
func (e *entry) describe(text string) bool {
	desc := circle.Prose(text)
	if desc != "" {
		e.setProp(string(world.Desc), valueOf(desc))
	}
	return desc != ""
}

// number guesses from a noun's ending whether it is plural: "the gates are closed".
func (e *entry) number(noun string) {
	if stem, ok := strings.CutSuffix(noun, "s"); ok && len(stem) > 2 && !strings.ContainsAny(stem[len(stem)-1:], "sui'") {
		e.setProp(string(world.Plural), valueOf(true))
	}
}
