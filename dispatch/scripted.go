package dispatch

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/templates/match"
	"github.com/verbena-mud/verbena/world"
)

// scriptedVerb is a verb that an object carries as properties: the script
// "verb.NAME", with "template.NAME" (or just NAME) and "help.NAME".
type scriptedVerb struct{ name, template, help string }

// eachScripted calls visit with each sound verb of the object and its ancestors.
func (d *Dispatcher) eachScripted(o *world.Object, visit func(*syntax)) {
	for holder := o; holder != nil; holder = holder.Parent() {
		for prop, value := range holder.Props("verb.") {
			if _, nearest := o.Stored(prop); nearest != holder || value.Kind() != world.ScriptValue {
				continue
			}
			name := prop[len("verb."):]
			template, _ := o.Stored("template." + name)
			help, _ := o.Stored("help." + name)
			if f := d.scriptedSyntax(scriptedVerb{name, template.String(), help.String()}); f != nil {
				visit(f)
			}
		}
	}
}

func (d *Dispatcher) scriptedSyntax(key scriptedVerb) *syntax {
	const remembered = 1 << 14
	f, known := d.scripted[key]
	if !known {
		if len(d.scripted) >= remembered {
			clear(d.scripted)
		}
		f, _ = key.compile(d.game.prefix) // a faulty one was refused when entered, and is no verb
		d.scripted[key] = f
	}
	return f
}

// checkTemplate returns why a template could not serve for an object's scripted
// verb, or nil. In such a template the word "this" stands for the object's name,
// and the text of each wildcard is an argument to the script.
func checkTemplate(template string) error {
	_, err := scriptedVerb{name: "check", template: template}.compile("")
	return err
}

func (s scriptedVerb) compile(prefix string) (*syntax, error) {
	source, args, isThis, err := s.shape()
	if err != nil {
		return nil, err
	}
	this := thisArg()
	v := newVerb(source, func() binding {
		var texts []string
		return binding{func(c *Call) {
			texts = nil
			for i := range args {
				if isThis[i] {
					this.parse(c, i)
				} else {
					texts = append(texts, c.texts[i])
				}
			}
		}, func(c *Call) error { return c.this.Run("verb."+s.name, texts...) }}
	}, args...)
	v.scripted = true
	// One without help is a secret, for a puzzle's sake.
	v.help, v.group, v.unlisted = cmp.Or(s.help, "Try it and see."), "Here", s.help == ""
	syntaxes, err := compileVerb(v, prefix)
	if err != nil {
		return nil, errors.Unwrap(err)
	}
	f := syntaxes[0]
	if f.parts[0].Kind != match.Words {
		return nil, errors.New("a template must begin with a word")
	}
	if i := slices.IndexFunc(f.firstWords(), isReserved); i >= 0 {
		return nil, fmt.Errorf("%q is reserved, so an object cannot have it as a verb", f.firstWords()[i])
	}
	f.info.Name = s.name
	return f, nil
}

// shape replaces "this" with a wildcard, and works out the arguments.
func (s scriptedVerb) shape() (template string, args []argSpec, isThis []bool, err error) {
	var words []string
	text := argSpec{name: "text", verbatim: true}
	afterThis := false
	for word := range strings.FieldsSeq(cmp.Or(s.template, s.name)) {
		this := strings.EqualFold(word, "this")
		switch {
		case this:
			args, isThis, word = append(args, thisArg().spec()), append(isThis, true), "*"
		case word == "*" && afterThis:
			args[len(args)-1].leading = true
			args, isThis, word = append(args, text), append(isThis, false), ""
		case word == "*":
			args, isThis = append(args, text), append(isThis, false)
		case word == "*=*":
			args, isThis = append(args, text, text), append(isThis, false, false)
		}
		if afterThis = this; word != "" {
			words = append(words, word)
		}
	}
	if len(args) > maxArgs {
		err = fmt.Errorf("a template may have %d wildcards at most", maxArgs)
	}
	return strings.Join(words, " "), args, isThis, err
}
