package bridge_test

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"net"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/bridge"
	"github.com/verbena-mud/verbena/verbs/chat"
)

// tcp is a link to a socket that speaks in lines of "NAME TEXT".
type tcp string

func (t tcp) String() string { return "tcp://" + string(t) }

func (t tcp) Serve(ctx context.Context, game *bridge.Channel) error {
	conn, err := (&net.Dialer{Timeout: game.Timeout()}).DialContext(ctx, "tcp", string(t))
	if err != nil {
		return err
	}
	ctx, hangUp := context.WithCancelCause(ctx)
	defer hangUp(nil)
	context.AfterFunc(ctx, func() { conn.Close() })
	game.Connected()
	go func() {
		var err error
		for lines := bufio.NewScanner(conn); err == nil && lines.Scan(); {
			name, text, _ := strings.Cut(lines.Text(), " ")
			err = game.Hear(bridge.Incoming{Incoming: chat.Incoming{Name: name, Text: text}})
		}
		hangUp(cmp.Or(err, io.EOF))
	}()
	for {
		out, err := game.Next(ctx)
		if err != nil {
			return cmp.Or(context.Cause(ctx), err)
		}
		stands, err := game.Take(out, len(out.Text), "") // before sending, so that a crash doubles nothing
		if stands && out.To == "" {                      // this network cannot tell one person
			_, err = fmt.Fprintln(conn, cmp.Or(out.From, "--"), strings.ReplaceAll(out.Text, "\n", " "))
		}
		if err != nil {
			return err
		}
	}
}

// This game takes --bridge lobby=tcp://HOST:PORT, once server.Main has the two options in the package's comment.
func Example() {
	game := dispatch.NewGame("guild")
	chat.InstallLobby(game, "lobby")
	bridges := bridge.New(bridge.Network{Schemes: []string{"tcp"}, Open: func(a *bridge.Address) (bridge.Link, error) {
		return tcp(a.URL.Host), nil
	}})
	bridges.Install(game)
	fmt.Println(bridges.Configure(bridge.Flags{Bridge: []string{"lobby=udp://127.0.0.1:7000"}}))
	// Output: --bridge: write CHANNEL=URL, with a URL that begins with tcp://
}
