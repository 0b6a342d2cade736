package parseable

import (
	"bytes"
	"encoding/json"
	"reflect"
	"slices"
	"strings"
)

// Kind is the sort of thing that a [Value] holds.
type Kind uint8

// The kinds of Value. A number is text that reads as a number, so it has no kind of its own.
const (
	KindUndefined Kind = iota
	KindText
	KindList
	KindOpaque
)

// A Value is one element of a list. It is immutable, and the zero Value is undefined.
// Compare Values with [Value.Equal].
type Value struct {
	_    [0]func() // == would tell the number 1 from the text 1
	text string
	bits uint64 // a computed number, read as form says
	more *contents
	kind Kind
	form numberForm
}

// contents is the part of a Value that only lists and opaque values have.
type contents struct {
	items []Value
	// Lists share their parts, so a small one can stand for a vast tree. Its full size and depth
	// are kept here, to be paid for without a walk.
	size, depth int

	host     any
	identity any // comparable, unlike some hosts
}

// Text returns s as a Value.
func Text(s string) Value { return Value{kind: KindText, text: s} }

// Bool returns 1 or 0.
func Bool(b bool) Value {
	if b {
		return Int(1)
	}
	return Int(0)
}

// List returns a list that holds a copy of items.
func List(items ...Value) Value { return listOf(slices.Clone(items)) }

// listOf takes ownership of items.
func listOf(items []Value) Value {
	c := &contents{items: items, size: elementSize, depth: 1}
	for _, item := range items {
		c.size = min(c.size+item.size(), vast)
		c.depth = max(c.depth, item.depth()+1)
	}
	return Value{kind: KindList, more: c}
}

// Opaque wraps a value of the host's, which scripts can pass around and compare but cannot make.
// It is true, is never a number or an operation, and reads as label where text is needed. It equals
// only an Opaque whose host is == to its own, or just itself if Go cannot compare the host.
func Opaque(host any, label string) Value {
	c := &contents{host: host, identity: host}
	if host == nil || !reflect.ValueOf(host).Comparable() {
		c.identity = c
	}
	return Value{kind: KindOpaque, text: label, more: c}
}

// Kind says what v holds.
func (v Value) Kind() Kind { return v.kind }

// Host returns what [Opaque] wrapped, or nil if v is of another kind.
func (v Value) Host() any {
	if v.kind != KindOpaque {
		return nil
	}
	return v.more.host
}

// Word returns text that also refers to a value of the host's, as a name does. To a
// script it is only the text.
func Word(s string, referent any) Value {
	return Value{kind: KindText, text: s, more: &contents{host: referent}}
}

// Referent returns what a [Word] refers to, or nil if v is anything else.
func (v Value) Referent() any {
	if v.kind != KindText || v.more == nil {
		return nil
	}
	return v.more.host
}

// Items returns a copy of the elements of a list, or nil if v is of another kind.
func (v Value) Items() []Value { return slices.Clone(v.items()) }

func (v Value) items() []Value {
	if v.kind != KindList {
		return nil
	}
	return v.more.items
}

// IsTrue reports whether v is anything but undefined, the empty string or 0.
func (v Value) IsTrue() bool {
	switch {
	case v.kind != KindText:
		return v.kind != KindUndefined
	case v.form != notComputed:
		return v.bits != 0
	}
	return v.text != "" && v.text != "0"
}

// String returns v as text: nothing if it is undefined, and a list's elements in parentheses.
func (v Value) String() string {
	switch {
	case v.kind == KindList:
		return "(" + strings.Join(texts(v.items()), " ") + ")"
	case v.form != notComputed:
		return v.computed().String()
	}
	return v.text
}

func texts(values []Value) []string {
	out := make([]string, len(values))
	for i, v := range values {
		out[i] = v.String()
	}
	return out
}

// Equal reports whether v and w are the same as the operation eq sees it. Lists are equal when
// their elements are, in order.
func (v Value) Equal(w Value) bool {
	if v.kind == KindList || w.kind == KindList {
		return v.kind == w.kind && slices.EqualFunc(v.items(), w.items(), Value.Equal)
	}
	return v.key() == w.key()
}

// key is what makes two scalars the same.
type key struct {
	text     string
	identity any
}

func (v Value) key() key {
	if v.kind == KindOpaque {
		return key{identity: v.more.identity}
	}
	return key{text: v.String()}
}

// isWord reports whether v is the plain text word, which an opaque value's label never is.
func (v Value) isWord(word string) bool { return v.kind == KindText && v.text == word }

// size is what v costs a Budget, with everything in it.
func (v Value) size() int {
	if v.kind == KindList {
		return v.more.size
	}
	if v.form == floatForm {
		return elementSize + v.computed().wholeDigits()
	}
	return elementSize + len(v.text)
}

func (v Value) depth() int {
	if v.kind == KindList {
		return v.more.depth
	}
	return 0
}

// MarshalJSON writes null for undefined, an array for a list, and a string for anything else.
func (v Value) MarshalJSON() ([]byte, error) {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false) // the caller's encoder decides that
	err := encoder.Encode(v.plain())
	return bytes.TrimSpace(out.Bytes()), err
}

func (v Value) plain() any {
	switch v.kind {
	case KindUndefined:
		return nil
	case KindList:
		items := make([]any, len(v.items()))
		for i, item := range v.items() {
			items[i] = item.plain()
		}
		return items
	}
	return v.String()
}
