package compare

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
)

// generatedWorld is a hall where players start, with gates to the
// first of its cells. A cell is a room, its way out, and the furniture.
type generatedWorld struct{ cells, gates int }

var furniture = []string{"stone", "bench", "lamp", "rope", "bucket", "ladder", "broom", "kettle"}

const (
	objectsInCell = 10
	cellsInFile   = 2000 // keeps each file far below the limit on its size
	inCell        = "Dust settles"
	enterCell     = "go gate{room}x"
)

// file returns the world file that starts at a cell.
func (w generatedWorld) file(first int) []byte {
	var rooms, things bytes.Buffer
	if first == 0 {
		rooms.WriteString("start: hall\n")
	}
	rooms.WriteString("rooms:\n")
	if first == 0 {
		rooms.WriteString("  hall:\n    name: Hall\n    desc: Banners hang here.\n    exits:\n")
		for i := range w.gates {
			fmt.Fprintf(&rooms, "      gate%dx: cell%d\n", i, i)
		}
	}
	things.WriteString("things:\n")
	for i := first; i < min(first+cellsInFile, w.cells); i++ {
		fmt.Fprintf(&rooms, "  cell%d: {name: Cell %d, desc: %s on the floor., exits: {out: hall}}\n", i, i, inCell)
		for _, name := range furniture {
			fmt.Fprintf(&things, "  %s%d: {name: %s, in: cell%d, props: {wear: %d}}\n", name, i, name, i, i%100)
		}
	}
	return append(rooms.Bytes(), things.Bytes()...)
}

// imported returns a data folder that holds the world, which it imports once.
func (c *comparison) imported(ctx context.Context, program string, t trial) (string, error) {
	home, w := cmp.Or(c.Worlds, c.dir), t.world
	data := filepath.Join(home, fmt.Sprintf("world-%d-%d", w.cells, w.gates))
	if t.classic {
		data = filepath.Join(c.dir, "classic") // never kept, as the next run may name another world
		home = c.dir
	}
	if t.sightGame {
		data += "-sightgame"
	}
	if t.earlier { // whose store may have another format
		data += "-earlier"
	}
	if _, err := os.Stat(data); err == nil {
		return data, nil
	}
	if err := os.MkdirAll(home, 0o755); err != nil {
		return "", err
	}
	// Built aside, so that half a world is never taken for a whole one.
	dir, err := os.MkdirTemp(home, "import-")
	if err != nil {
		return "", err
	}
	defer os.RemoveAll(dir)
	args := []string{"import", "--data", "data"}
	for first := 0; first < w.cells; first += cellsInFile {
		name := fmt.Sprintf("cells%d.yaml", first)
		if err := os.WriteFile(filepath.Join(dir, name), w.file(first), 0o600); err != nil {
			return "", err
		}
		args = append(args, name)
	}
	if t.classic {
		args = append(args, "--game", "classic", c.Classic)
	}
	fmt.Fprintln(c.Progress, "importing", filepath.Base(data))
	if _, err := execute(ctx, dir, program, args...); err != nil && t.earlier && t.classic && ctx.Err() == nil {
		return "", skipped("the earlier program cannot import that world")
	} else if err != nil {
		return "", err
	}
	return data, os.Rename(filepath.Join(dir, "data"), data)
}
