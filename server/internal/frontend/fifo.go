package frontend

import "slices"

// fifo is a first-in, first-out list that reuses its memory.
type fifo[T any] struct {
	items []T
	taken int
}

func (f *fifo[T]) empty() bool { return f.taken == len(f.items) }

func (f *fifo[T]) push(items ...T) { f.items = append(f.items, items...) }

func (f *fifo[T]) first() T { return f.items[f.taken] }

// pop returns the oldest item, or T's zero value.
func (f *fifo[T]) pop() (item T) {
	if f.empty() {
		return item
	}
	item = f.items[f.taken]
	if f.taken++; f.taken > len(f.items)/2 {
		f.items, f.taken = slices.Delete(f.items, 0, f.taken), 0
	}
	return item
}

func (f *fifo[T]) len() int { return len(f.items) - f.taken }
