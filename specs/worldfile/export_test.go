package worldfile_test

import (
	"encoding/json"
	"flag"
	"fmt"
	"slices"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"pgregory.net/rapid"

	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
	"github.com/verbena-mud/verbena/world/worldfile"
)

var _ = Describe("An export", func() {
	var r realm
	BeforeEach(func() { r = with(keep) })

	It("reads as an author would write it", func() {
		Expect(r.export()).To(Equal(`start: hall
rooms:
  hall:
    name: Great Hall
    desc: Banners hang here.
    exits:
      north: yard
  yard:
    name: Yard
    exits:
      south: hall
things:
  lamp:
    name: brass lamp
    in: hall
    props:
      fuel: 3
`))
	})

	It("has no player and no private property, and puts a carried thing back", func() {
		before := r.export()
		r.Connect(gametest.Visit{}).Send("create Ada correct-horse-battery")
		r.change(func(tx *world.Tx) { world.Prop[string]("_secret").Set(tx.ByKey("lamp"), "x") })
		Expect(r.Join("Ada").Send("take lamp")).To(HavePrefix("You take"))
		Expect(r.export()).To(Equal(before))
	})

	Context("of what was built in the game", func() {
		build := func(role world.Role) {
			r.JoinAs("Ada", role)
			r.change(func(tx *world.Tx) {
				proto := tx.Create(world.Thing, "Toy (v2)", tx.Player("Ada"))
				toy := tx.Create(world.Thing, "toy", tx.ByKey("hall"))
				toy.SetParent(proto)
				proto.SetOwner(tx.Player("Ada"))
				toy.SetOwner(tx.Player("Ada"))
				proto.SetValue("verb.wind", world.Script("(announce Whirr.)"))
			})
		}

		It("makes up keys, which find the same objects again", func() {
			build(world.RoleBuilder)
			file := r.export()
			Expect(file).To(MatchRegexp(`\n  toy~\d+:\n    name: toy\n    in: hall\n    parent: toy-v2~\d+\n    owner: Ada\n`))
			Expect(r.load(file).New).To(BeZero())
			Expect(r.export()).To(Equal(file))
			Expect(r.Join("Ada").Send("inventory")).To(ContainSubstring("Toy (v2)"))
		})

		It("gives an absent builder's scripts no rights until the builder is there", func() {
			build(world.RoleBuilder)
			other := empty()
			Expect(warnings(other.load(r.export()))).To(ContainSubstring("there is no player Ada here"))
			Expect(other.export()).To(Equal(r.export()))
			Expect(other.Join("Bob").Send("wind")).NotTo(ContainSubstring("Whirr"))
			other.JoinAs("Ada", world.RoleBuilder)
			other.load(r.export())
			Expect(other.Join("Bob").Send("wind")).To(Equal("Whirr."))
		})

		It("gives an admin's objects to the game, whose rights are the same", func() {
			build(world.RoleAdmin)
			Expect(r.export()).NotTo(ContainSubstring("Ada"))
			Expect(with(r.export()).Join("Bob").Send("wind")).To(Equal("Whirr."))
		})
	})

	It("does not take a new exit for the object of a made-up key", func() {
		Expect(empty().load("rooms:\n  hall: {exits: {hut: hut~2}}\n  hut~2: {name: hut}").New).To(Equal(3))
	})

	It("carries a value that its own check would now refuse", func() {
		r.change(func(tx *world.Tx) { tx.ByKey("lamp").SetValue("valid.fuel", world.Script("(not 1)")) })
		Expect(with(r.export()).prop("lamp", "fuel")).To(Equal("number: 3"))
	})

	It("gives the same world for any names and values", func() {
		Expect(flag.Set("rapid.seed", "1")).To(Succeed())
		rapid.Check(GinkgoT(), func(t *rapid.T) {
			built := empty()
			built.change(func(tx *world.Tx) { buildAnything(t, tx) })
			file := built.export()
			copied := with(file)
			Expect(copied.inventory()).To(Equal(built.inventory()), file)
			Expect(copied.export()).To(Equal(file))
			Expect(built.load(file).New).To(BeZero())
			Expect(built.inventory()).To(Equal(copied.inventory()), file)
		})
	})

	It("can be a Graphviz map", func() {
		var out strings.Builder
		r.load(`rooms: {yard: {name: 'The "Yard"\', exits: {south: {to: hall, door: gate}}}}`)
		r.Do(func(tx *world.Tx) error { return worldfile.Graph(tx, &out) })
		Expect(out.String()).To(Equal(`digraph world {
  node [shape=box];
  "hall" [label="Great Hall", peripheries=2];
  "hall" -> "yard" [label="north"];
  "yard" [label="The \"Yard\"\\"];
  "yard" -> "hall" [label="south", style=dashed];
}
`))
	})
})

