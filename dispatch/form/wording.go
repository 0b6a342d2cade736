package form

import (
	"cmp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/verbena-mud/verbena/templates/inputparse"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// hints say what each type takes.
var hints = map[string]styled.Markup{
	"int": "{0} (a whole number)", "float": "{0} (a number)",
	"mapstr": "{0} (words)", "mapint": "{0} (whole numbers)", "mapfloat": "{0} (numbers)",
}

// word returns the question for a line, with its round before the closing mark.
func word(tx *world.Tx, p inputparse.Prompt, prompts map[string]string) string {
	question, ok := prompts[p.Fields[0].Name]
	if question = tx.Reworded(question); !ok {
		var names []styled.Text
		for _, field := range p.Fields {
			names = append(names, tx.Format(cmp.Or(hints[field.Type], "{0}"), spaced(field.Name)))
		}
		question = tx.Format("Enter {0}:", styled.List(names, tx.Language().Words().And[0])).String()
	}
	if p.Rounds == 0 {
		return question
	}
	stem := strings.TrimRight(question, "?:.")
	return tx.Format("{0} ({1} of {2}){3}", stem, p.Round, p.Rounds, question[len(stem):]).String()
}

// spaced turns homeTown into "home town".
func spaced(name string) string {
	var b strings.Builder
	for i, r := range name {
		if unicode.IsUpper(r) && i > 0 && unicode.IsLower(rune(name[i-1])) {
			b.WriteByte(' ')
		}
		b.WriteRune(unicode.ToLower(r))
	}
	return b.String()
}

// sentence gives a Go error a capital and a full stop.
func sentence(message string) string {
	initial, size := utf8.DecodeRuneInString(message)
	if size == 0 {
		return "That will not do."
	}
	if !strings.ContainsAny(message[len(message)-1:], ".!?") {
		message += "."
	}
	return string(unicode.ToUpper(initial)) + message[size:]
}
