package building

import (
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/building/internal/build"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/script"
	"github.com/verbena-mud/verbena/world/styled"
)

func setScenery(c *dispatch.Call, typed, sentence string) error {
	o, typed, err := build.CutPlace(c, typed)
	if err == nil {
		err = build.MayChange(c, o)
	}
	if err != nil {
		return err
	}
	var names []string
	for phrase := range strings.FieldsFuncSeq(strings.ToLower(typed), func(r rune) bool { return strings.ContainsRune(",;.", r) }) {
		if name := strings.Join(strings.Fields(phrase), "-"); name != "" {
			names = append(names, name)
		}
	}
	if len(names) == 0 {
		return dispatch.ErrUsage
	}
	removed := removeScenery(o, names[0])
	switch {
	case sentence != "":
		world.Prop[styled.Markup](world.SceneryPrefix+strings.Join(names, ".")).Set(o, styled.Markup(sentence))
		c.Reply(`Players can now look at "{0}" in {1}.`, strings.ReplaceAll(names[0], "-", " "), o)
		return script.CheckSize(c.Tx, o)
	case !removed:
		return c.Refuse(`{0} {have} no scenery called "{1}". @examine lists what there is.`, o, typed)
	}
	c.Reply(`You remove the scenery "{0}" from {1}.`, typed, o)
	return nil
}

// removeScenery removes the object's own scenery that answers to a name, and reports whether it had any.
func removeScenery(o *world.Object, name string) (removed bool) {
	for prop := range o.Props(world.SceneryPrefix) {
		if slices.Contains(strings.Split(prop, ".")[1:], name) {
			o.SetValue(prop, world.Value{})
			removed = true
		}
	}
	return removed
}
