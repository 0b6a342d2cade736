package telnet

import (
	"bytes"
	"encoding/binary"
	"hash"
	"hash/adler32"

	"github.com/klauspost/compress/flate"
)

const (
	// historySize is all that a compressed connection keeps between writes.
	historySize = 4 << 10
	// worthCompressing is the least that a block of its own can shrink.
	worthCompressing = 24
)

// deflater writes the zlib stream of MCCP2. A zlib.Writer would hold about a mebibyte for
// each connection. This compresses each write with shared tables, against the latest output.
type deflater struct {
	history []byte
	sum     hash.Hash32
}

// startDeflating appends what begins the stream.
func startDeflating(dst []byte) ([]byte, *deflater) {
	const method, flags = 0x78, 0x01 // RFC 1950: deflate, with no preset dictionary
	return append(appendSub(dst, optMCCP2, nil), method, flags), &deflater{make([]byte, 0, historySize), adler32.New()}
}

// compress appends the plain bytes as whole blocks, which a client can read at once.
func (d *deflater) compress(dst, plain []byte) []byte {
	if len(plain) == 0 {
		return dst
	}
	d.sum.Write(plain)
	if len(plain) < worthCompressing {
		dst = appendStored(appendStored(dst, plain, false), nil, false) // some readers wait for the empty block of a flush
	} else {
		out := bytes.NewBuffer(dst)
		_ = flate.StatelessDeflate(out, plain, false, d.history) // a buffer never fails
		dst = out.Bytes()
	}
	plain = plain[max(len(plain)-historySize, 0):]
	kept := copy(d.history, d.history[max(len(d.history)+len(plain)-historySize, 0):])
	d.history = append(d.history[:kept], plain...)
	return dst
}

// finish appends the end of the stream, after which bytes are plain again.
func (d *deflater) finish(dst []byte) []byte { return d.sum.Sum(appendStored(dst, nil, true)) }

// appendStored appends a block that is not compressed (RFC 1951, 3.2.4).
func appendStored(dst, plain []byte, last bool) []byte {
	var header byte
	if last {
		header = 1
	}
	size := uint16(len(plain))
	return append(binary.LittleEndian.AppendUint16(binary.LittleEndian.AppendUint16(append(dst, header), size), ^size), plain...)
}
