// Package worldfile moves rooms, exits and things between a world and files:
// YAML both ways, and inwards the worlds of CircleMUD and ROM, and line-based data.
//
// A game embeds its world, and [Seed] keeps the stored one in step with it:
//
//	//go:embed village.yaml
//	var village []byte
//
//	game.On(world.Startup, worldfile.Seed("village.yaml", village))
//
// An import is all or nothing, and reports every problem at once with its place
// in the file. [Export] gives the same bytes for the same world, and importing
// them gives that world again, without its players.
package worldfile

import (
	"fmt"
	"slices"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
)

// Content is what some files say, ready for [Content.Import]. The zero value is
// empty. Files that are read into one Content may refer to each other.
type Content struct {
	// Limits bound the files that are read.
	Limits limit.Settings
	// Start, if set, is the key of the starting room, whatever the files say.
	Start string
	// CheckWords asks for a warning about each word that a description has in bold,
	// and that nothing in its room answers to.
	CheckWords bool
	// Progress, if set, is told how many objects an import has done.
	Progress func(done, total int)
	// Interrupt, if set, is called between objects. An error from it ends the import, and is its result.
	Interrupt func() error

	start   field
	entries []*entry
	byKey   map[string]*entry
	// additions have no name, and the key of another file's entry.
	additions []*entry
	topics    *entry
	keyholes  []field // the keys that locks ask for
	problems  Problems
	files     []string
	numbered  map[fileNumber]field
	sources   []*source
	lists     map[string][]string // the names that an index or area.lst has, in lower case, by its folder
	aliased   int                 // values that aliases have added, in every file and document
	// usualStart is where to start a world that has no start, in place of its first room.
	usualStart string
	// unread says that a file was given up on, so that missing keys prove nothing.
	unread bool
}

// entry is what a file says about one object.
type entry struct {
	key    string // "" for most exits
	at     position
	kind   world.Kind
	stated bool // the kind is the file's, not a guess
	fields []field
	exits  []*entry
	// zoned marks what came from a zone, which is seldom a whole world.
	zoned bool
	// topical marks help topics, which whatever object has their key will hold.
	topical bool
}

// field is one fact about an object.
type field struct {
	name  string // one of those below, or propMark and a property's name
	at    position
	value world.Value
	// places has where each part of a list or a map is written.
	places []place
	// text is a name, or the key of the object that is meant; for aliases, one a line.
	text   string
	player bool // text names a player
	// lent marks what another record says of the object, as a zone does of a room. It is
	// not recorded, so that importing the room's own file again does not remove it.
	lent bool
}

const (
	nameField    = "name"
	aliasesField = "aliases"
	inField      = "in"
	toField      = "to"
	parentField  = "parent"
	ownerField   = "owner"
	propMark     = "."
)

// field returns the named field, or nil.
func (e *entry) field(name string) *field {
	for i := range e.fields {
		if e.fields[i].name == name {
			return &e.fields[i]
		}
	}
	return nil
}

// text returns the text of the named field, or "".
func (e *entry) text(name string) string {
	if f := e.field(name); f != nil {
		return f.text
	}
	return ""
}

func (c *Content) add(e *entry) {
	if c.byKey == nil {
		c.byKey = map[string]*entry{}
	}
	switch first := c.byKey[e.key]; {
	case first == nil:
		c.byKey[e.key], c.entries = e, append(c.entries, e)
	case e.addsTo(first):
		c.additions = append(c.additions, e)
	case first.addsTo(e):
		c.entries[slices.Index(c.entries, first)] = e
		c.byKey[e.key], c.additions = e, append(c.additions, first)
	default:
		c.fail(e.at, "this key is already used at %s", first.at)
	}
}

func (e *entry) addsTo(other *entry) bool {
	sameKind := e.kind == other.kind || !e.stated && other.kind != world.Room
	return e.text(nameField) == "" && sameKind && e.at.file != other.at.file
}

func (c *Content) fail(at position, format string, args ...any) {
	c.problems = append(c.problems, at.problem(fmt.Sprintf(format, args...)))
}

func (c *Content) warn(at position, format string, args ...any) {
	c.problems = append(c.problems, at.warning(fmt.Sprintf(format, args...)))
}

func (c *Content) giveUp(p Problem) { c.problems, c.unread = append(c.problems, p), true }
