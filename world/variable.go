package world

// Memo is a variable of which each running world has its own, such as an index.
// It is never stored, and a failed transaction does not take a change to it back.
// Declare it at package level.
type Memo[T any] struct{ _ byte } // not empty, so that each has its own address

// In returns the variable's value in the transaction's world. It starts as zero.
func (m *Memo[T]) In(tx *Tx) *T { return variable[T](&tx.w.memos, m) }

// Local is a variable that lasts for one transaction, such as a budget. Declare
// it at package level.
type Local[T any] struct{ _ byte } // not empty, so that each has its own address

// In returns the variable's value in this transaction. It starts as zero.
func (l *Local[T]) In(tx *Tx) *T { return variable[T](&tx.locals, l) }

func variable[T any](values *map[any]any, key any) *T {
	value, ok := (*values)[key].(*T)
	if !ok {
		if *values == nil {
			*values = map[any]any{}
		}
		value = new(T)
		(*values)[key] = value
	}
	return value
}
