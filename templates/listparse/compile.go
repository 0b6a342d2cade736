package listparse

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Compile parses a rule and looks up the names it uses in meta, which it does
// not keep. Its error gives the cause and the position, counted in characters
// from 1.
func Compile(template string, meta Meta) (*Parser, error) {
	c := compiler{Parser: &Parser{source: template}, meta: meta}
	if err := c.parsePattern(); err != nil {
		return nil, err
	}
	if err := c.parseBody(); err != nil {
		return nil, err
	}
	return c.Parser, nil
}

// compiler fills in a Parser as it reads the source from left to right.
type compiler struct {
	*Parser
	meta     Meta
	at       int   // offset of the next unread byte
	matchers []int // the tokens that the body can refer to
	slots    int   // how many {} or {0} have been read
	numbered bool  // whether those had indices
}

func (c *compiler) rest() string { return c.source[c.at:] }

func (c *compiler) skipSpace() {
	c.at = len(c.source) - len(strings.TrimLeftFunc(c.rest(), unicode.IsSpace))
}

// take reads past prefix if it comes next.
func (c *compiler) take(prefix string) bool {
	found := strings.HasPrefix(c.rest(), prefix)
	if found {
		c.at += len(prefix)
	}
	return found
}

func (c *compiler) errorAt(offset int, format string, args ...any) error {
	position := utf8.RuneCountInString(c.source[:offset]) + 1
	return fmt.Errorf("rule %q, position %d: %s", c.source, position, fmt.Sprintf(format, args...))
}

// choices tells the author of a rule which names there are.
func choices[T any](known map[string]T) string {
	if len(known) == 0 {
		return "there are none"
	}
	return "choose from " + strings.Join(slices.Sorted(maps.Keys(known)), ", ")
}
