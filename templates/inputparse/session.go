package inputparse

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/verbena-mud/verbena/templates/inputparse/internal/python"
)

// Session is one parse that takes its input a line at a time. It is not safe for
// concurrent use. It holds no goroutine or file: to cancel it, drop it.
type Session struct {
	format  *Format
	machine *python.Machine
	progress
}

type progress struct {
	next         int // index in the program
	blocks       []block
	lines, bytes int // taken so far
	result       any
}

// block is a block that is under way.
type block struct {
	begin, rounds int
	results       []python.Value
}

// Start begins a session. It fails only for a format that reads no input and whose
// expression fails.
func (f *Format) Start() (*Session, error) {
	s := &Session{format: f, machine: f.scope.NewMachine(f.options.MaxSteps)}
	if err := s.advance(); err != nil {
		return nil, err
	}
	return s, nil
}

// Done reports whether the format has all the lines that it needs.
func (s *Session) Done() bool { return s.next == len(s.format.program) }

// Result gives what [Format.Parse] would, or nil until the session is done.
func (s *Session) Result() any { return s.result }

// Prompt describes the next line. It is empty once the session is done.
func (s *Session) Prompt() Prompt {
	var p Prompt
	if s.Done() {
		return p
	}
	for _, e := range s.format.program[s.next].entries {
		p.Fields = append(p.Fields, e.Field)
	}
	if len(s.blocks) > 0 {
		inner := s.blocks[len(s.blocks)-1]
		p.Round, p.Rounds = len(inner.results)+1, inner.rounds
	}
	return p
}

// Feed takes the next line. If the line does not fit, or a return statement that
// it completes fails, Feed returns an [*Error] and leaves the session as it was,
// so that the line can be asked for again.
func (s *Session) Feed(line string) error {
	switch most := s.format.options.MaxInput; {
	case s.Done():
		return s.extra()
	case s.bytes+len(line) > most:
		return s.refusal(fmt.Errorf("the input passes the limit of %d bytes", most))
	case !utf8.ValidString(line):
		return s.refusal(errors.New("the line is not valid UTF-8"))
	case strings.ContainsAny(trimEnd(line), "\r\n"):
		return s.refusal(errors.New("that is more than one line"))
	}
	before, rollBack := s.progress, s.machine.Checkpoint()
	before.blocks = slices.Clone(s.blocks)
	err := s.read(line)
	if err != nil {
		s.progress = before
		rollBack()
	}
	return err
}

// read is Feed without the cost of being able to go back.
func (s *Session) read(line string) error {
	line = trimEnd(line)
	if most := s.format.options.MaxLine; len(line) > most {
		return s.refusal(fmt.Errorf("the line passes the limit of %d bytes", most))
	}
	s.machine.Allow((len(line) + 1) * stepsPerByte)
	if err := s.bind(line); err != nil {
		return s.refusal(err)
	}
	s.next++
	s.lines++
	s.bytes += len(line) + 1
	return s.advance()
}

func (s *Session) bind(line string) error {
	entries := s.format.program[s.next].entries
	parts, err := divide(line, len(entries))
	if err != nil {
		return err
	}
	for i, e := range entries {
		value, err := e.value(s.machine, parts[i])
		if err == nil && e.counts {
			// Its block may be lines away, and by then this line could not be asked for again.
			_, err = s.count(e.Name, value)
		}
		if err != nil {
			return err
		}
		s.machine.Vars[e.slot] = value
	}
	return nil
}

func (s *Session) count(name string, value python.Value) (int, error) {
	if value == nil {
		return 0, fmt.Errorf("$%s has no value yet", name)
	}
	most := s.format.options.MaxCount
	n, err := python.Count(value, most)
	if err != nil {
		return 0, fmt.Errorf("the count $%s: %w", name, err)
	}
	if n > most {
		return 0, fmt.Errorf("the count %s passes the limit of %d", python.Quote(value), most)
	}
	return n, nil
}

// advance runs the program until it needs a line or ends.
func (s *Session) advance() error {
	for !s.Done() {
		var err error
		in := &s.format.program[s.next]
		switch in.op {
		case readLine:
			return nil
		case beginBlock:
			err = s.begin(in)
		case endRound:
			err = s.endRound(in)
		case finish:
			err = s.finish(in)
		}
		if err != nil {
			return &Error{InputLine: s.lines, FormatLine: in.line, Cause: err}
		}
	}
	return nil
}

func (s *Session) begin(in *instruction) error {
	rounds, err := s.count(in.name, s.machine.Vars[in.count])
	if err != nil {
		return err
	}
	s.blocks = append(s.blocks, block{begin: s.next, rounds: rounds})
	return s.nextRound()
}

func (s *Session) endRound(in *instruction) error {
	value, err := s.machine.Call(in.expr)
	if err != nil {
		return err
	}
	inner := &s.blocks[len(s.blocks)-1]
	inner.results = append(inner.results, value)
	return s.nextRound()
}

// nextRound goes to the top of the innermost block, or past its end.
func (s *Session) nextRound() error {
	inner := s.blocks[len(s.blocks)-1]
	s.next = inner.begin + 1
	if len(inner.results) == inner.rounds {
		in := &s.format.program[inner.begin]
		// A copy, because an expression may change the list and then be rolled back.
		s.machine.Vars[in.results] = python.List(slices.Clone(inner.results))
		s.next, s.blocks = in.end+1, s.blocks[:len(s.blocks)-1]
	}
	return s.machine.Spend(stepsPerRound)
}

func (s *Session) finish(in *instruction) error {
	value, err := s.machine.Call(in.expr)
	if err != nil {
		return err
	}
	s.next++
	s.result, err = s.machine.Export(value)
	return err
}

// refusal is an error about the line that the session is waiting for.
func (s *Session) refusal(cause error) error {
	return &Error{InputLine: s.lines + 1, FormatLine: s.format.program[s.next].line, Expected: s.Prompt().String(), Cause: cause}
}

func (s *Session) extra() error {
	return &Error{
		InputLine: s.lines + 1, FormatLine: s.format.program[s.next-1].line,
		Expected: "the end of the input", Cause: errors.New("the format has no use for this line"),
	}
}
