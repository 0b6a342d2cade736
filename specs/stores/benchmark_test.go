//go:build unix

package stores_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/specs/internal/database"
	"github.com/verbena-mud/verbena/specs/internal/harness"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/postgres"
	"github.com/verbena-mud/verbena/world/sqlite"
)

func benchmarkPostgreSQL(b *testing.B) *postgres.Store {
	harness.Benchmark(b)
	server := database.New()
	b.Cleanup(server.Remove)
	s := must(address(server.World()).Open(b.Context(), postgres.Config{}))
	b.Cleanup(func() { Expect(s.Close()).To(Succeed()) })
	return s
}

// timings holds how long each run of some work took.
type timings []time.Duration

func (t *timings) add(work func() error) {
	began := time.Now()
	err := work()
	*t = append(*t, time.Since(began))
	Expect(err).NotTo(HaveOccurred())
}

func (t timings) medianMS() float64 {
	return slices.Sorted(slices.Values(t))[len(t)/2].Seconds() * 1e3
}

// BenchmarkWrite times a durable write to both stores in turns, so that they meet the same disk.
func BenchmarkWrite(b *testing.B) {
	for _, size := range []int{1, 100} {
		b.Run(fmt.Sprint(size, "-objects"), func(b *testing.B) {
			remote := benchmarkPostgreSQL(b)
			local := must(sqlite.Open(filepath.Join(b.TempDir(), "world.db")))
			defer local.Close()
			var sqliteTimes, postgresTimes timings
			for n := 0; b.Loop(); n++ {
				rows := make([]world.Row, size)
				for i := range rows {
					rows[i] = world.Row{ID: world.ID(1 + (n*size+i)%5000), Data: fmt.Appendf(nil, `{"n":%d,"desc":"%s"}`, n, strings.Repeat("x", 300))}
				}
				sqliteTimes.add(func() error { return local.Write(rows) })
				postgresTimes.add(func() error { return remote.Write(rows) })
			}
			b.ReportMetric(sqliteTimes.medianMS(), "sqlite-ms")
			b.ReportMetric(postgresTimes.medianMS(), "postgres-ms")
			b.ReportMetric(postgresTimes.medianMS()/sqliteTimes.medianMS(), "ratio")
		})
	}
}

// BenchmarkConfirm times the check for another game, which a reply that changes nothing waits for.
func BenchmarkConfirm(b *testing.B) {
	s := benchmarkPostgreSQL(b)
	var times timings
	for b.Loop() {
		times.add(s.Confirm)
	}
	b.ReportMetric(times.medianMS(), "median-ms")
}
