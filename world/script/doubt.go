package script

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/verbena-mud/verbena/templates/parseable"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/internal/slip"
	"github.com/verbena-mud/verbena/world/styled"
)

// Doubt points out the first place where a script is lawful but seldom does what
// was meant, or returns nil: a word that stands where an operation belongs and
// is none, an operation with too few or too many arguments, or an aside in a
// sentence that would be run. The name is the property's.
func (in *Interpreter) Doubt(name, source string) styled.Text {
	script, err := in.parse(source)
	if err != nil {
		return nil
	}
	acts := strings.HasPrefix(name, "on.") || strings.HasPrefix(name, "verb.") || purposeOf(name, true) == guard
	d := doubter{in: in, source: source, known: in.language.Operations(), acts: acts}
	if at := d.list(script.Outline(), false); at != nil {
		return explain("Take care", at)
	}
	reads := purposeOf(name, true) == guard || name == string(world.Desc) || strings.HasPrefix(name, "default.") || strings.HasPrefix(name, "fail.")
	for offset, word := range script.Heads() {
		if word == waitName && name != "" && reads {
			return explain("Take care", placed(source, offset, errors.New("a property that is only read cannot wait")))
		} else if word == waitName && !isStep(script.Outline(), offset) {
			return explain("Take care", placed(source, offset, errMisplaced))
		}
	}
	return nil
}

func placed(source string, offset int, err error) *parseable.Error {
	return &parseable.Error{Source: source, Offset: offset, Err: err}
}

type doubter struct {
	in     *Interpreter
	source string
	known  []string
	acts   bool
}

// sentenceFrom is the argument at which an operation's sentence begins.
var sentenceFrom = map[string]int{"text": 1, "announce": 1, "act": 1, "others": 1, "refuse": 1, "tell": 2, "object.perform": 2}

func (d doubter) list(list parseable.Outline, inSentence bool) *parseable.Error {
	if len(list.Items) == 0 {
		return nil
	}
	head := list.Items[0]
	if why := d.head(list, inSentence); why != "" {
		return placed(d.source, head.Offset, errors.New(why))
	}
	from, isSentence := sentenceFrom[head.Word]
	for i, item := range list.Items {
		if at := d.list(item, isSentence && i >= from); at != nil {
			return at
		}
	}
	return nil
}

// head returns what is doubtful about the way that a list begins, or "".
func (d doubter) head(list parseable.Outline, inSentence bool) string {
	const keep = `; to keep the brackets, write [\ (the words)]`
	word, args := list.Items[0].Word, list.Items[1:]
	before := strings.TrimSpace(d.source[:list.Items[0].Offset])
	if list.Items[0].IsList || !strings.HasSuffix(before, "(") {
		return ""
	}
	_, known := slices.BinarySearch(d.known, word)
	i := slices.IndexFunc(d.in.ops, func(op Op) bool { return op.Name() == word })
	onlyWords := !slices.ContainsFunc(args, func(arg parseable.Outline) bool { return arg.IsList })
	misfit := i >= 0 && d.in.ops[i].lazy != nil && (len(args) < d.in.ops[i].least || len(args) > d.in.ops[i].most)
	fixed := onlyWords && (i < 0 && isPlainWord(word) && !readsVariable(word) || word == "do" || word == "when")
	switch meant := d.dotted(word); {
	case known && inSentence && (fixed || misfit && onlyWords):
		return fmt.Sprintf("%q is an operation, so these words are run and not shown", word) + keep
	case misfit && (len(args) == 0 || args[0].Word != "--"):
		return fmt.Sprintf("this will fail unless it is written as (%s)", d.in.ops[i].Usage)
	case known:
		return ""
	case meant != "" && !slices.ContainsFunc(args, func(arg parseable.Outline) bool { return isPlainWord(arg.Word) && !isPronoun(arg.Word) }):
		return fmt.Sprintf("%q is not an operation, so this list is only words; you may mean %s", word, meant)
	case before == "(" && isPlainWord(word) && d.near(word) != "":
		return fmt.Sprintf("%q is not an operation, so this list is only words; you may mean %s", word, d.near(word))
	case inSentence && onlyWords:
		return fmt.Sprintf("%q is not an operation, so this list is only words, shown without brackets", word) + keep
	case isPlainWord(strings.Replace(word, ".", "", 1)) && !strings.HasSuffix(word, ".") && (before != "(" || d.acts):
		return fmt.Sprintf("%q is not an operation, so this list is only words; @operations lists them", word)
	}
	return ""
}

// near returns the operation that a word is one slip from, or "".
func (d doubter) near(word string) string {
	if meant := slip.Nearest(word, slices.Values(d.known)); len(word) <= len(meant)+1 {
		return meant
	}
	return ""
}

// dotted returns the operation whose name ends in a dot and the word, or "".
func (d doubter) dotted(word string) string {
	for _, name := range d.known {
		if strings.HasSuffix(name, "."+word) {
			return name
		}
	}
	return ""
}

func isPlainWord(word string) bool {
	return word != "" && !strings.ContainsFunc(word, func(r rune) bool { return !unicode.IsLower(r) })
}

func isPronoun(word string) bool { return word == "this" || word == "actor" || word == "room" }

func readsVariable(op string) bool { return strings.HasSuffix(op, "var") || op == "default" }
