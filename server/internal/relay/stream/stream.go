package stream

import (
	"sync"
	"time"

	"github.com/nats-io/nats.go"
)

// largestPacket keeps the cost of one loss small, whatever NATS would allow.
const largestPacket = 128 << 10

// Stream carries messages of any size both ways, each once and in order, for as
// long as both ends live. No method but Close waits for the network.
type Stream struct {
	bus      *Bus
	to, from string
	fill     func(*Stream)
	wake     chan struct{}
	stopped  chan struct{}

	mu     sync.Mutex
	window window
	ending bool
	last   byte // the flags of a last packet, if there is to be one
}

// Open starts one end of a stream, which sends to one subject and names another
// for replies. Fill, if set, is called before each sending, to write what is ready.
func (b *Bus) Open(to, from string, fill func(*Stream)) *Stream {
	s := &Stream{bus: b, to: to, from: from, fill: fill, wake: make(chan struct{}, 1), stopped: make(chan struct{})}
	go s.run()
	return s
}

// Refuse tells the sender of a packet that its stream is not known here.
func (b *Bus) Refuse(subject string) {
	_ = b.conn.Publish(subject, Packet{flags: unknown}.appendTo(nil)) // its next heartbeat is refused again
}

// Write queues a message, and returns the offset at which it ends.
func (s *Stream) Write(message any) uint64 {
	data := Encode(message)
	s.mu.Lock()
	defer s.mu.Unlock()
	s.Wake()
	return s.window.write(data)
}

// Receive takes a packet from the other end. It returns the messages that are now
// whole, and the offset up to which the other end has what was written here.
func (s *Stream) Receive(p Packet) (messages [][]byte, acked uint64) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if messages = s.window.receive(p); s.window.due() {
		s.Wake()
	}
	return messages, s.window.acked
}

// Wake has fill called soon.
func (s *Stream) Wake() {
	select {
	case s.wake <- struct{}{}:
	default:
	}
}

// Beat sends a heartbeat soon.
func (s *Stream) Beat() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.window.beat()
	s.Wake()
}

// Abandon stops the stream without a word.
func (s *Stream) Abandon() { s.end(0) }

// Close sends what it can at once, says goodbye, and stops the stream.
func (s *Stream) Close() {
	s.end(bye)
	<-s.stopped
}

func (s *Stream) end(flags byte) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.ending, s.last = true, flags
	s.Wake()
}

func (s *Stream) run() {
	defer close(s.stopped)
	ticker := time.NewTicker(Tick)
	defer ticker.Stop()
	var buffer []byte
	send := func(p Packet) {
		buffer = p.appendTo(buffer[:0])
		_ = s.bus.conn.PublishMsg(&nats.Msg{Subject: s.to, Reply: s.from, Data: buffer}) // the other end asks for what is lost
	}
	for {
		select {
		case <-ticker.C:
			s.Beat()
			continue
		case <-s.wake:
		}
		s.mu.Lock()
		ending, last := s.ending, s.last
		s.mu.Unlock()
		if ending && last == 0 {
			return
		}
		s.flush(send)
		if ending {
			send(Packet{flags: last})
			return
		}
	}
}

func (s *Stream) flush(send func(Packet)) {
	if s.fill != nil {
		s.fill(s)
	}
	size := min(max(int(s.bus.conn.MaxPayload()), leastPayload), largestPacket)
	s.mu.Lock()
	defer s.mu.Unlock()
	for s.window.due() {
		p := s.window.next(size)
		s.mu.Unlock()
		send(p)
		s.mu.Lock()
	}
}
