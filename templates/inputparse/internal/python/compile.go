// Package python evaluates the return expressions of an input format.
//
// Starlark parses and runs them. Wherever it would answer differently from
// Python 3 (text as bytes, how values print, float division) or do unbounded work,
// the syntax tree is rewritten to call a function of this package instead.
package python

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"go.starlark.net/resolve"
	"go.starlark.net/starlark"
	"go.starlark.net/syntax"
)

// Value is a Python value.
type Value = starlark.Value

// Scope is what the expressions of one format can name.
type Scope struct {
	names starlark.StringDict
	slots map[string]int
}

// NewScope makes a scope of the builtins and the given Go functions and constants.
func NewScope(globals map[string]any) (*Scope, error) {
	scope := &Scope{names: maps.Clone(builtins), slots: map[string]int{}}
	for _, name := range slices.Sorted(maps.Keys(globals)) {
		value, err := global(name, globals[name])
		if err != nil {
			return nil, fmt.Errorf("the global %s: %w", name, err)
		}
		value.Freeze()
		scope.names[name] = value
	}
	return scope, nil
}

// Slot gives the index in [Machine.Vars] of a variable, such as "$n" or "%n".
func (s *Scope) Slot(variable string) int {
	if _, ok := s.slots[variable]; !ok {
		s.slots[variable] = len(s.slots)
	}
	return s.slots[variable]
}

// Func finds a global or builtin function.
func (s *Scope) Func(name string) (Value, bool) {
	fn, ok := s.names[name].(starlark.Callable)
	return fn, ok
}

// Use is a mention of a variable, placed like a [SyntaxError].
type Use struct {
	Variable     string
	Line, Column int
}

// Compile turns an expression into a function of no arguments, which is safe to
// share, and lists the variables that it reads. Its error is a [*SyntaxError].
func (s *Scope) Compile(src string) (Value, []Use, error) {
	src, err := toStarlark(src)
	if err != nil {
		return nil, nil, err
	}
	options := &syntax.FileOptions{Set: true}
	// The brackets allow a bare tuple. Their lines keep the columns as they were.
	tree, err := options.ParseExpr("format", "(\n"+src+"\n)", 0)
	if err != nil {
		return nil, nil, explain(err, src)
	}
	r := rewriter{scope: s}
	at := syntax.Start(tree)
	file := &syntax.File{Options: options, Stmts: []syntax.Stmt{&syntax.AssignStmt{
		Op: syntax.EQ, LHS: &syntax.Ident{NamePos: at, Name: "·result"},
		RHS: &syntax.LambdaExpr{Lambda: at, Body: r.expr(tree)},
	}}}
	program, err := starlark.FileProgram(file, s.names.Has)
	if err != nil {
		return nil, nil, explain(err, src)
	}
	defined, err := program.Init(&starlark.Thread{}, s.names)
	if err != nil {
		return nil, nil, explain(err, src)
	}
	defined.Freeze()
	return defined["·result"], r.uses, nil
}

var unmark = strings.NewReplacer(normalMark, "$", iterableMark, "%")

func explain(err error, src string) *SyntaxError {
	at, cause := syntax.Position{Line: 2, Col: 1}, err.Error()
	if fault, ok := errors.AsType[syntax.Error](err); ok {
		at, cause = fault.Pos, fault.Msg
	} else if faults, ok := errors.AsType[resolve.ErrorList](err); ok {
		at, cause = faults[0].Pos, faults[0].Msg
	}
	lines := strings.Split(src, "\n")
	fault := &SyntaxError{Line: max(int(at.Line)-1, 1), Column: max(int(at.Col), 1), Cause: unmark.Replace(cause)}
	switch {
	case strings.Contains(cause, "does not associate with"):
		fault.Cause = "a chained comparison is not supported; write a < b and b < c"
	case strings.HasPrefix(cause, "undefined: "):
		name := strings.Fields(cause)[1]
		fault.Cause = fmt.Sprintf("there is no function or global named %s; a variable is written $%[1]s", name)
	case fault.Line > len(lines):
		fault.Line, fault.Column = len(lines), len([]rune(lines[len(lines)-1]))+1
		fault.Cause = "the expression stops short"
	}
	return fault
}
