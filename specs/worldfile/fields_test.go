package worldfile_test

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/world"
)

var _ = Describe("Scenery and help topics", func() {
	const belfry = `start: belfry
rooms:
  belfry:
    name: Belfry
    scenery:
      ropes, rope, bell rope: The grips are <red>red</>.
things: {}
help:
  bells, ringing: Pull a rope.
`
	It("are kept as properties, and exported as they were written", func() {
		r := empty()
		Expect(r.load(belfry).Things).To(BeZero())
		Expect(r.prop("belfry", "scenery.ropes.rope.bell-rope")).To(Equal("markup: The grips are <red>red</>."))
		Expect(r.prop("help", "topic.bells.ringing")).To(Equal("text: Pull a rope."))
		Expect(r.export()).To(Equal(belfry))
	})

	It("gather from several files and imports", func() {
		r := with(belfry)
		Expect(r.try("a.yaml", "help: {maps: Type map.}", "b.yaml", "help: {money: Earn it.}")).Error().NotTo(HaveOccurred())
		Expect(r.export()).To(HaveSuffix("help:\n  bells, ringing: Pull a rope.\n  maps: Type map.\n  money: Earn it.\n"))
	})

	It("say how to write a list of names that braces have split", func() {
		Expect(empty().try("w.yaml", "rooms: {a: {scenery: {rope, ropes: Worn.}}}")).Error().To(MatchError(ContainSubstring("rope has no text")))
	})
})

var _ = Describe("A lock in a file", func() {
	locked := edit(keep, "north: yard", "north: {to: yard, door: gate, locked: true, key: lamp}")

	It("shuts its door and names its key, through an export too", func() {
		for _, r := range []realm{with(locked), with(with(locked).export())} {
			r.change(func(tx *world.Tx) {
				for gate := range tx.ByKey("hall").Exits() {
					Expect([]string{gate.Key(), gate.Value("closed").String(), gate.Value("locked").String(), gate.Value("key").String()}).To(
						Equal([]string{"", "true", "true", "lamp"}))
				}
			})
		}
	})

	It("leaves key as the exit's own where locked is not said", func() {
		r := with(edit(keep, "north: yard", "north: {to: yard, key: gate, props: {locked: true, key: lamp}}"))
		Expect(with(r.export()).prop("gate", "key")).To(Equal("text: lamp"))
		Expect(empty().try("w.yaml", edit(locked, "locked: true, ", ""))).Error().To(MatchError(ContainSubstring("add locked: true")))
	})

	It("is warned of if nothing unlocks it", func() {
		Expect(warnings(empty().load(keep + "  box: {kind: container, key: pin}"))).To(ContainSubstring(`box: key: nothing has the key "pin"`))
	})
})

var _ = DescribeTable("Files that are imported together join as they would one after the other",
	func(order func(a, b []string) []string) {
		const cave = "rooms:\n  hall: {exits: {down: cave}}\n  cave: {name: Cave, exits: {up: hall}}"
		r, apart := empty(), with(keep)
		apart.load(cave)
		Expect(r.try(order([]string{"a.yaml", keep}, []string{"b.yaml", cave})...)).To(HaveField("Rooms", 3))
		r.load(keep)
		Expect(r.Join("Ada").Send("look")).To(And(HaveSuffix("Exits: north, down."), Equal(apart.Join("Ada").Send("look"))))
	},
	Entry("the area last", func(a, b []string) []string { return append(a, b...) }),
	Entry("the area first", func(a, b []string) []string { return append(b, a...) }),
)

var _ = Describe("Prose that YAML reads otherwise", func() {
	room := func(line string) string { return "rooms:\n  a:\n    " + line + "\n" }
	DescribeTable("is warned of", func(line, want string) {
		Expect(warnings(empty().load(room(line)))).To(ContainSubstring(want))
	},
		Entry(nil, "desc: Cell #4 is here.", `w.yaml:3:11: warning: YAML takes "#4 is here." for a comment`),
		Entry(nil, "desc: #4 is here.", `YAML takes "#4 is here." for a comment`),
		Entry(nil, "desc: &Co is painted here", "YAML takes &Co for an anchor"),
		Entry(nil, "exits: {north: a, N: a}", "the exits north and N both lead north"),
	)
	It("is told from comments and anchors", func() {
		Expect(empty().load(room("name: &n Cell # the first\n    desc: *n")).Warnings).To(BeEmpty())
	})
	DescribeTable("is shown in its quotes", func(line, want string) {
		Expect(empty().try("w.yaml", room(line))).Error().To(MatchError(And(HavePrefix("w.yaml:3:"), HaveSuffix(want))))
	},
		Entry(nil, `desc: "Keep out" it says.`, `put quotes around all of it: '"Keep out" it says.'`),
		Entry(nil, "desc: *drip* goes the tap", "put quotes around all of it: '*drip* goes the tap'"),
		Entry(nil, "desc: 'Tis Ann's.", `put quotes around all of it: '''Tis Ann''s.'`),
		Entry(nil, "desc: [Closed] says a sign", "put quotes around all of it: '[Closed] says a sign'"),
	)
})

var _ = DescribeTable("Other spellings are read",
	func(file, look string) { Expect(with(file).Join("Ada").Send("look")).To(Equal(look)) },
	Entry("capitals and whole words", "Rooms:\n  a: {Name: A, description: Bare., Exits: {up: {To: a}}}", "A\nBare.\nExits: up."),
	Entry("a version", "%YAML 1.2\n---\nrooms: {a: {name: A}}", "A"),
	Entry("JSON", "{\n\t\"rooms\": {\"a\": {\"name\": \"\\ud83d\\ude00 a\\/b\", \"desc\": \"\\\\ud83d\"}}\n}", "😀 a/b\n\\ud83d"),
	Entry("a direction in two words", "rooms: {a: {name: A, exits: {south-west: a, North East: a, u-p: a}}}", "A\nExits: southwest, northeast, u-p."),
)

var _ = It("A door that is only true is a door", func() {
	ada := with("rooms: {a: {exits: {up: {to: a, door: true, closed: true}, down: {to: a, door: false}}}}").Join("Ada")
	Expect(ada.Send("up")).To(HavePrefix("The door is closed."))
	Expect(ada.Send("close down")).To(HavePrefix("You can't close"))
})
