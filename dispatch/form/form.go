// Package form collects several lines from a player, through an input format, and
// hands a verb the result as one typed value.
//
// A line that does not fit is asked for again. The player can type back to change
// an earlier answer, or cancel. Nothing happens until the last answer: the handler
// then runs in one transaction, and if it refuses, the answers are kept.
package form

import (
	"errors"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/templates/inputparse"
	"github.com/verbena-mud/verbena/world/grammar"
	"github.com/verbena-mud/verbena/world/limit"
)

var (
	maxLines = limit.New("form-lines", 100, "Answers in one form, and rounds of one of its blocks")
	maxSteps = limit.New("form-steps", 100_000, "Steps of work in a form's expressions, beyond 100 for each byte typed")
)

// Options adjust a form.
type Options struct {
	// Prompts holds the question for each line of the format, under the name of the
	// line's first variable. A line without one is asked for by its variables' names.
	Prompts map[string]string
	// Globals are as in [inputparse.Options]. A function that takes a string serves
	// as a type, and the player reads its error. It may be called more than once for
	// an answer, so it must change nothing.
	Globals map[string]any
}

// Form is an input format whose result fills a T, by [inputparse.Fill].
type Form[T any] struct {
	source  string
	options Options
}

// Compile checks a format and returns its form.
func Compile[T any](format string, options Options) (*Form[T], error) {
	f := &Form[T]{format, options}
	if _, err := f.compile(limit.Settings{}); err != nil {
		return nil, err
	}
	return f, nil
}

// MustCompile is [Compile] for a package-level variable: it panics at a fault.
func MustCompile[T any](format string, options Options) *Form[T] {
	f, err := Compile[T](format, options)
	if err != nil {
		panic("form: " + err.Error())
	}
	return f
}

func (f *Form[T]) compile(limits limit.Settings) (*inputparse.Format, error) {
	return inputparse.Compile(f.source, inputparse.Options{
		Globals: f.options.Globals, MaxCount: maxLines.In(limits), MaxSteps: maxSteps.In(limits),
	})
}

// Ask puts the form to the player, and calls then with the result. Any answers
// given here stand for the first lines, so that a verb's argument can save a question.
//
// Like [dispatch.Call.Ask], it goes on in later transactions, each past the verb's
// permissions and the middleware; a restart or a lost connection forgets the form.
func (f *Form[T]) Ask(c *dispatch.Call, then func(c *dispatch.Call, result T) error, answers ...string) error {
	format, err := f.compile(c.Limits())
	if err != nil {
		return err
	}
	s := sheet[T]{form: f, format: format, then: then, answers: slices.Clone(answers), at: len(answers)}
	return s.advance(c, true)
}

// sheet is a form that is part filled in. It never changes, so a line that is
// refused, even by middleware after it was taken, leaves nothing to undo.
type sheet[T any] struct {
	form    *Form[T]
	format  *inputparse.Format
	then    func(*dispatch.Call, T) error
	answers []string // any from at onwards were given before going back
	at      int
}

// advance asks the next question, or hands over the result.
func (s sheet[T]) advance(c *dispatch.Call, first bool) error {
	session, err := s.replay()
	if mistake, ok := errors.AsType[*inputparse.Error](err); ok {
		return c.Refuse("{0}", sentence(mistake.Cause.Error()))
	} else if err != nil {
		return err
	}
	if session.Done() {
		return s.finish(c, session.Result(), first)
	}
	if most := maxLines.In(c.Limits()); s.at >= most {
		return c.Refuse("A form takes {0} answers at most. Type {1} to ask for fewer.", most, c.Hint(c.Reworded("back")))
	}
	if first {
		c.Reply("<dim>Type {0} to change an answer, or {1} to stop.</>", c.Hint(c.Reworded("back")), c.Hint(c.Language().Words().Cancel[0]))
	}
	question := word(c.Tx, session.Prompt(), s.form.options.Prompts)
	if s.at < len(s.answers) {
		question = c.Format(`{0} Press Enter to keep "{1}".`, question, s.answers[s.at]).String()
	}
	c.Ask(question, s.take)
	return nil
}

func (s sheet[T]) replay() (*inputparse.Session, error) {
	session, err := s.format.Start()
	for i := 0; err == nil && i < s.at; i++ {
		err = session.Feed(s.answers[i])
	}
	return session, err
}

func (s sheet[T]) take(c *dispatch.Call, line string) error {
	prefix := c.Command("")
	switch back := grammar.OneOf(strings.TrimPrefix(line, prefix), "back", strings.TrimPrefix(c.Command(c.Reworded("back")), prefix)); {
	case back && s.at == 0:
		return c.Refuse("This is the first question.")
	case back:
		s.at--
		return s.advance(c, false)
	case prefix != "" && strings.HasPrefix(line, prefix):
		return c.Refuse(`Commands must wait until the form is done; put \ before an answer that begins with {0}.`, prefix)
	case line == "" && s.at < len(s.answers):
		line = s.answers[s.at]
	default:
		line = unescape(c, line, prefix)
	}
	later := s.answers[min(s.at+1, len(s.answers)):]
	s.answers = slices.Concat(s.answers[:s.at], []string{line}, later)
	s.at++
	return s.advance(c, false)
}

// unescape drops the backslash from an answer that would otherwise be a command.
func unescape(c *dispatch.Call, line, prefix string) string {
	rest, escaped := strings.CutPrefix(line, `\`)
	isCommand := grammar.OneOf(rest, "back", "cancel") || c.Quits(rest)
	if escaped && (isCommand || prefix != "" && strings.HasPrefix(rest, prefix)) {
		return rest
	}
	return line
}

func (s sheet[T]) finish(c *dispatch.Call, result any, first bool) error {
	var filled T
	if err := inputparse.Fill(result, &filled); err != nil {
		c.Log().Error("a form's result does not fit its type", "verb", c.Verb().Name, "error", err)
		return c.Refuse("Those answers do not fit: {0}", sentence(err.Error()))
	}
	err := c.Try(func() error { return s.then(c, filled) })
	if err == nil || first || s.at < 2 {
		return err
	}
	return c.Refuse("{0} Your earlier answers are kept; {1} returns to them.", sentence(err.Error()), c.Hint(c.Reworded("back")))
}
