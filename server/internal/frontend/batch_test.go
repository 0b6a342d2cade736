package frontend

import (
	"log/slog"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/verbena-mud/verbena/server/internal/wire"
	"github.com/verbena-mud/verbena/world/limit"
	"github.com/verbena-mud/verbena/world/styled"
)

// These tests run on synctest's clock, so their times are exact and cost nothing.

// lineHandler is an engine whose sessions all run their lines through one function.
type lineHandler struct {
	wire.Engine
	run func(line string)
}

func (h lineHandler) Open(wire.Hello, wire.Client) wire.Session { return h }
func (h lineHandler) Send(in wire.Input)                        { h.run(in.Text) }
func (lineHandler) Close()                                      {}

// inSite runs a test on a new site, and fails it if the site then keeps a goroutine.
func inSite(t *testing.T, limits map[string]string, test func(*testing.T, *Site)) {
	settings, err := limit.Parse(limits)
	if err != nil {
		t.Fatal(err)
	}
	synctest.Test(t, func(t *testing.T) {
		test(t, &Site{Limits: settings, Log: slog.New(slog.DiscardHandler), Began: time.Now()})
		time.Sleep(time.Second + 2*linger)
	})
}

// peer records each write to a connection, as its texts with spaces between.
type peer struct {
	queue *Queue
	stall chan struct{} // if set, a write waits for it to close

	mu     sync.Mutex
	writes []string
}

func newPeer(site *Site) *peer {
	p := &peer{}
	p.queue = site.NewQueue(p)
	return p
}

func (p *peer) hear(text string) {
	p.queue.Send(&wire.Output{Kind: wire.Text, Text: styled.Plain(text)})
}

func (p *peer) answer(text string) {
	p.queue.Send(&wire.Output{Kind: wire.Done, Text: styled.Plain(text)})
}

func (p *peer) Cut(bool) {}

func (p *peer) Write(batch []*wire.Output) error {
	if p.stall != nil {
		<-p.stall
	}
	var texts []string
	for _, out := range batch {
		texts = append(texts, out.Text.String())
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	p.writes = append(p.writes, strings.Join(texts, " "))
	return nil
}

// take returns the writes since the last call, once all that can happen now has happened.
func (p *peer) take() []string {
	synctest.Wait()
	p.mu.Lock()
	defer p.mu.Unlock()
	writes := p.writes
	p.writes = nil
	return writes
}

func (p *peer) expect(t *testing.T, writes ...string) {
	t.Helper()
	if got := p.take(); !slices.Equal(got, writes) {
		t.Errorf("the writes were %q, and should be %q", got, writes)
	}
}

// speakers opens sessions whose lines the listener hears. The line "slow" first waits for proceed.
func speakers(site *Site, listener *peer, proceed chan struct{}) (a, b, c *Caller) {
	site.Engine = lineHandler{run: func(line string) {
		if line == "slow" {
			<-proceed
		}
		listener.hear(line)
	}}
	open := func() *Caller {
		queue := newPeer(site).queue
		return site.Open(wire.Hello{}, queue, queue)
	}
	return open(), open(), open()
}

func TestLoneInputWaitsForNothing(t *testing.T) {
	inSite(t, nil, func(t *testing.T, site *Site) {
		listener := newPeer(site)
		a, _, _ := speakers(site, listener, nil)
		a.Send(wire.Input{Text: "one"})
		listener.expect(t, "one")
	})
}

func TestBatchGoesOutInOneWrite(t *testing.T) {
	inSite(t, nil, func(t *testing.T, site *Site) {
		listener, proceed := newPeer(site), make(chan struct{})
		a, b, c := speakers(site, listener, proceed)
		a.Send(wire.Input{Text: "one"})
		listener.expect(t, "one")
		a.Send(wire.Input{Text: "slow"})
		b.Send(wire.Input{Text: "two"})
		c.Send(wire.Input{Text: "slow"})
		proceed <- struct{}{}
		listener.expect(t)
		proceed <- struct{}{}
		listener.expect(t, "slow two slow")
	})
}

func TestSlowCommandHoldsOutputForTwoTicksAtMost(t *testing.T) {
	inSite(t, nil, func(t *testing.T, site *Site) {
		listener, proceed := newPeer(site), make(chan struct{})
		a, b, _ := speakers(site, listener, proceed)
		a.Send(wire.Input{Text: "slow"})
		b.Send(wire.Input{Text: "slow"})
		proceed <- struct{}{}
		time.Sleep(2 * tick)
		listener.expect(t, "slow")
		proceed <- struct{}{}
		listener.expect(t, "slow")
	})
}

func TestOutputFromElsewhereGetsPastASlowCommand(t *testing.T) {
	inSite(t, nil, func(t *testing.T, site *Site) {
		listener, proceed := newPeer(site), make(chan struct{})
		a, _, _ := speakers(site, listener, proceed)
		a.Send(wire.Input{Text: "slow"})
		listener.expect(t)
		listener.answer("saved")
		time.Sleep(2 * tick)
		listener.expect(t, "saved")
		proceed <- struct{}{}
		listener.expect(t, "slow")
	})
}
