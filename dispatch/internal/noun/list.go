package noun

import (
	"strings"

	"github.com/verbena-mud/verbena/world/grammar"
)

// MaxItems bounds the names in one "X, Y and Z".
const MaxItems = 32

// List is phrases with commas or "and" between them, and perhaps exceptions to an "all".
type List struct {
	words *grammar.Words
	text  string
	items []span
	// But is the index of the first item after "but", or Len if there is none.
	But int
}

type span struct{ from, to int }

// Read parses a list, reusing the memory of the last. It returns false if there are too many items.
func (l *List) Read(w *grammar.Words, typed string) bool {
	l.words = w
	l.text, l.items, l.But = Tidy(typed), l.items[:0], -1
	from := 0
	for at := 0; at < len(l.text) && len(l.items) < MaxItems; at++ {
		if c := l.text[at]; c != ' ' && c != ',' {
			continue
		}
		size := l.separatorAt(l.text[at:])
		but := l.But < 0 && l.butAt(from, at) > 0
		if but {
			size = l.butAt(from, at)
		}
		if size == 0 {
			continue
		}
		if l.add(from, at); but {
			l.But = len(l.items)
		}
		from = at + size
		at = from - 1
	}
	if l.add(from, len(l.text)); len(l.items) == 0 {
		l.items = append(l.items, span{0, len(l.text)})
	}
	if l.But < 0 {
		l.But = len(l.items)
	}
	return len(l.items) <= MaxItems
}

func (l *List) add(from, to int) {
	item := l.text[from:to]
	if bare := strings.Trim(item, " "); bare != "" {
		from += strings.Index(item, bare[:1])
		l.items = append(l.items, span{from, from + len(bare)})
	}
}

// separatorAt returns the length of the comma or "and", or both, that a text begins with.
func (l *List) separatorAt(text string) int {
	const longest = 16 // of what has to be looked at
	ahead := text[:min(len(text), longest)]
	after, comma := strings.CutPrefix(ahead, ",")
	if rest, and := cutWord(strings.TrimPrefix(after, " "), l.words.And...); and && (comma || ahead[0] == ' ') {
		return len(ahead) - len(rest)
	} else if comma && len(text) > 1 {
		return 1
	}
	return 0
}

// butAt returns the length of a "but" at the offset, if the item that began at from is an "all".
func (l *List) butAt(from, at int) int {
	const longest = 24 // of what has to be looked at
	ahead := l.text[at:min(len(l.text), at+longest)]
	rest, ok := cutWord(strings.TrimLeft(ahead, ", "), l.words.But...)
	if !ok {
		return 0
	}
	if p := Read(l.words, strings.TrimSpace(l.text[from:min(at, from+longest)])); p.Amount != All {
		return 0
	}
	rest, _ = cutWord(rest, "for")
	return len(ahead) - len(rest)
}

// Len returns the number of items.
func (l *List) Len() int { return len(l.items) }

// Phrase reads items i to j as one phrase, since "salt and pepper" may be one name.
func (l *List) Phrase(i, j int) Phrase { return Read(l.words, l.text[l.items[i].from:l.items[j].to]) }
