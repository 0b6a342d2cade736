package inputparse

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/verbena-mud/verbena/templates/inputparse/internal/python"
)

type operation int

const (
	readLine operation = iota
	beginBlock
	endRound // a block's return statement
	finish   // the format's return statement
)

// instruction is one statement. A flat program, unlike a tree, can stop at any
// line and be picked up again from a number.
type instruction struct {
	op      operation
	line    int          // in the format
	entries []entry      // readLine
	expr    python.Value // endRound, finish

	name           string // beginBlock
	count, results int    // beginBlock: the slots of $name and %name
	end            int    // beginBlock: the index of its endRound
}

var (
	entrySyntax = regexp.MustCompile(`^<\s*([^\s<>]+)\s+([^\s<>]+)\s*>\s*`)
	blockSyntax = regexp.MustCompile(`^\$([a-zA-Z]+)\s*\{$`)
)

type compiler struct {
	scope    *python.Scope
	lines    []string
	line     int // the one being compiled, from 1
	program  []instruction
	open     []int           // the beginBlock of each block that has no } yet
	returned bool            // the last statement was a return
	bound    map[string]bool // by "$name" and "%name"
	uses     []python.Use
}

func compile(format string, scope *python.Scope) ([]instruction, error) {
	c := &compiler{scope: scope, lines: strings.Split(trimEnd(format), "\n"), bound: map[string]bool{}}
	for c.line < len(c.lines) {
		c.line++
		if err := c.statement(strings.TrimFunc(c.lines[c.line-1], python.IsSpace)); err != nil {
			return nil, err
		}
	}
	if len(c.open) > 0 {
		block := c.program[c.open[len(c.open)-1]]
		c.line = block.line
		return nil, c.fault("", "the block $%s{ is never closed; end it with a return statement and then }", block.name)
	}
	if !c.returned {
		return nil, c.fault("", "a format must end with a return statement, such as >>> $name")
	}
	// A later line of a block may bind a variable for the next round, so this waits until the end.
	for _, use := range c.uses {
		if !c.bound[use.Variable] {
			return nil, &Error{FormatLine: use.Line, FormatColumn: use.Column, Cause: unbound(use.Variable)}
		}
	}
	return c.program, nil
}

func unbound(variable string) error {
	if name, ok := strings.CutPrefix(variable, "%"); ok {
		return fmt.Errorf("%s needs a block $%s{ to give it a value", variable, name)
	}
	return fmt.Errorf("%s needs an entry such as <int %s> to give it a value", variable, variable[1:])
}

func (c *compiler) statement(text string) error {
	switch {
	case text == "" || text[0] == '#':
		return nil
	case text == "}":
		return c.closeBlock()
	case c.returned && len(c.open) > 0:
		return c.fault(text, "expected } after the block's return statement")
	case c.returned:
		return c.fault(text, "nothing may follow the format's return statement")
	case strings.HasPrefix(text, ">>>"):
		return c.returnStatement(text[len(">>>"):])
	case text[0] == '$':
		return c.openBlock(text)
	case text[0] == '<':
		return c.lineParser(text)
	}
	return c.fault(text, "expected <type name>, $name{, } or >>> and an expression")
}

func (c *compiler) lineParser(text string) error {
	in := instruction{op: readLine, line: c.line}
	for text != "" {
		part := entrySyntax.FindStringSubmatch(text)
		if part == nil {
			return c.fault(text, "expected an entry of the form <type name>")
		}
		e := entry{Field: Field{Type: part[1], Name: part[2]}, slot: c.scope.Slot("$" + part[2]), convert: types[part[1]]}
		if !python.IsName(e.Name) {
			return c.fault(text, "the name %q must be made of the letters a to z and A to Z only", e.Name)
		}
		if e.convert == nil {
			var known bool
			if e.fn, known = c.scope.Func(e.Type); !known || strings.HasPrefix(e.Type, "·") {
				return c.fault(text, "there is no type %q; use str, int, float, mapstr, mapint, mapfloat or a function's name", e.Type)
			}
		}
		c.bound["$"+e.Name] = true
		in.entries = append(in.entries, e)
		text = text[len(part[0]):]
	}
	c.program = append(c.program, in)
	return nil
}

