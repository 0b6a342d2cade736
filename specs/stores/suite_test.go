//go:build unix

package stores_test

import (
	"fmt"
	"testing"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/specs/internal/database"
	"github.com/verbena-mud/verbena/specs/internal/harness"
	"github.com/verbena-mud/verbena/world"
)

func TestStores(t *testing.T) {
	RegisterFailHandler(Fail)
	SetDefaultEventuallyTimeout(harness.Patience)
	SetDefaultEventuallyPollingInterval(2 * time.Millisecond)
	RunSpecs(t, "SQLite and PostgreSQL")
}

var postgreSQL = database.Shared()

func must[T any](value T, err error) T {
	GinkgoHelper()
	Expect(err).NotTo(HaveOccurred())
	return value
}

// contents is a store's data, by the names of its rows.
type contents map[string]string

func (c contents) apply(rows ...world.Row) contents {
	for _, row := range rows {
		if name := fmt.Sprintf("%d %q %q", row.ID, row.Table, row.Key); row.Data == nil {
			delete(c, name)
		} else {
			c[name] = string(row.Data)
		}
	}
	return c
}

func holding(rows ...world.Row) contents { return contents{}.apply(rows...) }

func load(s world.Store) contents {
	GinkgoHelper()
	c := contents{}
	Expect(s.Load(func(row world.Row) error { c.apply(row); return nil })).To(Succeed())
	return c
}

func object(id world.ID, n int) world.Row {
	return world.Row{ID: id, Data: fmt.Appendf(nil, `{"n":%d}`, n)}
}

func write(s world.Store, rows ...world.Row) {
	GinkgoHelper()
	Expect(s.Write(rows)).To(Succeed())
}
