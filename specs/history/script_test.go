package history_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"time"

	. "github.com/onsi/ginkgo/v2"

	"github.com/verbena-mud/verbena/world"
)

// script is an endless, seeded run of commits, each of which can be made again from its number.
type script struct {
	pause   time.Duration // between commits
	objects int
	padding int // bytes of each row that do not compress
}

var lastCommit = rowName{table: "script", key: "last"}

func (s script) time(n int) time.Time { return noon.Add(time.Duration(n) * s.pause) }

// number is the last commit made by a moment.
func (s script) number(at time.Time) int { return int(at.Sub(noon) / s.pause) }

func (s script) commit(n int) []world.Row {
	random := rand.New(rand.NewPCG(7, uint64(n)))
	cause := &world.Cause{Time: s.time(n), Actor: world.ID(1 + n%3), Name: "Ada", Verb: "poke"}
	written := []world.Row{{Table: lastCommit.table, Key: lastCommit.key, Data: fmt.Append(nil, n), Cause: cause}}
	first := random.IntN(s.objects)
	for i := range 1 + random.IntN(3) {
		row := world.Row{ID: world.ID(1 + (first+i)%s.objects), Cause: cause}
		if random.IntN(4) == 0 {
			row.Table, row.Key, row.ID = "notes", row.ID.String(), 0
		}
		if random.IntN(5) > 0 {
			row.Data = fmt.Appendf(nil, `{"kind":"thing","name":"%d `, n)
			for range s.padding / 16 {
				row.Data = fmt.Appendf(row.Data, "%016x", random.Uint64())
			}
			row.Data = append(row.Data, `"}`...)
		}
		written = append(written, row)
	}
	return written
}

// model follows a script, forwards only.
type model struct {
	script
	done int
	rows rows
}

func (s script) model() *model { return &model{script: s, rows: rows{}} }

// expect fails unless the rows are those after commit n.
func (m *model) expect(found rows, n int) {
	GinkgoHelper()
	for ; m.done < n; m.done++ {
		m.rows.apply(m.commit(m.done + 1))
	}
	if m.done != n || !maps.Equal(found, m.rows) {
		Fail(fmt.Sprintf("the world is not as after commit %d: it has %d rows for %d, and says that it is at %s", n, len(found), len(m.rows), found[lastCommit]))
	}
}
