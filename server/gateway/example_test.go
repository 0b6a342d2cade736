package gateway_test

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server"
	"github.com/verbena-mud/verbena/server/gateway"
)

// One program is then both ends:
//
//	tavern serve --nats nats://127.0.0.1:4222
//	tavern gateway --nats nats://127.0.0.1:4222
func Example() {
	server.Main(dispatch.NewGame("tavern"), gateway.Option())
}
