package building

import (
	"encoding/json"
	"slices"
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/building/internal/build"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/script"
	"github.com/verbena-mud/verbena/world/styled"
)

// described is an object, and never the "lamp = bright" of "lamp = bright as day".
var described = dispatch.Derive(build.Object, func(c *dispatch.Call, typed string) (*world.Object, error) {
	if !strings.Contains(typed, "=") {
		return build.FindObject(c, typed)
	}
	if o, err := arg.Object.Parse(c, typed); err == nil && strings.EqualFold(o.Name(), typed) {
		return o, nil
	}
	return nil, dispatch.ErrNotMine
})

func describe(c *dispatch.Call, o *world.Object, description string) error {
	isBuilder := build.IsBuilder(c.Actor())
	if o != c.Actor() && !isBuilder {
		return c.Refuse("Only builders can describe other things. For yourself: @describe me as TEXT")
	} else if o != c.Actor() {
		if err := build.MayChange(c, o); err != nil {
			return err
		}
	}
	const mostLines = 20 // of a player's own, which is put before others unasked
	switch {
	case description == "":
		world.Desc.Unset(o)
		c.Reply("You clear the description of {0}.", o)
		return nil
	case isBuilder:
		world.Desc.Set(o, styled.Markup(description))
	case strings.Count(description, "\n") >= mostLines:
		return c.Refuse("A description may have {0} lines at most.", mostLines)
	default:
		world.Desc.Set(o, styled.Plain(description).Markup())
	}
	if o == c.Actor() {
		c.Reply("You describe yourself.")
	} else {
		c.Reply("You describe {0}.", o)
	}
	if isBuilder && likeScript(description) {
		doubtScript(c, string(world.Desc), description)
	}
	return script.CheckSize(c.Tx, o)
}

func set(c *dispatch.Call, p build.Property, typed string) error {
	if typed == "" {
		return unset(c, p)
	}
	if dataGoesOn(c, p.Name, typed) {
		return awaitRest(c, "@set "+p.String()+" =", typed)
	}
	if strings.HasPrefix(p.Name, "template.") {
		if err := checkTemplate(c, typed); err != nil {
			return err
		}
	}
	if p.Name == string(world.Desc) || hasPrefix(p.Name, world.SceneryPrefix, world.TopicPrefix, "fail.") {
		typed = withBreaks(c, typed)
	}
	value, err := readValue(c, typed)
	if p.IsCode() {
		value, err = world.ValueOf(typed)
	}
	if err != nil {
		return err
	}
	p.Object.SetValue(p.Name, value)
	c.Reply("Set {0} of {1} to {2}", p.Name, p.Object, showOf(c, p, value))
	doubtValue(c, p, typed)
	matchFarSide(c, p, value)
	return script.CheckSize(c.Tx, p.Object)
}

func hasPrefix(name string, prefixes ...string) bool {
	return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(name, prefix) })
}

// readValue gives what a builder types the kind that it looks like.
func readValue(c *dispatch.Call, typed string) (world.Value, error) {
	if id, err := strconv.ParseInt(typed[1:], 10, 64); err == nil && world.ID(id).String() == typed && c.Object(world.ID(id)) != nil {
		return world.ValueOf(c.Object(world.ID(id)))
	}
	if json.Valid([]byte(typed)) && typed != "null" && typed[0] != '"' {
		return world.ValueOf(json.RawMessage(typed))
	}
	return world.ValueOf(styled.Markup(typed))
}

func unset(c *dispatch.Call, p build.Property) error {
	if err := build.MayChange(c, p.Object); err != nil {
		return err
	}
	switch _, holder := p.Object.Stored(p.Name); holder {
	case nil:
		return c.Refuse("{0} {have} no property {1}.", p.Object, p.Name)
	case p.Object:
	default:
		return c.Refuse("{0} {inherit} {1} from {2}. Remove it there, or give it another value here.", p.Object, p.Name, build.Label(c, holder))
	}
	c.Reply("Removed {0} from {1}.", p.Name, p.Object)
	matchFarSide(c, p, world.Value{})
	p.Object.SetValue(p.Name, world.Value{})
	if verb, ok := strings.CutPrefix(p.Name, "verb."); ok {
		p.Object.SetValue("template."+verb, world.Value{})
		p.Object.SetValue("help."+verb, world.Value{})
	}
	return nil
}

// showOf is [show] for a property's value. Code keeps its lines and columns.
func showOf(c *dispatch.Call, p build.Property, v world.Value) styled.Text {
	if p.IsCode() {
		return styled.Text{{Text: "\n" + v.String(), Style: styled.Pre}}
	}
	return show(c, v)
}

// show returns a value as a builder reads it.
func show(c *dispatch.Call, v world.Value) styled.Text {
	if o := c.Object(v.ID()); o != nil {
		return styled.Link(v.String()+" ("+o.Name()+")", c.Command("@examine "+v.String()))
	}
	return v.Text()
}
