package building

import (
	"errors"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/templates/parseable"
	"github.com/verbena-mud/verbena/world"
)

// A command whose script has a bracket still open takes in the lines that
// follow, so that a script of several lines can be pasted. So does @set, for a list or a map.
const pasteMode = "verbena.paste"

// paste is a command that waits for the rest of its script.
type paste struct{ Command, Text string }

func (p paste) isData() bool { return strings.HasPrefix(p.Command, "@set ") }

const pastes world.Table[paste] = "verbena.pastes"

func showPaste(c *dispatch.Call) error {
	if p, _ := pastes.Get(c.Tx, c.Actor().ID().String()); p.isData() {
		c.Reply("<dim>A bracket is still open, so the value goes on in your next lines. Type . to give it up.</>")
	} else {
		c.Reply("<dim>A bracket is never closed, so the script goes on in your next lines. Type . to give it up.</>")
	}
	return nil
}

// unfinished reports whether a script's only mistake is one that more text could put right.
func (s scripting) unfinished(source string) bool {
	return errors.Is(s.Check(source), parseable.ErrUnclosed)
}

// goesOn reports whether a command should wait for more of its script.
func (s scripting) goesOn(c *dispatch.Call, source string) bool {
	return *supplied.In(c.Tx) == "" && !c.Conn().Peer().Once && s.unfinished(source)
}

// dataGoesOn reports whether @set should wait for more of a declared list or map. A line that
// does not end as the first of several would is more likely to lack its last bracket.
func dataGoesOn(c *dispatch.Call, name, typed string) bool {
	d, _ := c.Declaration(name)
	return (d.Takes == "a list" || d.Takes == "a map") && *supplied.In(c.Tx) == "" && !c.Conn().Peer().Once &&
		hasPrefix(typed, "[", "{") && strings.ContainsAny(typed[len(typed)-1:], "[{,:") && openBrackets(typed) > 0
}

// openBrackets goes on past any mistake, so that the rest of what is pasted is not taken for commands.
func openBrackets(data string) (open int) {
	quoted := false
	for i := 0; i < len(data); i++ {
		switch b := data[i]; {
		case b == '\n' || b == '"':
			quoted = b == '"' && !quoted
		case quoted && b == '\\':
			i++
		case quoted:
		case b == '[' || b == '{':
			open++
		case b == ']' || b == '}':
			open--
		}
	}
	return open
}

// awaitRest keeps a command, and the text of its last argument so far.
func awaitRest(c *dispatch.Call, command, text string) error {
	pastes.Put(c.Tx, c.Actor().ID().String(), paste{command, text})
	return c.EnterMode(pasteMode)
}

func (s scripting) goOn(c *dispatch.Call, line string) error {
	key := c.Actor().ID().String()
	p, _ := pastes.Get(c.Tx, key)
	givenUp := strings.TrimSpace(line) == "." || isCommand(c, line)
	isData := p.isData()
	if !givenUp {
		p.Text += "\n" + line
		if _, source := cutScript(p.Text); isData && openBrackets(p.Text) > 0 || !isData && s.unfinished(source) {
			pastes.Put(c.Tx, key, p)
			return checkLength(c, p.Text)
		}
	}
	pastes.Delete(c.Tx, key)
	if err := c.LeaveMode(); err != nil {
		return err
	}
	if givenUp && isData {
		c.Reply("Nothing has changed.")
	} else if err := performWith(c, p.Command, p.Text); err != nil {
		explain(c, err)
	}
	if givenUp && strings.TrimSpace(line) != "." {
		c.Then(strings.TrimPrefix(line, c.Command("")))
	}
	return nil
}

// isCommand reports whether a line is a new command, from a builder who has forgotten a bracket, and not more of their script.
func isCommand(c *dispatch.Call, line string) bool {
	word, _, _ := strings.Cut(strings.ToLower(strings.TrimPrefix(line, c.Command(""))), " ")
	if strings.HasPrefix(word, "@") {
		return true
	}
	if word == "" || strings.ContainsAny(line, "()[]{}") {
		return false
	}
	_, isDirection := world.ParseDirection(line)
	return isDirection || slices.ContainsFunc(c.Verbs(), func(v dispatch.Info) bool { return slices.Contains(v.Words, word) })
}

// explain shows a refusal without failing the command, whose other changes must stand.
func explain(c *dispatch.Call, err error) {
	if refusal, ok := errors.AsType[*world.Refusal](err); ok {
		c.Reply("{0}", refusal.Text)
	} else {
		c.Reply("{0}", err)
	}
}
