package parseable

import (
	"errors"
	"fmt"
	"math"
)

const (
	defaultSteps = 1_000_000
	defaultDepth = 200
	defaultSize  = 32 << 20

	elementSize  = 40 // bytes that a Value takes besides its text
	bytesPerStep = 64 // text that can be scanned in about the time of a step

	// vast is beyond any budget, yet small enough that adding a few does not overflow.
	vast = math.MaxInt / 8
)

// ErrBudget is found by [errors.Is] in the error of an evaluation that ran out of its [Budget].
var ErrBudget = errors.New("the script is over its budget")

// A Budget limits the work of all the evaluations that are given it, whether they run one after
// another or one inside another. Once overdrawn it refuses everything. A limit left at zero has its
// default. A Budget is for one goroutine at a time.
type Budget struct {
	// Steps limits time. An element, an operation and each of its arguments cost a step; sorting
	// and patterns cost more. The default is 1,000,000.
	Steps int
	// Depth limits the lists being evaluated at once, and the nesting of any value. The default is 200.
	Depth int
	// Size limits the bytes of all values made or read, added up: 40 an element, plus its text.
	// The default is 32 MiB.
	Size int

	steps, depth, size int
	overdrawn          error
}

// Spend takes steps and bytes from the budget, or returns an error that wraps [ErrBudget].
// A host operation calls it before it does work that grows with its arguments.
func (b *Budget) Spend(steps, size int) error {
	steps, size = max(steps, 0), max(size, 0)
	if err := b.afford(steps, size); err != nil {
		return err
	}
	b.steps += steps
	b.size += size
	return nil
}

// Spent returns the steps and bytes taken so far.
func (b *Budget) Spent() (steps, size int) { return b.steps, b.size }

// afford checks without spending, for a result that will be paid for once it is made.
func (b *Budget) afford(steps, size int) error {
	if b.overdrawn != nil {
		return b.overdrawn
	}
	if most := limit(b.Steps, defaultSteps); steps > most-b.steps {
		return b.overdraw("it takes more than %d steps", most)
	}
	if most := limit(b.Size, defaultSize); size > most-b.size {
		return b.overdraw("it needs more than %d bytes", most)
	}
	return nil
}

func (b *Budget) allowDepth(depth int) error {
	if most := limit(b.Depth, defaultDepth); depth > most {
		return b.overdraw("it goes more than %d lists deep", most)
	}
	return nil
}

// pay spends the size of v. Every value is paid for in full each time it changes hands, so work
// that is linear in an operation's arguments needs no charge of its own.
func (b *Budget) pay(v Value) error {
	if err := b.allowDepth(v.depth()); err != nil {
		return err
	}
	return b.Spend(0, v.size())
}

func (b *Budget) overdraw(format string, most int) error {
	if b.overdrawn == nil {
		b.overdrawn = fmt.Errorf("%w: %s", ErrBudget, fmt.Sprintf(format, most))
	}
	return b.overdrawn
}

func limit(set, otherwise int) int {
	if set == 0 {
		return otherwise
	}
	return min(set, vast-1)
}

// product multiplies two counts, stopping at vast.
func product(a, b int) int {
	if a > 0 && b > vast/a {
		return vast
	}
	return a * b
}
