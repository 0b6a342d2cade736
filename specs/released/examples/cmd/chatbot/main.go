// Command chatbot is a chat server with a bot and a webhook, to copy from.
//
//	WEBHOOK_TOKEN=secret go run ./cmd/chatbot serve
//	curl -H 'Authorization: Bearer secret' -d 'The build passed.' http://127.0.0.1:4081/lobby
//
// The bot answers "!roll" in any channel. The webhook runs only if it has a
// token, and WEBHOOK_ADDR moves it.
package main

import (
	"cmp"
	"context"
	"crypto/subtle"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"math/rand/v2"
	"net"
	"net/http"
	"os"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server"
	"github.com/verbena-mud/verbena/verbs/accounts"
	"github.com/verbena-mud/verbena/verbs/admin"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/chat"
	"github.com/verbena-mud/verbena/world"
)

type bots struct{ hub *chat.Hub }

func main() {
	game := dispatch.NewGame("chatbot")
	game.Greet(func(c *dispatch.Call) error {
		c.Reply("Welcome, {name actor}. Say !roll to throw a die.")
		return nil
	})
	basics.InstallEssentials(game)
	accounts.Install(game)
	admin.Install(game)
	b := bots{chat.InstallLobby(game, "lobby")}
	server.Main(game, server.WithTask(b.rollDice), server.WithTask(b.serveWebhook))
}

func (b bots) post(s *server.Server, channel, name, text string) error {
	return s.Do(func(tx *world.Tx) error { return b.hub.Post(tx, channel, name, text) })
}

func (b bots) rollDice(ctx context.Context, s *server.Server) error {
	for m := range b.hub.Listen(ctx, "") {
		if m.Bot || m.Text != "!roll" {
			continue
		}
		// Only logged, since a task's error stops the server: the channel may just have been deleted.
		if err := b.post(s, m.Channel, "dice", fmt.Sprintf("%s rolls a %d.", m.From, 1+rand.IntN(6))); err != nil {
			slog.Warn("the dice could not answer", "error", err)
		}
	}
	return nil
}

func (b bots) serveWebhook(ctx context.Context, s *server.Server) error {
	token := os.Getenv("WEBHOOK_TOKEN")
	if token == "" {
		return nil
	}
	l, err := net.Listen("tcp", cmp.Or(os.Getenv("WEBHOOK_ADDR"), "127.0.0.1:4081"))
	if err != nil {
		return fmt.Errorf("webhook: %w", err)
	}
	slog.Info("the webhook is listening", "address", l.Addr())
	mux := http.NewServeMux()
	mux.Handle("POST /{channel}", b.webhook(s, token))
	hooks := &http.Server{Handler: mux, ReadTimeout: 10 * time.Second}
	context.AfterFunc(ctx, func() { _ = hooks.Close() })
	if err := hooks.Serve(l); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}

func (b bots) webhook(s *server.Server, token string) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		if subtle.ConstantTimeCompare([]byte(r.Header.Get("Authorization")), []byte("Bearer "+token)) != 1 {
			http.Error(w, "Send the header Authorization: Bearer TOKEN.", http.StatusUnauthorized)
			return
		}
		text, err := io.ReadAll(http.MaxBytesReader(w, r.Body, 64<<10))
		if err == nil {
			err = b.post(s, r.PathValue("channel"), "webhook", string(text))
		}
		if err != nil {
			http.Error(w, err.Error(), http.StatusBadRequest)
			return
		}
		w.WriteHeader(http.StatusNoContent) // it is on disk
	}
}
