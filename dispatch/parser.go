package dispatch

import (
	"errors"

	"github.com/verbena-mud/verbena/dispatch/internal/lookup"
	"github.com/verbena-mud/verbena/dispatch/internal/noun"
	"github.com/verbena-mud/verbena/templates/match"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
)

// parser takes a command through the steps of [parser.run], and owns their scratch
// state. One command runs at a time, so one parser serves all of them without
// allocating. A command that is performed inside another has the next parser.
type parser struct {
	Call // the part that the game's code is given
	progress
	depth int

	// The arguments of the verb that was last tried, and what they name.
	texts    [maxArgs]string
	errs     [maxArgs]error
	named    []*world.Object
	portions []lookup.Portion

	// Buffers.
	candidates []candidate
	fields     []match.Field
	words      wordList
	finder     lookup.Finder
	preference func(*Call, *world.Object) bool // the finder's
	matcher    noun.Matcher
}

// progress is what a parser has learnt of its present command.
type progress struct {
	result  Result
	sent    Line      // as the client sent it, or empty if it is left from an earlier line
	pasted  string    // with the white space around it, if it is a message of several lines
	secret  bool      // it looks like a login
	vouched bool      // the player has said that it is none
	privacy privacy   // whether builders' verbs may have it
	rest    []command // of its line
	typed   string    // before rewriting, for [Call.Previous]
	line    string    // after rewriting
	misread string    // the first part of it that named nothing
	misses  []miss
	trace   *tracer // nil unless it is only being traced

	matched      matchKey        // what the candidates were found for
	passedGuards *Info           // the latest verb to do so
	choices      []lookup.Choice // the player's answers to "which one?"
	arg          int             // the index of the argument that is being parsed
	thisLookup   thisLookup

	prefer func(*Call, *world.Object) bool // from [Preferring], while its argument is parsed
}

// begin returns a parser for a new command, on which end must be called. The outermost opens the budget.
func (s *Session) begin(tx *world.Tx) *parser {
	d := s.d
	if d.depth == len(d.parsers) {
		d.parsers = append(d.parsers, &parser{depth: d.depth, fields: make([]match.Field, 0, 16), matcher: noun.Matcher{Words: d.words}})
	}
	if d.depth == 0 {
		d.steps.Open(lineSteps.In(tx.Limits()))
	}
	p := d.parsers[d.depth]
	d.depth++
	p.Call, p.progress, p.named = Call{Tx: tx, d: d, session: s, parser: p}, progress{}, p.named[:0]
	return p
}

func (p *parser) end() { p.d.depth = p.depth }

var lineSteps = limit.New("line-steps", 150_000, "Steps of work in understanding one line or one Tab, beyond 150 for each object in reach")

// stepsEach is what a line may spend for each object in reach.
const stepsEach = lookup.StepsEach

// errExhausted ends the search for a verb at once. [parser.wording] puts it into words.
var errExhausted = errors.New("that line takes too much work")

// spend charges the line for work, and reports whether more may be done.
func (p *parser) spend(steps int) bool { return p.d.steps.Spend(steps) }
