package world

import (
	"errors"
	"slices"
)

// Interpreter runs the properties that are scripts. Package script has one.
type Interpreter interface {
	// Check returns what is wrong with a script's text, before it is stored.
	Check(source string) error
	// Run evaluates a script. It tells the script's owner of any fault itself.
	Run(tx *Tx, call ScriptCall) (Value, error)
}

// Standing is how far an object's scripts are trusted where the actor is. An
// [Interpreter] gives it by a method Standing(tx *Tx, this, holder *Object) Standing;
// the scripts of one that has none are all Trusted.
type Standing uint8

// The standings.
const (
	// Trusted scripts are the game's or an admin's.
	Trusted Standing = iota
	// AtHome scripts are a builder's, in a room where that builder has a say.
	AtHome
	// Visiting scripts are a builder's, anywhere else.
	Visiting
	// Stopped scripts do not run, as when their owner is banned.
	Stopped
)

// ScriptCall is one evaluation of a script.
type ScriptCall struct {
	// This is the object that the script runs for, and Holder is the one that
	// has it as a property: This, or an ancestor.
	This, Holder *Object
	Name, Source string
	Args         []string
	// ReadOnly marks a computed property, a lock or a check, which may change nothing.
	ReadOnly bool
}

var errNoInterpreter = errors.New("This game does not run scripts: its author can add them with game.Scripts(script.New()).")

// Scripts returns what runs the world's scripts, or nil.
func (tx *Tx) Scripts() Interpreter { return tx.w.rules.Scripts }

func (o *Object) evaluate(holder *Object, p *prop, readOnly bool, args []string) (Value, error) {
	scripts := o.w.rules.Scripts
	if scripts == nil {
		return Value{}, errNoInterpreter
	}
	return scripts.Run(&o.w.tx, ScriptCall{o, holder, p.name, p.value.text, slices.Clone(args), readOnly})
}

// CheckTemplate returns why the game could not use a template for an object's
// verb, or nil.
func (tx *Tx) CheckTemplate(template string) error {
	if check := tx.w.rules.Templates; check != nil {
		return check(template)
	}
	return nil
}

// Run runs the object's own or inherited script of that name, if it has one,
// and lets it change the world.
func (o *Object) Run(name string, args ...string) error {
	holder, p := o.find(name)
	return o.run(holder, p, args)
}

func (o *Object) run(holder *Object, p *prop, args []string) error {
	if p == nil || p.value.kind != ScriptValue {
		return nil
	}
	_, err := o.evaluate(holder, p, false, args)
	return err
}

// waiver is an [Interpreter] that lets some actors off some locks.
type waiver interface {
	Waives(tx *Tx, this, holder *Object, action string) bool
}

// Unlocked returns nil if the object lets the actor do the named action, such
// as "take". Otherwise it returns a refusal: the lock's own, the property
// "fail.ACTION", or a plain one.
//
// The lock is the property "lock.ACTION": a script, a number or a boolean. With
// none the action is allowed; with a faulty one, or mere text, it is not. The
// interpreter may waive a lock, as package script does a builder's for an admin.
func (o *Object) Unlocked(action string) error {
	holder, p := o.findIn("lock.", action)
	if p == nil {
		return nil
	}
	if w, ok := o.w.rules.Scripts.(waiver); ok && w.Waives(&o.w.tx, o, holder, action) {
		return nil
	}
	if ok, refusal := o.passes(holder, p); ok || refusal != nil {
		return refusal
	}
	tx := &o.w.tx
	if why := o.Value("fail." + action); why.String() != "" {
		return tx.Refuse("{0}", why)
	}
	if o.kind == Exit && action == "go" {
		return tx.Refuse("You can't go that way now.")
	}
	return tx.Refuse("You can't {0} {1}.", action, o)
}

// passes reports whether a lock or a check holds, and its own refusal if it gives one.
func (o *Object) passes(holder *Object, p *prop, args ...string) (bool, error) {
	switch p.value.kind {
	case ScriptValue:
		answer, err := o.evaluate(holder, p, true, args)
		if refusal, ok := errors.AsType[*Refusal](err); ok {
			return false, refusal
		}
		return err == nil && answer.True(), nil
	case BoolValue, NumberValue:
		return p.value.True(), nil
	default:
		return false, nil
	}
}
