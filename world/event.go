package world

import "fmt"

// Event names something that happens to an object. Hooks written in Go answer
// it, and so does the object's script "on.EVENT". A game declares its own as
// constants.
type Event string

// The events that the world and the server fire.
const (
	// Startup is fired, on no object, each time the server starts.
	Startup Event = "startup"
	// Changed is fired, on no object, at the end of a transaction that changed
	// something. Its hooks read [Tx.Touched], and cannot undo the change.
	Changed Event = "changed"
	// Join is fired on a new player.
	Join Event = "join"
	// Connect and Disconnect are fired on a player who comes online or goes offline.
	Connect    Event = "connect"
	Disconnect Event = "disconnect"
	// Leave and Enter are fired on a room and the things in it, as the actor
	// is about to go and after the actor has come.
	Leave Event = "leave"
	Enter Event = "enter"
	// Arrive is fired on a player or creature that has moved, before Enter.
	Arrive Event = "arrive"
	// Moved is fired on anything that [Tx.Move] or [Tx.Spawn] has just put somewhere,
	// whatever the cause, and a refusal undoes that. Only hooks answer it, not scripts.
	Moved Event = "verbena.moved"
)

// Switched is the argument of [Disconnect] for a player who is left for another character.
// A notice of that, next to one of the other's coming, would show that they share an account.
const Switched = "switched"

// Trigger is one firing of an event.
type Trigger struct {
	Event  Event
	Object *Object
	Args   []string
	// From is where the object was, for [Moved].
	From *Object
}

// Hook answers an event. An error refuses the action that fired it.
type Hook func(tx *Tx, t Trigger) error

// Fire runs the event's hooks and then the object's script for it, and returns
// the first refusal.
func (tx *Tx) Fire(o *Object, event Event, args ...string) error {
	return tx.fire(Trigger{Event: event, Object: o, Args: args})
}

func (tx *Tx) fire(t Trigger) error {
	if err := tx.deepen(t.Event); err != nil {
		return err
	}
	defer func() { tx.depth.events-- }()
	for _, hook := range tx.w.rules.Hooks[t.Event] {
		if err := hook(tx, t); err != nil {
			return err
		}
	}
	return t.runScript()
}

func (tx *Tx) deepen(event Event) error {
	if most := maxNesting.In(tx.w.limits); tx.depth.events >= most {
		return tx.Refuse("Events set each other off more than {0} deep, at {1}.", most, string(event))
	}
	tx.Spend(stepsPerCall * (1 + len(tx.w.rules.Hooks[event])))
	tx.depth.events++
	return nil
}

func (t Trigger) runScript() error {
	if !t.Object.Exists() || t.Event == Moved {
		return nil
	}
	if tx := &t.Object.w.tx; t.Event.resumes() && tx.Scripts() != nil {
		_, err := tx.Scripts().Run(tx, ScriptCall{This: t.Object, Holder: t.Object, Name: string(t.Event), Args: t.Args})
		return err
	}
	holder, p := t.Object.findIn("on.", string(t.Event))
	return t.Object.run(holder, p, t.Args)
}

// Notify is [Tx.Fire] for an event that cannot be refused. A hook that fails is logged,
// and only its own work is taken back.
func (tx *Tx) Notify(o *Object, event Event, args ...string) {
	t := Trigger{Event: event, Object: o, Args: args}
	tx.Attempt("an event", func() error {
		if err := tx.deepen(event); err != nil {
			return err
		}
		for _, hook := range tx.w.rules.Hooks[event] {
			if err := tx.Try(func() error { return hook(tx, t) }); err != nil && !tx.work.overdrawn() {
				tx.logFailure("a hook failed", fmt.Errorf("on %s: %w", event, err))
			}
		}
		_ = tx.Try(t.runScript) // a refusal stops nothing, and the interpreter reports faults itself
		return nil
	})
}

// FireForAnswer is [Tx.Fire] for an event that calls for an answer. It reports whether any hook
// or script changed or said anything.
func (tx *Tx) FireForAnswer(o *Object, event Event, args ...string) (answered bool, err error) {
	before := len(tx.undo) + len(tx.outbox)
	err = tx.Fire(o, event, args...)
	return len(tx.undo)+len(tx.outbox) > before, err
}

// FireAround fires an event on a room and on each thing in it but the actor.
func (tx *Tx) FireAround(room *Object, event Event, args ...string) error {
	if room == nil {
		return nil
	}
	if err := tx.Fire(room, event, args...); err != nil {
		return err
	}
	for thing := range room.Contents() {
		if thing == tx.actor || thing.gone || thing.location != room {
			continue
		}
		if err := tx.Fire(thing, event, args...); err != nil {
			return err
		}
	}
	return nil
}
