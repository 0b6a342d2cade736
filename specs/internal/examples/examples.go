// Package examples reads the examples that specs run: files of JSON lines, and
// the tables of the manual. It panics when it finds none, so that a moved file
// or a renamed column cannot turn a suite into one that checks nothing.
package examples

import (
	"encoding/json"
	"fmt"
	"os"
	"slices"
	"strings"
)

// Lines decodes each line of the file at path.
func Lines[T any](path string) []T {
	var rows []T
	for line := range strings.Lines(read(path)) {
		rows = append(rows, JSON[T](line))
	}
	return rows
}

// JSON decodes text.
func JSON[T any](text string) T {
	var value T
	if err := json.Unmarshal([]byte(text), &value); err != nil {
		panic(fmt.Errorf("example %s: %w", text, err))
	}
	return value
}

// Table returns the rows, without backticks, of every table in the Markdown
// page at path whose first columns have these headings.
func Table(path string, headings ...string) [][]string {
	var rows [][]string
	for block := range strings.SplitSeq(read(path), "\n\n") {
		lines := strings.Split(strings.TrimSpace(block), "\n")
		if top := cells(lines[0]); len(top) >= len(headings) && slices.Equal(top[:len(headings)], headings) {
			for _, line := range lines[2:] {
				rows = append(rows, cells(line))
			}
		}
	}
	if len(rows) == 0 {
		panic(fmt.Errorf("%s has no table headed %q", path, headings))
	}
	return rows
}

func cells(line string) []string {
	row := strings.Split(strings.TrimSuffix(strings.TrimPrefix(line, "| "), " |"), " | ")
	for i, cell := range row {
		row[i] = strings.ReplaceAll(strings.ReplaceAll(cell, "`", ""), `\|`, "|")
	}
	return row
}

func read(path string) string {
	data, err := os.ReadFile(path)
	if err != nil {
		panic(err)
	}
	if len(data) == 0 {
		panic(path + " is empty")
	}
	return strings.ReplaceAll(string(data), "\r\n", "\n")
}
