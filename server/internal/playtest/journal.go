package playtest

import (
	"os"
	"slices"
	"sync"
	"time"
)

// journal is the steps of the stage in play, where a watchdog can read them and, if it
// has a file, where they outlast a crash.
type journal struct {
	mu      sync.Mutex
	steps   []step
	turn    uint64
	resting int
	file    *os.File
}

// amended marks a line of the file that takes the place of the one before.
const amended = "\x01"

func (j *journal) locked(fn func()) {
	j.mu.Lock()
	defer j.mu.Unlock()
	j.turn++
	fn()
}

// Failing to write the file costs only the transcript of a crash, so its errors are dropped.
func (j *journal) write(line string) {
	if j.file != nil {
		_, _ = j.file.WriteString(line + "\n")
	}
}

func (j *journal) reset() {
	j.locked(func() {
		if j.steps = nil; j.file != nil {
			_ = j.file.Truncate(0)
		}
	})
}

func (j *journal) add(s step) {
	j.locked(func() {
		j.steps = append(j.steps, s)
		j.write(s.String())
	})
}

// shortenWait takes from the last step the time that it did not wait.
func (j *journal) shortenWait(by time.Duration) {
	j.locked(func() {
		if last := &j.steps[len(j.steps)-1]; by > 0 {
			last.Wait -= by
			j.write(amended + last.String())
		}
	})
}

// rest tells the watchdog that what runs until the returned function is called may take its time.
func (j *journal) rest() func() {
	j.locked(func() { j.resting++ })
	return func() { j.locked(func() { j.resting-- }) }
}

func (j *journal) progress() (turn uint64, taken int, resting bool) {
	j.mu.Lock()
	defer j.mu.Unlock()
	return j.turn, len(j.steps), j.resting > 0
}

func (j *journal) copy() (steps []step) {
	j.locked(func() { steps = slices.Clone(j.steps) })
	return steps
}
