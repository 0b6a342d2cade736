package bridge

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"runtime/debug"
	"strings"
	"sync"
	"time"

	"golang.org/x/time/rate"

	"github.com/verbena-mud/verbena/verbs/chat"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
	"github.com/verbena-mud/verbena/world/styled"
)

var (
	timeout  = limit.New("bridge-timeout", 30*time.Second, "Time that the far side of a bridge has to answer")
	maxPause = limit.New("bridge-retry", 30*time.Second, "Longest pause before a bridge tries again")
)

// Channel is the game's end of one bridge. Its methods may be called from any goroutine, but
// only one should send. They wait for the disk, and their errors say that the game cannot save.
type Channel struct {
	link    Link
	bridge  chat.Bridge // used only in transactions
	secrets []string
	do      func(func(*world.Tx) error) error
	limits  limit.Settings
	log     *slog.Logger
	woken   chan struct{}
	// These bound what anyone can have the bridge say of its own.
	answers, refusals, apologies *rate.Limiter

	mu          sync.Mutex
	notices     []Outgoing // the bridge's own words, which go first and are not stored
	connected   time.Time
	lastWarning string
	speakers    map[string]*rate.Limiter
}

func newChannel(a *Address, link Link) *Channel {
	return &Channel{
		link: link, secrets: a.secrets, woken: make(chan struct{}, 1),
		bridge:  chat.Bridge{Channel: a.channel, Network: a.name, Place: link.String(), Private: a.private},
		answers: rate.NewLimiter(rate.Every(10*time.Second), 5), refusals: rate.NewLimiter(rate.Every(10*time.Second), 2),
		apologies: rate.NewLimiter(rate.Every(time.Minute), 1),
	}
}

func (c *Channel) run(ctx context.Context) {
	const steady = 10 * time.Second
	for failures := 0; ; failures++ {
		err := c.serve(ctx)
		if ctx.Err() != nil || errors.Is(err, world.ErrClosed) {
			return
		} else if err == nil {
			err = errors.New("the connection has ended")
		}
		if c.Warn(err); errors.Is(err, ErrGiveUp) {
			return
		}
		c.mu.Lock()
		if !c.connected.IsZero() && time.Since(c.connected) > steady {
			failures = 0
		}
		c.connected, c.notices = time.Time{}, nil
		c.mu.Unlock()
		select {
		case <-time.After(c.Backoff(failures)):
		case <-ctx.Done():
			return
		}
	}
}

// serve takes a panic for one more failure, so that a link's bug does not stop the game.
func (c *Channel) serve(ctx context.Context) (err error) {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("the link panicked: %v\n%s", cause, debug.Stack())
		}
	}()
	return c.link.Serve(ctx, c)
}

// Connected logs that the link has reached its place.
func (c *Channel) Connected() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.connected, c.lastWarning = time.Now(), ""
	c.log.Info("bridge connected")
}

// Warn logs a problem, without any secret in it, unless it is the same as the last.
func (c *Channel) Warn(problem error) {
	text := problem.Error()
	for _, secret := range c.secrets {
		text = strings.ReplaceAll(text, secret, "***")
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if text != c.lastWarning {
		c.lastWarning = text
		c.log.Warn("bridge has a problem", "problem", styled.CleanLine(text))
	}
}

// Limits returns the server's limits.
func (c *Channel) Limits() limit.Settings { return c.limits }

// Timeout is how long a link should wait for an answer.
func (c *Channel) Timeout() time.Duration { return timeout.In(c.limits) }

// Backoff is how long to wait before trying again, when so many earlier retries have failed.
func (c *Channel) Backoff(failures int) time.Duration {
	n := time.Duration(min(failures, 1000) + 1)
	return min(n*n*250*time.Millisecond, maxPause.In(c.limits))
}

func (c *Channel) wake() {
	select {
	case c.woken <- struct{}{}:
	default:
	}
}

// notify has the bridge say something of its own, to one person if they are named.
func (c *Channel) notify(tx *world.Tx, to, text string) {
	out := Outgoing{To: to, Text: text, Time: tx.Now()}
	tx.Afterwards(func() {
		c.mu.Lock()
		defer c.mu.Unlock()
		const most = 10
		if len(c.notices) < most {
			c.notices = append(c.notices, out)
		}
		c.wake()
	})
}
