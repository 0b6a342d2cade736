package history_test

import (
	"flag"
	"os"
	"testing"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/history"
)

var long = flag.Bool("long", false, "run the long versions of the crash and disk specs")

func rounds(short, full int) int {
	if *long {
		return full
	}
	return short
}

func TestMain(m *testing.M) {
	if job := os.Getenv(victimJob); job == "serve" {
		server.Main(hall(dispatch.Verb0("ponder", func(*dispatch.Call) error { select {} })))
		return
	} else if job != "" {
		runVictim(job, os.Args[1:])
	}
	os.Exit(m.Run())
}

func TestHistory(t *testing.T) {
	RegisterFailHandler(Fail)
	RunSpecs(t, "history")
}

var noon = time.Date(2020, time.June, 1, 12, 0, 0, 0, time.UTC)

func must[T any](value T, err error) T {
	GinkgoHelper()
	Expect(err).NotTo(HaveOccurred())
	return value
}

type rowName struct {
	id         world.ID
	table, key string
}

// rows is a model of a world.
type rows map[rowName]string

func (r rows) apply(written []world.Row) {
	for _, row := range written {
		if name := (rowName{row.ID, row.Table, row.Key}); row.Data == nil {
			delete(r, name)
		} else {
			r[name] = string(row.Data)
		}
	}
}

func rowsOf(store world.Store) rows {
	GinkgoHelper()
	found := rows{}
	Expect(store.Load(func(row world.Row) error {
		if _, twice := found[rowName{row.ID, row.Table, row.Key}]; twice {
			Fail("a row was loaded twice")
		}
		found.apply([]world.Row{row})
		return nil
	})).To(Succeed())
	return found
}

func rowsAt(store *history.Store, at time.Time) rows {
	GinkgoHelper()
	restored := &history.Memory{}
	Expect(store.RestoreTo(restored, at)).To(Succeed(), "at %s", at)
	return rowsOf(history.New(restored))
}
