package script_test

import (
	"bytes"
	"errors"
	"log/slog"
	"testing"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/script"
)

// FuzzRun checks that no script panics, and that reading one changes nothing.
func FuzzRun(f *testing.F) {
	scripts := script.New()
	for _, op := range scripts.Operations() {
		f.Add("(" + op.Name() + " this room)")
		f.Add("(do (destroy this) (" + op.Name() + " (actor)))")
		f.Add("(each x (list 1 (room)) (" + op.Name() + " (getvar x)))")
	}
	f.Add("(announce <red>{a this}</> {were|was} [\\ {0}] (setvar x (list (this) 1e5)).)")
	f.Fuzz(func(t *testing.T, source string) {
		var log bytes.Buffer
		w, err := world.Open(world.Config{Rules: world.Rules{Scripts: scripts}, Log: slog.New(slog.NewTextHandler(&log, nil))})
		if err != nil {
			t.Fatal(err)
		}
		changes := func(tx *world.Tx) (n int) {
			for range tx.Touched() {
				n++
			}
			return n
		}
		before, after := 0, 0
		err = w.Run(func(tx *world.Tx) {
			lamp := tx.Create(world.Thing, "lamp", tx.Create(world.Room, "Hall", nil))
			lamp.SetValue("on.timer", world.Script(source))
			before = changes(tx)
			lamp.Value("on.timer")
			after = changes(tx)
			_ = lamp.Run("on.timer", "word") // a refusal is a fine outcome
		})
		if errors.Is(errors.Join(err, w.Close()), world.ErrPanic) || bytes.Contains(log.Bytes(), []byte("game code panicked")) {
			t.Fatal(log.String())
		}
		if before != after {
			t.Fatalf("reading made %d changes", after-before)
		}
	})
}
