package postgres_test

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server"
	"github.com/verbena-mud/verbena/server/gateway"
	"github.com/verbena-mud/verbena/server/postgres"
)

// Run two of "serve --store postgres://... --nats nats://... --standby", behind any number of gateways.
func ExampleOption() {
	server.Main(dispatch.NewGame("keep"), gateway.Option(), postgres.Option())
}
