package editor

import (
	"slices"
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
)

var maxLines = limit.New("text-lines", 1000, "Lines in a letter, a note or another text of several lines")

// These names and shapes are those in which letters have always been stored.
const (
	headers world.Prop[header] = "_verbena.draft"
	// texts has each line of a draft, and its title. History keeps every value that a
	// property has had, but entries can be erased, as a private text must be.
	texts    world.Table[string] = "verbena.letter-lines"
	titleKey string              = "subject"
)

type header struct {
	For   world.ID `json:"to"`
	Lines int      `json:"lines"`
	Bytes int      `json:"bytes"`
	// First is the number in the key of the first line.
	First   int  `json:"first,omitempty"`
	Replace bool `json:"replace,omitempty"`
	Changed bool `json:"changed,omitempty"`
}

// Begin gives the actor a draft, in place of any that they had, and puts them in
// the named mode, which is that of an [Editor] with no Store of its own.
func Begin(c *dispatch.Call, mode string, d Draft) error {
	texts.Put(c.Tx, keyOf(c, titleKey), d.Title)
	write(c, d)
	return c.EnterMode(mode)
}

// Header returns what a draft that [Begin] started is for, and its title, without reading its lines.
func Header(c *dispatch.Call) (o *world.Object, title string) {
	return c.Object(headers.Get(c.Actor()).For), get(c, titleKey)
}

// sweep erases the drafts of players who are gone.
func sweep(tx *world.Tx, _ world.Trigger) error {
	for key := range texts.All(tx) {
		number, _, _ := strings.Cut(key, ".")
		id, _ := strconv.ParseInt(number, 10, 64) // no object has the 0 that an error gives
		if writer := tx.Object(world.ID(id)); writer == nil || !headers.Has(writer) {
			texts.Erase(tx, key)
		}
	}
	return nil
}

// stored is the [Store] of an editor that has no other.
type stored struct{ size *limit.Limit[int] }

func (stored) Load(c *dispatch.Call) Draft { return Load(c) }

// Load returns the draft that [Begin] started, as it now stands.
func Load(c *dispatch.Call) Draft {
	h := headers.Get(c.Actor())
	d := Draft{Lines: make([]string, h.Lines), Replace: h.Replace, Changed: h.Changed}
	d.For, d.Title = Header(c)
	for n := range d.Lines {
		d.Lines[n] = get(c, strconv.Itoa(h.First+n))
	}
	return d
}

func (s stored) Keep(c *dispatch.Call, d Draft) error {
	was := headers.Get(c.Actor())
	if most := s.size.In(c.Limits()); sizeOf(d) > max(most, was.Bytes) {
		return c.Refuse("That line would make it longer than {0} bytes, so it was left out. End with <cyan>.</>", most)
	}
	if most := maxLines.In(c.Limits()); len(d.Lines) > max(most, was.Lines) {
		return c.Refuse("It has {0} lines already, so that one was left out. End with <cyan>.</>", most)
	}
	write(c, d)
	return nil
}

func (stored) Close(c *dispatch.Call) {
	write(c, Draft{})
	texts.Erase(c.Tx, keyOf(c, titleKey))
	headers.Unset(c.Actor())
}

// write stores a draft's lines. History would keep a line that was written over, so
// any change but an addition erases them all and starts on new keys.
func write(c *dispatch.Call, d Draft) {
	h := headers.Get(c.Actor())
	if len(d.Lines) < h.Lines || !slices.Equal(d.Lines[:h.Lines], Load(c).Lines) {
		for n := range h.Lines {
			texts.Erase(c.Tx, keyOf(c, strconv.Itoa(h.First+n)))
		}
		h.First, h.Lines = h.First+h.Lines, 0
	}
	for n := h.Lines; n < len(d.Lines); n++ {
		texts.Put(c.Tx, keyOf(c, strconv.Itoa(h.First+n)), strings.TrimRight(d.Lines[n], " "))
	}
	headers.Set(c.Actor(), header{d.For.ID(), len(d.Lines), sizeOf(d), h.First, d.Replace, d.Changed})
}

func sizeOf(d Draft) (bytes int) {
	for _, line := range d.Lines {
		bytes += len(line) + 1
	}
	return bytes
}

func keyOf(c *dispatch.Call, part string) string {
	return strconv.FormatInt(int64(c.Actor().ID()), 10) + "." + part
}

func get(c *dispatch.Call, part string) string {
	text, _ := texts.Get(c.Tx, keyOf(c, part))
	return text
}
