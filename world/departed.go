package world

import (
	"maps"
	"weak"
)

// departures remembers destroyed objects for as long as anything points to them,
// so that one which is brought back is the same pointer again.
type departures struct {
	objects map[ID]weak.Pointer[Object]
	sweepAt int
}

func (d *departures) add(o *Object) {
	if d.objects == nil {
		d.objects = map[ID]weak.Pointer[Object]{}
	}
	if len(d.objects) >= d.sweepAt {
		maps.DeleteFunc(d.objects, func(_ ID, p weak.Pointer[Object]) bool { return p.Value() == nil })
		d.sweepAt = 2*len(d.objects) + 1024
	}
	d.objects[o.id] = weak.Make(o)
}

// recall returns the object that has or had a number, or nil for 0.
func (w *World) recall(id ID) *Object {
	if o := w.objects[id]; o != nil || id == 0 {
		return o
	}
	o := w.journal.departed.objects[id].Value()
	if o == nil {
		o = w.newObject(id)
		o.state = &state{name: "object " + id.String(), gone: true}
		w.journal.departed.add(o)
	}
	return o
}
