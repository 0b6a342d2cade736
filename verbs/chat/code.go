package chat

import (
	"regexp"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/world/styled"
)

const (
	// fence is the least number of backticks that may enclose several lines.
	fence = 3
	// backticks are kept, for a reader who has no other sign of code.
	backticks = styled.Dim | styled.Ornament
)

// language is what may follow an opening fence on its line, as "go" does in "```go".
var language = regexp.MustCompile(`^[\w+#.-]{0,20} *\n`)

// body returns what a player typed with its code and web addresses set apart. No character is added or lost.
func body(text string) styled.Text {
	var out styled.Text
	add := func(s string, style styled.Style) {
		if s != "" {
			out = append(out, styled.Span{Text: s, Style: style})
		}
	}
	done := 0
	for at := 0; ; {
		from, to := tickRun(text, at)
		if from == to {
			add(text[done:], 0)
			return out.Linked()
		}
		shut, closed := closingRun(text, to, to-from)
		if at = to; !closed {
			continue
		}
		at = shut + to - from
		add(text[done:from], 0)
		if skip := len(language.FindString(text[to:shut])); skip > 0 && from > 0 && text[from-1] != '\n' {
			add(text[from:to+skip-1], backticks)
			add("\n", 0) // the block needs a line of its own even without its fence
			to += skip
		} else {
			to += skip
			add(text[from:to], backticks)
		}
		code := strings.TrimSuffix(text[to:shut], "\n")
		add(code, styled.Pre)
		add(text[to+len(code):at], backticks)
		done = at
	}
}

// tickRun returns the bounds of the next run of backticks, which are equal if there is none.
func tickRun(text string, at int) (from, to int) {
	i := strings.IndexByte(text[at:], '`')
	if i < 0 {
		return 0, 0
	}
	from = at + i
	return from, len(text) - len(strings.TrimLeft(text[from:], "`"))
}

// closingRun finds the next run of so many backticks, which must be on the same line unless they are a fence.
func closingRun(text string, at, length int) (from int, found bool) {
	if end := strings.IndexByte(text[at:], '\n'); end >= 0 && length < fence {
		text = text[:at+end]
	}
	for {
		if from, at = tickRun(text, at); from == at || at-from == length {
			return from, from != at
		}
	}
}

// withoutBackticks returns a body for a client that draws code in its own way.
func withoutBackticks(text styled.Text) styled.Text {
	isTicks := func(s styled.Span) bool { return s.Style == backticks }
	if !slices.ContainsFunc(text, isTicks) {
		return text
	}
	return slices.DeleteFunc(slices.Clone(text), isTicks)
}

// indented sets a body's later lines in, so that none can pass for another message.
func indented(text styled.Text) styled.Text {
	if !slices.ContainsFunc(text, func(s styled.Span) bool { return strings.Contains(s.Text, "\n") }) {
		return text
	}
	out := slices.Clone(text)
	for i := range out {
		out[i].Text = strings.ReplaceAll(out[i].Text, "\n", "\n  ")
	}
	return out
}
