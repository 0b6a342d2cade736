package match

import "strings"

type action int

const (
	takeWord     action = iota // one of the step's words
	takeFewest                 // a wildcard that a word follows
	takeToEquals               // the left half of "*=*", and the equals sign
	takeRest                   // a wildcard that ends the template
)

// step takes one field from the line.
type step struct {
	action action
	words  []Word
	// Rows of deadEnds. A mark in quotedRow says that the quoted field which
	// opens there leads nowhere; one in bareRow, that no unquoted field which
	// gets that far does, wherever it began.
	quotedRow, bareRow int
}

// outcome is how the splits that share a beginning fared. Only noFit may be
// remembered: try can turn down an ending and accept it after another beginning.
type outcome int

const (
	noFit outcome = iota
	declined
	accepted
)

// search is the state of one call to Splits. The callback is passed from method
// to method instead, since beside line it would escape to the heap.
type search struct {
	steps  []step
	line   string
	fields []Field
	dead   deadEnds
}

// walk fits the steps from i on to the line from offset at on.
func (s *search) walk(i, at int, try func([]Field) bool) outcome {
	for ; i < len(s.steps); i++ {
		at = skipSpaces(s.line, at)
		rest := s.line[at:]
		switch st := &s.steps[i]; {
		case st.action == takeWord:
			size := acceptAny(st.words, rest)
			if size == 0 {
				return noFit
			}
			s.put(i, rest[:size], at)
			at += size
		case st.action == takeRest:
			s.put(i, rest, at)
			at = len(s.line)
		case strings.HasPrefix(rest, `"`):
			return s.quoted(i, at, try)
		case st.action == takeToEquals:
			return s.toEquals(i, at, try)
		default:
			return s.fewest(i, at, try)
		}
	}
	if skipSpaces(s.line, at) < len(s.line) {
		return noFit
	}
	if try(s.fields[:len(s.steps)]) {
		return accepted
	}
	return declined
}

// quoted takes the quoted field that opens at start; it has no other reading.
func (s *search) quoted(i, start int, try func([]Field) bool) outcome {
	st := &s.steps[i]
	if s.dead.has(st.quotedRow, start) {
		return noFit
	}
	text, size, ok := unquote(s.line[start:])
	next := start + size
	if ok && st.action == takeToEquals {
		next = skipSpaces(s.line, next)
		ok = strings.HasPrefix(s.line[next:], "=")
		next++
	}
	if ok {
		s.put(i, text, start)
		if result := s.walk(i+1, next, try); result != noFit {
			return result
		}
	}
	s.dead.add(st.quotedRow, start, start+1)
	return noFit
}

// toEquals takes everything before the first equals sign.
func (s *search) toEquals(i, start int, try func([]Field) bool) outcome {
	row, end := s.steps[i].bareRow, start
	for end < len(s.line) && !s.dead.has(row, end) {
		end++
		if s.line[end-1] != '=' {
			continue
		}
		s.put(i, bare(strings.TrimRight(s.line[start:end-1], " ")), start)
		if result := s.walk(i+1, end, try); result != noFit {
			return result
		}
		break
	}
	s.dead.add(row, start, end)
	return noFit
}

// fewest takes no words, then one, then two, and so on.
func (s *search) fewest(i, start int, try func([]Field) bool) outcome {
	s.put(i, "", start)
	best := s.walk(i+1, start, try)
	row, end, lastFit := s.steps[i].bareRow, start, start
	for best != accepted && end < len(s.line)-1 && !s.dead.has(row, end) {
		end++
		if s.line[end] != ' ' || s.line[end-1] == ' ' {
			continue
		}
		s.put(i, bare(s.line[start:end]), start)
		if result := s.walk(i+1, end, try); result != noFit {
			best, lastFit = result, end
		}
	}
	if best != accepted {
		s.dead.add(row, lastFit, end)
	}
	return best
}

// put sets field i. Making room only now keeps a line that fails on its first
// word, as most do, free of allocation.
func (s *search) put(i int, text string, start int) {
	if cap(s.fields) < len(s.steps) {
		s.fields = make([]Field, len(s.steps))
	}
	s.fields[:len(s.steps)][i] = Field{Text: text, Start: start}
}

func acceptAny(words []Word, typed string) int {
	for _, word := range words {
		if size := word.accept(typed); size > 0 {
			return size
		}
	}
	return 0
}
