package form

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/verbena-mud/verbena/templates/inputparse"
	"github.com/verbena-mud/verbena/world/styled"
)

// hints say what each type takes.
var hints = map[string]string{
	"int": " (a whole number)", "float": " (a number)",
	"mapstr": " (words)", "mapint": " (whole numbers)", "mapfloat": " (numbers)",
}

// word returns the question for a line, with its round before the closing mark.
func word(p inputparse.Prompt, prompts map[string]string) string {
	question, ok := prompts[p.Fields[0].Name]
	if !ok {
		var names []styled.Text
		for _, field := range p.Fields {
			names = append(names, styled.Plain(spaced(field.Name)+hints[field.Type]))
		}
		question = "Enter " + styled.List(names, "and").String() + ":"
	}
	if p.Rounds == 0 {
		return question
	}
	stem := strings.TrimRight(question, "?:.")
	return fmt.Sprintf("%s (%d of %d)%s", stem, p.Round, p.Rounds, question[len(stem):])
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
