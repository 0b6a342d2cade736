package worldfile

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/worldfile/internal/diku"
)

func triggerKey(number int) string { return "trg." + strconv.Itoa(number) }

func (cv *converter) triggers(s *source) {
	for _, t := range s.Triggers {
		e := cv.begin("trigger", world.Thing, s.at(t.Line, triggerKey(t.Number)))
		if e == nil {
			continue
		}
		e.put(nameField, cmp.Or(clip(s.Name(t.Name), longestName), e.key))
		e.set("dg.host", valueOf(t.Host))
		e.set("dg.types", stated(t.Types))
		e.set("dg.number", valueOf(max(-world.MaxNumber, min(t.Value, world.MaxNumber))))
		e.set("dg.argument", stated(t.Argument))
		e.set("dg.script", valueOf(cmp.Or(t.Script, "*")))
		script, offset := e.field(propMark+"dg.script"), 0
		for line := range strings.Lines(t.Script) {
			script.places = append(script.places, place{offset, t.ScriptLine + len(script.places), 1})
			offset += len(line)
		}
		cv.resetting[e.key] = slices.Contains(t.Types, "reset")
	}
}

// attachments gives rooms and prototypes their triggers. The file's kind says which the numbers are.
func (cv *converter) attachments(s *source) {
	keyOf, kind := roomKey, world.Room
	if len(s.Mobiles) > 0 {
		keyOf, kind = mobileKey, world.Creature
	} else if len(s.Objects) > 0 {
		keyOf, kind = objectKey, world.Thing
	}
	for _, a := range s.Attachments {
		at, trigger := s.at(a.Line, keyOf(a.To)), triggerKey(a.Trigger)
		if !cv.has(trigger) {
			cv.leftOut.of("trigger attachment").add(at)
		} else if host := cv.extend(kind, at); host != nil && !slices.Contains(cv.attached[host.key], trigger) {
			cv.attached[host.key] = append(cv.attached[host.key], trigger)
			host.lend("dg.triggers", stated(cv.attached[host.key]))
		}
	}
}

// keepValues gives an object what its record has that only triggers read.
func (cv *converter) keepValues(e *entry, o *diku.Object) {
	if e.set("dg.timer", stated(max(0, min(o.Timer, world.MaxNumber)))); o.Values != [4]int{} && cv.readsValues() {
		e.set("dg.values", stated(o.Values))
	}
}

// findValueFields reports whether any trigger, in the files or in the world, has one of the fields val0 to val3.
func (cv *converter) findValueFields() bool {
	reads := func(script string) bool { return strings.Contains(script, ".val") }
	return slices.ContainsFunc(cv.sources, func(s *source) bool {
		return slices.ContainsFunc(s.Triggers, func(t *diku.Trigger) bool { return reads(t.Script) })
	}) || slices.ContainsFunc(cv.tx.Objects(), func(o *world.Object) bool { return reads(own(o, "dg.script").String()) })
}

// awaitsReset reports whether a room has a trigger for its resets, and so must have them though there is nothing to put back.
func (cv *converter) awaitsReset(room string) bool {
	return slices.ContainsFunc(cv.attached[room], func(trigger string) bool { return cv.resetting[trigger] })
}