var (
	pieces = rapid.SampledFrom([]string{
		"a", "No", "null", "~", "007", "1e3", "true", " ", "\n", "\t", "\r", ": ", " #", "- ", "? ", "'", `"`, `\`, "<<", "*", "&", "!", "|", ">",
		"[", "]", "{", "}", ",", "%", "@", "`", "---", "<red>", "</>", "<lt>", "é", "Ã©", "龍", "🐉", "\u00a0", "\u0085", "\u2028", "\ufeff", "\ufffd", "\x00", "\x1b[0m",
	})
	anyText  = rapid.Map(rapid.SliceOfN(pieces, 0, 4), func(parts []string) string { return strings.Join(parts, "") })
	anyName  = anyText.Filter(func(s string) bool { return strings.TrimSpace(styled.Clean(s)) != "" })
	propName = rapid.SampledFrom([]string{"desc", "door", "closed", "fixed", "name", "no", "1", "lock.take", "lock.", "lock._x", "verb.ring", "help.ring", "template.hum", "verb.", "on.take", "é"})
)

func buildAnything(t *rapid.T, tx *world.Tx) {
	all := []*world.Object{tx.Create(world.Room, "first", nil)}
	tx.SetStart(all[0])
	pick := func(kinds ...world.Kind) *world.Object {
		fit := slices.DeleteFunc(slices.Clone(all), func(o *world.Object) bool { return len(kinds) > 0 && !slices.Contains(kinds, o.Kind()) })
		return rapid.SampledFrom(append(fit, nil)).Draw(t, "object")
	}
	for i := range rapid.IntRange(1, 8).Draw(t, "objects") {
		kind := rapid.SampledFrom([]world.Kind{world.Room, world.Exit, world.Thing, world.Container, world.Creature}).Draw(t, "kind")
		o := tx.Create(kind, anyName.Draw(t, "name"), nil)
		if kind == world.Exit {
			_ = tx.Place(o, all[0])
			o.SetDestination(pick(world.Room))
		} else if kind != world.Room {
			_ = tx.Place(o, pick(world.Room, world.Container, world.Creature))
		}
		_ = tx.Try(func() error { o.SetKey(anyText.Draw(t, "key")); return nil }) // most are refused
		o.SetAliases(rapid.SliceOfN(anyName, 0, 2).Draw(t, "aliases")...)
		o.SetParent(pick())
		world.Prop[int]("serial").Set(o, i+1)
		if kind == world.Exit && rapid.Bool().Draw(t, "plain") {
			world.Prop[int]("serial").Unset(o)
		}
		all = append(all, o)
		for _, name := range rapid.SliceOfN(propName, 0, 4).Draw(t, "props") {
			text := anyText.Draw(t, "text")
			values := []any{
				text, styled.Markup(text), pick(), true, -2.5, 1e30, json.Number("12345678901234567890123"), world.Script("(announce a: #b\n  c)"),
				[]any{text, nil, 1, []int{}, struct{ Z, A string }{text, "no"}}, map[string]any{text: true, strings.Repeat("k", 1100): 1},
			}
			if name == "template.hum" {
				values = []any{"hum|sing this", 7}
			}
			v, err := world.ValueOf(rapid.SampledFrom(values).Draw(t, "value"))
			Expect(err).NotTo(HaveOccurred())
			o.SetValue(name, v)
		}
	}
}

// inventory describes every object without its number or made-up key.
func (r realm) inventory() (lines []string) {
	tag := func(o *world.Object) string {
		if o == nil {
			return "none"
		}
		serial, _ := o.Stored("serial")
		return fmt.Sprintf("%q/%s", o.Name(), serial)
	}
	r.change(func(tx *world.Tx) {
		for _, o := range tx.Objects() {
			line := fmt.Sprintf("%s %s %q parent %s to %s holds", o.Kind(), tag(o), slices.Collect(o.Aliases()), tag(o.Parent()), tag(o.Destination()))
			for _, inside := range slices.AppendSeq(slices.Collect(o.Contents()), o.Exits()) {
				line += " " + tag(inside)
			}
			for name, v := range o.Props("") {
				if v.Kind() == world.ObjectValue {
					line += fmt.Sprintf("; %s -> %s", name, tag(tx.Object(v.ID())))
				} else {
					line += fmt.Sprintf("; %s = %s %q", name, v.Kind(), v)
				}
			}
			lines = append(lines, line)
		}
	})
	slices.Sort(lines)
	return lines
}
