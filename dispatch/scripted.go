package dispatch

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch/internal/lookup"
	"github.com/verbena-mud/verbena/world"
)

// scriptedVerb is a verb that an object carries as properties: the script
// "verb.NAME", with "template.NAME" (or just NAME) and "help.NAME".
type scriptedVerb struct{ name, template, help string }

// heldVerb is a scripted verb, and the object whose property it is.
type heldVerb struct {
	*syntax
	holder *world.Object
}

// scriptedVerbs lists the verbs of one object after another. Those that merely
// inherit theirs from one parent, as a heap of copies does, share one list.
type scriptedVerbs struct {
	d *Dispatcher
	// allowance is the work that builders' verbs may still cause. Beyond it they are
	// passed over, so that no heap of them can use up a player's line.
	allowance int
	source    *world.Object
	verbs     []heldVerb
}

func (p *parser) scriptedVerbs() scriptedVerbs {
	return scriptedVerbs{d: p.d, allowance: lineSteps.In(p.Limits()) / 8}
}

func (l *scriptedVerbs) charge(steps int) bool { l.allowance -= steps; return l.allowance >= 0 }

// of returns the sound verbs of the object and its ancestors, which are good until the next call.
func (l *scriptedVerbs) of(o *world.Object) []heldVerb {
	if l.d.game.world.Scripts == nil {
		return nil
	}
	for o != nil && !hasProps(o, "verb.") && (o.Parent() == nil || !hasProps(o, "template.") && !hasProps(o, "help.")) {
		o = o.Parent()
	}
	if o != nil && o != l.source {
		l.read(o)
	}
	if o == nil || !o.Authority().Trusted() && !l.charge(len(l.verbs)) {
		return nil
	}
	return l.verbs
}

func (l *scriptedVerbs) read(o *world.Object) {
	l.source, l.verbs = o, l.verbs[:0]
	for holder := o; holder != nil; holder = holder.Parent() {
		for prop, value := range holder.Props("verb.") {
			if !o.AuthorityFrom(holder).Trusted() && !l.charge(20) {
				return
			}
			if _, nearest := o.Stored(prop); nearest != holder || value.Kind() != world.ScriptValue {
				continue
			}
			name := prop[len("verb."):]
			template, _ := o.Stored("template." + name)
			help, _ := o.Stored("help." + name)
			if s := l.d.scriptedSyntax(scriptedVerb{name, template.String(), help.String()}); s != nil {
				l.verbs = append(l.verbs, heldVerb{s, holder})
			}
		}
	}
}

func hasProps(o *world.Object, family string) bool {
	for range o.Props(family) {
		return true
	}
	return false
}

func (d *Dispatcher) scriptedSyntax(key scriptedVerb) *syntax {
	const remembered = 1 << 14
	f, known := d.scripted[key]
	if !known {
		if len(d.scripted) >= remembered {
			clear(d.scripted)
		}
		f, _ = key.compile(&d.game.world.Wording, d.game.prefix) // a faulty one was refused when entered, and is no verb
		d.scripted[key] = f
	}
	return f
}

// checkTemplate returns why a template could not serve for an object's scripted
// verb, or nil. In such a template the word "this" stands for the object's name,
// and each wildcard is an argument to the script: its text or, for one of
// [objectWildcards], the #ID of the object that it names.
func checkTemplate(template string) error {
	_, err := scriptedVerb{name: "check", template: template}.compile(&world.Wording{}, "")
	return err
}

// objectWildcards are the words of a scripted verb's template that name an object.
var objectWildcards = map[string]Arg[*world.Object]{
	"<held>": Scope{Objects: aroundActor(lookup.Held), Divides: true, Missing: func(c *Call, text string) error {
		return c.Refuse(`You don't have "{0}".`, text)
	}}.One("thing"),
	"<here>":   Scope{Objects: aroundActor(lookup.Here)}.One("thing"),
	"<near>":   Scope{Objects: aroundActor(lookup.Near)}.One("thing"),
	"<person>": Scope{Objects: aroundActor(lookup.People)}.One("person"),
}

func aroundActor(reach func([]*world.Object, *world.Object) []*world.Object) func(*Call, []*world.Object) []*world.Object {
	return func(c *Call, list []*world.Object) []*world.Object { return reach(list, c.Actor()) }
}

func (s scriptedVerb) compile(w *world.Wording, prefix string) (*syntax, error) {
	source, args, objects, err := s.shape()
	if err != nil {
		return nil, err
	}
	v := newVerb(source, func() binding {
		var texts []string
		return binding{func(p *parser) {
			texts = nil
			for i, a := range args {
				switch {
				case a.this:
					objects[i].parse(p, i)
				case a.scope != nil:
					texts = append(texts, objects[i].parse(p, i).ID().String())
				default:
					texts = append(texts, p.texts[i])
				}
			}
		}, func(c *Call) error { return c.this.Run("verb."+s.name, texts...) }}
	}, args...)
	v.tags = []string{Scripted}
	v.scripted, v.file = true, ""
	// One without help is a secret, for a puzzle's sake.
	v.help, v.group, v.unlisted = cmp.Or(s.help, "Try it and see."), "Here", s.help == ""
	syntaxes, err := compileVerb(v, w)
	if err != nil {
		return nil, errors.Unwrap(err)
	}
	f := syntaxes[0]
	if !f.beginsWithWord() {
		return nil, errors.New("a template must begin with a word")
	}
	if i := slices.IndexFunc(f.firstWords(), isReserved); i >= 0 {
		return nil, fmt.Errorf("%q is reserved, so an object cannot have it as a verb", f.firstWords()[i])
	}
	f.info.Name, f.info.Usage = s.name, []string{prefix + f.usage}
	return f, nil
}

// shape replaces the words that name objects with wildcards, and works out the arguments.
func (s scriptedVerb) shape() (template string, args []argSpec, objects []Arg[*world.Object], err error) {
	var words []string
	text := argSpec{name: "text", verbatim: true}
	afterObject := false
	for word := range strings.FieldsSeq(cmp.Or(s.template, s.name)) {
		object, isObject := objectWildcards[strings.ToLower(word)]
		if strings.EqualFold(word, "this") {
			object, isObject = thisArg(), true
		}
		if afterObject && (isObject || word == "*") { // the two share one wildcard
			args[len(args)-1].leading, words = true, words[:len(words)-1]
		}
		switch {
		case isObject:
			args, objects, word = append(args, object.spec()), append(objects, object), "*"
		case word == "*":
			args, objects = append(args, text), append(objects, object)
		case word == "*=*":
			args, objects = append(args, text, text), append(objects, object, object)
		}
		words, afterObject = append(words, word), isObject
	}
	if len(args) > maxArgs {
		err = fmt.Errorf("a template may have %d wildcards at most", maxArgs)
	}
	return strings.Join(words, " "), args, objects, err
}
