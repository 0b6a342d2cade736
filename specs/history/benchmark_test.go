package history_test

import (
	"flag"
	"path/filepath"
	"runtime"
	"testing"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/sqlite"
)

var dataToLoad = flag.String("data", "", "the data folder that BenchmarkLoad opens")

func BenchmarkLoad(b *testing.B) {
	if *dataToLoad == "" {
		b.Skip("name a data folder with -data")
	}
	for b.Loop() {
		store, err := sqlite.OpenReadOnly(filepath.Join(*dataToLoad, "world.db"))
		if err != nil {
			b.Fatal(err)
		}
		w, err := world.Open(world.Config{Store: store})
		if err != nil {
			b.Fatal(err)
		}
		b.StopTimer()
		var memory runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&memory)
		b.ReportMetric(float64(memory.HeapAlloc>>20), "live-MiB")
		_ = w.Close()
		b.StartTimer()
	}
}
