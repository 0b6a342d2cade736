//go:build unix

package stores_test

import (
	"flag"
	"fmt"
	"slices"
	"strings"
	"time"

	. "github.com/onsi/ginkgo/v2"

	"github.com/verbena-mud/verbena/world"
)

var measuring = flag.Bool("measure", false, "print the figures of docs/operators/postgres.md")

var _ = It("measuring a durable write", func() {
	if !*measuring {
		Skip("this prints figures, and runs only with -measure")
	}
	stores := []store{opened(inSQLite().open), opened(inPostgreSQL().open)}
	median := func(times []time.Duration) time.Duration { return slices.Sorted(slices.Values(times))[len(times)/2] }
	timed := func(times *[]time.Duration, work func()) {
		began := time.Now()
		work()
		*times = append(*times, time.Since(began))
	}
	for _, size := range []int{1, 100} {
		var times [2][]time.Duration
		for n := range 1000 {
			rows := make([]world.Row, size)
			for i := range rows {
				rows[i] = world.Row{ID: world.ID(1 + (n*size+i)%5000), Data: fmt.Appendf(nil, `{"n":%d,"desc":"%s"}`, n, strings.Repeat("x", 300))}
			}
			for i, s := range stores { // in turns, so that both meet the same disk
				timed(&times[i], func() { write(s, rows...) })
			}
		}
		fmt.Printf("\nmedian write of %d objects: %v in SQLite, %v in PostgreSQL (%.1fx)",
			size, median(times[0]), median(times[1]), float64(median(times[1]))/float64(median(times[0])))
	}
	var times []time.Duration
	for range 1000 {
		timed(&times, func() { must(0, stores[1].(world.Confirmer).Confirm()) })
	}
	fmt.Printf("\nmedian check of the term, which a reply that changes nothing waits for: %v\n", median(times))
})
