package stream

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net"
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
	// mostSubscriptions is what a game needs. A gateway needs fewer.
	mostSubscriptions = 5
)

var goodPrefix = regexp.MustCompile(`^[\w-]+(\.[\w-]+)*$`)

// Dial connects, and makes sure that it can hear each of the subjects that it
// will listen to. The name is for NATS's own monitoring.
func Dial(ctx context.Context, c relay.Config, name string, subjects func(*Bus) []string) (*Bus, error) {
	if !goodPrefix.MatchString(c.Subject) {
		return nil, fmt.Errorf("--nats-subject takes letters, digits, hyphens and underscores, with dots between, not %q", c.Subject)
	}
	b := &Bus{prefix: c.Subject, log: c.Log, failed: make(chan error, 1)}
	options, err := credentials(c.Flags)
	if err == nil {
		b.conn, err = connect(ctx, c.URL, append(options, b.options(name)...))
	}
	switch {
	case absent(err):
		return nil, fmt.Errorf("cannot connect to NATS: %w; check that it is running where --nats says", err)
	case err != nil:
		return nil, fmt.Errorf("cannot connect to NATS: %w; check --nats and its credentials", err)
	}
	if most := b.conn.MaxPayload(); most < leastPayload {
		err = fmt.Errorf("NATS takes messages of %d bytes only; set its max_payload to %d or more", most, leastPayload)
	} else {
		err = b.checkSubscriptions(append(subjects(b), b.conn.NewInbox()+".*"))
	}
	if err != nil {
		b.Close()
		return nil, err
	}
	return b, nil
}

func connect(ctx context.Context, servers string, options []nats.Option) (*nats.Conn, error) {
	for giveUp := time.Now().Add(dialTime); ; {
		conn, err := nats.Connect(servers, options...)
		if err = withoutURL(err); !absent(err) || time.Now().After(giveUp) {
			return conn, err
		}
		select {
		case <-ctx.Done():
			return nil, ctx.Err()
		case <-time.After(Tick):
		}
	}
}

// absent reports whether NATS failed to answer, as against refusing. A port that a
// proxy or a container holds for it accepts connections, and closes them.
func absent(err error) bool {
	if op, ok := errors.AsType[*net.OpError](err); ok {
		return op.Op != "remote error" // which is a TLS alert
	}
	return errors.Is(err, nats.ErrNoServers) || errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, nats.ErrNoInfoReceived)
}

// checkSubscriptions tries out all of the subscriptions at once. NATS reports a refusal only
// later, when the process would already have said that it is running.
func (b *Bus) checkSubscriptions(subjects []string) error {
	for _, subject := range subjects {
		sub, err := b.conn.SubscribeSync(subject)
		if err != nil {
			return fmt.Errorf("cannot subscribe to %s: %w", subject, err)
		}
		defer func() { _ = sub.Unsubscribe() }() // fails only once the connection has gone
	}
	_ = b.conn.FlushTimeout(dialTime) // any refusal comes before the answer; without one, Run will tell
	return b.refusal(b.conn.LastError())
}

// refusal explains an error that waiting will not cure. For any other it returns nil.
func (b *Bus) refusal(err error) error {
	switch {
	case errors.Is(err, nats.ErrPermissionViolation):
		return fmt.Errorf("%w; let this user publish and subscribe on %s.>", err, b.prefix)
	case errors.Is(err, nats.ErrMaxSubscriptionsExceeded):
		return fmt.Errorf("%w; let this user have %d subscriptions or more", err, mostSubscriptions)
	}
	return nil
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
		// A frozen node is left within three seconds, even while a write to it is blocked.
		nats.PingInterval(2 * Tick), nats.MaxPingsOutstanding(4), nats.FlusherTimeout(2 * time.Second),
		nats.NoCallbacksAfterClientClose(),
		nats.DisconnectErrHandler(func(_ *nats.Conn, err error) { b.log.Warn("lost NATS; reconnecting", "error", err) }),
		nats.ReconnectHandler(func(c *nats.Conn) { b.log.Info("reconnected to NATS", "url", c.ConnectedUrlRedacted()) }),
		nats.ClosedHandler(func(c *nats.Conn) { b.Fail(fmt.Errorf("NATS has closed the connection for good: %w", c.LastError())) }),
		nats.ErrorHandler(func(_ *nats.Conn, _ *nats.Subscription, err error) {
			if refusal := b.refusal(err); refusal != nil {
				b.Fail(refusal)
			} else {
				b.log.Warn("trouble with NATS", "error", err)
			}
		}),
	}
}
