package history

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"slices"
	"sync"
	"time"

	"github.com/klauspost/compress/s2"
	"github.com/klauspost/compress/zstd"

	"github.com/verbena-mud/verbena/world"
)

// errDamaged is the fault of a record that cannot be read.
var errDamaged = fmt.Errorf("%w: a record of its history cannot be read", world.ErrDamaged)

// commit is one transaction. In the log its rows are as it left them, and in a
// segment as it found them.
type commit struct {
	world.Cause
	rows []world.Row
}

// erased stands for the data of a row that is erased. It is not JSON.
const erased = "\x00"

func appendText[T string | []byte](b []byte, text T) []byte {
	return append(binary.AppendUvarint(b, uint64(len(text))), text...)
}

func appendTime(b []byte, t time.Time) []byte {
	return binary.AppendVarint(binary.AppendVarint(b, t.Unix()), int64(t.Nanosecond()))
}

// encodedSize returns roughly how many bytes the commits take in a record.
func encodedSize(commits []commit) (size int) {
	const commitCost, rowCost = 20, 8
	for _, c := range commits {
		size += commitCost + len(c.Name) + len(c.Verb)
		for _, row := range c.rows {
			size += rowCost + len(row.Table) + len(row.Key) + len(row.Data)
		}
	}
	return size
}

func appendCommits(b []byte, commits []commit) []byte {
	b = slices.Grow(b, encodedSize(commits))
	for _, c := range commits {
		b = binary.AppendVarint(appendTime(b, c.Time), int64(c.Actor))
		b = binary.AppendVarint(appendText(appendText(b, c.Name), c.Verb), int64(len(c.rows)))
		for _, row := range c.rows {
			if b = appendText(b, row.Table); row.Table == "" {
				b = binary.AppendVarint(b, int64(row.ID))
			} else {
				b = appendText(b, row.Key)
			}
			if row.Erased {
				row.Data = []byte(erased)
			}
			b = appendText(b, row.Data) // JSON is never empty, so that stands for no row
		}
	}
	return b
}

// reader takes a record apart. After a fault it returns zeros.
type reader struct {
	rest []byte
	err  error
}

func (r *reader) more() bool { return r.err == nil && len(r.rest) > 0 }

func (r *reader) number() int64 {
	n, size := binary.Varint(r.rest)
	if size <= 0 {
		r.rest, r.err = nil, errDamaged
		return 0
	}
	r.rest = r.rest[size:]
	return n
}

func (r *reader) bytes() []byte {
	n, size := binary.Uvarint(r.rest)
	if size <= 0 || n > uint64(len(r.rest)-size) {
		r.rest, r.err = nil, errDamaged
		return nil
	}
	text := r.rest[size:][:n:n]
	if r.rest = r.rest[size+int(n):]; n == 0 {
		return nil
	}
	return text
}

func (r *reader) id() world.ID { return world.ID(r.number()) }

func (r *reader) time() time.Time { return time.Unix(r.number(), r.number()).UTC() }

func (r *reader) commits() ([]commit, error) {
	var commits []commit
	for r.more() {
		c := commit{Cause: world.Cause{Time: r.time(), Actor: r.id(), Name: string(r.bytes()), Verb: string(r.bytes())}}
		for n := r.number(); n > 0 && r.err == nil; n-- {
			row := world.Row{Table: string(r.bytes())}
			if row.Table == "" {
				row.ID = r.id()
			} else {
				row.Key = string(r.bytes())
			}
			if row.Data = r.bytes(); string(row.Data) == erased {
				row.Data, row.Erased = nil, true
			}
			c.rows = append(c.rows, row)
		}
		commits = append(commits, c)
	}
	return commits, r.err
}

var castagnoli = sync.OnceValue(func() *crc32.Table { return crc32.MakeTable(crc32.Castagnoli) })

// withChecksum ends a record with its checksum.
func withChecksum(b []byte) []byte {
	return binary.LittleEndian.AppendUint32(b, crc32.Checksum(b, castagnoli()))
}

func readChecked(b []byte) *reader {
	end := len(b) - crc32.Size
	if end < 0 || crc32.Checksum(b[:end], castagnoli()) != binary.LittleEndian.Uint32(b[end:]) {
		return &reader{err: errDamaged}
	}
	return &reader{rest: b[:end]}
}

// Neither can fail to be made, since the options are valid.
var (
	packer = sync.OnceValue(func() *zstd.Encoder {
		e, _ := zstd.NewWriter(nil, zstd.WithEncoderLevel(zstd.SpeedFastest), zstd.WithEncoderConcurrency(1),
			zstd.WithWindowSize(1<<20), zstd.WithLowerEncoderMem(true), zstd.WithZeroFrames(true))
		return e
	})
	unpacker = sync.OnceValue(func() *zstd.Decoder {
		d, _ := zstd.NewReader(nil, zstd.WithDecoderConcurrency(2))
		return d
	})
)

func packed(b []byte) []byte { return withChecksum(packer().EncodeAll(b, nil)) }

func readPacked(b []byte) *reader {
	r := readChecked(b)
	if r.err != nil {
		return r
	}
	plain, err := unpacker().DecodeAll(r.rest, nil)
	if err != nil {
		return &reader{err: errDamaged}
	}
	return &reader{rest: plain}
}

// compressedMark begins a record of the log that is compressed. A plain one begins with a
// number in its shortest form, which this is not.
const compressedMark = "\x80\x00"

// logRecord returns a record of the log, in the buffer if it fits. A group's rows are much alike, and every
// page that is saved here would be written, copied, read and wiped.
func logRecord(buffer, plain []byte) []byte {
	buffer = slices.Grow(append(buffer[:0], compressedMark...), s2.MaxEncodedLen(len(plain))+crc32.Size)
	size := len(compressedMark) + len(s2.Encode(buffer[len(compressedMark):cap(buffer)], plain))
	if size >= len(plain) {
		return withChecksum(append(buffer[:0], plain...))
	}
	return withChecksum(buffer[:size])
}

func readLogRecord(b []byte) *reader {
	r := readChecked(b)
	compressed, ok := bytes.CutPrefix(r.rest, []byte(compressedMark))
	if !ok {
		return r
	}
	plain, err := s2.Decode(nil, compressed)
	if err != nil {
		return &reader{err: errDamaged}
	}
	return &reader{rest: plain}
}
