package triggers

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/triggers/internal/dg"
	"github.com/verbena-mud/verbena/world"
)

func checkTypes(trigger *world.Object, list []string) error {
	kind := hostKind.Read(trigger)
	return kit.EachWord(func(_ *world.Tx, word string) bool { return slices.Contains(typesOf[kind], word) }, "is not a type of trigger for a "+kind)(trigger, list)
}

// errUnsupported is a word that works in tbaMUD and not here. Any other mistake is passed over there too.
var errUnsupported = errors.New("is not supported")

// checkScript finds the words that are not supported, the lines that are no command, and the blocks that are never closed.
func checkScript(trigger *world.Object, _ string) error {
	const most = 50
	stored, _ := trigger.Stored(string(Script))
	source := stored.String() // as it is run, with whatever looks like a style tag
	c := checker{tx: trigger.Tx(), kind: hostKind.Read(trigger), told: map[string]bool{}}
	c.tx.Spend(len(source))
	program := dg.Parse(source)
	for _, c.line = range program.Lines {
		if word := program.Unclosed(c.line); word != "" {
			c.note(fmt.Errorf("this block has no %q, so it goes on to the last line", word))
		}
		if line := dg.Substitute(c.line.Text, &c); c.line.Keyword == "" {
			c.command(line)
		}
		if len(c.mistakes) >= most {
			break
		}
	}
	return errors.Join(c.mistakes...)
}

// checker is a [dg.Env] in which every variable is unknown.
type checker struct {
	tx       *world.Tx
	kind     string
	line     dg.Line
	told     map[string]bool
	strayed  bool
	mistakes []error
}

// unknown stands for any value. It is quoted, so it is no command.
var unknown = dg.Quote("?")

func (c *checker) note(mistake error) {
	if !c.told[mistake.Error()] {
		c.told[mistake.Error()] = true
		c.mistakes = append(c.mistakes, &world.ValueError{Offset: c.line.Offset, Err: mistake})
	}
}

// stray notes only the first line that is no command, since a text that has been wrapped makes many.
func (c *checker) stray(mistake error) {
	if !c.strayed {
		c.note(mistake)
	}
	c.strayed = true
}

func (c *checker) unsupported(what, word string) {
	c.note(fmt.Errorf("%s %.40q %w", what, word, errUnsupported))
}

func (c *checker) Spend(bytes int) bool {
	c.tx.Spend(bytes / 4)
	return true
}

func (c *checker) Variable(name, field, argument string) string {
	if field == "" && slices.Contains(commandVariables, name) {
		return commandFor(c.kind, name) + " "
	}
	return c.Field("", field, argument)
}

func (c *checker) Field(_, field, _ string) string {
	if slices.Contains(lackedFields, field) {
		c.unsupported("the field", field)
	}
	return unknown
}

func (c *checker) command(line string) {
	word, rest := dg.Cut(line)
	_, inner := next(rest)
	switch word = strings.ToLower(word); {
	case word == "" || dg.HasQuoted(word):
	case word == initials[c.kind]+"at":
		c.command(inner)
	case word == initials[c.kind]+"force":
		if typed, _ := dg.Cut(inner); !dg.HasQuoted(typed) && isLacking(c.tx, ownName(typed)) {
			c.unsupported("the command", ownName(typed))
		}
	case word == "dg_affect":
		if property, _ := dg.Cut(strings.ToLower(inner)); !dg.HasQuoted(property) {
			if _, ok := effectOf(property, 0); !ok {
				c.unsupported("the effect", property)
			}
		}
	case word == "dg_cast":
		c.spell(rest)
	case commandNamed(c.kind, word) != nil:
	case c.kind != mobile:
		c.stray(fmt.Errorf("%.40q is no command, so the line does nothing", word))
	case isLacking(c.tx, ownName(word)):
		c.unsupported("the command", ownName(word))
	case ownName(word) == "" && !dispatch.IsCommand(c.tx, word) && !strings.HasPrefix(word, "x") && !strings.HasPrefix(word, "'"):
		c.stray(fmt.Errorf("%.40q is no command, so the line does nothing unless a command trigger takes it", word))
	}
}

func (c *checker) spell(text string) {
	_, text, _ = strings.Cut(text, "'")
	name, _, _ := strings.Cut(text, "'")
	switch _, ok := spellNamed(c.tx, name); {
	case ok || dg.HasQuoted(name):
	case unabridged(name, spells...) != "":
		c.unsupported("the spell", name)
	default:
		c.note(fmt.Errorf("there is no spell %.40q", name))
	}
}
