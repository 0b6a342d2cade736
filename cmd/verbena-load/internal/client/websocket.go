package client

import (
	"bufio"
	"crypto/rand"
	"encoding/base64"
	"encoding/binary"
	"fmt"
	"io"
	"math"
	random "math/rand/v2"
	"net"
	"net/http"
	"net/url"
)

const (
	opText, opClose, opPing, opPong = 1, 8, 9, 10

	final, masked  = 0x80, 0x80
	size16, size64 = 126, 127
)

// webSocket does its own framing. A library allocates for each frame, which
// would charge WebSocket servers for work that TCP servers are spared.
type webSocket struct {
	socket net.Conn
	in     *bufio.Reader
	left   uint64 // bytes of the current frame
	out    []byte
}

func openWebSocket(socket net.Conn, address *url.URL) (transport, error) {
	var key [16]byte
	_, _ = rand.Read(key[:])
	var protocol string
	if address.Fragment == V1 {
		protocol = "Sec-WebSocket-Protocol: " + V1 + "\r\n"
	}
	_, err := fmt.Fprintf(socket, "GET %s HTTP/1.1\r\nHost: %s\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n"+
		"Sec-WebSocket-Version: 13\r\nSec-WebSocket-Key: %s\r\n%s\r\n",
		address.RequestURI(), address.Host, base64.StdEncoding.EncodeToString(key[:]), protocol)
	if err != nil {
		return nil, err
	}
	ws := &webSocket{socket: socket, in: bufio.NewReaderSize(socket, 16<<10)}
	response, err := http.ReadResponse(ws.in, nil)
	if err != nil {
		return nil, err
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusSwitchingProtocols {
		return nil, fmt.Errorf("%s is not a WebSocket: it answered %s", address, response.Status)
	}
	return ws, nil
}

func (ws *webSocket) send(line string) error {
	ws.out = appendFrame(ws.out[:0], opText, line)
	_, err := ws.socket.Write(ws.out)
	return err
}

func appendFrame(frame []byte, op byte, payload string) []byte {
	switch size := len(payload); {
	case size < size16:
		frame = append(frame, final|op, masked|byte(size))
	case size <= math.MaxUint16:
		frame = binary.BigEndian.AppendUint16(append(frame, final|op, masked|size16), uint16(size))
	default:
		frame = binary.BigEndian.AppendUint64(append(frame, final|op, masked|size64), uint64(size))
	}
	mask := len(frame)
	frame = binary.BigEndian.AppendUint32(frame, random.Uint32())
	for i := range len(payload) {
		frame = append(frame, payload[i]^frame[mask+i%4])
	}
	return frame
}

// Read returns the payloads of data frames, and answers pings.
func (ws *webSocket) Read(p []byte) (int, error) {
	for ws.left == 0 {
		if err := ws.nextFrame(); err != nil {
			return 0, err
		}
	}
	n, err := ws.in.Read(p[:min(uint64(len(p)), ws.left)])
	ws.left -= uint64(n)
	return n, err
}

func (ws *webSocket) nextFrame() error {
	head, err := ws.number(2)
	if err != nil {
		return err
	}
	op, size := head>>8&0x0f, head&0x7f
	switch size {
	case size16:
		size, err = ws.number(2)
	case size64:
		size, err = ws.number(8)
	}
	switch {
	case err != nil:
		return err
	case op < opClose:
		ws.left = size
		return nil
	case op == opClose || size >= size16:
		return io.EOF
	}
	payload := make([]byte, size)
	if _, err = io.ReadFull(ws.in, payload); err == nil && op == opPing {
		_, err = ws.socket.Write(appendFrame(nil, opPong, string(payload)))
	}
	return err
}

// number reads a big-endian number of so many bytes.
func (ws *webSocket) number(size int) (n uint64, err error) {
	for range size {
		b, err := ws.in.ReadByte()
		if err != nil {
			return 0, err
		}
		n = n<<8 | uint64(b)
	}
	return n, nil
}
