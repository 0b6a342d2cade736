package worldfile

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"github.com/verbena-mud/verbena/world"
)

// Graph writes the rooms and exits in Graphviz's language, DOT. The start has a
// double border, and an exit with a door is dashed.
func Graph(tx *world.Tx, w io.Writer) error {
	out := bufio.NewWriter(w)
	fmt.Fprintln(out, "digraph world {\n  node [shape=box];")
	for _, room := range tx.Objects() {
		if room.Kind() != world.Room {
			continue
		}
		from, border := dotString(keyOf(tx, room)), ""
		if room == tx.Start() {
			border = ", peripheries=2"
		}
		fmt.Fprintf(out, "  %s [label=%s%s];\n", from, dotString(room.Name()), border)
		for exit := range room.Exits() {
			line := ""
			if _, holder := exit.Stored(string(world.Door)); holder != nil {
				line = ", style=dashed"
			}
			if to := exit.Destination(); to != nil {
				fmt.Fprintf(out, "  %s -> %s [label=%s%s];\n", from, dotString(keyOf(tx, to)), dotString(exit.Name()), line)
			}
		}
	}
	fmt.Fprintln(out, "}")
	return out.Flush()
}

var dotEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`)

func dotString(s string) string { return `"` + dotEscapes.Replace(s) + `"` }
