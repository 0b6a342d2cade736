package world

import "math"

// sieve is a Bloom filter of properties' names. Rules mostly ask for what an object lacks,
// such as a trait, and this tells so without a search. A name is three of its holes, so
// the zero value, which has none closed, lets every name through.
//
// It is made of small parts so that it fits the room that a state has to spare.
type sieve struct{ a, b, c uint32 }

// closedSieve lets no name through.
var closedSieve = sieve{math.MaxUint32, math.MaxUint32, math.MaxUint32}

// holes is the places of one name in a sieve.
type holes sieve

// holesOf reads only a name's length and its end, since that is where those of one family differ.
func holesOf(name string) holes {
	h := uint64(len(name)) << 32
	if end := name[max(0, len(name)-4):]; len(end) == 4 {
		h |= uint64(end[0]) | uint64(end[1])<<8 | uint64(end[2])<<16 | uint64(end[3])<<24
	} else if end != "" {
		h |= uint64(end[0]) | uint64(end[len(end)-1])<<8
	}
	h *= 0x9e3779b97f4a7c15
	return holes{1 << (h >> 59), 1 << (h >> 54 & 31), 1 << (h >> 49 & 31)}
}

func (s *sieve) open(h holes) { *s = sieve{s.a &^ h.a, s.b &^ h.b, s.c &^ h.c} }

// passes is true of every name that the sieve was opened for, and of a few others.
func (s *sieve) passes(h holes) bool { return s.a&h.a|s.b&h.b|s.c&h.c == 0 }
