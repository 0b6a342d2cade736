// Package bare is a gorilla/websocket server with no game, no store and no
// limits: the cost of the transport alone. A connection has a reader, and a
// writer that joins all its queued lines into one frame.
package bare

import (
	"bytes"
	"fmt"
	"net/http"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/gorilla/websocket"
)

// Room is the one room that every connection is in. Its zero value is ready.
type Room struct {
	upgrader websocket.Upgrader
	arrivals atomic.Int64
	mu       sync.RWMutex
	members  []*member
}

type member struct {
	socket *websocket.Conn
	wake   chan struct{}
	mu     sync.Mutex
	queue  []byte
}

var (
	welcome  = []byte("Welcome, guest.\n")
	carrying = []byte("You are carrying nothing.\n")
)

// ServeHTTP answers "connect", passes "say" on to everyone, and takes any other line for "inventory".
func (r *Room) ServeHTTP(w http.ResponseWriter, request *http.Request) {
	socket, err := r.upgrader.Upgrade(w, request, nil)
	if err != nil {
		return
	}
	m := &member{socket: socket, wake: make(chan struct{}, 1)}
	r.mu.Lock()
	r.members = append(r.members, m)
	r.mu.Unlock()
	go m.write()
	go r.read(m) // returning frees what net/http holds for the request
}

func (r *Room) read(m *member) {
	defer r.leave(m)
	name := fmt.Sprint("Guest", r.arrivals.Add(1))
	for {
		_, line, err := m.socket.ReadMessage()
		if err != nil {
			return
		}
		if text, ok := bytes.CutPrefix(line, []byte("say ")); ok {
			r.broadcast(fmt.Appendf(nil, "%s says, \"%s\"\n", name, text))
		} else if bytes.HasPrefix(line, []byte("connect ")) {
			m.post(welcome)
		} else {
			m.post(carrying)
		}
	}
}

func (r *Room) broadcast(line []byte) {
	r.mu.RLock()
	defer r.mu.RUnlock()
	for _, m := range r.members {
		m.post(line)
	}
}

func (r *Room) leave(m *member) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.members = slices.DeleteFunc(r.members, func(other *member) bool { return other == m })
	close(m.wake)
}

func (m *member) post(line []byte) {
	m.mu.Lock()
	m.queue = append(m.queue, line...)
	m.mu.Unlock()
	select {
	case m.wake <- struct{}{}:
	default:
	}
}

func (m *member) write() {
	defer m.socket.Close()
	var frame []byte
	for range m.wake {
		m.mu.Lock()
		frame, m.queue = m.queue, frame[:0]
		m.mu.Unlock()
		if len(frame) > 0 && m.socket.WriteMessage(websocket.TextMessage, frame) != nil {
			return
		}
	}
}
