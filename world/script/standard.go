package script

import (
	_ "embed"
	"strings"
)

// standardManual has a line for each row of the tables of operations in
// docs/languages/parseable.md, which the specs hold it to.
//
//go:embed standard.tsv
var standardManual string

// Standard describes the language's own operations, for a manual. An operation
// with two forms comes twice. Only Usage and Help are set.
func Standard() []Op {
	var ops []Op
	for line := range strings.Lines(standardManual) {
		cells := strings.Split(strings.TrimSpace(line), "\t")
		ops = append(ops, Op{Usage: cells[0], Help: "Gives " + cells[1] + ". For example: " + cells[2]})
	}
	return ops
}
