package dispatch

import (
	"errors"

	"github.com/verbena-mud/verbena/world/limit"
)

var lineSteps = limit.New("line-steps", 150_000, "Steps of work in understanding one line or one Tab, beyond 150 for each object in reach")

// errExhausted ends the search for a verb at once. The player reads [Call.exhausted].
var errExhausted = errors.New("that line takes too much work")

// spend charges the line for work, and reports whether more may be done.
func (c *Call) spend(steps int) bool { return c.d.steps.Spend(steps) }

func (c *Call) exhausted() error {
	return c.Refuse("That line is too much to work out. Say it more simply, or in parts.")
}
