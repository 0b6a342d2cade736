package listparse

import (
	"strconv"
	"strings"
	"unicode"
)

// piece is a stretch of the body: fixed text, or a slot for a matched element.
type piece struct {
	text      string
	slot      bool
	token     int
	modifiers []func(string) string
}

// parseBody reads all that follows the equals sign, less the space around it.
func (c *compiler) parseBody() error {
	end := len(strings.TrimRightFunc(c.source, unicode.IsSpace))
	for c.skipSpace(); c.at < end; {
		start := c.at
		switch {
		case c.take("{{"), c.take("}}"):
			c.body = append(c.body, piece{text: c.source[start : start+1]})
		case c.take("}"):
			return c.errorAt(start, "this } closes nothing; write }} for a brace")
		case c.take("{"):
			if err := c.parseSlot(start); err != nil {
				return err
			}
		default:
			for c.at < end && c.source[c.at] != '{' && c.source[c.at] != '}' {
				c.at++
			}
			c.body = append(c.body, piece{text: c.source[start:c.at]})
		}
	}
	return nil
}

// parseSlot reads the rest of the {index:modifier:modifier} that opens at open.
func (c *compiler) parseSlot(open int) error {
	inside, _, closed := strings.Cut(c.rest(), "}")
	if !closed || strings.Contains(inside, "{") {
		return c.errorAt(open, "this { is not closed; write {{ for a brace")
	}
	names := strings.Split(inside, ":")
	index, err := c.slotIndex(names[0], open)
	if err != nil {
		return err
	}
	slot := piece{slot: true, token: c.matchers[index]}
	c.at += len(names[0]) + 1
	for _, name := range names[1:] {
		modifier := c.meta.Modifiers[name]
		if modifier == nil {
			return c.errorAt(c.at, "unknown modifier %q; %s", name, choices(c.meta.Modifiers))
		}
		slot.modifiers = append(slot.modifiers, modifier)
		c.at += len(name) + 1
	}
	c.body = append(c.body, slot)
	return nil
}

// slotIndex says which matcher a slot stands for, given the index written in it.
func (c *compiler) slotIndex(written string, open int) (int, error) {
	numbered := written != ""
	if strings.Trim(written, "0123456789") != "" {
		return 0, c.errorAt(open+1, "%q is not an index; write {}, {0} or {0:modifier}", written)
	}
	if c.slots > 0 && numbered != c.numbered {
		return 0, c.errorAt(open, "{} is mixed with {0}; give an index to all or to none")
	}
	if !numbered {
		written = strconv.Itoa(c.slots)
	}
	c.slots++
	c.numbered = numbered
	index, err := strconv.Atoi(written)
	if err != nil || index >= len(c.matchers) {
		return 0, c.errorAt(open, "index %s is out of range; indices count from 0 the matchers outside parentheses, and the pattern has %d",
			written, len(c.matchers))
	}
	return index, nil
}

// expand builds the body for the match that list starts with. It reports false
// instead of building more than room bytes.
func (p *Parser) expand(list []any, room int) (string, bool) {
	var few [8]string
	texts := few[:0]
	for _, part := range p.body {
		text := part.text
		if part.slot {
			text = p.tokens[part.token].text(list[part.token])
		}
		for _, modify := range part.modifiers {
			// Checked at each link, since a chain of them can grow as fast as a rule.
			if text = modify(text); len(text) > room {
				return "", false
			}
		}
		if room -= len(text); room < 0 {
			return "", false
		}
		texts = append(texts, text)
	}
	return strings.Join(texts, ""), true
}
