// Package gateway lets a game run behind gateways, which hold the players'
// connections and reach the game through NATS. The game can then stop, crash or
// be replaced while everyone stays connected and logged in, and each line that
// they type runs exactly once.
//
// Only a program that imports this package links the NATS client.
package gateway

import (
	"github.com/verbena-mud/verbena/server"
	"github.com/verbena-mud/verbena/server/internal/cli"
	"github.com/verbena-mud/verbena/server/internal/relay/gameend"
	"github.com/verbena-mud/verbena/server/internal/relay/gatewayend"
)

// Option gives [server.Main] the gateway command, and serve its --nats flag. A
// game needs it to run under "verbena dev".
func Option() server.Option {
	return server.Option(cli.NewOption(func(p *cli.Program[server.Server]) { p.Host, p.Reach = gameend.Dial, gatewayend.Dial }))
}
