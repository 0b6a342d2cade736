package world

import "strings"

// Direction is one of the usual names for an exit, such as north or up.
type Direction struct{ Name, Short, Opposite string }

var directions = [...]Direction{
	{"north", "n", "south"}, {"south", "s", "north"}, {"east", "e", "west"}, {"west", "w", "east"},
	{"northeast", "ne", "southwest"}, {"southwest", "sw", "northeast"},
	{"northwest", "nw", "southeast"}, {"southeast", "se", "northwest"},
	{"up", "u", "down"}, {"down", "d", "up"}, {"in", "in", "out"}, {"out", "out", "in"},
}

// ParseDirection reads a direction's name or short form, in any case.
func ParseDirection(word string) (Direction, bool) {
	if word == "" {
		return Direction{}, false
	}
	first := word[0] | ('a' - 'A')
	for i := range directions {
		if d := &directions[i]; d.Name[0] == first && (len(word) == len(d.Name) && strings.EqualFold(word, d.Name) ||
			len(word) == len(d.Short) && strings.EqualFold(word, d.Short)) {
			return *d, true
		}
	}
	return Direction{}, false
}
