package worldfile

import (
	"fmt"
	"slices"
	"strings"
)

// countOf gives "3 rooms" for a kind in the singular.
func countOf(n int, kind string) string {
	if n != 1 {
		kind = plural(kind)
	}
	return fmt.Sprintf("%d %s", n, kind)
}

// plural takes a kind's noun to be its last word, or the one before a phrase such as "of exits".
func plural(kind string) string {
	end := len(kind)
	for _, joint := range []string{" of ", " for ", " with ", " that ", " to "} {
		if i := strings.Index(kind, joint); i >= 0 {
			end = min(end, i)
		}
	}
	return kind[:end] + "s" + strings.Replace(kind[end:], "that leads", "that lead", 1)
}

// tally counts something that would make too many warnings, one by one.
type tally struct {
	kind  string
	count int
	first position
}

func (t *tally) add(at position) {
	if t.count++; t.count == 1 {
		t.first = at
	}
}

// warning returns one warning for them all, or none. The format takes the count.
func (t *tally) warning(format string) Problems {
	if t.count == 0 {
		return nil
	}
	return Problems{t.first.warning(fmt.Sprintf(format, t.count))}
}

// tallies are in the order in which their kinds first came.
type tallies []*tally

func (ts *tallies) of(kind string) *tally {
	i := slices.IndexFunc(*ts, func(t *tally) bool { return t.kind == kind })
	if i < 0 {
		i, *ts = len(*ts), append(*ts, &tally{kind: kind})
	}
	return (*ts)[i]
}

// sieve keeps the first few problems of each kind, and counts the rest.
type sieve struct {
	kept Problems
	all  tallies
	last map[string]int // of each kind, in kept
}

const mostAlike = 3

func (s *sieve) add(kind string, p Problem) {
	t := s.all.of(kind)
	if t.count++; t.count <= mostAlike {
		if s.last == nil {
			s.last = map[string]int{}
		}
		s.last[kind], s.kept = len(s.kept), append(s.kept, p)
	}
}

func (s *sieve) problems() Problems {
	problems := slices.Clone(s.kept)
	for _, t := range s.all {
		if t.count > mostAlike {
			problems[s.last[t.kind]].Message += fmt.Sprintf(" (and %d more like it)", t.count-mostAlike)
		}
	}
	return problems
}
