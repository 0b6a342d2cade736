package terminal

import (
	"slices"
	"unicode"
	"unicode/utf8"
)

// line is the text being edited. It moves and deletes by whole characters.
type line struct {
	text   []byte
	cursor int
	cut    string // what Ctrl-Y puts back
}

func (l *line) set(text string) {
	l.text = append(emptied(l.text), text...)
	l.cursor = len(l.text)
}

// replace puts text in place of the bytes from an offset up to the cursor.
func (l *line) replace(from int, text string) {
	l.text = slices.Replace(l.text, from, l.cursor, []byte(text)...)
	l.cursor = from + len(text)
}

func (l *line) insert(r rune) {
	var room [utf8.UTFMax]byte
	encoded := utf8.AppendRune(room[:0], r)
	l.text = slices.Insert(l.text, l.cursor, encoded...)
	l.cursor += len(encoded)
}

// edit applies a key that only moves the cursor or changes the text.
func (l *line) edit(k key) {
	switch k {
	case keyLeft, keyRight, keyWordLeft, keyWordRight, keyHome, keyEnd:
		l.cursor = l.reach(k)
	case keyBackspace, keyDelete, keyEOF:
		l.remove(l.reach(k))
	case keyCutField, keyCutWordLeft, keyCutWordRight, keyCutToStart, keyCutToEnd:
		if to := l.reach(k); to != l.cursor {
			l.cut = string(l.text[min(to, l.cursor):max(to, l.cursor)])
			l.remove(to)
		}
	case keyYank:
		l.replace(l.cursor, l.cut)
	case keyTranspose:
		l.transpose()
	}
}

// reach returns the offset that a key moves to, or deletes up to.
func (l *line) reach(k key) int {
	switch k {
	case keyLeft, keyBackspace:
		return l.before(l.cursor)
	case keyRight, keyDelete, keyEOF:
		return l.after(l.cursor)
	case keyWordLeft, keyCutWordLeft:
		return l.wordStart(inWord)
	case keyCutField:
		return l.wordStart(func(r rune) bool { return !unicode.IsSpace(r) })
	case keyWordRight, keyCutWordRight:
		return l.wordEnd()
	case keyHome, keyCutToStart:
		return 0
	}
	return len(l.text)
}

func (l *line) remove(to int) {
	from, to := min(to, l.cursor), max(to, l.cursor)
	l.text, l.cursor = slices.Delete(l.text, from, to), from
}

func (l *line) before(at int) int {
	if at == 0 {
		return 0
	}
	return at - lastCluster(l.text[:at])
}

func (l *line) after(at int) int {
	if at == len(l.text) {
		return at
	}
	size, _ := firstCluster(l.text[at:])
	return at + size
}

// inWord counts emoji as words, and keeps accents and joiners with theirs.
func inWord(r rune) bool {
	return unicode.In(r, unicode.L, unicode.N, unicode.M, unicode.Cf) || r >= utf8.RuneSelf && unicode.IsSymbol(r)
}

func (l *line) wordStart(within func(rune) bool) int {
	at := l.cursor
	for found := false; at > 0; {
		r, size := utf8.DecodeLastRune(l.text[:at])
		if found && !within(r) {
			break
		}
		at, found = at-size, within(r)
	}
	return at
}

func (l *line) wordEnd() int {
	at := l.cursor
	for found := false; at < len(l.text); {
		r, size := utf8.DecodeRune(l.text[at:])
		if found && !inWord(r) {
			break
		}
		at, found = at+size, inWord(r)
	}
	return at
}

// transpose swaps the characters on either side of the cursor or, at the end
// of the line, the last two.
func (l *line) transpose() {
	middle := l.cursor
	if middle == len(l.text) {
		middle = l.before(middle)
	}
	if middle == 0 {
		return
	}
	from, to := l.before(middle), l.after(middle)
	copy(l.text[from:], string(l.text[middle:to])+string(l.text[from:middle]))
	l.cursor = to
}
