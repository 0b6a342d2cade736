// Package script runs the properties that are scripts: computed values, checks,
// locks, triggers, and the verbs that builders attach to objects.
//
//	game.Scripts(script.New())
//
// It promises that no script can hurt the server. A script runs inside the
// command's transaction, all or nothing, with its owner's rights and under the
// command's budget. Reading a property changes nothing and sends nothing. A
// faulty lock stays shut, a faulty trigger is skipped, and the owner is told.
// A builder's script has no hold on an admin, and shares its owner's mute or ban.
// Only what is written in a script is an operation or markup.
//
// docs/builders/scripts.md is the manual.
package script

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/verbena-mud/verbena/templates/parseable"
	"github.com/verbena-mud/verbena/world"
)

// Op is an operation that a game adds to its scripts.
type Op struct {
	// Usage is the name and then the arguments, such as "heal WHO POINTS".
	Usage string
	// Help says what the operation does or gives.
	Help string
	// Changes marks an operation that changes the world or sends a message.
	// Computed properties, locks and checks cannot use it.
	Changes bool
	// Run gets the evaluated arguments. A refusal from [world.Tx.Refuse] refuses
	// the player's action; any other error is a fault, which the owner is told of.
	Run func(c *Call, args []parseable.Value) ([]parseable.Value, error)

	// lazy takes Run's place in the stock operations, which need from least to
	// most arguments as they are written.
	lazy        func(c *Call, args []parseable.Arg) ([]parseable.Value, error)
	least, most int
}

// Name returns the word that calls the operation.
func (op Op) Name() string {
	name, _, _ := strings.Cut(op.Usage, " ")
	return name
}

// Interpreter is a [world.Interpreter] for the Parseable language with the
// game's operations. Several worlds may share one.
type Interpreter struct {
	language *parseable.Language[*Call]
	ops      []Op
	perform  func(tx *world.Tx, who *world.Object, line string) error

	mu          sync.Mutex
	parsed      map[string]*parseable.Script
	parsedBytes int
	inboxes     map[*world.Object]*inbox
}

// New returns an interpreter with the stock operations and the given ones. It
// panics if one of those lacks help or code, or has a name that is taken.
func New(ops ...Op) *Interpreter {
	dotted := slices.DeleteFunc(dottedOps(), func(stock Op) bool { return hasOp(ops, stock.Name()) })
	in := &Interpreter{
		ops:     slices.Concat(flowOps(), objectOps(), messageOps(), changeOps(), timerOps(), dotted, ops),
		parsed:  map[string]*parseable.Script{},
		inboxes: map[*world.Object]*inbox{},
	}
	lazy := map[string]parseable.LazyOp[*Call]{}
	for _, op := range in.ops {
		switch {
		case lazy[op.Name()] != nil:
			panic(fmt.Sprintf("script: operation %q needs another name, since that one is taken", op.Name()))
		case op.Help == "" || op.Run == nil && op.lazy == nil:
			panic(fmt.Sprintf("script: operation %q needs both Help and Run", op.Name()))
		}
		lazy[op.Name()] = op.apply
	}
	var err error
	in.language, err = parseable.NewLanguage(parseable.Config[*Call]{
		LazyOps: lazy, WrittenOnly: true, PlainArguments: true, MaxNesting: deepest,
	})
	if err != nil {
		panic("script: " + err.Error())
	}
	return in
}

// With returns a new interpreter that has the operations which were given to this
// one, and these, which replace any of the same name.
func (in *Interpreter) With(ops ...Op) *Interpreter {
	kept := slices.DeleteFunc(in.Operations(), func(op Op) bool { return op.lazy != nil || hasOp(ops, op.Name()) })
	with := New(append(kept, ops...)...)
	with.perform = in.perform
	return with
}

func hasOp(ops []Op, name string) bool {
	return slices.ContainsFunc(ops, func(op Op) bool { return op.Name() == name })
}

// Operations returns the game's operations, without the language's standard ones.
func (in *Interpreter) Operations() []Op { return slices.Clone(in.ops) }

// SetPerformer says how the operation object.perform has a creature type a line.
// building.Install passes it dispatch.Perform. A game that calls [New] itself does
// the same before it starts, or else that operation is a fault.
func (in *Interpreter) SetPerformer(perform func(tx *world.Tx, who *world.Object, line string) error) {
	in.perform = perform
}

func (op Op) apply(c *Call, _ parseable.Env, args []parseable.Arg) ([]parseable.Value, error) {
	results, err := op.call(c, args)
	if err == errLeft { //nolint:errorlint // only the operation that names the actor is skipped
		return nil, nil
	}
	return results, err
}

func (op Op) call(c *Call, args []parseable.Arg) (results []parseable.Value, err error) {
	if op.Changes {
		if err := c.mayAct(op.Name()); err != nil {
			return nil, err
		}
	}
	if op.lazy == nil {
		if results, err = c.evalNaming(args); err == nil {
			results, err = op.Run(c, results)
		}
		return results, refusing(err)
	}
	if len(args) < op.least || len(args) > op.most {
		return nil, fmt.Errorf("write it as (%s)", op.Usage)
	}
	if results, err = op.lazy(c, args); err == nil {
		err = c.Err()
	}
	if err != nil {
		return nil, err
	}
	return results, c.relabel(results)
}

// Check returns what is wrong with a script's text, with a mark under the place.
// errors.As finds the [parseable.Error] in it.
func (in *Interpreter) Check(source string) error {
	if _, err := in.parse(source); err != nil {
		return mistake("That script has a mistake", err)
	}
	return nil
}

func (in *Interpreter) parse(source string) (*parseable.Script, error) {
	const remembered = 2 << 20 // bytes of source
	in.mu.Lock()
	defer in.mu.Unlock()
	if script := in.parsed[source]; script != nil {
		return script, nil
	}
	script, err := in.language.ParseEntered(source)
	if err != nil {
		return nil, err
	}
	if in.parsedBytes += len(source); in.parsedBytes > remembered {
		clear(in.parsed)
		in.parsedBytes = len(source)
	}
	in.parsed[source] = script
	return script, nil
}
