package terminal

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/server/internal/wire"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// StatusText words a status for a client that cannot draw gauges. They come
// before the prompt, as "Health 7/20", unless the prompt gives the value of one
// of them: the game has then worded them itself.
func StatusText(status *world.Status) styled.Text {
	if status == nil {
		return nil
	}
	numbers := strings.FieldsFunc(status.Prompt.String(), func(r rune) bool { return r < '0' || r > '9' })
	var parts []styled.Text
	for _, g := range status.Gauges {
		if slices.Contains(numbers, strconv.Itoa(max(g.Value, -g.Value))) {
			return status.Prompt
		}
		parts = append(parts, styled.Plain(cmp.Or(g.Label, g.Name)+" "+strconv.Itoa(g.Value)+"/"+strconv.Itoa(g.Max)))
	}
	if len(status.Prompt) > 0 {
		parts = append(parts, status.Prompt)
	}
	return styled.Join(parts, " ")
}

func (e *Editor) setStatus(status *world.Status) {
	e.standing, e.status = status, e.prompt(status)
	e.unsaid = e.spoken && e.status != nil
}

// prompt returns the status as it stands before the line, ending in "> "; or nil.
// It has no escape sequences but those of styles, which are all that a view can measure.
func (e *Editor) prompt(status *world.Status) (prompt []byte) {
	text := StatusText(status)
	words := strings.TrimRight(text.String(), " \n")
	if words == "" {
		return nil
	}
	left := len(words)
	for _, span := range text {
		part := span.Text[:min(len(span.Text), left)]
		prompt, left = e.colors.write(prompt, styled.CleanLine(part), span.Style), left-len(part)
	}
	if strings.HasSuffix(words, ">") {
		return append(prompt, ' ')
	}
	return append(prompt, usualPrompt...)
}

// isSpoken reports whether an output interrupts a screen reader anyway. A new
// status waits for one, or every tick of a timer would be read out.
func isSpoken(out *wire.Output) bool { return out.Kind == wire.Text || out.Kind == wire.Done }
