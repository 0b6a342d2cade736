package terminal

import (
	"slices"
	"strings"
)

// A history forgets its oldest lines beyond either of these.
const (
	historyLines = 200
	historyBytes = 32 << 10
)

// history is the lines entered on one connection, and the place reached in them.
type history struct {
	lines []string
	size  int
	back  int    // how many lines back the one being shown is; 0 for the draft
	draft string // what was being typed before going back
}

func (h *history) add(line string) {
	if strings.TrimSpace(line) == "" || len(h.lines) > 0 && h.lines[len(h.lines)-1] == line {
		return
	}
	h.lines, h.size = append(h.lines, line), h.size+len(line)
	if h.back > 0 {
		h.back++
	}
	for len(h.lines) > historyLines || h.size > historyBytes && len(h.lines) > 1 {
		h.size -= len(h.lines[0])
		h.lines = slices.Delete(h.lines, 0, 1)
	}
	h.back = min(h.back, len(h.lines))
}

func (h *history) rewind() { h.back, h.draft = 0, "" }

// recall returns the line that a history key leads to from the one being shown.
// A search finds the next older line that contains the draft.
func (h *history) recall(k key, shown []byte) (string, bool) {
	if h.back == 0 {
		h.draft = string(shown)
	}
	back := h.back + 1
	if k == keyNewer {
		back = h.back - 1
	}
	for k == keySearch && back <= len(h.lines) && !strings.Contains(h.lines[len(h.lines)-back], h.draft) {
		back++
	}
	if back < 0 || back > len(h.lines) {
		return "", false
	}
	if h.back = back; back == 0 {
		return h.draft, true
	}
	return h.lines[len(h.lines)-back], true
}
