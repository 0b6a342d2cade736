package cli

import (
	"bytes"
	"fmt"
	"runtime"
	"runtime/metrics"

	"github.com/verbena-mud/verbena/world/limit"
)

var (
	maxLiveBytes  = limit.New("live-import-size", 32<<20, "Bytes in all the files of an import into a running game")
	maxLiveValues = limit.New("live-import-values", 1_500_000, "Values in those files, counted as their line ends and the marks , : - ? [ {")
	maxLiveMemory = limit.New("live-import-memory", 384<<20, "Bytes of memory that building what is in those files may take")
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
	return s.bytes < 256<<10 && s.values < 2000 && (!s.anchors || !s.aliases)
}

const tooMuch = "the files take over %d %s, too much for a running game; nothing was imported: " +
	"split them, or stop the game first, or raise the limit live-import-%s"

// check refuses what is too much for a running game.
func (s *importSize) check(limits limit.Settings) error {
	if most := maxLiveBytes.In(limits); s.bytes > most {
		return fmt.Errorf(tooMuch, most, "bytes", "size")
	}
	if most := maxLiveValues.In(limits); s.values > most {
		return fmt.Errorf(tooMuch, most, "values", "values")
	}
	return nil
}

// watchMemory returns a function that fails once this process has taken too much
// more memory than it has now. No count could stand in for that, since objects
// with hundreds of properties take far more than their share.
func watchMemory(limits limit.Settings) func() error {
	sample := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	heap := func() int64 { metrics.Read(sample); return int64(sample[0].Value.Uint64()) }
	runtime.GC()
	most, before := int64(maxLiveMemory.In(limits)), heap()
	suspect := most // with garbage counted
	return func() error {
		if heap()-before <= suspect {
			return nil
		}
		runtime.GC()
		taken := heap() - before
		if taken > most {
			return fmt.Errorf(tooMuch, most, "bytes of memory", "memory")
		}
		suspect = max(most, taken+most/4)
		return nil
	}
}
