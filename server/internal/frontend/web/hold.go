package web

import (
	"crypto/rand"
	"encoding/json"
	"math"
	"slices"
	"sync"
	"time"

	"github.com/verbena-mud/verbena/server/internal/frontend"
	"github.com/verbena-mud/verbena/server/internal/wire"
	"github.com/verbena-mud/verbena/world/limit"
)

var dropGrace = limit.New("drop-grace", 45*time.Second, "Time for which a page that has dropped or reloaded stays in the game, and misses nothing")

// hold keeps a session open from one of a client's connections to the next, so
// that the game never learns of a short drop. It stands between the queue and
// the connection, and remembers the outputs that the client may not have had.
//
// The goroutine of the first connection reads every later one, so the session
// still has one reader, and counts once against the limits on connections.
type hold struct {
	h     *Handler
	queue *frontend.Queue
	woken chan struct{} // next or over has changed

	mu       sync.Mutex
	key      string          // is spent by the connection that presents it
	spare    string          // is the key before that, until a client that has asked for this shows that it has the new one
	conn     *conn           // nil while the client is away
	next     *conn           // waits to take over
	inputs   int             // that the session has been handed
	stash    json.RawMessage // what the client wants back, and dares not store
	greeting *wire.Output
	// kept has the latest outputs, of which the first is number forgotten, counting from 0.
	kept            []*wire.Output
	forgotten, size int
	written         int    // is the number of the first output that conn has not been sent
	pinged          [2]int // is what written was at the last two pings
	loggedIn, over  bool
}

// holdState is the data of a "hold" message.
type holdState struct {
	Key string `json:"key"`
	// Kept says that the session goes on. Taken then counts the requests that reached it.
	Kept  bool            `json:"kept,omitempty"`
	Taken int             `json:"taken,omitempty"`
	Stash json.RawMessage `json:"stash,omitempty"`
}

// nudge makes the queue call Write, and is not itself written.
var nudge = &wire.Output{Kind: wire.Event}

// holdKind is the kind of a "hold" message, which the engine never sends.
const holdKind wire.OutputKind = math.MaxUint8

func newHold(h *Handler, first *conn) *hold {
	k := &hold{h: h, woken: make(chan struct{}, 1), conn: first}
	k.queue = h.site.NewQueue(k)
	return k
}

// serve reads one connection after another, until the client stays away too long.
func (k *hold) serve(c *conn) {
	defer k.Close()
	for session, kept := c.session, false; c != nil; c, kept = k.await(), true {
		c.session = session
		if k.attach(c, kept) {
			c.serve()
		}
		c.Cut(false)
		if k.detach(); c.leaving.Load() {
			return
		}
	}
}

// greet begins a connection with a new key.
func (k *hold) greet(kept bool) {
	k.h.holds.Delete(k.key)
	k.h.holds.Delete(k.spare)
	if k.spare = ""; kept && k.conn.spare {
		k.spare = k.conn.key
		k.h.holds.Store(k.spare, k)
	}
	k.key = rand.Text()
	k.h.holds.Store(k.key, k)
	data, _ := json.Marshal(holdState{k.key, kept, k.inputs, k.stash}) // plain fields and parsed JSON always encode
	k.greeting = &wire.Output{Kind: holdKind, Data: data}
}

func (k *hold) attach(c *conn, kept bool) bool {
	k.mu.Lock()
	defer k.mu.Unlock()
	if !kept || k.over {
		return !k.over
	}
	if !k.remembers(c.seen) {
		return false
	}
	k.conn, k.written, k.pinged = c, c.seen, [2]int{}
	k.greet(true)
	k.queue.Send(nudge)
	return true
}

func (k *hold) remembers(seen int) bool {
	return k.forgotten <= seen && seen <= k.forgotten+len(k.kept)
}

func (k *hold) detach() {
	k.mu.Lock()
	defer k.mu.Unlock()
	k.conn = nil
}

// offer hands over the connection of a client that has come back, and reports whether the session can go on with it.
func (k *hold) offer(c *conn) bool {
	k.mu.Lock()
	defer k.mu.Unlock()
	if k.over || !k.loggedIn || !k.remembers(c.seen) {
		return false
	}
	k.cutSockets()
	c.hold, c.queue, k.next = k, k.queue, c
	k.wake()
	return true
}

