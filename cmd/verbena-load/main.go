// Command verbena-load puts a text game under load, and compares Verbena with its peers.
package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"

	"github.com/alecthomas/kong"

	"github.com/verbena-mud/verbena/cmd/verbena-load/internal/compare"
)

type commands struct {
	Ask     askCommand     `cmd:"" help:"Have every client repeat commands, and time the replies."`
	Talk    talkCommand    `cmd:"" help:"Have some clients speak, and count what the others hear."`
	Idle    idleCommand    `cmd:"" help:"Hold connections open, and measure the server's memory."`
	Compare compareCommand `cmd:"" help:"Start Verbena, TinyMUX and a bare server, and print how they compare."`
	Bare    bareCommand    `cmd:"" help:"Run the comparison's WebSocket server with no game."`
}

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	defer stop()
	chosen := kong.Parse(&commands{},
		kong.Name("verbena-load"), kong.Description("Put a server of your own under load, for a bounded time."),
		kong.Vars{"rows": compare.RowNames, "peers": compare.PeerNames}, kong.BindTo(ctx, (*context.Context)(nil)))
	chosen.FatalIfErrorf(chosen.Run())
}
