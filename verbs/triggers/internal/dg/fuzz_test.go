package dg

import (
	"strings"
	"testing"
	"unicode/utf8"
)

// echo has one variable, and fails a test if anything but that is looked up.
type echo struct {
	t      *testing.T
	value  string
	strict bool
	left   int
}

func (e *echo) Variable(name, field, argument string) string {
	if e.strict && (name != "said" || field != "") {
		e.t.Fatalf("%q has led to the variable %q, field %q", e.value, name, field)
	}
	if field != "" {
		return e.Field(e.value, field, argument)
	}
	return e.value
}

func (e *echo) Field(value, field, argument string) string {
	text, _ := TextField(value, field, argument)
	return text
}

func (e *echo) Spend(bytes int) bool {
	e.left -= 1 + bytes/32
	return e.left > 0
}

// FuzzProgram holds that any script ends, and that no line outgrows its bound.
func FuzzProgram(f *testing.F) {
	f.Add("if (%a.car% + 1) > \"x\"\nwhile 1\nswitch %b.charat(%c%)%\ncase 1\nbreak\ndefault\n%%x%% %a.cdr.toupper%\ndone\ndone\nelse\nend", "1+2 %a%")
	f.Fuzz(func(t *testing.T, source, value string) {
		program, env := Parse(source), &echo{t: t, value: value, left: 100_000}
		for c, steps := (Cursor{}), 0; c.Next < len(program.Lines); steps++ {
			line := program.Lines[c.Next]
			outcome := program.Step(&c, env)
			if outcome == Abandon {
				break
			}
			if text := Substitute(line.Text, env); len(text) > longest || steps > (mostLoops+1)*len(program.Lines) {
				t.Fatalf("step %d has %d bytes", steps, len(text))
			}
		}
	})
}

// FuzzQuote holds that what a player says comes through being worked out, twice, as the same text.
func FuzzQuote(f *testing.F) {
	f.Add("%actor.gold(50)% || (1+2) }7 ñ")
	f.Fuzz(func(t *testing.T, said string) {
		quoted := strings.TrimSpace(Quote(said))
		if !utf8.ValidString(said) || len(quoted) > longest {
			t.Skip()
		}
		env := &echo{t: t, value: quoted, strict: true, left: 100_000}
		if got := Evaluate(Evaluate(Substitute("%said%", env), env), env); got != quoted {
			t.Fatalf("%q has become %q", said, Plain(got))
		}
		if word, _ := Cut(quoted); word != "" && !HasQuoted(word) {
			t.Fatalf("%q could be run", word)
		}
	})
}