// await returns the client's next connection, or nil if none comes in time.
func (k *hold) await() *conn {
	expiry := time.AfterFunc(dropGrace.In(k.h.site.Limits), func() { _ = k.Close() })
	defer expiry.Stop()
	for ; ; <-k.woken {
		k.mu.Lock()
		c, done := k.next, k.over || !k.loggedIn
		k.next = nil
		k.mu.Unlock()
		if c != nil || done {
			return c
		}
	}
}

func (k *hold) wake() {
	select {
	case k.woken <- struct{}{}:
	default:
	}
}

func (k *hold) cutSockets() {
	for _, c := range []*conn{k.conn, k.next} {
		if c != nil {
			c.Cut(false)
		}
	}
}

// Close ends the hold, and with it the session.
func (k *hold) Close() error {
	k.mu.Lock()
	defer k.mu.Unlock()
	k.end()
	return nil
}

func (k *hold) end() {
	k.h.holds.Delete(k.key)
	k.h.holds.Delete(k.spare)
	k.over, k.kept, k.stash = true, nil, nil
	k.cutSockets()
	k.wake()
}

// Cut implements [frontend.Writer].
func (k *hold) Cut(stalled bool) {
	if stalled {
		k.h.site.Stalled.Add(1)
		k.h.site.Log.Info("dropped a stalled page")
	}
	_ = k.Close()
}

// Write implements [frontend.Writer]. A connection that fails is cut, and the hold goes on.
func (k *hold) Write(batch []*wire.Output) error {
	if c, due := k.take(batch); len(due) > 0 && c.Write(due) != nil {
		c.Cut(false)
	}
	return nil
}

// take remembers a batch, and returns what is due to the present connection.
func (k *hold) take(batch []*wire.Output) (*conn, []*wire.Output) {
	k.mu.Lock()
	defer k.mu.Unlock()
	var due, own []*wire.Output
	for _, out := range batch {
		switch {
		case k.over || out == nudge:
		case out == pong:
			own = append(own, out)
		case out.Kind == wire.Close && out.Retry && k.conn == nil: // the server is stopping
			k.end()
		default:
			k.kept, k.size = append(k.kept, out), k.size+out.Size()
			k.loggedIn = k.loggedIn || out.Kind == wire.Login
		}
	}
	if k.conn != nil && !k.over {
		if k.greeting != nil {
			due, k.greeting = append(due, k.greeting), nil
		}
		due = slices.Concat(due, own, k.kept[k.written-k.forgotten:])
		k.written = k.forgotten + len(k.kept)
	}
	for most := frontend.QueueSize.In(k.h.site.Limits); k.size > most && len(k.kept) > 0; {
		k.forgetOldest()
	}
	return k.conn, due
}

func (k *hold) forgetOldest() {
	k.size -= k.kept[0].Size()
	k.kept[0] = nil
	k.kept, k.forgotten = k.kept[1:], k.forgotten+1
}

// alive is called before each ping to a client that has answered the last. It has
// surely had what was written before the ping before that.
func (k *hold) alive(c *conn) {
	k.mu.Lock()
	defer k.mu.Unlock()
	if c != k.conn {
		return
	}
	for k.forgotten < k.pinged[0] && len(k.kept) > 0 {
		k.forgetOldest()
	}
	k.pinged = [2]int{k.pinged[1], k.written}
}

// spend ends the spare key, since the connection that presented it has sent something.
func (k *hold) spend(c *conn) {
	k.mu.Lock()
	defer k.mu.Unlock()
	if c == k.conn && k.spare != "" {
		k.h.holds.Delete(k.spare)
		k.spare = ""
	}
}

func (k *hold) setStash(data json.RawMessage) {
	k.mu.Lock()
	defer k.mu.Unlock()
	k.stash = data
}

// count notes that the session has been handed a request.
func (k *hold) count() {
	k.mu.Lock()
	defer k.mu.Unlock()
	k.inputs++
}
