package worldfile_test

import (
	"fmt"
	"os"
	"regexp"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

var _ = Describe("A world file", func() {
	It("gives a world to play in, as the manual shows", func() {
		page, err := os.ReadFile("../../docs/builders/world-files.md")
		Expect(err).NotTo(HaveOccurred())
		ada := with(regexp.MustCompile("(?s)```yaml\n(.*?)```").FindStringSubmatch(string(page))[1]).Join("Ada")
		Expect(ada.Send("look")).To(ContainSubstring("Great Hall\nBanners of red silk hang here."))
		Expect(ada.Send("take lantern")).To(Equal("You take the brass lamp."))
		Expect(ada.Send("down")).To(HavePrefix("The trapdoor is closed."))
		ada.Send("open trapdoor")
		ada.Send("down")
		Expect(ada.Send("open chest")).To(ContainSubstring("an old penny"))
		Expect(ada.Send("look penny")).To(ContainSubstring("A worn penny."))
		ada.Send("up")
		ada.Send("north")
		Expect(ada.Send("take anvil")).To(Equal("It is far too heavy."))
		Expect(ada.Send("hit anvil")).To(Equal("The anvil rings."))
	})

	DescribeTable("reads a property by its spelling",
		func(spelled, want string) {
			Expect(with("things:\n  a:\n    props:\n      x: "+spelled).prop("a", "x")).To(Equal(want))
		},
		EntryDescription("%[1]s is %[2]q"),
		Entry(nil, "3", "number: 3"), Entry(nil, "-1.50", "number: -1.50"), Entry(nil, "True", "bool: true"),
		Entry(nil, "no", "text: no"), Entry(nil, "007", "text: 007"), Entry(nil, "'3'", "text: 3"), Entry(nil, "!!str 3", "text: 3"),
		Entry(nil, "2024-01-02", "text: 2024-01-02"), Entry(nil, "12:30", "text: 12:30"), Entry(nil, "~", ""),
		Entry(nil, "<red>hot</>", "markup: <red>hot</>"), Entry(nil, "(+ 1 2)", "text: (+ 1 2)"),
		Entry(nil, "[1, no, {z: 007, a: null}]", `data: [1,"no",{"z":"007","a":null}]`),
		Entry(nil, ">\n        one\n        two\n", "text: one two"),
	)

	It("keeps keys and names as they are spelled", func() {
		ada := with("start: 007\nrooms:\n  007: {name: no, desc: 1.10, exits: {on: null}}\n  null: {name: true}").Join("Ada")
		Expect(ada.Send("look")).To(Equal("no\n1.10\nExits: on."))
		Expect(ada.Send("on")).To(Equal("true"))
	})

	It("merges anchors, with an entry's own fields winning", func() {
		r := with("anchors: [&old {desc: Dusty., fixed: yes}]\nthings:\n  a: {<<: *old, desc: Clean.}")
		Expect([]string{r.prop("a", "desc"), r.prop("a", "fixed")}).To(Equal([]string{"text: Clean.", "bool: true"}))
	})

	It("works out a kind that is left unsaid", func() {
		Expect(with("things:\n  rat: {parent: beast}\n  beast: {kind: creature}\n  box:\n  pin: {in: box}").export()).To(And(
			ContainSubstring("name: rat\n    kind: creature"), ContainSubstring("name: box\n    kind: container")))
	})

	DescribeTableSubtree("is the same however it was saved", func(name, text string) {
		DescribeTable("as", func(save func(string) (string, error)) {
			saved, err := save(text)
			Expect(err).NotTo(HaveOccurred())
			plain, other := empty(), empty()
			Expect(plain.try(name, text)).Error().NotTo(HaveOccurred())
			Expect(other.try(name, saved)).Error().NotTo(HaveOccurred())
			Expect(other.export()).To(And(Equal(plain.export()), ContainSubstring("Café")))
		},
			Entry("UTF-8 with a mark", unicode.UTF8BOM.NewEncoder().String),
			Entry("UTF-16", unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String),
			Entry("Windows-1252", charmap.Windows1252.NewEncoder().String),
			Entry("CRLF with trailing blanks", func(s string) (string, error) { return strings.ReplaceAll(s, "\n", " \t\r\n"), nil }),
			Entry("no last newline", func(s string) (string, error) { return strings.TrimSuffix(s, "\n"), nil }),
		)
	},
		Entry("YAML", "w.yaml", "rooms:\n  a:\n    name: Café\n    desc: |\n      “Open”\n      all day\n"),
		Entry("a zone", "1.WLD", "#1\nCafé~\n“Open”\n  +----+\n~\n0 0 0\nS\n$\n"),
	)
})

var _ = Describe("A faulty world file", func() {
	It("has every problem reported at once, in order, and changes nothing", func() {
		r := with(keep)
		before := r.export()
		_, err := r.try("a.yaml", `rooms:
  hall: {name: Ruin, exits: {north: yrad}}
  cell: {namr: Cell}
`, "b.yaml", `things:
  bell:
    in: cell
    scripts: {on.take: (announce Ding}
  cell: {}
`)
		Expect(strings.Split(err.Error(), "\n")).To(HaveExactElements(
			HavePrefix(`a.yaml:2:37: hall: exit north: nothing has the key "yrad"`),
			"a.yaml:3:3: warning: cell: this room cannot be reached from the start, hall",
			`a.yaml:3:10: cell: unknown field "namr"; did you mean name?`,
			HavePrefix("b.yaml:4:24: bell: on.take: That script has a mistake"),
			"b.yaml:5:3: cell: this key is already used at a.yaml:3:3",
		))
		Expect(r.export()).To(Equal(before))
	})

	DescribeTable("names the place and the cause",
		func(yaml, want string) {
			Expect(empty().try("w.yaml", yaml)).Error().To(MatchError(MatchRegexp(`(?m)^w\.yaml:` + want)))
		},
		Entry("nothing at all", "# to do\n", `1:1: the file is empty`),
		Entry("a list", "- hall", `1:1: a world file must be a map`),
		Entry("a tab", "rooms:\n\ta: {}", `2:1: .*indent with spaces`),
		Entry("a no-break space", "start:\u00a0a\nrooms: {a: {}}", `2:6: .*no-break space`),
		Entry("a Markdown fence", "```yaml\nrooms: {a: {}}\n```", `\d+:\d+: .*remove the`),
		Entry("a colon in text", "rooms:\n  a:\n    desc: It says: go", `3:18: .*put quotes around`),
		Entry("a comma in braces", "rooms:\n  a: {desc: Cold, wet stone}", `2:19: a: .*holds a comma`),
		Entry("an open brace", "rooms:\n  a: {name: A\n  b: {}", `3:4: this is not YAML.*line 2`),
		Entry("a key twice", "rooms:\n  a: {}\n  a: {}", `3:3: "a" is given twice; the first is on line 2`),
		Entry("an exit's key twice", "rooms:\n  a: {exits: {n: {to: a, key: k}, s: {to: a, key: k}}}", `2:35: a: the key k is already used at w.yaml:2:15`),
		Entry("a key of two words", "rooms:\n  big hall: {}", `2:3: .*cannot be a key`),
		Entry("a property twice", "things:\n  a: {desc: x, props: {desc: y}}", `2:30: a: the property desc is given twice`),
		Entry("a private property", "things:\n  a: {props: {_x: 1}}", `2:15: a: _x is private`),
		Entry("an empty exit", "rooms:\n  a:\n    exits:\n      north:", `4:7: a: the exit leads nowhere`),
		Entry("an exit without to", "rooms:\n  a: {exits: {north: {door: gate}}}", `2:15: a: the exit north leads nowhere`),
		Entry("an exit to a thing", "rooms:\n  a: {exits: {north: b}}\nthings: {b: {}}", `2:22: .*only to a room`),
		Entry("a missing start", "start: hal\nrooms: {hall: {}}", `1:8: start: .*did you mean hall\?`),
		Entry("a player", "things: {a: {kind: player}}", `1:20: a: the kind "player" is not`),
		Entry("a circle of places", "things: {a: {in: b}, b: {in: a}}", `1:30: b: in: .*cannot go inside`),
		Entry("a circle of parents", "things: {a: {parent: b}, b: {parent: a}}", `1:38: b: parent: .*cannot inherit from itself`),
		Entry("a blank name", "things: {a: {name: ' '}}", `1:20: a: name: A name needs`),
		Entry("a bad switch", "things: {a: {fixed: maybe}}", `1:21: a: fixed must be true or false`),
		Entry("a reserved verb", "things: {a: {verbs: {quit: (act x)}}}", `1:28: a: the template "quit": .*reserved`),
		Entry("a bad template", "things: {a: {verbs: {v: {template: '* this', script: (act x)}}}}", `1:36: a: the template`),
		Entry("a verb without a script", "things: {a: {verbs: {v: {help: x}}}}", `1:22: a: the verb v needs a script`),
		Entry("binary data", "rooms:\n\x00\x01\x02", `\d+: `),
		Entry("deep nesting", "things: {a: {props: {x: "+strings.Repeat("[", 70)+strings.Repeat("]", 70)+"}}}", `1:\d+: .*world-file-depth`),
		Entry("an alias of itself", "anchors: &a [*a]", `1:\d+: `),
		Entry("aliases that multiply", laughs(), `\d+:\d+: .*world-file-aliases`),
	)

	It("cannot nest creatures without end", func() {
		Expect(empty("nesting=1").try("w.yaml", "things: {a: {kind: creature}, b: {parent: a, in: a}, c: {parent: a, in: b}}")).Error().To(
			MatchError("w.yaml:1:73: c: in: Things can be nested 1 deep at most."))
	})

	It("is refused past the size limit", func() {
		Expect(empty("world-file-size=50").try("w.yaml", keep)).Error().To(MatchError(ContainSubstring("world-file-size")))
	})

	It("is only warned of a lock that is text, and of no prototype room", func() {
		report := empty().load("rooms:\n  a: {parent: base, props: {lock.enter: (not 1)}}\n  base: {}")
		Expect(warnings(report)).To(Equal("w.yaml:2:29: warning: a: lock.enter is text here, so it will not run; move it from props to scripts"))
	})
})

func laughs() string {
	text := "anchors:\n  - &a0 [ha]\n"
	for i := range 12 {
		text += fmt.Sprintf("  - &a%d [%s]\n", i+1, strings.Repeat(fmt.Sprintf("*a%d, ", i), 10))
	}
	return text
}
