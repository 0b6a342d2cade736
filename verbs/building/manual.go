package building

import (
	_ "embed"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world/script"
	"github.com/verbena-mud/verbena/world/styled"
)

const scriptsTopic = `How builders make things act.
A script is a list in brackets: an operation, and then its arguments. Lists nest, and can run over several lines. Try one with <cyan>@eval ( + 1 2 )</>. An operation that is punctuation needs that space.

<bold>The property's name says when its script runs.</>
  <cyan>desc</>, or any other name: when it is read. It can change nothing.
  <cyan>lock.ACTION</>: before take, drop, open, close, go or enter. False refuses it, in the words of fail.ACTION.
  <cyan>on.EVENT</>: on enter, leave, hear, take, drop, look, open, close, receive or timer. <cyan>@triggers</> lists more, in a game that has them.
  <cyan>verb.NAME</>: when a player types it. Make one with @verb.
  <cyan>default.NAME</> stands in for a missing property, and <cyan>valid.NAME</> checks a new value.

<bold>Examples</>
  @script lamp.desc = (when (getvar lit) (text It burns.) (text It is dark.))
  @verb lamp = light this (do (setvar lit 1) (act {actor} {light} {this}.))
  @verb bell = ring this (loop.repeat 3 (announce Dong.) (time.wait 2))
  @lock chest.open = (has brass key)

False is 0, empty text and no value. getvar and setvar use the object's own properties. In a sentence, words are only words, a list is worked out, and {actor}, {this} and a {verb} are worded for each reader.
A script has the rights of its object's owner. <cyan>@operations</> lists what it can do, and <cyan>@edit</> writes a long one.`

// standardManual has a line for each row of the tables of operations in
// docs/languages/parseable.md, which the specs hold it to.
//
//go:embed standard.tsv
var standardManual string

// standardOperations describes the language's own operations, with only Usage and
// Help set. An operation that has two forms comes twice.
func standardOperations() []script.Op {
	var ops []script.Op
	for line := range strings.Lines(standardManual) {
		cells := strings.Split(strings.TrimSpace(line), "\t")
		ops = append(ops, script.Op{Usage: cells[0], Help: "Gives " + cells[1] + ". For example: " + cells[2]})
	}
	return ops
}

func (s scripting) listOperations(c *dispatch.Call, name string) error {
	ops, standard := s.Operations(), standardOperations()
	var entries []styled.Text
	for _, op := range slices.Concat(ops, standard) {
		if op.Name() == name {
			entries = append(entries, c.Format("<bold>({0})</>\n{1}", op.Usage, op.Help))
		}
	}
	if len(entries) > 0 {
		c.Reply("{0}", styled.Join(entries, "\n"))
		return nil
	}
	if name != "" {
		c.Reply(`There is no operation called "{0}".`, name)
	}
	c.Reply("The game's operations: {0}.\nThe language's: {1}.\nFor one of them: @operations NAME. For an introduction: {2}",
		linkOperations(c, ops), linkOperations(c, standard), c.Hint("help scripts"))
	return nil
}

func linkOperations(c *dispatch.Call, ops []script.Op) styled.Text {
	var names []styled.Text
	for i, op := range ops {
		if i == 0 || op.Name() != ops[i-1].Name() {
			names = append(names, styled.Link(op.Name(), c.Command("@operations "+op.Name())).In(styled.Cyan))
		}
	}
	return styled.Join(names, ", ")
}
