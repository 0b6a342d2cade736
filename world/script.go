package world

import (
	"errors"
	"slices"
)

// Interpreter runs the properties that are scripts. Package script has one. What a
// script may do is not for it to decide: it asks the script's [Authority].
type Interpreter interface {
	// Check returns what is wrong with a script's text, before it is stored.
	Check(source string) error
	// Run evaluates a script. It tells the script's owner of any fault itself.
	Run(tx *Tx, call ScriptCall) (Value, error)
}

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

// ScriptGives is for an interpreter whose script hands a thing over by calling move. If that is a
// creature's gift to a player or another creature, the game's rules of giving apply to it.
func (tx *Tx) ScriptGives(who, thing, to *Object, move func() error) error {
	if gives := tx.w.rules.ScriptGives; gives != nil && who.kind == Creature && thing.Within(who) && (to.kind == Player || to.kind == Creature) {
		return gives(tx, who, thing, to, move)
	}
	return move()
}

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

// Unlocked returns nil if the object lets the actor do the named action, such
// as "take". Otherwise it returns a refusal: the lock's own, the property
// "fail.ACTION", or a plain one.
//
// The lock is the property "lock.ACTION": a script, a number or a boolean. With
// none the action is allowed; with a faulty one, or mere text, it is not. A
// [Safeguard] may let the actor off a builder's lock.
func (o *Object) Unlocked(action string) error {
	holder, p := o.findIn("lock.", action)
	if p == nil || o.waives(holder, p, action) {
		return nil
	}
	if ok, refusal := o.passes(holder, p); ok || refusal != nil {
		return refusal
	}
	tx := &o.w.tx
	if why := o.Value("fail." + action); why.String() != "" {
		return tx.Refuse("{0}", why)
	}
	if plain := tx.Safeguard(p.name).ExitRefusal; o.kind == Exit && plain != "" {
		return tx.Refuse(plain)
	}
	return tx.Refuse("You can't {0} {1}.", action, o)
}

func (o *Object) waives(holder *Object, lock *prop, action string) bool {
	tx := &o.w.tx
	if own, ok := tx.Scripts().(WaivingInterpreter); ok {
		return own.Waives(tx, o, holder, action)
	}
	return tx.Scripts() != nil && !o.AuthorityFrom(holder).Binds(tx, lock.name)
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
