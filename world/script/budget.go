package script

import (
	"errors"

	"github.com/verbena-mud/verbena/templates/parseable"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
)

var (
	maxSteps = limit.New("script-steps", 30_000, "Steps of all the scripts that one command sets off; one owner's may take a third")
	maxSize  = limit.New("script-memory", 512<<10, "Bytes of the values that one owner's scripts handle in one command")
)

const (
	shares  = 3
	deepest = 100 // lists at once, across scripts that run each other

	// What the world's work costs in steps, so that steps bound time.
	bytesPerStep = 64
	startCost    = 20
	changeCost   = 100
	heavyCost    = 500
	// messageWeight is the memory charged for a byte that players are sent, so
	// that a script cannot fill their connections.
	messageWeight = 16
)

var errCrowded = errors.New("other scripts have used up the command's budget")

// command is what the scripts of one transaction share.
//
// The budget is spent in shares, by owner, and a script pays for all that it
// sets off. So one owner's runaway script leaves enough for the others' to run.
type command struct {
	running    *Call
	trigger    *Trigger // the one that is about to run
	spent      int
	allowances map[*world.Object]*allowance
	told       map[string]bool
	// readers are those for whom a sentence is being worked out.
	readers []*world.Object
	// gifts and addressed last while one script, and all that it sets off, runs.
	gifts     []gift
	addressed []*world.Object
}

type allowance struct {
	parseable.Budget
	counted int // of what it has spent, how much is in command.spent
}

var commands world.Local[command]

func (c *Call) openBudget() error {
	if c.caller != nil {
		c.budget = c.caller.budget
		return nil
	}
	most := maxSteps.In(c.Limits())
	if c.command.spent >= most {
		return errCrowded
	}
	s := c.command.allowances[c.owner()]
	if s == nil {
		s = &allowance{Budget: parseable.Budget{Steps: max(most/shares, 1), Size: maxSize.In(c.Limits()), Depth: deepest}}
		if c.command.allowances == nil {
			c.command.allowances = map[*world.Object]*allowance{}
		}
		c.command.allowances[c.owner()] = s
	}
	c.budget = s
	return nil
}

func (c *Call) closeBudget() {
	if c.caller != nil {
		return
	}
	steps, size := c.budget.Spent()
	total := min(steps+size/bytesPerStep, c.budget.Steps)
	c.command.spent += total - c.budget.counted
	c.budget.counted = total
}
