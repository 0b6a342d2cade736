package playtest

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"runtime"
	"runtime/metrics"
	"slices"
	"sync"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
)

// setup is what all the workers of a run share.
type setup struct {
	Rows    []world.Row
	Limits  map[string]string
	Outside bool
}

// worker runs the game's code, one job at a time.
type worker struct {
	setup
	newGame   func() *dispatch.Game
	journal   journal
	log       faultLog
	tableRows int
	spareDice *rand.Rand
	stockWork sync.Map // whether a function is the framework's, by its address

	style       restartStyle // of the present job
	want        string       // likewise
	bookkeeping map[string]bool
	named       map[string]world.ID // where to look first for what a phrase names
	search      *search
}

func newWorker(s setup, newGame func() *dispatch.Game) *worker {
	w := &worker{setup: s, newGame: newGame, named: map[string]world.ID{}, spareDice: rand.New(rand.NewPCG(0, 0))}
	for _, row := range s.Rows {
		if row.Table != "" {
			w.tableRows++
		}
	}
	return w
}

// mayRun reports whether work outside a transaction may go ahead. The framework's own only
// hashes passwords, reads history and writes the log.
func (w *worker) mayRun(work any) bool {
	v := reflect.ValueOf(work)
	if w.Outside || v.Kind() != reflect.Func {
		return w.Outside
	}
	stock, known := w.stockWork.Load(v.Pointer())
	if !known {
		stock = isStock(fileOf(work))
		w.stockWork.Store(v.Pointer(), stock)
	}
	return stock == true
}

// job is a search or a replay or, if it is neither, a survey.
type job struct {
	Search *searchJob `json:",omitempty"`
	Replay *replayJob `json:",omitempty"`
	// Patience is how long the last step of a replay may take.
	Patience time.Duration
}

type replayJob struct {
	Steps []step
	Style restartStyle
	// Want, if set, is the only fault to look for. The replay ends there.
	Want string
	// Split ends the replay at a restart, for another process to go on From.
	Split bool
	From  *saved
	// Screens asks for what everyone was shown.
	Screens bool
}

type answer struct {
	Err    string
	Faults []fault
	// Mattered says, of each step of a replay, whether it may have left a trace.
	Mattered []bool
	Screens  [][]screen
	Work     int
	Saved    *saved
	Survey   *survey
	Episode  *episodeReport
}

// lost reports whether the worker can do no more.
func (a answer) lost() bool { return slices.ContainsFunc(a.Faults, fault.fatal) }

// do runs a job, and gives up on a step that does not end or that eats memory. It counts
// time in ticks, so that a process which was suspended blames nobody.
func (w *worker) do(j job) answer {
	const tick, mostBytes = 50 * time.Millisecond, 1 << 30
	done := make(chan answer, 1)
	go func() { done <- w.run(j) }()
	ticker := time.NewTicker(tick)
	defer ticker.Stop()
	heap := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	var turn, bytesBefore uint64
	for held := time.Duration(0); ; held += tick {
		select {
		case a := <-done:
			return a
		case <-ticker.C:
		}
		metrics.Read(heap)
		now, taken, resting := w.journal.progress()
		if now != turn || bytesBefore == 0 {
			turn, held, bytesBefore = now, 0, heap[0].Value.Uint64()
		}
		limit := patience
		if j.Replay != nil && taken == len(j.Replay.Steps) { // an earlier step that is only slow must not pass for the hang
			limit = j.Patience
		}
		if resting && held >= restPatience || !resting && (held >= limit || heap[0].Value.Uint64() > bytesBefore+mostBytes) {
			return answer{Faults: []fault{stuckIn(w.journal.copy())}}
		}
	}
}

// restPatience is how long the game may take to start, or slow work to end.
const restPatience = 2 * time.Minute

