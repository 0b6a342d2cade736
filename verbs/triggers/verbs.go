package triggers

import (
	"errors"
	"maps"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/triggers/internal/dg"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

func installVerbs(game *dispatch.Game) {
	game.Add(
		dispatch.Verb1("@tstat *", arg.Text.Optional().Named("object"), list).Yields().Role(world.RoleBuilder).Group("Building").
			Help("See the DG Scripts triggers and variables of a creature, a thing, a room or a player.\n"+
				"With no name, list the world's triggers that use something which is not supported."),
		dispatch.Verb2("@vdelete * = *", arg.Text.Named("object"), arg.Text.Named("variable"), forgetVariable).Yields().Role(world.RoleAdmin).Group("Building").
			Help("Remove a variable that a DG Scripts trigger has set, such as a player's mark of a quest: @vdelete Ada = solved_riddle"),
	)
}

func subject(c *dispatch.Call, name string) (*world.Object, error) {
	if o := record(c.Tx, "", name); o != nil {
		return o, nil
	} else if o = c.Player(name); o != nil {
		return o, nil
	}
	return arg.Near.Parse(c, name)
}

func list(c *dispatch.Call, name string) error {
	if name == "" {
		return listUnsupported(c)
	}
	o, err := subject(c, name)
	if err != nil {
		return err
	}
	var lines []styled.Text
	for _, t := range triggersOf(o) {
		format := styled.Markup("{0}: {1} ({2})")
		if isWaiting(o, t) {
			format = "{0}: {1} ({2}), waiting"
		}
		lines = append(lines, c.Format(format, c.Hint("@examine "+t.ID().String()), t.Name(), strings.Join(kit.Words(Types, t), ", ")))
	}
	for _, where := range slices.Sorted(maps.Keys(maps.Collect(o.Props(string(globals))))) {
		if !c.Actor().MayChange(o) && where != string(builderGlobals(c.Actor())) { // the answers to riddles are kept there
			continue
		}
		kept, whose := world.Prop[variables](where).Get(o), ""
		if builder := record(c.Tx, "", "#"+strings.TrimPrefix(where, string(globals)+".")); builder != nil {
			whose = " (" + builder.Name() + ")"
		}
		for _, name := range slices.Sorted(maps.Keys(kept)) {
			lines = append(lines, styled.Plain(name+" = "+dg.Plain(kept[name])+whose))
		}
	}
	if lines == nil {
		return c.Refuse("{0} {have} no triggers and no variables.", o)
	}
	c.Reply("{0}", styled.Join(lines, "\n"))
	return nil
}

func listUnsupported(c *dispatch.Call) error {
	var lines []styled.Text
	all := 0
	for _, o := range c.Objects() {
		if _, holder := o.Stored(string(Script)); holder != o || !c.Actor().MayChange(o) {
			continue
		}
		all++
		var words []string
		for _, mistake := range o.Mistakes(string(Script)) {
			if errors.Is(mistake, errUnsupported) {
				words = append(words, strings.TrimSuffix(mistake.Error(), " "+errUnsupported.Error()))
			}
		}
		if words != nil {
			lines = append(lines, c.Format("{0} {1}: {2}", o.ID(), o.Key(), strings.Join(words, ", ")))
		}
	}
	lines = append(lines, c.Format("Of the {0} {0 trigger|triggers} that you may change, those with a word that is not supported: {1}.", all, len(lines)))
	c.Reply("{0}", styled.Join(lines, "\n"))
	return nil
}

func forgetVariable(c *dispatch.Call, name, variable string) error {
	o, err := subject(c, name)
	if err != nil {
		return err
	}
	found := false
	for where := range maps.Collect(o.Props(string(globals))) {
		p := world.Prop[variables](where)
		if all := p.Get(o); all.findAny(dg.Fold(variable), 0) != "" {
			delete(all, all.findAny(dg.Fold(variable), 0))
			p.Set(o, all)
			found = true
		}
	}
	if !found {
		return c.Refuse(`{0} {have} no variable "{1}".`, o, variable)
	}
	c.Reply("Removed.")
	return nil
}
