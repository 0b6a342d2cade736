package script

import (
	"github.com/verbena-mud/verbena/templates/parseable"
	"github.com/verbena-mud/verbena/world"
)

// Trigger is a run of an object's script that begins with some local variables.
type Trigger struct {
	This *world.Object
	Name string
	// Locals are the script's to change.
	Locals parseable.Map
	// Done, if set, is called when the script has come to its end or its first wait.
	// An error is a fault in the script.
	Done func() error
}

// Run is [world.Object.Run] for the trigger.
func (t Trigger) Run(tx *world.Tx) error {
	command := commands.In(tx)
	command.trigger = &t
	defer func() { command.trigger = nil }()
	return t.This.Run(t.Name)
}
