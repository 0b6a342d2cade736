package dispatch

import (
	"reflect"
	"testing"

	"github.com/verbena-mud/verbena/world"
)

// TestSteps runs each step of a line alone, for a creature in a room with a lamp.
func TestSteps(t *testing.T) {
	game := NewGame("steps")
	thing := objectWildcards["<near>"]
	text := Arg[string]{Name: "text", Verbatim: true, Parse: func(_ *Call, text string) (string, error) { return text, nil }}
	game.Add(
		Verb1("t?ake *", thing, func(*Call, *world.Object) error { return nil }).Also("take * off").Help("Take."),
		Verb1("say *", text, func(*Call, string) error { return nil }).Help("Say."))
	game.Rewrite("^ grab = take", "lantern = lamp")
	game.Chain()
	d, err := game.Compile()
	if err != nil {
		t.Fatal(err)
	}
	w, err := world.Open(world.Config{Rules: d.Rules()})
	if err != nil {
		t.Fatal(err)
	}
	defer w.Close()
	check := func(what string, got []any, want ...any) {
		if !reflect.DeepEqual(got, want) {
			t.Errorf("%s gave %v, not %v", what, got, want)
		}
	}
	steps := func(p *parser) {
		check("looksSecret", []any{p.looksSecret("connect Ada hunter2!"), p.looksSecret("connect the printer")}, true, false)

		first, rest := p.split(command{line: "grab lamp then say hi; bye"})
		second, _ := p.split(rest[0])
		check("split", []any{first.line, first.rewritten.text, second.line}, "grab lamp", "take lamp", "say hi; bye")

		changed, _ := p.rewrite(command{line: "grab lantern."})
		spared, _ := p.rewrite(command{line: "say grab the lantern."})
		check("rewrite", []any{changed.text, spared.text}, "take lamp", "say grab the lantern.")

		found := p.match("take lamp off")
		check("match", []any{len(found), found[0].usage, found[1].usage}, 2, "take THING off", "take THING")
		spent := d.steps.Spent()
		check("matching again", []any{len(p.match("take lamp off")), d.steps.Spent()}, 2, spent)

		chosen := p.choose(rewritten{text: "take lamp off"}, found)
		check("choose", []any{chosen.syntax.usage, p.named[0].Name()}, "take THING off", "lamp")
		missing := p.choose(rewritten{text: "t moon"}, p.match("t moon"))
		check("choose", []any{missing.err.Error()}, `You don't see "moon" here.`)
	}
	if err := w.Do(func(tx *world.Tx) error {
		hall := tx.Create(world.Room, "Hall", nil)
		tx.Create(world.Thing, "lamp", hall)
		return runAs(tx, tx.Create(world.Creature, "rat", hall), func(p *parser) error { steps(p); return nil })
	}); err != nil {
		t.Fatal(err)
	}
}
