package world

// Memo is a variable of which each running world has its own, such as an index.
// It is never stored, and a failed transaction does not take a change to it back.
// Declare it at package level.
type Memo[T any] struct{ _ byte } // not empty, so that each has its own address

// In returns the variable's value in the transaction's world. It starts as zero.
func (m *Memo[T]) In(tx *Tx) *T {
	value, ok := tx.w.memos[m].(*T)
	if !ok {
		if tx.w.memos == nil {
			tx.w.memos = map[any]any{}
		}
		value = new(T)
		tx.w.memos[m] = value
	}
	return value
}
