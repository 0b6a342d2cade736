package cli

import (
	"bytes"
	"fmt"

	"github.com/verbena-mud/verbena/world/limit"
	"github.com/verbena-mud/verbena/world/worldfile"
)

var (
	maxLiveBytes   = limit.New("live-import-size", 32<<20, "Bytes in all the files of an import into a running game")
	maxLiveValues  = limit.New("live-import-values", 1_500_000, "Values in those files, counted as their line ends and the marks , : - ? [ {")
	maxLiveObjects = limit.New("live-import-objects", 100_000, "Rooms, exits and things in those files")
)

// importSize bounds the cost of reading some files, without parsing them: a
// parser takes a hundred times the size of a file that is all short values.
type importSize struct {
	bytes, values int
	// anchors and aliases say that the files may use those, and so be larger than they look.
	anchors, aliases bool
}

func (s *importSize) add(data []byte) {
	s.bytes += len(data)
	for _, mark := range []byte("\n,:-?[{") { // YAML needs one for every two values, at least
		s.values += bytes.Count(data, []byte{mark})
	}
	s.values += bytes.Count(data, []byte("\r")) - bytes.Count(data, []byte("\r\n"))
	s.anchors = s.anchors || bytes.ContainsRune(data, '&')
	s.aliases = s.aliases || bytes.ContainsRune(data, '*')
}

// slight reports whether the files are too small to trouble a game, whatever is in them.
func (s *importSize) slight() bool {
	return s.bytes < 256<<10 && s.values < 5000 && (!s.anchors || !s.aliases)
}

// check refuses what is too much for a running game. The report may be empty.
func (s *importSize) check(limits limit.Settings, r worldfile.Report) error {
	const tooMuch = "the files have over %d %s, too many for a running game; nothing was imported: " +
		"split them, or stop the game first, or raise the limit live-import-%s"
	switch {
	case s.bytes > maxLiveBytes.In(limits):
		return fmt.Errorf(tooMuch, maxLiveBytes.In(limits), "bytes", "size")
	case s.values > maxLiveValues.In(limits):
		return fmt.Errorf(tooMuch, maxLiveValues.In(limits), "values", "values")
	case r.Rooms+r.Exits+r.Things > maxLiveObjects.In(limits):
		return fmt.Errorf(tooMuch, maxLiveObjects.In(limits), "objects", "objects")
	}
	return nil
}
