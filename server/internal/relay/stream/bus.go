package stream

import (
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"log/slog"
	"net/url"
	"regexp"
	"time"

	"github.com/nats-io/nats.go"

	"github.com/verbena-mud/verbena/server/internal/relay"
)

const (
	// dialTime lets NATS be started at the same moment as its clients.
	dialTime = 5 * time.Second
	// leastPayload holds a beacon, or a stream's Hello, in one message.
	leastPayload = 1024
)

var goodPrefix = regexp.MustCompile(`^[\w-]+(\.[\w-]+)*$`)

// Bus is a connection to NATS, and one world's subjects on it. It reconnects for ever.
type Bus struct {
	conn   *nats.Conn
	prefix string
	log    *slog.Logger
	failed chan error
}

// NewID returns a name for a process that no other has had.
func NewID() string { return rand.Text()[:16] }

// Dial connects. The name is for NATS's own monitoring.
func Dial(ctx context.Context, c relay.Config, name string) (*Bus, error) {
	if !goodPrefix.MatchString(c.Subject) {
		return nil, fmt.Errorf("--nats-subject takes letters, digits, hyphens and underscores, with dots between, not %q", c.Subject)
	}
	b := &Bus{prefix: c.Subject, log: c.Log, failed: make(chan error, 1)}
	options, err := credentials(c.Flags)
	if err == nil {
		b.conn, err = connect(ctx, c.URL, append(options, b.options(name)...))
	}
	if err != nil {
		return nil, fmt.Errorf("cannot connect to NATS: %w; check --nats and its credentials", err)
	}
	if most := b.conn.MaxPayload(); most < leastPayload {
		b.Close()
		return nil, fmt.Errorf("NATS takes messages of %d bytes only; set its max_payload to %d or more", most, leastPayload)
	}
	return b, nil
}

func connect(ctx context.Context, servers string, options []nats.Option) (*nats.Conn, error) {
	for giveUp := time.Now().Add(dialTime); ; {
		conn, err := nats.Connect(servers, options...)
		if !errors.Is(err, nats.ErrNoServers) || time.Now().After(giveUp) {
			return conn, withoutURL(err)
		}
		select {
		case <-ctx.Done():
			return nil, ctx.Err()
		case <-time.After(Tick):
		}
	}
}

// withoutURL keeps a password in a malformed URL out of the log.
func withoutURL(err error) error {
	if _, ok := errors.AsType[*url.Error](err); ok {
		return errors.New("the URL is malformed")
	}
	return err
}

func credentials(f relay.Flags) ([]nats.Option, error) {
	var options []nats.Option
	if f.Creds != "" {
		options = append(options, nats.UserCredentials(f.Creds))
	}
	if f.CA != "" {
		options = append(options, nats.RootCAs(f.CA))
	}
	if f.Cert != "" {
		options = append(options, nats.ClientCert(f.Cert, f.Key))
	}
	if f.NKey == "" {
		return options, nil
	}
	seed, err := nats.NkeyOptionFromSeed(f.NKey)
	return append(options, seed), err
}

func (b *Bus) options(name string) []nats.Option {
	return []nats.Option{
		nats.Name("verbena " + name),
		nats.CustomInboxPrefix(b.prefix + ".reply"), // so that one permission covers a world
		nats.MaxReconnects(-1), nats.ReconnectWait(Tick), nats.ReconnectJitter(Tick, Tick), nats.IgnoreAuthErrorAbort(),
		nats.ReconnectBufSize(-1), // streams send again what is lost, and stale packets only confuse
		nats.PingInterval(2 * time.Second), nats.MaxPingsOutstanding(3),
		nats.NoCallbacksAfterClientClose(),
		nats.DisconnectErrHandler(func(_ *nats.Conn, err error) { b.log.Warn("lost NATS; reconnecting", "error", err) }),
		nats.ReconnectHandler(func(c *nats.Conn) { b.log.Info("reconnected to NATS", "url", c.ConnectedUrlRedacted()) }),
		nats.ClosedHandler(func(c *nats.Conn) { b.Fail(fmt.Errorf("NATS has closed the connection for good: %w", c.LastError())) }),
		nats.ErrorHandler(func(_ *nats.Conn, _ *nats.Subscription, err error) {
			if errors.Is(err, nats.ErrPermissionViolation) {
				b.Fail(fmt.Errorf("%w; let this user publish and subscribe on %s.>", err, b.prefix))
			} else {
				b.log.Warn("trouble with NATS", "error", err)
			}
		}),
	}
}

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
