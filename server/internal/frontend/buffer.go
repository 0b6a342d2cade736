package frontend

import "sync"

// Buffer is borrowed for one write, so that an idle connection holds none.
type Buffer struct{ Bytes []byte }

var buffers = sync.Pool{New: func() any { return new(Buffer) }}

// BorrowBuffer returns an empty buffer.
func BorrowBuffer() *Buffer { return buffers.Get().(*Buffer) }

// Release gives the buffer back, unless it has grown too large to keep.
func (b *Buffer) Release() {
	const worthKeeping = 64 << 10
	if cap(b.Bytes) <= worthKeeping {
		b.Bytes = b.Bytes[:0]
		buffers.Put(b)
	}
}
