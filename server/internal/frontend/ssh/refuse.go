package ssh

import (
	"encoding/binary"
	"io"
	"net"
	"time"

	gossh "golang.org/x/crypto/ssh"
)

// refuse tells a client why it is turned away, without the cost of a key
// exchange: a disconnect message may be sent in the clear (RFC 4253, 11.1).
func (s *Server) refuse(socket net.Conn, why error) {
	select {
	case s.refusals <- struct{}{}:
		defer func() { <-s.refusals }()
	default:
		return
	}
	const tooManyConnections = 12
	message := gossh.Marshal(struct {
		Reason            uint32 `sshtype:"1"`
		Message, Language string
	}{Reason: tooManyConnections, Message: why.Error()})

	if socket.SetDeadline(time.Now().Add(time.Second)) != nil {
		return
	}
	if _, err := socket.Write(appendPacket([]byte("SSH-2.0-"+s.ssh.Version+"\r\n"), message)); err == nil {
		// Closing with the client's greeting unread would reset the connection, and lose the message.
		_, _ = io.CopyN(io.Discard, socket, 64<<10)
	}
}

// appendPacket frames a payload as packets are before any keys are agreed.
func appendPacket(dst, payload []byte) []byte {
	const header, block, leastPadding = 5, 8, 4
	padding := leastPadding + (block-(header+len(payload)+leastPadding)%block)%block
	dst = binary.BigEndian.AppendUint32(dst, uint32(1+len(payload)+padding))
	dst = append(append(dst, byte(padding)), payload...)
	return append(dst, make([]byte, padding)...)
}
