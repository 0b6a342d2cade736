package parseable

import (
	"iter"
	"strings"
)

// A Script is a list that is ready to evaluate. It is immutable.
type Script struct {
	source string
	root   node
}

// node is one element of a script: a word, or a list of elements.
type node struct {
	word   Value
	items  []node
	offset int
	end    int // of a list that was parsed
	isList bool
}

// Parse reads a script, which is one list in brackets. It takes (+ 1 2) as the syntax defines it,
// with + for an element delimiter; use [ParseEntered] for what a person has just typed.
func Parse(source string) (*Script, error) { return standard.parse(source, false) }

// ParseEntered is [Parse] for a script that a person entered. It refuses an element delimiter that
// is an operation's name or a number, or starts with a bracket, and says to add the space.
func ParseEntered(source string) (*Script, error) { return standard.parse(source, true) }

// FromList makes a script of elements built in Go, where a [List] is a nested list to evaluate.
// Every element counts as written in the script, so pass untrusted text in a variable instead.
func FromList(elements ...Value) *Script {
	var source strings.Builder
	root := build(&source, List(elements...))
	return &Script{source: source.String(), root: root}
}

// build also writes v out, so that errors in it have a place to point at.
func build(source *strings.Builder, v Value) node {
	n := node{offset: source.Len(), isList: v.kind == KindList}
	if !n.isList {
		n.word = v
		source.WriteString(v.String())
		return n
	}
	source.WriteString("( ")
	for _, item := range v.items() {
		n.items = append(n.items, build(source, item))
		source.WriteByte(' ')
	}
	source.WriteByte(')')
	return n
}

// String returns the text that the script was parsed from. For a script from [FromList] it is only
// a likeness, for messages.
func (s *Script) String() string { return s.source }

// Heads yields the first word of each list that begins with one, and its offset in the script's
// text. It lets a host point out a word that was probably meant as an operation.
func (s *Script) Heads() iter.Seq2[int, string] {
	return func(yield func(int, string) bool) { s.root.heads(yield) }
}

func (n *node) heads(yield func(int, string) bool) bool {
	for i := range n.items {
		item := &n.items[i]
		if i == 0 && !item.isList && !yield(item.offset, item.word.String()) || !item.heads(yield) {
			return false
		}
	}
	return true
}

// Eval evaluates the script with the standard operations, and returns the elements that result.
func (s *Script) Eval(env Env) ([]Value, error) { return standard.eval(s, nil, env) }

// An Outline is a word or a list as it stands in a script's text.
type Outline struct {
	// Offset is where it begins in the text, in bytes.
	Offset int
	// IsList says whether it is a list, which has Items, or a word, which has Word.
	IsList bool
	Word   string
	Items  []Outline
}

// Outline returns the script's outermost list, for a host that looks for likely mistakes.
func (s *Script) Outline() Outline { return s.root.outline() }

func (n *node) outline() Outline {
	o := Outline{Offset: n.offset, IsList: n.isList, Word: n.word.String()}
	for i := range n.items {
		o.Items = append(o.Items, n.items[i].outline())
	}
	return o
}
