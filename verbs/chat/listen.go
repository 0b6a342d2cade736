package chat

import (
	"context"
	"iter"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
)

var maxBacklog = limit.New("listener-backlog", 4096, "Messages that wait for Go code listening to a channel; the oldest is dropped")

type listener struct {
	channel string
	queue   []Message // guarded by the hub's lock
	wake    chan struct{}
}

// Listen returns the messages of a channel, or of every channel if the name is
// "", from this call until ctx ends or the loop over them does. It may be called
// from any goroutine.
//
// Messages come in the order that players see them, and only once they are on
// disk. The loop runs outside the world, so it may be slow and may call the
// server's Do. The world never waits for it: a loop that falls too far behind
// loses the oldest messages, and [Message.Missed] says how many.
func (h *Hub) Listen(ctx context.Context, channel string) iter.Seq[Message] {
	ctx, stop := context.WithCancel(ctx)
	l := &listener{channel: canonical(channel), wake: make(chan struct{}, 1)}
	h.mu.Lock()
	defer h.mu.Unlock()
	h.listeners[l] = struct{}{}
	context.AfterFunc(ctx, func() {
		h.mu.Lock()
		defer h.mu.Unlock()
		delete(h.listeners, l)
	})
	return func(yield func(Message) bool) {
		defer stop()
		for {
			if m, ok := h.next(ctx, l); !ok || !yield(m) {
				return
			}
		}
	}
}

func (h *Hub) next(ctx context.Context, l *listener) (Message, bool) {
	for ctx.Err() == nil {
		h.mu.Lock()
		if len(l.queue) > 0 {
			m := l.queue[0]
			l.queue = l.queue[1:]
			h.mu.Unlock()
			return m, true
		}
		h.mu.Unlock()
		select {
		case <-l.wake:
		case <-ctx.Done():
		}
	}
	return Message{}, false
}

func (h *Hub) notify(tx *world.Tx, m Message) {
	most := maxBacklog.In(tx.Limits())
	tx.Afterwards(func() {
		h.mu.Lock()
		defer h.mu.Unlock()
		for l := range h.listeners {
			if l.channel == "" || l.channel == m.Channel {
				l.push(m, most)
			}
		}
	})
}

func (l *listener) push(m Message, most int) {
	if l.queue = append(l.queue, m); len(l.queue) > most {
		l.queue[1].Missed += l.queue[0].Missed + 1
		l.queue = l.queue[1:]
	}
	select {
	case l.wake <- struct{}{}:
	default:
	}
}
