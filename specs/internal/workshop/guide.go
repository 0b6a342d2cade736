package workshop

import (
	"os"
	"strings"
)

// Step is one command of the builder's guide, with the text that follows it if it is @edit.
type Step struct{ Line, Text string }

// Mill returns what Cy types in the guide, from a suite's folder. It panics if there is nothing.
func Mill() []Step {
	page, err := os.ReadFile("../../docs/builders/building.md")
	if err != nil {
		panic(err)
	}
	var steps []Step
	var text []string
	editing := false
	for line := range strings.Lines(string(page)) {
		typed, isCy := strings.CutPrefix(strings.TrimRight(line, "\r\n"), "Cy>")
		switch typed = strings.TrimPrefix(typed, " "); {
		case !isCy:
		case editing && typed == ".":
			steps[len(steps)-1].Text, text, editing = strings.Join(text, "\n"), nil, false
		case editing:
			text = append(text, typed)
		default:
			steps, editing = append(steps, Step{Line: typed}), strings.HasPrefix(typed, "@edit ")
		}
	}
	if len(steps) == 0 {
		panic("Cy builds nothing in the guide")
	}
	return steps
}
