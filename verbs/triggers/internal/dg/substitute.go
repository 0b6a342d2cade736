package dg

import (
	"strings"
	"unicode/utf8"
)

// Env is what a running script asks of its surroundings. Names and fields are in lower case.
type Env interface {
	// Variable returns a variable's value or, unless field is empty, a field of that.
	Variable(name, field, argument string) string
	// Field returns a field of a value.
	Field(value, field, argument string) string
	// Spend counts work on so many bytes, and reports whether there may be more.
	Spend(bytes int) bool
}

// longest is how many bytes a line may come to. A quoted character has three.
const longest = 4096

// Substitute puts values in the place of a text's %variables%. A doubled percent sign becomes a single one.
func Substitute(text string, env Env) string {
	var b strings.Builder
	for b.Len() < longest {
		before, after, found := strings.Cut(text, "%")
		if b.WriteString(before); !found || !env.Spend(len(before)) {
			break
		}
		value := "%"
		if text, found = strings.CutPrefix(after, "%"); !found {
			value, text = variable(after, env)
		}
		b.WriteString(value)
	}
	whole := b.String()
	end := min(len(whole), longest)
	for end < len(whole) && end > 0 && !utf8.RuneStart(whole[end]) {
		end--
	}
	env.Spend(end)
	return whole[:end]
}

// variable reads NAME.FIELD(ARGUMENT).FIELD and so on, up to the next percent sign or the end of the text.
func variable(text string, env Env) (value, rest string) {
	name, rest := cutAny(text, "%.")
	if name = Fold(name); !strings.HasPrefix(rest, ".") {
		return env.Variable(name, "", ""), strings.TrimPrefix(rest, "%")
	}
	for first := true; strings.HasPrefix(rest, "."); first = false {
		var field, argument string
		if field, rest = cutAny(rest[1:], "%.("); strings.HasPrefix(rest, "(") {
			end := closing(rest)
			if env.Spend(end) {
				argument = Substitute(rest[1:end], env)
			}
			_, rest = cutAny(rest[end:], "%.")
		}
		switch field = Fold(field); {
		case first:
			value = env.Variable(name, field, argument)
		case value != "" && field != "":
			value = env.Field(value, field, argument)
		}
	}
	return value, strings.TrimPrefix(rest, "%")
}

func cutAny(text, marks string) (before, rest string) {
	if at := strings.IndexAny(text, marks); at >= 0 {
		return text[:at], text[at:]
	}
	return text, ""
}

// closing returns where the bracket or the quote that begins a text is closed, or else the text's length.
func closing(text string) int {
	depth, inQuotes := 0, false
	for at := 0; at < len(text); at++ {
		switch c := text[at]; {
		case c == '"':
			inQuotes = !inQuotes
		case inQuotes && c == '\\':
			at++
		case inQuotes:
		case c == '(':
			depth++
		case c == ')':
			depth--
		}
		if depth == 0 && !inQuotes {
			return at
		}
	}
	return len(text)
}
