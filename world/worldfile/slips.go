package worldfile

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"go.yaml.in/yaml/v4"
)

// Slips are the ways in which prose, typed as it comes, means something else in YAML.

// warnOfCuts finds text of which YAML has taken a part for a comment or an anchor.
func (c *Content) warnOfCuts(file string, documents []*yaml.Node) {
	at := func(n *yaml.Node) position { return position{file: file, line: n.Line, column: n.Column} }
	var anchored []*yaml.Node
	aliased := map[*yaml.Node]bool{}
	var walk func(n *yaml.Node)
	walk = func(n *yaml.Node) {
		aliased[n.Alias] = true
		if isBare(n) && n.Anchor != "" {
			anchored = append(anchored, n)
		}
		if isBare(n) && notComment.MatchString(n.LineComment) {
			c.warn(at(n), "YAML takes %.40q for a comment; put quotes around the whole text to keep it", n.LineComment)
		}
		for _, child := range n.Content {
			walk(child)
		}
	}
	for _, document := range documents {
		walk(document)
	}
	for _, n := range anchored {
		if !aliased[n] {
			c.warn(at(n), "YAML takes &%s for an anchor, which nothing uses; put quotes around the whole text to keep it", n.Anchor)
		}
	}
}

var (
	// notComment begins as a number or a tag does, and as a comment seldom does.
	notComment = regexp.MustCompile(`^#([^\s#]| \d)`)
	// The value of a line, which goes on after its quotes, or begins with one of YAML's signs.
	afterQuotes = regexp.MustCompile(`(?:^\s*-|:)\s+((?:"[^"]*"|'[^']*')\s*[^\s#,}\]:].*)$`)
	afterSign   = regexp.MustCompile("(?:^\\s*-|:)\\s+((?:[*&!%@`]|[>|].*[a-z]|\\[[^\\]]*\\] +[^\\s#,}\\]]|- ).*)$")
)

func syntaxProblem(file, text string, err error) Problem {
	bad, ok := errors.AsType[*yaml.LoadError](err)
	if !ok {
		return Problem{File: file, Message: err.Error()}
	}
	p := Problem{File: file, Line: bad.Mark.Line, Column: bad.Mark.Column, Message: "this is not YAML: " + bad.Message}
	if from := bad.ContextMark.Line; from > 0 && from != p.Line {
		p.Message += fmt.Sprintf(" (%s that begins on line %d)", bad.ContextMsg, from)
	}
	lines := strings.SplitN(text, "\n", p.Line+1)
	near := lines[min(max(p.Line-2, 0), len(lines)):min(p.Line, len(lines))] // the mistake may show a line late
	last := ""
	if len(near) > 0 {
		last = near[len(near)-1]
	}
	quoted, signed := afterQuotes.FindStringSubmatch(last), afterSign.FindStringSubmatch(last)
	switch {
	case strings.HasPrefix(text, "```"):
		p.Message += "; remove the ``` lines around the file"
	case strings.HasPrefix(strings.TrimLeft(last, " "), "\t"):
		p.Message += "; indent with spaces, not tabs"
	case slices.ContainsFunc(near, func(line string) bool { return strings.Contains(line, "\u00a0") }):
		p.Message += "; retype the no-break space (U+00A0) on this line or the one above"
	case quoted != nil:
		p.Message = "this text goes on after its closing quote; put quotes around all of it: " + inQuotes(quoted[1])
	case signed != nil && strings.Contains(bad.Message, "unknown anchor") && !strings.Contains(signed[1], " "):
		p.Message = fmt.Sprintf("no anchor above is called %s; if this is text, put quotes around it: %s", signed[1][1:], inQuotes(signed[1]))
	case signed != nil:
		p.Message = fmt.Sprintf("%c has a meaning in YAML at the start of a text; put quotes around all of it: %s", signed[1][0], inQuotes(signed[1]))
	case strings.Contains(bad.Message, "mapping values are not allowed"):
		p.Message += `; check the indentation, and put quotes around text that holds ": "`
	}
	return p
}

// inQuotes shows how to write a text, or the start and the end of a long one.
func inQuotes(text string) string {
	const longest = 60
	if letters := []rune(text); len(letters) > longest {
		text = string(letters[:longest/2]) + "..." + string(letters[len(letters)-longest/2:])
	}
	return "'" + strings.ReplaceAll(text, "'", "''") + "'"
}
