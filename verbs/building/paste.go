package building

import (
	"errors"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/templates/parseable"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/script"
)

// A command whose script has a bracket still open takes in the lines that
// follow, so that a script of several lines can be pasted.
const pasteMode = "verbena.paste"

// paste is a command that waits for the rest of its script.
type paste struct{ Command, Text string }

const pastes world.Table[paste] = "verbena.pastes"

func installPasting(game *dispatch.Game, scripts *script.Interpreter) {
	game.Mode(pasteMode, dispatch.Mode{Line: scripting{scripts}.goOn, Show: func(c *dispatch.Call) error {
		c.Reply("<dim>A bracket is never closed, so the script goes on in your next lines. Type . to give it up.</>")
		return nil
	}})
}

// unfinished reports whether a script's only mistake is one that more text could put right.
func (s scripting) unfinished(source string) bool {
	return errors.Is(s.Check(source), parseable.ErrUnclosed)
}

// goesOn reports whether a command should wait for more of its script.
func (s scripting) goesOn(c *dispatch.Call, source string) bool {
	return *supplied.In(c.Tx) == "" && !c.Conn().Peer().Once && s.unfinished(source)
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
	if !givenUp {
		p.Text += "\n" + line
		if _, source := cutScript(p.Text); s.unfinished(source) {
			pastes.Put(c.Tx, key, p)
			return checkLength(c, p.Text)
		}
	}
	pastes.Delete(c.Tx, key)
	if err := c.LeaveMode(); err != nil {
		return err
	}
	if err := performWith(c, p.Command, p.Text); err != nil {
		explain(c, err)
	}
	if givenUp && strings.TrimSpace(line) != "." {
		c.Then(strings.TrimPrefix(line, c.Command("")))
	}
	return nil
}

// isCommand tells a builder who has forgotten a bracket and moved on from one whose script continues.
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
