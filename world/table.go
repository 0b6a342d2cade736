package world

import (
	"encoding/json"
	"fmt"
	"iter"
	"strings"
)

// Table is stored data that belongs to no object, such as scores or bans:
//
//	const scores world.Table[int] = "scores"
//
// Each entry is saved alone, so a change costs the same however large the table
// is. T is anything that encoding/json can write and read back, and Get returns
// a copy. The names "world" and "server.*" are the framework's.
type Table[T any] string

type rowKey struct{ table, key string }

// Get returns the entry with the given key, and whether there is one.
func (t Table[T]) Get(tx *Tx, key string) (T, bool) {
	var value T
	data := tx.w.tables[string(t)].get(key)
	if data == "" {
		return value, false
	}
	steps := len(data) / (4 * bytesPerStep)
	tx.allow(steps / 20) // so that no entry is too large to read
	tx.Spend(stepsPerMessage + steps)
	if err := tx.w.unmarshal(data, &value, "table", string(t)); err != nil {
		tx.mistake(fmt.Errorf("table %s, entry %q: %w", string(t), key, err))
	}
	return value, true
}

// Put adds or replaces an entry.
func (t Table[T]) Put(tx *Tx, key string, value T) {
	data, err := json.Marshal(value)
	switch {
	case err != nil:
		tx.mistake(fmt.Errorf("table %s, entry %q: %w", string(t), key, err))
	case t == "" || strings.ToValidUTF8(key, "") != key:
		tx.mistake(fmt.Errorf("table %q, entry %q: a table needs a name, and a key must be UTF-8", string(t), key))
	default:
		tx.changeRow(rowKey{string(t), key}, string(data))
	}
}

// Delete removes an entry, if it is there.
func (t Table[T]) Delete(tx *Tx, key string) { tx.changeRow(rowKey{string(t), key}, "") }

// Erase is Delete for what must be gone for good, such as a message that its
// sender takes back. History does not keep the entry's value, so no restore brings
// it back. It does keep values that Put has replaced, for as long as usual.
func (t Table[T]) Erase(tx *Tx, key string) {
	k, erased := rowKey{string(t), key}, tx.w.journal.erased
	if tx.w.tables[k.table].get(key) != "" {
		t.Delete(tx, key)
		erased[k] = true
		tx.undo = append(tx.undo, step{revert: func() { delete(erased, k) }})
	}
}

// Len returns the number of entries.
func (t Table[T]) Len(tx *Tx) int { return tx.w.tables[string(t)].len() }

// All yields the entries in order of key. It is safe to change the table meanwhile.
func (t Table[T]) All(tx *Tx) iter.Seq2[string, T] {
	return func(yield func(string, T) bool) {
		tx.walk(t.Len(tx))
		for _, key := range tx.w.tables[string(t)].keys() {
			if value, ok := t.Get(tx, key); ok && !yield(key, value) {
				return
			}
		}
	}
}

func (tx *Tx) changeRow(k rowKey, data string) {
	tx.mustBeActive()
	tx.Spend(stepsPerChange)
	before := tx.w.tables[k.table].get(k.key)
	if data != before {
		tx.w.setRow(k, data)
		tx.undo = append(tx.undo, step{row: k, revert: func() { tx.w.setRow(k, before) }})
	}
}

// setRow sets an entry's JSON; "" removes the entry.
func (w *World) setRow(k rowKey, data string) {
	if w.tables[k.table] == nil {
		w.tables[k.table] = &entries{}
	}
	w.tables[k.table].set(k.key, data)
	if w.tables[k.table].len() == 0 {
		delete(w.tables, k.table)
	}
}
