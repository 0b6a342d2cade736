package sets_test

import (
	"bytes"
	"flag"
	"os"
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/specs/internal/stage"
	"github.com/verbena-mud/verbena/verbs/areas"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/worldfile"
)

var classicWorld = flag.String("classic", "", "a CircleMUD or ROM world for BenchmarkResets")

// BenchmarkResets takes a player to every area of a newly imported world, so that each
// is filled from nothing, and reports how long the steps of that held the world.
func BenchmarkResets(b *testing.B) {
	if *classicWorld == "" {
		b.Skip("give a world with -classic")
	}
	var steps []time.Duration
	var ended time.Time // as of the last hook, since a step goes on to wait for the store
	timed := func(step func()) {
		began := time.Now()
		if step(); ended.After(began) {
			steps = append(steps, ended.Sub(began))
		}
	}
	for b.Loop() {
		game := stage.NewGame("town", townFile, allSets...)
		game.On(world.Changed, func(*world.Tx, world.Trigger) error { ended = time.Now(); return nil })
		g := gametest.Start(b, game)
		entrances := map[*world.Object]*world.Object{}
		g.Do(func(tx *world.Tx) error {
			err := importFolder(tx, *classicWorld)
			for _, o := range tx.Objects() {
				if o.Kind() == world.Room && areas.Of(tx, o) != nil {
					entrances[areas.Of(tx, o)] = o
				}
			}
			return err
		})
		g.Join("Ada")
		runtime.GC() // of what the import left
		for area, room := range entrances {
			timed(func() { g.Do(func(tx *world.Tx) error { return tx.Move(tx.Player("Ada"), room) }) })
			for resetting := true; resetting; {
				timed(func() { g.Advance(5 * time.Millisecond) })
				g.Do(func(*world.Tx) error { resetting = area.Pending("areas.sweep"); return nil })
			}
		}
	}
	slices.Sort(steps)
	b.ReportMetric(float64(len(steps))/float64(b.N), "steps")
	b.ReportMetric(steps[len(steps)*99/100].Seconds()*1e3, "p99-ms")
	b.ReportMetric(steps[len(steps)-1].Seconds()*1e3, "slowest-ms")
}

func importFolder(tx *world.Tx, folder string) error {
	files, err := worldfile.Files(folder)
	if err != nil {
		return err
	}
	var content worldfile.Content
	for _, name := range files {
		text, err := os.ReadFile(name)
		if err != nil {
			return err
		}
		content.Read(name, bytes.NewReader(text))
	}
	_, err = content.Import(tx)
	return err
}
