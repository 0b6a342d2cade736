package script_test

import (
	"bytes"
	"errors"
	"log/slog"
	"strings"
	"testing"
	"time"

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

// program makes a script of steps, loops and waits out of any bytes. Each step adds to the property "log".
func program(plan *[]byte, depth int) string {
	if len(*plan) == 0 || depth > 4 {
		return "(pushvar log (list (default i 0) (default n 0) (arg)))"
	}
	choice := (*plan)[0]
	*plan = (*plan)[1:]
	forms := []string{
		"WAIT", "WAIT", "(pushvar log (default n 0))", "(let n ( + (getvar n) 1 ))", "(do _ _ _)", "(do -- _ _)", "(pick (do _ 1))",
		"(when (math.mod (getvar n) 2) _ _)", "(when 0 _ 1 _)", "(each i (list a (this) (list)) _ _)", "(loop.repeat 2 _ _)",
		"(loop.while ( < (getvar n) 3 ) _ (let n ( + (getvar n) 1 )))",
	}
	form := strings.Split(forms[int(choice)%len(forms)], "_")
	for i := range form[1:] {
		form[i] += program(plan, depth+1)
	}
	return strings.Join(form, "")
}

// outcome runs a script, with a player online, until its waits are over.
func outcome(t *testing.T, source string) (result, faults string) {
	var log bytes.Buffer
	w, err := world.Open(world.Config{Rules: world.Rules{Scripts: script.New()}, Frozen: time.Unix(1e9, 0), Log: slog.New(slog.NewTextHandler(&log, &slog.HandlerOptions{Level: slog.LevelWarn}))})
	if err != nil {
		t.Fatal(err)
	}
	var lamp *world.Object
	err = w.Run(func(tx *world.Tx) {
		hall := tx.Create(world.Room, "Hall", nil)
		tx.SetStart(hall)
		ada, _ := tx.CreatePlayer("Ada", world.RolePlayer) // without her no wait would end, which the test sees
		world.NewLink(world.Peer{}, deaf{}).Attach(tx, ada)
		lamp = tx.Create(world.Thing, "lamp", hall)
		lamp.SetValue("on.rub", world.Script(source))
		_ = lamp.Run("on.rub", "word") // a refusal is a fine outcome
	})
	w.Advance(10 * time.Minute)
	if err = errors.Join(err, w.Run(func(*world.Tx) { result = lamp.Value("log").String() }), w.Close()); errors.Is(err, world.ErrPanic) || strings.Contains(log.String(), "game code panicked") {
		t.Fatal(log.String())
	}
	return result, log.String()
}

// FuzzWait checks that waits change nothing in a script but its timing, and that none panics on waking.
func FuzzWait(f *testing.F) {
	f.Add([]byte{4, 9, 0, 3, 11, 7, 1, 2, 10, 6, 0, 2}, "(do (each x (list 1 (this)) (time.wait 1) (destroy (getvar x))) (time.wait 1))")
	f.Add([]byte{10, 5, 3, 0, 8, 2, 9, 1}, "(loop.while 1 (when (time.wait 0) (run this on.rub) (time.wait 9)))")
	f.Fuzz(func(t *testing.T, plan []byte, anything string) {
		outcome(t, anything)
		source := "(do (let n 0) (let i 0) " + program(&plan, 0) + " (pushvar log end))"
		want, faults := outcome(t, strings.ReplaceAll(source, "WAIT", "(do)"))
		if strings.Contains(faults, "over its budget") {
			return
		}
		if got, more := outcome(t, strings.ReplaceAll(source, "WAIT", "(time.wait 0)")); got != want || faults+more != "" {
			t.Fatalf("%s\ngave %s\nnot  %s\n%s", source, got, want, faults+more)
		}
	})
}

type deaf struct{}

func (deaf) Deliver(*world.Message) {}
