package bridge

import (
	"strings"
	"unicode/utf8"

	"github.com/rivo/uniseg"
)

// Cut returns as much of a text as fits in size bytes, and the bytes that this uses up, which is
// what [Channel.Take] wants. It ends at a line or a word if one ends in the second half,
// and otherwise between two characters as a reader sees them.
func Cut(text string, size int) (part string, used int) {
	if len(text) <= size {
		return text, len(text)
	}
	for _, gap := range []byte{'\n', ' '} {
		if end := strings.LastIndexByte(text[:size+1], gap); end > size/2 {
			return text[:end], end + 1
		}
	}
	for rest, state := text, -1; ; used = len(text) - len(rest) {
		if _, rest, _, state = uniseg.FirstGraphemeClusterInString(rest, state); len(text)-len(rest) > size {
			break
		}
	}
	if used == 0 { // a letter under more accents than would fit
		for used = size; used > 0 && !utf8.RuneStart(text[used]); {
			used--
		}
	}
	return text[:used], used
}
