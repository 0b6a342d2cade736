package acme_test

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server"
	"github.com/verbena-mud/verbena/server/acme"
)

// Run "serve --domain mud.example.org" on the machine that has that name.
func ExampleOption() {
	server.Main(dispatch.NewGame("keep"), acme.Option())
}
