package terminal

import "bytes"

// teletype is the view for screen readers and dumb terminals. It sends no
// escape sequences: it prints, and backspaces over what has changed.
type teletype struct {
	// quiet leaves a line that a message has interrupted where it is, and goes
	// on from there, so that a screen reader does not read it out again.
	quiet  bool
	shown  []byte
	cursor int
	above  int // bytes of shown that are on earlier rows
}

func (t *teletype) show(dst, line []byte, cursor int) []byte {
	same := commonStart(t.shown, line)
	if min(same, cursor) < t.above {
		dst, same = t.refresh(dst), 0
	}
	if same == len(line) && same == len(t.shown) {
		dst = t.move(dst, cursor)
	} else {
		dst = append(t.move(dst, same), line[same:]...)
		excess := max(columns(t.shown[same:])-columns(line[same:]), 0)
		dst = appendRepeat(appendRepeat(dst, ' ', excess), '\b', excess+columns(line[cursor:]))
	}
	t.shown, t.cursor = append(t.shown[:0], line...), cursor
	return dst
}

func (t *teletype) move(dst []byte, to int) []byte {
	if to < t.cursor {
		return appendRepeat(dst, '\b', columns(t.shown[to:t.cursor]))
	}
	return append(dst, t.shown[t.cursor:to]...)
}

func (t *teletype) commit(dst, line []byte) []byte {
	dst = t.show(dst, line, len(line))
	if len(line) == 0 || t.above < len(line) {
		dst = append(dst, "\r\n"...)
	}
	t.shown, t.cursor, t.above = emptied(t.shown), 0, 0
	return dst
}

func (t *teletype) stepAside(dst []byte) []byte {
	if !t.quiet || t.cursor < len(t.shown) {
		return t.refresh(dst)
	}
	if t.above < len(t.shown) {
		dst, t.above = append(dst, "\r\n"...), len(t.shown)
	}
	return dst
}

func (t *teletype) refresh(dst []byte) []byte {
	if t.above < len(t.shown) {
		dst = append(dst, "\r\n"...)
	}
	t.shown, t.cursor, t.above = t.shown[:0], 0, 0
	return dst
}

// commonStart returns the size of the whole characters that a and b start with.
func commonStart(a, b []byte) (at int) {
	for at < len(a) && at < len(b) {
		sizeA, _ := firstCluster(a[at:])
		sizeB, _ := firstCluster(b[at:])
		if !bytes.Equal(a[at:at+sizeA], b[at:at+sizeB]) {
			break
		}
		at += sizeA
	}
	return at
}
