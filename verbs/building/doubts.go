package building

import (
	"errors"
	"reflect"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/templates/parseable"
	"github.com/verbena-mud/verbena/verbs/building/internal/build"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/grammar"
	"github.com/verbena-mud/verbena/world/script"
	"github.com/verbena-mud/verbena/world/styled"
)

// doubtValue warns of what is wrong with a value that has just been set. The value
// stays, since a game may use a declared name in a way of its own.
func doubtValue(c *dispatch.Call, p build.Property, typed string) {
	value, _ := p.Object.Stored(p.Name)
	d, isDeclared := c.Declaration(p.Name)
	isText := value.Kind() == world.TextValue || value.Kind() == world.MarkupValue
	switch {
	case c.Err() != nil:
	case p.Name == "name":
		c.Reply("<yellow>That is only a property. To change what it is called, use @name.</>")
	case isText && grammar.OneOf(typed, "false", "no", "off") && (!isDeclared || d.Type.Kind() == reflect.Bool):
		c.Reply("<yellow>That is text, which counts as true. To turn something off, set it to false, in lower case.</>")
	case isText && (typed[0] == '(' && c.Scripts().Check(typed) == nil || hasPrefix(p.Name, "lock.", "valid.", "on.", "verb.")):
		doubtScript(c, p.Name, typed)
	default:
		tellDoubts(c, p, typed)
	}
}

func tellDoubts(c *dispatch.Call, p build.Property, typed string) {
	const most = 5
	doubts := p.Object.Doubts(p.Name)
	for _, doubt := range doubts[:min(len(doubts), most)] {
		text := c.Format("Take care with {0}: {1}", p.Name, sentence(doubt)).In(styled.Yellow)
		if at := locate(p, typed, doubt); at != nil {
			text = append(text, styled.Plain("\n"+at.Mark()).In(styled.Pre)...)
		}
		c.Reply("{0}", text)
	}
	if more := len(doubts) - most; more > 0 {
		warn(c, "It has at least {0} more {0 mistake|mistakes}.", more)
	}
}

func sentence(err error) string {
	if strings.HasSuffix(err.Error(), "?") {
		return err.Error()
	}
	return strings.TrimSuffix(err.Error(), ".") + "."
}

// locate finds a mistake's place in what was typed, or returns nil. A list or a map is stored without its blanks.
func locate(p build.Property, typed string, mistake error) *parseable.Error {
	bad, ok := errors.AsType[*world.ValueError](mistake)
	if !ok {
		return nil
	}
	value, _ := p.Object.Stored(p.Name)
	kept, at := value.String(), 0
	for matched := 0; at < len(typed) && matched < len(kept); at++ {
		if typed[at] == kept[matched] {
			if matched++; matched > bad.Offset {
				break
			}
		}
	}
	before := typed[:at]
	return &parseable.Error{
		Source: typed, Offset: at, Err: bad.Err,
		Line: strings.Count(before, "\n") + 1, Column: utf8.RuneCountInString(before[strings.LastIndexByte(before, '\n')+1:]) + 1,
	}
}

// likeScript reports whether prose is all in brackets, and does not begin as a sentence does.
var likeScript = regexp.MustCompile(`(?s)^\(\s*[a-z].*\)$`).MatchString

// doubtScript warns of text that was probably meant as a script, and of what would be wrong with that.
func doubtScript(c *dispatch.Call, name, typed string) {
	c.Reply("<yellow>That is text. If you meant a script, use @script.</>")
	if scripts, ok := c.Scripts().(*script.Interpreter); ok {
		if doubt := scripts.Doubt(name, typed); doubt != nil {
			c.Reply("{0}", doubt)
		}
	}
}

// listMistakes returns the line that @examine has under a property with a mistake, or none.
func listMistakes(c *dispatch.Call, o *world.Object, name string) []styled.Text {
	if c.ShouldStop() {
		return nil
	}
	if mistakes := o.Mistakes(name); mistakes != nil {
		return []styled.Text{c.Format("    <yellow>Take care: {0}</>", sentence(mistakes[0]))}
	}
	return nil
}
