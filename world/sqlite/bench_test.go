package sqlite_test

import (
	"fmt"
	"path/filepath"
	"testing"
	"time"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/sqlite"
)

// BenchmarkWrite stores groups of commits that each move one thing, and folds them as a server would.
func BenchmarkWrite(b *testing.B) {
	for _, commits := range []int{1, 50} {
		b.Run(fmt.Sprint(commits, "-commits"), func(b *testing.B) {
			store, err := sqlite.Open(filepath.Join(b.TempDir(), "world.db"))
			if err != nil {
				b.Fatal(err)
			}
			defer store.Close()
			rows, arrival := make([]world.Row, commits), 0
			for b.Loop() {
				for i := range rows {
					arrival++
					rows[i] = world.Row{
						ID:    world.ID(10 * (i + 1)),
						Data:  fmt.Appendf(nil, `{"kind":"thing","name":"stone","key":"stone%d","in":%d,"arrival":%d,"props":[["wear","int","%[1]d"]]}`, i, i+arrival%7, arrival),
						Cause: &world.Cause{Time: time.Now(), Actor: world.ID(i + 1), Name: "Guest12", Verb: "take"},
					}
				}
				if err := store.Write(rows); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
