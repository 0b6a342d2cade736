package scripts_test

import (
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/specs/internal/examples"
	"github.com/verbena-mud/verbena/world/script"
)

var _ = Describe("The operations", func() {
	DescribeTable("leave a stored script's words alone", func(words string) {
		w.Build(w.Ada, "@create sign", "@script sign.desc = ("+words+")")
		Expect(w.Ada.Send("look sign")).To(Equal("sign\n" + words))
	}, Entry(nil, "floor 3"), Entry(nil, "hour"), Entry(nil, "mod 7 3"), Entry(nil, "perform at dusk"), Entry(nil, "give way"))

	It("have a dot in the name, but for those that stored scripts already know", func() {
		plain := "do when each let run arg random pick now this actor room object find get name id kind role owner location contents " +
			"players has holds text mentions tell announce act others refuse set move create spawn destroy after cancel pending"
		var undotted []string
		for _, op := range script.New().Operations() {
			if !strings.Contains(op.Name(), ".") {
				undotted = append(undotted, op.Name())
			}
		}
		Expect(undotted).To(ConsistOf(strings.Fields(plain)))
	})

	DescribeTable("do sums", func(source, want string) { Expect(w.Ada.Send("@eval " + source)).To(ContainSubstring(want)) },
		Entry(nil, "(math.mod -1 24)", "23"), Entry(nil, "(math.mod 7.5 2)", "1.5"), Entry(nil, "(math.floor -0.5)", "-1"),
		Entry(nil, "(math.mod 1 0)", "other than zero"), Entry(nil, "(math.floor x)", `"x" is not a number`),
		Entry(nil, "(eq (time.hour) (math.mod (math.floor ( / (now) 3600 )) 24))", "1"), Entry(nil, "(mod 7 3)", "you may mean math.mod"))

	It("run on.receive for object.give, and not for move", func() {
		w.Build(w.Ada, "@create box = container", "@script box.on.receive = (announce Clink: (object (arg)).)", "@create coin")
		Expect(w.Ada.Send("@eval (move (find coin) (find box))")).To(Equal("It gives nothing."))
		Expect(w.Ada.Send("@eval (object.give (create pin) (find box))")).To(HavePrefix("Clink: the pin."))
	})

	It("let only one's own creature perform, with a guest's role", func() {
		w.Build(w.Cy, "@create dog = creature")
		w.Build(w.Ada, "@create cat = creature", "@create yarn", "drop yarn")
		Expect(w.Ada.Send("@eval (object.perform (find cat) take yarn)")).To(Equal("The cat takes the yarn.\n1"))
		Expect(w.Ada.Send("@eval (object.perform (find cat) @create mouse)")).To(And(ContainSubstring("could not"), HaveSuffix("\n0")))
		Expect(w.Ada.Send("@eval (object.perform (find dog) say Woof)")).To(ContainSubstring("no right"))
		Expect(w.Meg.Send("@eval (object.perform (object Bob) say Woof)")).To(ContainSubstring("no creature"))
	})

	It("are all explained in the game, as the manual does", func() {
		rows := examples.Table("../../docs/languages/parseable.md", "Operation", "Gives")
		shown := examples.Table("../testdata/parseable-examples.md", "Operation", "Example")
		Expect(shown).To(HaveLen(len(rows)))
		for i, row := range rows {
			gives := strings.Replace(row[1], "[sorted by METHOD](#sort-methods)", "sorted by METHOD", 1)
			Expect(w.Ada.Send("@operations " + strings.Fields(row[0])[0])).To(ContainSubstring("(%s)\nGives %s. For example: %s", row[0], gives, shown[i][1]))
		}
		Expect(w.Ada.Send("help scripts")).To(And(ContainSubstring("on.EVENT"), Not(ContainSubstring(".md"))))
	})
})

var _ = Describe("A verb's wildcard for an object", func() {
	BeforeEach(func() {
		w.Build(w.Ada, "@create harp", "drop harp", "@verb harp = pluck this with <held> for * (tell actor (kind (arg 1)) (arg 1), (arg 2))",
			"@verb harp = name * (tell actor (kind (arg)))", "@create quill", "give quill to Bob")
	})

	It("reaches the script as an object, with lookup and Tab", func() {
		Expect(w.Bob.Send("pluck harp with quill for #1")).To(Equal("thing the quill, #1"))
		Expect(w.Bob.Send("pluck harp with banana for fun")).To(Equal(`You don't have "banana".`))
		Expect(w.Bob.Send("name #1")).To(HavePrefix("Nothing happens"))
		w.Build(w.Ada, "@set harp.help.pluck = Pluck it.")
		Expect(w.Bob.Complete("pluck harp with qu")).To(ConsistOf(HavePrefix("pluck harp with quill")))
	})
})

var _ = DescribeTable("A doubtful script", func(source, warning string) {
	w.Build(w.Ada, "@create lamp")
	reply := w.Ada.Send("@script lamp.on.take = " + source)
	if warning == "" {
		Expect(reply).To(Equal("Set the script on.take of the lamp."))
	} else {
		Expect(reply).To(ContainSubstring(warning))
	}
},
	Entry(nil, `(announce He says, "Evening (sort of).")`, `"sort" is an operation, so these words are run and not shown`),
	Entry(nil, `(announce A lever (do not pull).)`, `"do" is an operation`),
	Entry(nil, `(announce A shop (now closed).)`, `"now" is an operation`),
	Entry(nil, `(announce A wick (Careful!).)`, "shown without brackets"),
	Entry(nil, `(move this)`, "(move OBJECT PLACE)"),
	Entry(nil, `(when (math.flor 2) 1)`, `"math.flor" is not an operation`),
	Entry(nil, `(announce It has (getvar fuel) and (name actor), (pick red green) [\ (sort of)] ( + 1 2 ).)`, ""))
