package script

import (
	"strconv"
	"strings"
	"unicode"

	"github.com/verbena-mud/verbena/templates/parseable"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// sentence is a format for [world.Tx.Format] with its arguments. The words
// written in the script are the format, and all that is computed is an argument,
// which is what keeps data from becoming markup.
type sentence struct {
	format strings.Builder
	args   []any
	size   int
}

var braces = strings.NewReplacer("{", "{{", "}", "}}")

// sentence works out what is to be shown to the readers.
func (c *Call) sentence(readers []*world.Object, args []parseable.Arg) (*sentence, error) {
	if before := c.command.readers; len(readers) > 0 {
		c.command.readers = readers
		defer func() { c.command.readers = before }()
	}
	s := &sentence{}
	for i, arg := range args {
		if i > 0 && arg.Spaced() {
			s.format.WriteByte(' ')
		}
		if written, ok := arg.Word(); ok {
			s.format.WriteString(braces.Replace(written))
		} else if !s.placeholder(c, arg.Source()) {
			values, err := arg.Eval()
			if err != nil {
				return nil, err
			}
			s.insert(values)
		}
	}
	s.size += s.format.Len()
	return s, c.budget.Spend(10*len(s.args), s.size)
}

// placeholder adds {actor's}, {a this}, {give} or the like, if that is what the source is.
func (s *sentence) placeholder(c *Call, source string) bool {
	inside, ok := strings.CutPrefix(source, "{")
	if !ok {
		return false
	}
	inside = strings.TrimSuffix(inside, "}")
	for _, affix := range [...][2]string{{"", ""}, {"a ", ""}, {"name ", ""}, {"", "'s"}, {"they ", ""}, {"them ", ""}, {"their ", ""}} {
		who := strings.TrimSuffix(strings.TrimPrefix(inside, affix[0]), affix[1])
		if isPronoun(who) && len(affix[0]+who+affix[1]) == len(inside) {
			s.add(affix[0], c.named(who), affix[1])
			return true
		}
	}
	isVerb := inside != "" && !strings.ContainsFunc(inside, func(r rune) bool { return !unicode.IsLetter(r) && r != '\'' && r != '|' })
	if isVerb {
		s.format.WriteString(source)
	}
	return isVerb
}

func (s *sentence) insert(values []parseable.Value) {
	var objects []*world.Object
	for _, v := range values {
		if o := objectIn(v); o != nil {
			objects = append(objects, o)
		}
		s.size += len(v.String())
	}
	if len(objects) > 0 && len(objects) == len(values) {
		s.add("", objects, "")
	} else {
		s.add("", prose(values), "")
	}
}

func (s *sentence) add(before string, arg any, after string) {
	s.format.WriteString("{" + before + strconv.Itoa(len(s.args)) + after + "}")
	s.args = append(s.args, arg)
}

func (s *sentence) markup() styled.Markup { return styled.Markup(s.format.String()) }
