package load

import (
	"math"
	"math/bits"
	"sync/atomic"
	"time"
)

// precision is the bits of a duration that are kept, for an error under 1%.
const precision = 8

// histogram counts durations in fixed memory, from any goroutine.
type histogram [64 << precision]atomic.Int64

func (h *histogram) add(d time.Duration) {
	ns := uint64(max(d, 0))
	shift := max(bits.Len64(ns)-precision, 0)
	h[shift<<precision|int(ns>>shift)].Add(1)
}

// quantile returns the duration that this share of those counted do not exceed.
func (h *histogram) quantile(share float64) time.Duration {
	var total int64
	for i := range h {
		total += h[i].Load()
	}
	left := int64(math.Ceil(share * float64(total)))
	for i := range h {
		if left -= h[i].Load(); left <= 0 {
			return time.Duration(i%(1<<precision)+1)<<(i>>precision) - 1
		}
	}
	return 0
}
