package parseable

import (
	"errors"
	"fmt"
	"strings"
)

const (
	openers     = "([{"
	closers     = ")]}"
	spaces      = " \t\n\r\f\v"
	punctuation = "!\"#$%&'()*+,-./:;<=>?@[]^_`{|}~" // without \, which never starts a delimiter

	longestDelimiter = 256 // it is looked for at every byte, so this keeps parsing linear
)

// ErrUnclosed is in the error for a script that ends inside a list, which more text could put right.
var ErrUnclosed = errors.New("never closed")

func among(set string, c byte) bool { return strings.IndexByte(set, c) >= 0 }

type parser struct {
	dialect *dialect
	source  string
	at      int
	depth   int
	// slip is the first element delimiter that was probably meant as an element.
	slip error
	// derailed says that such a delimiter took a bracket, which explains any later error.
	derailed bool
}

// opening is how a list begins, which decides how the rest of it is read.
type opening struct {
	offset    int
	closer    byte
	raw       bool
	delimiter string
}

func (d *dialect) parse(source string, entered bool) (*Script, error) {
	p := parser{dialect: d, source: source}
	root, err := p.script()
	if p.slip != nil && (entered || (err != nil && p.derailed)) {
		return nil, p.slip
	}
	if err != nil {
		return nil, err
	}
	return &Script{source: source, root: root}, nil
}

func (p *parser) script() (node, error) {
	if p.skipSpaces(); !p.sees(openers) {
		return node{}, p.fail(p.at, "a script is a list in brackets; start it with (, [ or {")
	}
	root, err := p.list()
	if err != nil {
		return node{}, err
	}
	if p.skipSpaces(); p.sees(closers) {
		return node{}, p.fail(p.at, "this %c closes nothing; remove it", p.source[p.at])
	}
	if !p.ended() {
		return node{}, p.fail(p.at, "the script goes on after its last bracket; put it all in one list")
	}
	return root, nil
}

func (p *parser) list() (node, error) {
	if p.depth++; p.depth > p.dialect.maxNesting {
		return node{}, p.fail(p.at, "lists are nested more than %d deep", p.dialect.maxNesting)
	}
	open := p.opening()
	if len(open.delimiter) > longestDelimiter {
		return node{}, p.fail(open.offset+1, "this delimiter is longer than %d bytes; if it is an element, add a space before it", longestDelimiter)
	}
	list := node{offset: open.offset, isList: true}
	for p.skipSpaces(); !p.closes(open); {
		item, err := p.element(open)
		if err == nil {
			err = p.separator(open)
		}
		if err != nil {
			return node{}, err
		}
		list.items = append(list.items, item)
	}
	p.depth--
	list.end = p.at + 1
	return list, p.close(open)
}

func (p *parser) opening() opening {
	open := opening{offset: p.at, closer: closers[strings.IndexByte(openers, p.source[p.at])]}
	if p.at++; p.sees(`\`) {
		open.raw = true
		p.at++
	}
	if p.sees(punctuation) {
		start := p.at
		open.delimiter = p.delimiter(open)
		p.noteSlip(start, open)
	}
	return open
}

// delimiter reads up to a space, or to the bracket that ends the list.
func (p *parser) delimiter(open opening) string {
	start := p.at
	for inside := 0; !p.ended() && !p.sees(spaces); p.at++ {
		switch {
		case p.seesCloser(open) && inside == 0:
			return p.source[start:p.at]
		case p.seesCloser(open):
			inside--
		case p.seesOpener(open):
			inside++
		}
	}
	return p.source[start:p.at]
}

func (p *parser) noteSlip(start int, open opening) {
	if open.delimiter == "" || p.slip != nil {
		return
	}
	_, isNumber := Text(open.delimiter).number()
	p.derailed = among(openers+closers, open.delimiter[0])
	if p.derailed || isNumber || p.dialect.operations[open.delimiter] != nil {
		bracket, word := p.source[open.offset:start], printable(shorten(open.delimiter, 20))
		p.slip = p.fail(start, `add a space after the bracket, as in "%s %s"; without one, "%s" is the delimiter between elements`,
			bracket, word, word)
	}
}

func (p *parser) element(open opening) (node, error) {
	start := p.at
	if p.skipSpacesBeforeList(open) {
		return p.list()
	}
	for !p.ended() && !p.seesCloser(open) && !p.seesOpener(open) && !p.seesDelimiter(open) {
		p.at++
	}
	word := p.source[start:p.at]
	if p.seesCloser(open) {
		word = strings.TrimRight(word, spaces)
	}
	return node{word: Text(word), offset: start}, nil
}

// skipSpacesBeforeList moves to a nested list if one comes next. Spaces before a word stay, since
// in a list with a delimiter they are part of it.
func (p *parser) skipSpacesBeforeList(open opening) bool {
	start := p.at
	if p.skipSpaces(); p.seesOpener(open) && !p.seesDelimiter(open) {
		return true
	}
	p.at = start
	return false
}

func (p *parser) separator(open opening) error {
	p.skipSpaces()
	switch {
	case open.delimiter == "" || p.ended() || p.seesCloser(open):
		return nil
	case p.seesDelimiter(open):
		p.at += len(open.delimiter)
		return nil
	}
	return p.fail(p.at, `a nested list is an element of its own, so put %q here; for brackets as text, open the list with \ as in [\: a (b):c]`,
		shorten(open.delimiter, 20))
}

// closes reports whether only spaces remain of the list, and if so moves past them.
func (p *parser) closes(open opening) bool {
	start := p.at
	if p.skipSpaces(); p.ended() || p.seesCloser(open) {
		return true
	}
	p.at = start
	return false
}

func (p *parser) close(open opening) error {
	opener := p.source[open.offset]
	if p.ended() {
		return p.fail(open.offset, "this %c is %w; add a %c", opener, ErrUnclosed, open.closer)
	}
	if found := p.source[p.at]; found != open.closer {
		return p.fail(p.at, "this %c cannot close a list that opens with %c; use %c", found, opener, open.closer)
	}
	p.at++
	return nil
}

func (p *parser) ended() bool { return p.at == len(p.source) }

func (p *parser) sees(set string) bool { return !p.ended() && among(set, p.source[p.at]) }

func (p *parser) seesOpener(open opening) bool { return !open.raw && p.sees(openers) }

func (p *parser) seesCloser(open opening) bool {
	return p.sees(closers) && (!open.raw || p.source[p.at] == open.closer)
}

func (p *parser) seesDelimiter(open opening) bool {
	if open.delimiter == "" {
		return p.sees(spaces)
	}
	return strings.HasPrefix(p.source[p.at:], open.delimiter)
}

func (p *parser) skipSpaces() {
	for p.sees(spaces) {
		p.at++
	}
}

func (p *parser) fail(offset int, format string, args ...any) error {
	return errorAt(p.source, offset, fmt.Errorf(format, args...))
}
