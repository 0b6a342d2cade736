package stream

import (
	"context"
	"crypto/rand"
	"encoding/json"
	"fmt"
	"log/slog"
	"time"

	"github.com/nats-io/nats.go"
)

// Bus is a connection to NATS, and one world's subjects on it. It reconnects for ever.
type Bus struct {
	conn   *nats.Conn
	prefix string
	log    *slog.Logger
	failed chan error
}

// NewID returns a name for a process that no other has had.
func NewID() string { return rand.Text()[:16] }

// Beacons is the subject of every [Beacon].
func (b *Bus) Beacons() string { return b.prefix + ".beacon" }

// Searches is the subject of every [Search].
func (b *Bus) Searches() string { return b.prefix + ".search" }

// Keys is the subject on which one run of the game takes a [KeyQuery].
func (b *Bus) Keys(run string) string { return b.prefix + ".keys." + run }

// Game is the subject on which one run of the game takes packets.
func (b *Bus) Game(run string) string { return b.prefix + ".game." + run }

// Gateway is the subject on which a gateway takes one stream's packets.
func (b *Bus) Gateway(id, stream string) string { return b.prefix + ".gateway." + id + "." + stream }

// Listen subscribes to each subject. The messages of one subject come one at a time.
func (b *Bus) Listen(handlers map[string]nats.MsgHandler) error {
	for subject, handler := range handlers {
		if _, err := b.conn.Subscribe(subject, handler); err != nil {
			return fmt.Errorf("cannot subscribe to %s: %w", subject, err)
		}
	}
	return nil
}

// Tell publishes a message as JSON. It may be lost, so it is for what is said again and again.
func (b *Bus) Tell(subject string, message any) { _ = b.conn.Publish(subject, Encode(message)) }

// Ask publishes a question as JSON, and decodes the first answer.
func (b *Bus) Ask(subject string, question, answer any, patience time.Duration) error {
	reply, err := b.conn.Request(subject, Encode(question), patience)
	if err != nil {
		return err
	}
	return json.Unmarshal(reply.Data, answer)
}

// Encode returns one of this package's messages as JSON.
func Encode(message any) []byte {
	data, err := json.Marshal(message)
	if err != nil {
		panic("stream: " + err.Error()) // they hold plain data only
	}
	return data
}

// Connected reports whether NATS is there just now.
func (b *Bus) Connected() bool { return b.conn.IsConnected() }

// Fail makes Run return the error.
func (b *Bus) Fail(err error) {
	select {
	case b.failed <- err:
	default:
	}
}

// Run calls tick now and at each [Tick], until the context ends or the bus fails.
func (b *Bus) Run(ctx context.Context, tick func()) error {
	ticker := time.NewTicker(Tick)
	defer ticker.Stop()
	for {
		tick()
		select {
		case <-ticker.C:
		case err := <-b.failed:
			return err
		case <-ctx.Done():
			return nil
		}
	}
}

// Close sends what is buffered, and disconnects.
func (b *Bus) Close() {
	if b.Connected() {
		_ = b.conn.FlushTimeout(time.Second) // the other end copes with a silent exit too
	}
	b.conn.Close()
}

func (b *Bus) String() string {
	return fmt.Sprintf("%s, subjects %s.>", b.conn.ConnectedAddr(), b.prefix)
}
