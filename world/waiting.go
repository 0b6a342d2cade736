package world

import "iter"

// Timers yields the event of each timer that waits on the object, soonest first,
// with the actor that it will have, who may be nil.
func (o *Object) Timers() iter.Seq2[Event, *Object] {
	return func(yield func(Event, *Object) bool) {
		for _, t := range o.timers {
			if !yield(t.Event, o.w.objects[t.Actor]) {
				return
			}
		}
	}
}
