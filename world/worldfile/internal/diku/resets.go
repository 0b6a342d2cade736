package diku

import "strings"

var (
	// wearPlaces are where the command E puts things.
	wearPlaces = strings.Fields("light finger finger neck neck body head legs feet hands arms shield about waist wrist wrist wield hold")
	doorStates = []string{"open", "closed", "locked"}
)

// reset reads a command: a letter, a number that is not used here, and its own numbers.
func (s *scanner) reset(z *Zone, line string) {
	r := Reset{Line: s.read, Command: line[0]}
	n := integers(strings.Fields(line[1:]))
	if n != nil && line[0] >= 'A' && line[0] <= 'Z' {
		s.Commands[r.Command]++
	}
	needed := map[byte]int{'M': 4, 'O': 4, 'P': 4, 'E': 4, 'D': 4, 'G': 3, 'R': 3}[r.Command]
	switch {
	case !s.Merc && (r.Command == 'T' || r.Command == 'V') && n != nil:
		s.attachByReset(r.Command, n)
		return
	case s.Merc && r.Command == 'R' && n != nil:
		s.omit("shuffle of exits")
		return
	case needed == 0 || len(n) < needed:
		s.skip(s.read, "unknown reset", "left out the reset %.40q, which is not known", line)
		if r.Command == 'M' { // or the last mobile would get this one's things
			z.Resets = append(z.Resets, Reset{Line: s.read, Command: 'M', What: Nowhere, Where: Nowhere})
		}
		return
	case !s.Merc && len(n) > 4 && n[4] != 0 && n[4] != 100:
		s.omit("chance of a reset")
	}
	if !s.Merc && n[0] != 0 && strings.ContainsRune("MODR", rune(r.Command)) { // the others hang from the entry of their holder
		s.omit("condition of a reset")
	}
	n = append(n, 0, 0)
	r.What, r.Max, r.Where = n[1], n[2], n[3]
	switch r.Command {
	case 'D':
		if r = (Reset{Line: r.Line, Command: 'D', Where: n[1], What: n[2], State: nth(doorStates, n[3])}); n[3] >= len(doorStates) { // hidden, and perhaps locked
			s.skip(s.read, "unknown state of a door", "the state %d is not known, so the door is only closed", n[3])
			r.State = "closed"
		} else if r.State == "" {
			s.skip(s.read, "unknown reset", "left out the reset %.40q, since a door's state is 0, 1 or 2", line)
			return
		}
	case 'R':
		r.Where, r.What, r.Max = n[1], n[2], 0
	case 'E':
		const floating = 18
		if r.Slot = nth(wearPlaces, n[3]); s.rom && n[3] == floating {
			r.Slot = "float"
		}
	}
	s.bound(&r, n[4])
	z.Resets = append(z.Resets, r)
}

// bound settles how many copies a command may make.
func (s *scanner) bound(r *Reset, count int) {
	const mostPut, oldFormat, oldLimit = 50, 50, 6
	switch {
	case r.Command == 'D' || r.Command == 'R':
	case r.Max == 0 && !s.Merc: // CircleMUD never loads it
		s.omit("reset with a maximum of 0")
		r.What = Nowhere
	case !s.Merc:
		r.Max = max(r.Max, 0)
	case r.Command == 'M':
		r.Never, r.Max, r.Count = r.Max == 0, max(r.Max, 0), max(count, 0)
	case r.Command == 'O' || !s.rom || r.Max < 0:
		r.Max = 0
	case r.Max > oldFormat:
		r.Max = oldLimit
	}
	if r.Command == 'P' {
		if r.Count = 1; s.Merc {
			r.Count = min(max(count, 1), mostPut)
		}
	}
}
