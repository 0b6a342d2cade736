// Package listparse rewrites lists by rules of the form "pattern = body", such
// as "^ pick up = take" or "^ <direction> $ = go {}".
//
// A pattern is a row of tokens with white space between them:
//
//	word     an element equal to that string
//	'a b'    the same, for a string with spaces or other special characters
//	<name>   an element that the Matcher of that name accepts
//	(token)  a phantom: it has to be there, but is not replaced
//	^ and $  the start and the end of the list
//
// The body becomes one string in place of the matched elements. In it {} or
// {0} stands for what a matcher took, and {0:name} passes that through a
// modifier.
//
// Rewriting always ends, after at most one replacement for each element of the
// list. Use SubWithin for rules that are not trusted, since a rule can still
// multiply the length of its own output. A Parser may be shared by goroutines
// if its matchers and modifiers may.
package listparse

import "fmt"

// Matcher gives meaning to a <name> in a pattern.
type Matcher struct {
	// Find reports whether an element matches. It may be asked about one
	// element more than once, and about the strings that Sub has made.
	Find func(any) bool
	// Replace gives the text that stands for a matched element in the body.
	// If it is nil, that is the element's own text.
	Replace func(any) string
}

// Meta holds the matchers and modifiers that a rule may name.
type Meta struct {
	Matchers  map[string]Matcher
	Modifiers map[string]func(string) string
}

// Range is the elements of a list from Start up to, but not including, End.
type Range struct{ Start, End int }

// Word is a list element that decides for itself whether it equals a literal
// token, for instance to ignore case. Other than a Word, only a string can.
type Word interface {
	Is(literal string) bool
	// String is the element's text where its Matcher has no Replace.
	String() string
}

// Parser is a compiled rule.
type Parser struct {
	source         string
	tokens         []token
	atStart, atEnd bool
	replaced       Range // the tokens between the outer phantoms
	body           []piece
}

// token matches one element: by matcher if it has a Find, else by literal.
type token struct {
	literal string
	matcher Matcher
	phantom bool
}

// String returns the text that the rule was compiled from.
func (p *Parser) String() string { return p.source }

// Lead returns the literal that the pattern begins with, or "" if it begins with
// a matcher, and whether a ^ holds it to the start of the list.
func (p *Parser) Lead() (literal string, anchored bool) { return p.tokens[0].literal, p.atStart }

// Search returns the leftmost match in list, phantoms included. It allocates
// nothing.
func (p *Parser) Search(list []any) (Range, bool) {
	first, last := 0, len(list)-len(p.tokens)
	if p.atEnd {
		first = max(last, 0)
	}
	if p.atStart {
		last = min(last, 0)
	}
	for at := first; at <= last; at++ {
		if p.fits(list[at:]) {
			return Range{at, at + len(p.tokens)}, true
		}
	}
	return Range{}, false
}

// fits reports whether list, which must be long enough, starts with the tokens.
func (p *Parser) fits(list []any) bool {
	for i := range p.tokens {
		if !p.tokens[i].accepts(list[i]) {
			return false
		}
	}
	return true
}

func (t *token) accepts(element any) bool {
	if t.matcher.Find != nil {
		return t.matcher.Find(element)
	}
	switch e := element.(type) {
	case string:
		return e == t.literal
	case Word:
		return e.Is(t.literal)
	}
	return false
}

// text is what stands for element in the body, before any modifier.
func (t *token) text(element any) string {
	if t.matcher.Replace != nil {
		return t.matcher.Replace(element)
	}
	switch e := element.(type) {
	case nil:
		return ""
	case string:
		return e
	case Word:
		return e.String()
	}
	return fmt.Sprint(element)
}
