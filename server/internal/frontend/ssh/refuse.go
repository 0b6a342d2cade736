package ssh

import (
	"encoding/binary"

	gossh "golang.org/x/crypto/ssh"
)

// Refusal implements [frontend.Protocol], without the cost of a key exchange: a
// disconnect message may be sent in the clear (RFC 4253, 11.1).
func (*Server) Refusal(why error) []byte {
	const tooManyConnections = 12
	message := gossh.Marshal(struct {
		Reason            uint32 `sshtype:"1"`
		Message, Language string
	}{Reason: tooManyConnections, Message: why.Error()})
	return appendPacket([]byte("SSH-2.0-"+version+"\r\n"), message)
}

// appendPacket frames a payload as packets are before any keys are agreed.
func appendPacket(dst, payload []byte) []byte {
	const header, block, leastPadding = 5, 8, 4
	padding := leastPadding + (block-(header+len(payload)+leastPadding)%block)%block
	dst = binary.BigEndian.AppendUint32(dst, uint32(1+len(payload)+padding))
	dst = append(append(dst, byte(padding)), payload...)
	return append(dst, make([]byte, padding)...)
}
