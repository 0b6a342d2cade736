package dev_test

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server"
	"github.com/verbena-mud/verbena/server/dev"
)

// With this option, "go run . dev" works without the verbena program.
func Example() {
	server.Main(dispatch.NewGame("tavern"), dev.Option())
}
