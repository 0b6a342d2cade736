package listparse

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// parsePattern reads up to and including the equals sign.
func (c *compiler) parsePattern() error {
	for c.skipSpace(); !c.take("="); c.skipSpace() {
		if c.rest() == "" {
			return c.errorAt(c.at, "the = is missing; a rule is PATTERN = BODY")
		}
		if err := c.parseToken(); err != nil {
			return err
		}
	}
	if c.replaced.End == 0 {
		return c.errorAt(c.at-1, "the pattern has nothing to replace; it needs a word or a matcher outside parentheses")
	}
	return nil
}

func (c *compiler) parseToken() error {
	start := c.at
	if strings.HasPrefix(c.rest(), "'") || strings.HasPrefix(c.rest(), "('") {
		return c.parseQuoted()
	}
	for !endsToken(c.rest()) {
		c.at++
	}
	text := c.source[start:c.at]
	if text == "^" || text == "$" {
		return c.parseAnchor(text, start)
	}
	inner, phantom := strings.CutPrefix(text, "(")
	if !phantom {
		return c.parseBare(text, start, false)
	}
	inner, closed := strings.CutSuffix(inner, ")")
	switch {
	case !closed:
		return c.errorAt(start, "this ( is not closed; put one token in each pair, or quote a word that starts with (")
	case inner == "" || inner[0] == '(':
		return c.errorAt(start, "parentheses must hold one word or one matcher")
	case inner == "^" || inner == "$":
		return c.errorAt(start+1, "the anchor %s cannot be in parentheses", inner)
	}
	return c.parseBare(inner, start+1, true)
}

func (c *compiler) parseAnchor(anchor string, start int) error {
	if anchor == "^" {
		if c.atStart || len(c.tokens) > 0 {
			return c.errorAt(start, "the anchor ^ can only come first in the pattern")
		}
		c.atStart = true
		return nil
	}
	if c.skipSpace(); !endsToken(c.rest()) {
		return c.errorAt(start, "the anchor $ can only come last in the pattern")
	}
	c.atEnd = true
	return nil
}

// parseQuoted reads 'text' or ('text'). Only a quote that ends the token closes
// it, so an apostrophe inside needs no escape.
func (c *compiler) parseQuoted() error {
	closer := "'"
	phantom := c.take("(")
	if phantom {
		closer = "')"
	}
	open := c.at
	for end := open + 1; end < len(c.source); end++ {
		if after, ok := strings.CutPrefix(c.source[end:], closer); ok && endsToken(after) {
			c.at = end + len(closer)
			c.add(token{literal: c.source[open+1 : end], phantom: phantom})
			return nil
		}
	}
	return c.errorAt(open, "this quote is not closed; end the token with %s", closer)
}

// parseBare reads an unquoted literal or a matcher.
func (c *compiler) parseBare(text string, start int, phantom bool) error {
	name, isMatcher := strings.CutPrefix(text, "<")
	if !isMatcher {
		c.add(token{literal: text, phantom: phantom})
		return nil
	}
	name, closed := strings.CutSuffix(name, ">")
	matcher, known := c.meta.Matchers[name]
	switch {
	case !closed:
		return c.errorAt(start, "this < is not closed; write a matcher as <name>, or quote a word that starts with <")
	case !known:
		return c.errorAt(start, "unknown matcher %s; %s", text, choices(c.meta.Matchers))
	case matcher.Find == nil:
		return c.errorAt(start, "the matcher %s has no Find function", text)
	}
	if !phantom {
		c.matchers = append(c.matchers, len(c.tokens))
	}
	c.add(token{matcher: matcher, phantom: phantom})
	return nil
}

func (c *compiler) add(t token) {
	if !t.phantom {
		if c.replaced.End == 0 {
			c.replaced.Start = len(c.tokens)
		}
		c.replaced.End = len(c.tokens) + 1
	}
	c.tokens = append(c.tokens, t)
}

// endsToken reports whether a token stops where rest begins.
func endsToken(rest string) bool {
	r, size := utf8.DecodeRuneInString(rest)
	return size == 0 || r == '=' || unicode.IsSpace(r)
}
