package parseable

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// An Op is a host's operation. It gets the host state given to [Language.Eval], the evaluation's
// Env with its Vars and Budget filled in, and the evaluated arguments. Its results take the place
// of its list. An error ends the evaluation, in every [Mode]. To evaluate another script under the
// same budget, pass env on.
type Op[H any] func(host H, env Env, args []Value) ([]Value, error)

// A LazyOp is an [Op] that evaluates its arguments itself: never, once or many times.
type LazyOp[H any] func(host H, env Env, args []Arg) ([]Value, error)

// Config describes a [Language] whose operations share host state of type H.
type Config[H any] struct {
	Ops     map[string]Op[H]
	LazyOps map[string]LazyOp[H]
	// Comparisons are for the sort method function. They return what [cmp.Compare] would.
	Comparisons map[string]func(a, b Value) int
	// WrittenOnly keeps data from becoming code: only a word written at the head of a list is an
	// operation, -- or join's delim, and never the result of a nested list.
	WrittenOnly bool
	// PlainArguments lets prose and names use any word: the word after a lazy operation, or after
	// getvar and its kin, is an argument even if it is also an operation's name.
	PlainArguments bool
	// MaxNesting limits how deep the lists in a script's text go. The default is 200.
	MaxNesting int
}

// A Language is the standard operations and a host's own. Build it once and share it: it is
// immutable.
type Language[H any] struct{ dialect dialect }

// dialect is a Language without its host's type.
type dialect struct {
	operations  map[string]*operation
	comparisons map[string]func(a, b Value) int
	writtenOnly bool
	plain       bool
	maxNesting  int
}

var standard = dialect{operations: standardOperations(), maxNesting: defaultDepth}

// NewLanguage builds a Language. It refuses an operation whose name is taken or is not one word.
func NewLanguage[H any](config Config[H]) (*Language[H], error) {
	d := dialect{
		operations:  maps.Clone(standard.operations),
		comparisons: maps.Clone(config.Comparisons),
		writtenOnly: config.WrittenOnly,
		plain:       config.PlainArguments,
		maxNesting:  cmp.Or(config.MaxNesting, defaultDepth),
	}
	var faults []error
	for _, name := range slices.Sorted(maps.Keys(config.Ops)) {
		faults = append(faults, d.add(name, config.Ops[name].operation()))
	}
	for _, name := range slices.Sorted(maps.Keys(config.LazyOps)) {
		faults = append(faults, d.add(name, config.LazyOps[name].operation()))
	}
	if err := errors.Join(faults...); err != nil {
		return nil, err
	}
	return &Language[H]{dialect: d}, nil
}

func (d *dialect) add(name string, op *operation) error {
	_, isNumber := Text(name).number()
	switch {
	case op == nil:
		return fmt.Errorf("operation %q has no function", name)
	case name == "" || isNumber || strings.ContainsAny(name, spaces+openers+closers):
		return fmt.Errorf("operation %q needs a name that is one word, with no brackets, and not a number", name)
	case d.operations[name] != nil || name == endOfOperations || name == joinKeyword:
		return fmt.Errorf("operation %q needs another name, since that one is taken", name)
	}
	op.name = name
	d.operations[name] = op
	return nil
}

func (op Op[H]) operation() *operation {
	if op == nil {
		return nil
	}
	return &operation{run: func(e *evaluator, args []Value) error {
		host, _ := e.host.(H) // fails only for a nil interface, which is then right
		return e.emitFromHost(op(host, e.env, slices.Clone(args)))
	}}
}

func (op LazyOp[H]) operation() *operation {
	if op == nil {
		return nil
	}
	lazy := func(e *evaluator, args []Arg) error {
		host, _ := e.host.(H)
		return e.emitFromHost(op(host, e.env, args))
	}
	return &operation{lazy: lazy, run: func(e *evaluator, args []Value) error {
		return lazy(e, e.settledArgs(args))
	}}
}

// Parse is [Parse] with the language's limit on nesting.
func (l *Language[H]) Parse(source string) (*Script, error) { return l.dialect.parse(source, false) }

// ParseEntered is [ParseEntered] with the language's operations and its limit on nesting.
func (l *Language[H]) ParseEntered(source string) (*Script, error) {
	return l.dialect.parse(source, true)
}

// Eval evaluates a script, whoever parsed it, and hands host to the host's operations.
func (l *Language[H]) Eval(script *Script, host H, env Env) ([]Value, error) {
	return l.dialect.eval(script, host, env)
}

// Operations returns the names of the standard operations and the host's, sorted.
func (l *Language[H]) Operations() []string { return slices.Sorted(maps.Keys(l.dialect.operations)) }
