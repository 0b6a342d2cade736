package stream

import (
	"bytes"
	"encoding/binary"
)

const (
	// inFlight is how many bytes may be on their way, which keeps a receiver that
	// has fallen behind from becoming what NATS calls a slow consumer.
	inFlight   = 1 << 20
	headerSize = 1 + 8 + 8
)

// The flags of a packet.
const (
	// gap asks for everything from the acknowledged offset again.
	gap byte = 1 << iota
	// bye says that the sender is stopping.
	bye
	// unknown says that the game has no such stream.
	unknown
)

// Packet is one NATS message of a stream. One without data is a heartbeat.
type Packet struct {
	flags byte
	// offset is the place of data in the sender's stream, and ack is how much of
	// the other stream the sender has.
	offset, ack uint64
	data        []byte
}

// ParsePacket reports false for a message that is too short to be a packet.
func ParsePacket(message []byte) (Packet, bool) {
	if len(message) < headerSize {
		return Packet{}, false
	}
	return Packet{message[0], binary.BigEndian.Uint64(message[1:]), binary.BigEndian.Uint64(message[9:]), message[headerSize:]}, true
}

func (p Packet) appendTo(b []byte) []byte {
	b = binary.BigEndian.AppendUint64(append(b, p.flags), p.offset)
	return append(binary.BigEndian.AppendUint64(b, p.ack), p.data...)
}

// Bye reports whether the sender is stopping.
func (p Packet) Bye() bool { return p.flags&bye != 0 }

// Unknown reports whether the packet refuses the stream.
func (p Packet) Unknown() bool { return p.flags&unknown != 0 }

// First returns the message that the packet opens a stream with, or nil.
func (p Packet) First() []byte {
	if first, _, whole := bytes.Cut(p.data, []byte{'\n'}); whole && p.offset == 0 && p.ack == 0 {
		return first
	}
	return nil
}

// window is the state of one end of a stream: go-back-N over bytes. There is no
// timer for resending. Heartbeats carry the sender's offset, so the receiver sees
// any loss and asks; a receiver that is merely slow is sent nothing twice.
type window struct {
	unacked     []byte // from offset acked
	acked, sent uint64
	rewound     bool // since the last beat

	received, told uint64
	partial        []byte // of a message
	missing        bool
	beating        bool
}

// write adds a message, and returns the offset of its end.
func (w *window) write(message []byte) uint64 {
	w.unacked = append(append(w.unacked, message...), '\n')
	return w.written()
}

func (w *window) written() uint64 { return w.acked + uint64(len(w.unacked)) }

// beat has a packet sent even if there is nothing to say.
func (w *window) beat() { w.beating, w.rewound = true, false }

// due reports whether next has a packet.
func (w *window) due() bool {
	return w.sendable() > 0 || w.beating || w.missing || w.received-w.told >= inFlight/8
}

func (w *window) sendable() uint64 { return min(w.written(), w.acked+inFlight) - w.sent }

// next returns a packet of at most so many bytes. Its data is never changed afterwards.
func (w *window) next(size int) Packet {
	from := w.sent - w.acked
	p := Packet{offset: w.sent, ack: w.received, data: w.unacked[from : from+min(w.sendable(), uint64(size-headerSize))]}
	if w.missing {
		p.flags = gap
	}
	w.sent += uint64(len(p.data))
	w.told, w.missing, w.beating = w.received, false, false
	return p
}

// receive returns the messages that a packet completes.
func (w *window) receive(p Packet) (messages [][]byte) {
	if p.ack > w.acked && p.ack <= w.written() {
		if w.unacked = w.unacked[p.ack-w.acked:]; len(w.unacked) == 0 {
			w.unacked = nil
		}
		w.acked, w.sent = p.ack, max(w.sent, p.ack)
	}
	if p.flags&gap != 0 && !w.rewound { // every packet behind a lost one brings the same plea
		w.sent, w.rewound = w.acked, true
	}
	if p.offset > w.received {
		w.missing = true
		return nil
	}
	fresh := p.data[min(w.received-p.offset, uint64(len(p.data))):]
	w.received += uint64(len(fresh))
	for line := range bytes.Lines(fresh) {
		if w.partial != nil || line[len(line)-1] != '\n' {
			w.partial = append(w.partial, line...)
			line = w.partial
		}
		if line[len(line)-1] == '\n' {
			messages, w.partial = append(messages, line[:len(line)-1]), nil
		}
	}
	return messages
}