func (c *compiler) openBlock(text string) error {
	part := blockSyntax.FindStringSubmatch(text)
	if part == nil {
		return c.fault(text, "expected $name{ on a line of its own, with a name made of letters only")
	}
	name := part[1]
	source, certain := c.lastEntry(name)
	if source == nil {
		return c.fault(text, "%w", unbound("$"+name))
	}
	if certain && source.fn == nil && source.Type != "int" {
		return c.fault(text, "a block needs an int for its count, but $%s is a %s", name, source.Type)
	}
	source.counts = source.counts || certain
	c.bound["%"+name] = true
	c.open = append(c.open, len(c.program))
	c.program = append(c.program, instruction{
		op: beginBlock, line: c.line, name: name, count: c.scope.Slot("$" + name), results: c.scope.Slot("%" + name),
	})
	return nil
}

// lastEntry finds the latest entry for a name. It is certain to have been read
// unless it is in a closed block, which may have run no rounds.
func (c *compiler) lastEntry(name string) (last *entry, certain bool) {
	closedUntil := -1
	for at, in := range c.program {
		if in.op == beginBlock && in.end > 0 {
			closedUntil = max(closedUntil, in.end)
		}
		for i := range in.entries {
			if in.entries[i].Name == name {
				last, certain = &in.entries[i], at > closedUntil
			}
		}
	}
	return last, certain
}

func (c *compiler) closeBlock() error {
	if len(c.open) == 0 {
		return c.fault("}", "this } closes no block")
	}
	if !c.returned {
		return c.fault("}", "a block must end with a return statement, such as >>> $name, before its }")
	}
	last := len(c.open) - 1
	c.program[c.open[last]].end = len(c.program) - 1
	c.open, c.returned = c.open[:last], false
	return nil
}

func (c *compiler) returnStatement(src string) error {
	if rest := strings.TrimSpace(src); rest == "" || rest[0] == '#' {
		return c.fault("", "expected an expression after >>>")
	}
	in := instruction{op: finish, line: c.line}
	if len(c.open) > 0 {
		in.op = endRound
	}
	// With the indent put back, columns in the expression are columns in the format.
	src = strings.Repeat(" ", c.column(src)-1) + src
	expr, uses, err := c.scope.Compile(src)
	for err != nil {
		fault, ok := errors.AsType[*python.SyntaxError](err)
		if !ok {
			return err
		}
		if !fault.Unfinished || c.line == len(c.lines) || strings.HasPrefix(strings.TrimSpace(c.lines[c.line]), ">>>") {
			return &Error{FormatLine: in.line + fault.Line - 1, FormatColumn: fault.Column, Cause: errors.New(fault.Cause)}
		}
		src += "\n" + trimEnd(c.lines[c.line])
		c.line++
		expr, uses, err = c.scope.Compile(src)
	}
	for _, use := range uses {
		use.Line += in.line - 1
		c.uses = append(c.uses, use)
	}
	in.expr = expr
	c.program, c.returned = append(c.program, in), true
	return nil
}

// column says where rest, the end of the current line, starts.
func (c *compiler) column(rest string) int {
	return utf8.RuneCountInString(trimEnd(c.lines[c.line-1])) - utf8.RuneCountInString(rest) + 1
}

// fault is an error at rest, or about the whole line if rest is empty.
func (c *compiler) fault(rest, format string, args ...any) error {
	err := &Error{FormatLine: c.line, Cause: fmt.Errorf(format, args...)}
	if rest != "" {
		err.FormatColumn = c.column(rest)
	}
	return err
}
