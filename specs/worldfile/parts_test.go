package worldfile_test

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/worldfile"
)

func (r realm) part(export func(*world.Tx, io.Writer, string) error, name string) string {
	var out strings.Builder
	r.Do(func(tx *world.Tx) error { return export(tx, &out, name) })
	return out.String()
}

var _ = Describe("A number in a script", func() {
	It("means the same object after an export and an import elsewhere, and prose is left alone", func() {
		r := with(keep)
		r.change(func(tx *world.Tx) {
			bell := tx.Create(world.Thing, "bell", tx.ByKey("yard"))
			tx.ByKey("lamp").SetValue("tag", world.Script(fmt.Sprintf("(text (name %s) is not %[1]s)", bell.ID())))
			tx.ByKey("lamp").SetValue("lost", world.Script("(object #99)"))
		})
		want := ""
		r.change(func(tx *world.Tx) { want = tx.ByKey("lamp").Value("tag").String() })
		elsewhere := with("rooms: {a: {}, b: {}, c: {}}")
		Expect(warnings(elsewhere.load(r.export()))).To(BeEmpty())
		elsewhere.change(func(tx *world.Tx) {
			Expect(tx.ByKey("lamp").Value("tag").String()).To(And(HavePrefix("bell is not #"), Equal(want)))
		})
		Expect(elsewhere.prop("lamp", "lost")).To(Equal("script: (object #0)"))
	})

	It("is warned of if the file does not say what it means", func() {
		Expect(warnings(empty().load(keep + "  cup: {scripts: {tag: '(name #2)'}}"))).To(ContainSubstring("#2 is whichever object has that number"))
	})
})

var _ = Describe("An export of a part", func() {
	It("has an area with its prototypes and its ways in, and changes nothing where it came from", func() {
		r := empty()
		r.take(filesOf("areas")...)
		whole, heath := r.export(), r.part(worldfile.ExportArea, "The Heath")
		Expect(heath).To(And(Equal(r.part(worldfile.ExportArea, "heath")), ContainSubstring("adder"), ContainSubstring("area.heath:"),
			ContainSubstring("  \"101\":\n    exits:\n      north: \"200\"\n"), Not(ContainSubstring("Eel"))))
		Expect(r.load(heath).New).To(BeZero())
		Expect(r.export()).To(Equal(whole))
		Expect(with(heath).Join("Ada").Send("look")).To(HavePrefix("The Heath"))
	})

	It("has one builder's work, joined on to what is not theirs", func() {
		r := empty()
		r.Join("Bo")
		r.load(keep + "  cup: {name: cup, owner: Bo, parent: lamp, in: yard}\n")
		r.load("rooms:\n  hall: {exits: {down: {to: den, owner: Bo}}}\n  den: {name: Den, owner: Bo, exits: {up: hall}}")
		work := r.part(worldfile.ExportOwned, "bo")
		Expect(work).NotTo(Or(ContainSubstring("Banners"), ContainSubstring("brass"), ContainSubstring("north")))
		elsewhere := empty()
		elsewhere.load(keep)
		elsewhere.Join("Bo")
		elsewhere.load(work)
		Expect(elsewhere.part(worldfile.ExportOwned, "Bo")).To(Equal(work))
		Expect([]string{elsewhere.prop("cup", "fuel"), elsewhere.prop("hall", "desc")}).To(Equal([]string{"number: 3", "text: Banners hang here."}))
	})

	It("says so if there is no such part", func() {
		with(keep).change(func(tx *world.Tx) {
			Expect(worldfile.ExportArea(tx, io.Discard, "moon")).To(MatchError(`no room has "moon" as its property area`))
			Expect(worldfile.ExportOwned(tx, io.Discard, "Cy")).To(MatchError(`nothing belongs to a player named "Cy"`))
		})
	})
})

var _ = It("A preview lists the changes, and makes none", func() {
	r := with(keep)
	before := r.export()
	var content worldfile.Content
	content.Read("w.yaml", strings.NewReader(edit(keep, "north: yard", "up: loft", "start: hall", "start: loft", "things:", "  loft: {name: Loft}\nthings:", "fuel: 3", "fuel: 4", "in: hall", "in: yard")))
	r.change(func(tx *world.Tx) {
		_, changes, err := content.Preview(tx)
		Expect(changes, err).To(ConsistOf(`~ start: "hall" -> "loft"`, "+ hall, exit up: to loft", "- hall, exit north: to yard", "+ loft: room Loft",
			`~ lamp: fuel: "3" -> "4"`, `~ lamp: in: "hall" -> "yard"`))
	})
	Expect(r.export()).To(Equal(before))
})

var _ = It("The schema has each field that the reader takes", func() {
	type fields struct {
		Properties map[string]struct{ Description string }
	}
	var schema struct {
		fields
		Definitions map[string]fields
	}
	Expect(json.Unmarshal(worldfile.Schema(), &schema)).To(Succeed())
	for file, described := range map[string]fields{
		"zzz: 1": schema.fields, "rooms: {a: {zzz: 1}}": schema.Definitions["room"], "things: {a: {zzz: 1}}": schema.Definitions["thing"],
		"rooms: {a: {exits: {up: {to: a, zzz: 1}}}}": schema.Definitions["exit"], "things: {a: {verbs: {b: {script: (text), zzz: 1}}}}": schema.Definitions["verb"],
	} {
		_, err := empty().try("w.yaml", file)
		_, taken, _ := strings.Cut(err.Error(), " may have ")
		for name := range strings.SplitSeq(taken, ", ") {
			Expect(described.Properties[name].Description).NotTo(BeEmpty(), "%s in %s", name, file)
		}
	}
})
