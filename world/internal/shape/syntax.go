package shape

import (
	"encoding/json"
	"strings"
)

// syntaxFault rewords the error, of which only the text says what was expected.
func syntaxFault(text string, bad *json.SyntaxError) Fault {
	says := func(part string) bool { return strings.Contains(bad.Error(), part) }
	if says("unexpected end") || says("character ' ' in") && int(bad.Offset) == len(text) {
		return Fault{len(text), "it ends here, with a bracket or a quote still open"}
	}
	at := max(0, int(bad.Offset)-1)
	before := strings.TrimRight(text[:at], blanks)
	closes := text[at] == ']' || text[at] == '}'
	switch {
	case says("max depth"):
		return Fault{at, "lists and maps are nested too deeply"}
	case says("in string literal"):
		return Fault{at, `the line ends inside quotes; close them, or write \n for a line break`}
	case says("escape"):
		return Fault{strings.LastIndexByte(text[:at], '\\'), `a backslash in a text must be written as \\`}
	case says("after top-level"):
		return Fault{at, "this comes after the last bracket has closed"}
	case strings.HasSuffix(before, ",") && (closes || text[at] == ','):
		return Fault{len(before) - 1, "nothing follows this comma; remove it"}
	case says("object key string") && !closes:
		return Fault{at, `a name needs double quotes around it, as in {"name": 1}`}
	case says("after object key") && !says("pair"):
		return Fault{at, "a colon is missing after the name"}
	case text[at] == ',' || closes && strings.HasSuffix(before, ":"):
		return Fault{at, "a value is missing here"}
	case closes && !says("literal"):
		return Fault{at, "this bracket does not match the one that is open"}
	}
	// The mistake may show only in the middle of a word, such as troll or 2d6.
	word := strings.LastIndexAny(text[:at], blanks+`,:[]{}"`) + 1
	if says("after") && word == at {
		return Fault{at, `a comma is missing before this, or a quote inside a text needs to be \"`}
	}
	return Fault{word, "text needs double quotes around it"}
}
