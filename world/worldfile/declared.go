package worldfile

import (
	"errors"
	"sort"
	"strings"

	"github.com/verbena-mud/verbena/world"
)

// place is where the part of a value that begins at an offset is written in its file.
type place struct{ offset, line, column int }

// warnOfProperties checks what the import has set against the game's declarations. It
// comes last, since a value may name any object.
func (im *importer) warnOfProperties() {
	const mostListed = 100
	listed, others := 0, tally{}
	for _, c := range im.changes {
		for _, f := range c.fields {
			name, isProp := strings.CutPrefix(f.name, propMark)
			if _, holder := c.object.Stored(name); !isProp || holder != c.object {
				continue
			}
			if im.seeding() && c.object.Key() != "" && c.object.Mistakes(name) != nil {
				continue // the world logs them at every start
			}
			for _, doubt := range c.object.Doubts(name) {
				if listed++; listed > mostListed {
					others.add(f.placeOf(doubt))
				} else {
					im.note(f.placeOf(doubt), "%s: %v", name, doubt)
				}
			}
		}
	}
	im.found = append(im.found, others.warning("more properties have mistakes (%d in all)")...)
}

func (f *field) placeOf(mistake error) position {
	at := f.at
	if bad, ok := errors.AsType[*world.ValueError](mistake); ok {
		if i := sort.Search(len(f.places), func(i int) bool { return f.places[i].offset > bad.Offset }); i > 0 {
			at.line, at.column = f.places[i-1].line, f.places[i-1].column
		}
	}
	return at
}