func stuckIn(steps []step) fault {
	f := fault{Kind: stuck, Text: "The game's code does not return, so the whole world stands still.", Steps: steps}
	stacks := make([]byte, 1<<20)
	for stack := range bytes.SplitSeq(stacks[:runtime.Stack(stacks, true)], []byte("\n\n")) {
		if at := ownPlace(string(stack)); at != "" && bytes.Contains(stack, []byte("world.(*World).transact")) {
			file, _, _ := bytes.Cut([]byte(at), []byte(":")) // the line depends on when it was caught
			f.Text = fmt.Sprintf("The game's code in %s does not return, so the whole world stands still.", file)
		}
	}
	if len(steps) > 0 {
		f.Key = steps[len(steps)-1].word()
	}
	return f
}

func (w *worker) run(j job) (a answer) {
	var err error
	switch w.style, w.want = asCrash, ""; {
	case j.Replay != nil:
		w.style, w.want = j.Replay.Style, j.Replay.Want
		a, err = w.replay(j.Replay)
	case j.Search != nil:
		if w.search == nil {
			w.search = newSearch(w, j.Search.Seed)
		}
		a, err = w.search.play(j.Search)
	default:
		a.Survey, err = w.survey()
	}
	if err == nil {
		a.Faults, err = w.confirmNames(a.Faults)
	}
	if err != nil {
		a.Err = err.Error()
	}
	return a
}

// start returns an open stage that suits these steps.
func (w *worker) start(steps []step) (*stage, error) {
	s, err := w.newStage(nil, slices.ContainsFunc(steps, step.bringsStaff))
	if err == nil {
		if err = s.open(); err != nil {
			s.close()
		}
	}
	return s, err
}

func (w *worker) replay(j *replayJob) (a answer, err error) {
	w.journal.reset()
	s, err := w.stageFor(j)
	if err != nil {
		return a, err
	}
	defer s.close()
	collect := func() {
		for _, f := range s.faults {
			if (j.Want == "" || f.id() == j.Want) && (f.Kind == leakedName || !slices.ContainsFunc(a.Faults, func(old fault) bool { return old.id() == f.id() })) {
				f.Steps = w.journal.copy()
				a.Faults = append(a.Faults, f)
			}
		}
	}
	if j.From == nil {
		s.finish()
		collect()
	}
	for i, st := range j.Steps {
		switch {
		case i == 0 && j.From != nil:
			w.journal.add(st)
			s.begin(st)
			err = s.resume()
			s.finish()
		case st.restarts() && j.Split:
			if err = s.stop(); err == nil {
				a.Saved, err = s.save()
			}
			return a, err
		case st.Kind == typeStep:
			s.look(func(tx *world.Tx) { st.In = s.actor(st.Who).room(tx) })
			fallthrough
		default:
			err = s.do(st)
		}
		a.Work = s.work
		if a.Mattered = append(a.Mattered, s.mattered() && !s.costly); j.Screens {
			a.Screens = append(a.Screens, s.screens())
		}
		if collect(); err != nil || j.Want != "" && len(a.Faults) > 0 && a.Faults[0].Kind != leakedName {
			break
		}
	}
	if _, ended := errors.AsType[errCannotRestart](err); ended {
		err = nil
	}
	return a, err
}

func (w *worker) stageFor(j *replayJob) (*stage, error) {
	if j.From == nil {
		return w.start(j.Steps)
	}
	s, err := w.newStage(j.From.Changed, slices.ContainsFunc(j.From.Cast, func(a *actor) bool { return a.Role >= world.RoleBuilder }) ||
		slices.ContainsFunc(j.Steps, step.bringsStaff))
	if err == nil {
		s.cast, s.taken, s.memory, s.rig.Config.Frozen = j.From.Cast, j.From.Taken, j.From.memory, j.From.Now
	}
	return s, err
}

// confirmNames drops the suspected leaks of names that are none, and those that repeat another.
func (w *worker) confirmNames(faults []fault) (kept []fault, err error) {
	tries := map[string]int{}
	for _, f := range faults {
		if f.Kind == leakedName {
			const most = 4
			if tries[f.id()]++; tries[f.id()] > most {
				continue
			}
			if leaks, err := w.confirmName(f); err != nil {
				return nil, err
			} else if !leaks {
				continue
			}
			tries[f.id()] = most
		}
		kept = append(kept, f)
	}
	return kept, nil
}
