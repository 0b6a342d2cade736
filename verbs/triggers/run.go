package triggers

import (
	"cmp"
	"errors"
	"fmt"
	"hash/crc32"
	"slices"
	"sync"

	"github.com/verbena-mud/verbena/templates/parseable"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/triggers/internal/dg"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/script"
)

// deepest is how many triggers may be running inside one another.
const deepest = 10

// run is a trigger at work on its host, from its start or from a wait until its end or the next wait.
type run struct {
	progress
	tx            *world.Tx
	host, trigger *world.Object
	cause         cause
	script        script.Foreign
	line          dg.Line

	// elsewhere is the room in which the command at has put the host.
	elsewhere *world.Object
	// moved are the players whom it has teleported, and not yet had look.
	moved []*world.Object

	result       int
	acted, binds bool
	stopped      bool
	// overdrawn is set once the budget is spent, and takes back all that the run has done.
	overdrawn error
}

var running world.Local[[]*run]

// exhausted says that the game's own triggers have used their share of the transaction. Any more are put off,
// since even to pause them would cost something, and a zone may have hundreds.
var exhausted world.Local[bool]

func isRunning(tx *world.Tx, host, trigger *world.Object) bool {
	return slices.ContainsFunc(*running.In(tx), func(r *run) bool { return r.host == host && r.trigger == trigger })
}

// spare runs triggers in a game that has no interpreter of package script.
var spare = sync.OnceValue(func() *script.Interpreter { return script.New() })

// proceed runs the lines. It gives what [script.Interpreter.RunForeign] does.
func (r *run) proceed() (finished bool, refusal error) {
	tx := r.tx
	in, ok := tx.Scripts().(*script.Interpreter)
	if !ok {
		in = spare()
	}
	stored, holder := r.trigger.Stored(string(Script))
	source := stored.String()
	if sum := crc32.ChecksumIEEE([]byte(source)); r.Next == 0 {
		r.Sum = sum
	} else if r.Sum != sum { // it has been edited while it waited
		return false, nil
	}
	if !r.trigger.Owner().TrustedAsOwner() {
		holder = r.trigger
	}
	call := world.ScriptCall{This: r.host, Holder: holder, Name: cmp.Or(r.cause.safeguard, roomWide), Source: source}
	stack := running.In(tx)
	*stack = append(*stack, r)
	defer func() { *stack = (*stack)[:len(*stack)-1] }()
	_ = tx.As(r.cause.actor, func() error { // it returns only this function's error
		finished, refusal = in.RunForeign(tx, call, string(Script), func(f script.Foreign) error {
			if r.script, r.result = f, 1; len(*stack) > deepest {
				return fmt.Errorf("triggers set each other off more than %d deep", deepest)
			}
			if !r.trusted() { // reading it costs whoever acts
				if err := f.Spend(len(source)/32, 0); err != nil {
					return err
				}
			}
			r.binds = f.Authority().Binds(tx, call.Name)
			r.steps(parse(tx, source))
			return r.overdrawn
		})
		return nil
	})
	return finished, refusal
}

func (r *run) steps(program *dg.Program) {
	for r.Next < len(program.Lines) && !r.stopped && r.host.Exists() && r.Spend(0) {
		r.line = program.Lines[r.Next]
		if r.script.ShouldWait() && r.mayPause() {
			*exhausted.In(r.tx) = *exhausted.In(r.tx) || r.trusted()
			r.wait(0)
			break
		}
		r.fault(r.tx.Try(func() error {
			switch program.Step(&r.Cursor, r) {
			case dg.Obey:
				r.obey(dg.Substitute(r.line.Text, r))
			case dg.Pause:
				r.wait(0)
			case dg.Abandon:
				r.stopped = true
				r.slip("its loops have turned 100 times, so it ends here")
			}
			return nil
		}))
	}
	for _, player := range r.moved {
		if !r.trusted() && player.Exists() { // only the game may move someone without their knowing
			basics.ShowRoom(r.tx, player)
		}
	}
}

// mayPause reports whether a run that is short of budget may go on a moment later. That
// would hand the game its result too soon, unless it is a command that it has begun to answer. The dying have no later.
func (r *run) mayPause() bool {
	return !r.cause.decides && r.cause.kind != "death" || r.cause.kind == "command" && r.acted
}

func (r *run) trusted() bool { return r.script.Authority().Trusted() }

// Spend implements [dg.Env].
func (r *run) Spend(bytes int) bool {
	const bytesPerStep = 32
	if r.overdrawn == nil {
		r.overdrawn = r.script.Spend(1+bytes/bytesPerStep, bytes)
	}
	return r.overdrawn == nil
}

// fault reports what has kept the present line from working, if anything has, and whether it worked.
func (r *run) fault(err error) (failed bool) {
	switch {
	case errors.Is(err, parseable.ErrBudget):
		r.overdrawn = err
	case err != nil:
		r.script.Report(r.line.Offset, err)
	}
	return err != nil
}

// slip is a fault that tbaMUD passes over too, such as a target who has gone. An imported world is
// full of them, so those of the game's own triggers are logged only for debugging.
func (r *run) slip(format string, args ...any) {
	err := errors.New(dg.Plain(fmt.Sprintf(format, args...)))
	if a := r.script.Authority(); a.Author() != nil || !a.Trusted() {
		r.fault(err)
	} else {
		r.tx.Log().Debug("a trigger slipped", "trigger", r.trigger.Key(), "line", r.line.Text, "slip", err)
	}
}

// outcome takes the result of a change that the world's rules are free to refuse, and reports whether it was made.
func (r *run) outcome(err error) bool {
	if r.tx.Refused(err) {
		r.slip("%v", err)
		return false
	}
	r.acted = r.acted || err == nil
	return !r.fault(err)
}

// mayAct and mayChange report whether the trigger has the right to go on with a change.
func (r *run) mayAct() bool { return r.outcome(r.script.MayAct()) }

func (r *run) mayChange(o *world.Object) bool { return r.outcome(r.script.MayChange(o)) }

var programs world.Memo[struct {
	bySource map[string]*dg.Program
	bytes    int
}]

func parse(tx *world.Tx, source string) *dg.Program {
	const remembered = 2 << 20 // bytes of source
	cache := programs.In(tx)
	program := cache.bySource[source]
	if program == nil {
		if cache.bytes += len(source); cache.bySource == nil || cache.bytes > remembered {
			cache.bySource, cache.bytes = map[string]*dg.Program{}, len(source)
		}
		tx.Spend(len(source) / 4)
		program = dg.Parse(source)
		cache.bySource[source] = program
	}
	return program
}
