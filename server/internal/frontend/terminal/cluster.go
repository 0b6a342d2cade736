package terminal

import (
	"bytes"
	"unicode/utf8"

	"github.com/rivo/uniseg"
)

// firstCluster measures what a reader takes for the first character of text,
// which is not empty: a letter with its accents, or an emoji of several parts.
// A change of style, as in a prompt, counts as a character of no width.
func firstCluster(text []byte) (size, width int) {
	if text[0] == escape {
		return max(bytes.IndexByte(text, 'm')+1, 1), 0
	}
	if text[0] < utf8.RuneSelf && (len(text) == 1 || text[1] < utf8.RuneSelf) {
		return 1, 1
	}
	cluster, _, width, _ := uniseg.FirstGraphemeCluster(text, -1)
	return len(cluster), min(width, 2)
}

// lastCluster returns the size of the last character of text, which is not empty.
func lastCluster(text []byte) (size int) {
	// Looking back only so far keeps a key's cost small on a long line. It is a
	// multiple of a flag's eight bytes, so that a row of flags still pairs up.
	const reach = 128
	from := max(len(text)-reach, 0)
	for from > 0 && !utf8.RuneStart(text[from]) {
		from--
	}
	for ; from < len(text); from += size {
		size, _ = firstCluster(text[from:])
	}
	return size
}

// columns returns how wide text is on a screen.
func columns(text []byte) (total int) {
	for len(text) > 0 {
		size, width := firstCluster(text)
		text, total = text[size:], total+width
	}
	return total
}

func isASCII(text []byte) bool {
	for _, b := range text {
		if b >= utf8.RuneSelf {
			return false
		}
	}
	return true
}
