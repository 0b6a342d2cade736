package building

import (
	"cmp"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/templates/match"
	"github.com/verbena-mud/verbena/verbs/building/internal/build"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/script"
)

// scripting is the verbs that take a script.
type scripting struct{ *script.Interpreter }

// store sets a property to a script, and points out what is doubtful in it.
func (s scripting) store(c *dispatch.Call, p build.Property, source string) error {
	if p.Object.SetValue(p.Name, world.Script(source)); c.Err() != nil {
		return c.Err()
	}
	if doubt := s.Doubt(p.Name, source); doubt != nil {
		c.Reply("{0}", doubt)
	}
	if hasPrefix(p.Name, "on.before.", "on.after.") && c.Safeguard(p.Name) == (world.Safeguard{}) {
		warn(c, "No deed sets off {0}. In a game that has such triggers, @triggers lists them.", p.Name)
	}
	tellDoubts(c, p, source)
	return script.CheckSize(c.Tx, p.Object)
}

func (s scripting) script(c *dispatch.Call, p build.Property, source string) error {
	if hasPrefix(p.Name, "template.", "help.") {
		return c.Refuse("A verb's template and help are plain text. Use @set.")
	}
	if verb, ok := strings.CutPrefix(p.Name, "verb."); ok {
		template, _ := p.Object.Stored("template." + verb)
		if err := checkTemplate(c, cmp.Or(template.String(), verb)); err != nil {
			return err
		}
	}
	if s.goesOn(c, source) {
		return awaitRest(c, "@script "+p.String()+" =", source)
	}
	c.Reply("Set the script {0} of {1}.", p.Name, p.Object)
	return s.store(c, p, source)
}

func checkTemplate(c *dispatch.Call, template string) error {
	if err := c.CheckTemplate(template); err != nil {
		return c.Refuse("That template will not do: {0}.", err)
	}
	return nil
}

// cutScript divides text where its script begins.
func cutScript(typed string) (before, source string) {
	if i := strings.IndexAny(typed, "([{"); i >= 0 {
		return strings.TrimSpace(typed[:i]), typed[i:]
	}
	return typed, ""
}

func (s scripting) verb(c *dispatch.Call, o *world.Object, typed string) error {
	template, source := cutScript(typed)
	if template = strings.TrimRight(template, " =:"); template == "" || source == "" {
		return c.Refuse("Give a template and then a script, as in: {0}", "@verb bell = ring this (act {actor} {ring} {this}.)")
	}
	if err := checkTemplate(c, template); err != nil {
		return err
	}
	if s.goesOn(c, source) {
		return awaitRest(c, "@verb "+o.ID().String()+" =", typed)
	}
	name, _, _ := strings.Cut(strings.Fields(template)[0], "|")
	name = match.Fold(strings.ReplaceAll(name, "?", ""))
	if was, holder := o.Stored("template." + name); holder == o && was.String() != template {
		c.Reply(`This replaces "{0}", since an object has one verb of each name.`, was)
	}
	world.Prop[string]("template."+name).Set(o, template)
	c.Reply("{0} now {have} the verb {1}.", o, name)
	return s.store(c, build.Property{Object: o, Name: "verb." + name}, source)
}

// usualLocks are the actions that a lock guards when none is named.
var usualLocks = map[world.Kind]string{world.Exit: "go", world.Room: "enter", world.Container: "open"}

var lockArg = dispatch.Derive(build.Object.Named("object.action"), func(c *dispatch.Call, typed string) (build.Property, error) {
	lastWord := typed[strings.LastIndexByte(typed, ' ')+1:]
	if strings.Contains(strings.Trim(lastWord, "."), ".") && !build.IsDottedName(c, typed, lastWord) {
		p, err := build.FindProperty(c, typed)
		return build.Property{Object: p.Object, Name: "lock." + strings.TrimPrefix(p.Name, "lock.")}, err
	}
	o, err := build.FindObject(c, typed)
	if err != nil {
		return build.Property{}, err
	}
	return build.Property{Object: o, Name: "lock." + cmp.Or(usualLocks[o.Kind()], "take")}, nil
})

func (s scripting) lock(c *dispatch.Call, p build.Property, source string) error {
	if s.goesOn(c, source) {
		return awaitRest(c, "@lock "+p.String()+" =", source)
	}
	c.Reply("Set {0} of {1}.", p.Name, p.Object)
	value, err := readValue(c, source)
	if err != nil || value.Kind() != world.NumberValue && value.Kind() != world.BoolValue {
		return s.store(c, p, source)
	}
	p.Object.SetValue(p.Name, value)
	return nil
}

func (s scripting) eval(c *dispatch.Call, typed string) error {
	this := c.Actor()
	before, source := cutScript(typed)
	if name, ok := strings.CutSuffix(before, "="); ok && name != "" && source != "" {
		var err error
		if this, err = build.FindObject(c, strings.TrimSpace(name)); err != nil {
			return err
		}
	} else {
		source = typed
	}
	if s.goesOn(c, source) {
		return awaitRest(c, "@eval", typed)
	}
	readOnly := this != c.Actor() && !c.Actor().MayChange(this)
	value, err := c.Scripts().Run(c.Tx, world.ScriptCall{This: this, Holder: c.Actor(), Source: source, ReadOnly: readOnly})
	switch {
	case err != nil:
		return err
	case value.String() == "":
		c.Reply("<dim>It gives nothing.</>")
	default:
		c.Reply("{0}", show(c, value))
	}
	if doubt := s.Doubt("", source); doubt != nil && c.Scripts() == world.Interpreter(s.Interpreter) {
		c.Reply("{0}", doubt)
	}
	return nil
}
