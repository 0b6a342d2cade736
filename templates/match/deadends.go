package match

// deadEnds is a table of bits, with a column for each offset in the line, that
// records where a search has failed. Never failing twice in one place is what
// keeps backtracking from taking exponential time.
type deadEnds struct {
	rows, width int
	used        bool
	small       [64]uint64 // enough for ordinary lines, and on the stack
	large       []uint64
}

func (d *deadEnds) bits() []uint64 {
	if d.large != nil {
		return d.large
	}
	return d.small[:]
}

func (d *deadEnds) has(row, at int) bool {
	i := uint(row*d.width + at)
	return d.used && d.bits()[i/64]&(1<<(i%64)) != 0
}

// add marks the offsets in row from start up to, but not including, end.
func (d *deadEnds) add(row, start, end int) {
	if size := (d.rows*d.width + 63) / 64; !d.used && size > len(d.small) {
		d.large = make([]uint64, size)
	}
	d.used = true
	bits := d.bits()
	for i, stop := uint(row*d.width+start), uint(row*d.width+end); i < stop; {
		n := min(64-i%64, stop-i)
		bits[i/64] |= (1<<n - 1) << (i % 64)
		i += n
	}
}
