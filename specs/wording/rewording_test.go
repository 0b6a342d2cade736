package wording_test

import (
	"os/exec"
	"strings"
	"unicode/utf16"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/wording"
	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/specs/internal/harness"
	"github.com/verbena-mud/verbena/world/styled"
)

const oneRoom = "start: hall\nrooms: {hall: {name: Hall}}\nthings: {coin: {in: hall, props: {count: 22}}, lamp: {in: hall}}"

const polish = `msgid ""
msgstr "Plural-Forms: nplurals=3; plural=(n==1 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2);\n"

msgid "There {0 is|are} only {1}."
msgid_plural "There {0 is|are} only {1}."
msgstr[0] "Jest jedna."
msgstr[1] "Są "
  "{0}."
msgstr[2] "Jest {0}."

#, fuzzy
msgid "You are carrying nothing."
msgstr "Nie wiadomo."

msgctxt "template"
msgid "take|get *"
msgstr "weź *"
`

func declaringLatin2(po string) string {
	return strings.Replace(po, `"Plural-Forms`, `"Content-Type: text/plain; charset=ISO-8859-2\n"`+"\n"+`"Plural-Forms`, 1)
}

func loaded(po string) *dispatch.Game {
	game := gameOf([]byte(oneRoom))
	wording.Load(game, "own.po", []byte(po))
	return game
}

var _ = Describe("a game's own words", func() {
	It("replace a sentence from Go", func() {
		game := gameOf([]byte(oneRoom))
		wording.Reword(game, `You don't see "{0}" here.`, "No {0} in sight, {name actor}.")
		wording.Reword(game, "Usage: <cyan>{0}</>", "Try {0}")
		g := gametest.Start(GinkgoT(), game)
		says(g.Join("Ada"), "take unicorn", "No unicorn in sight, Ada.", "color", "Try color ON|OFF")
		Expect(g.Log()).NotTo(ContainSubstring("WARN"))
	})

	It("put a room's list wherever the sentence has it, in the sentence's style", func() {
		game := gameOf([]byte(oneRoom))
		wording.Reword(game, "You see {0}.", "Behold <bold>{0}</>, yes, {0}.")
		ada := gametest.Start(GinkgoT(), game).Join("Ada")
		says(ada, "take 22 coins", "You take 22 coins.", "look", "Hall\nBehold a lamp, yes, a lamp.")
		ada.Type("look")
		Expect(ada.ReadStyled()).To(ContainElements(
			styled.Span{Text: "a lamp", Style: styled.Yellow | styled.Bold, Command: "look at lamp"},
			styled.Span{Text: "a lamp", Style: styled.Yellow, Command: "look at lamp"},
		))
	})

	DescribeTable("come from a PO file, with plural forms and templates, however it was saved", func(save func(string) string) {
		says(gametest.Start(GinkgoT(), loaded(save(polish))).Join("Ada"),
			"i", "You are carrying nothing.", "weź 30 coins", "Są 22.", "wez 2 lamps", "Jest jedna.",
			"take 17 coins", "You take 17 coins.", "take 9 coins", "Jest 5.")
	},
		Entry("as it is", func(po string) string { return po }),
		Entry("with a byte-order mark and CRLF", func(po string) string { return "\uFEFF" + strings.ReplaceAll(po, "\n", "\r\n") }),
		Entry("with no empty lines", func(po string) string { return strings.ReplaceAll(po, "\n\n", "\n") }),
		Entry("with a fuzzy entry that is obsolete", func(po string) string {
			return strings.Replace(po, "msgctxt", "#, fuzzy\n#~ msgid \"Gone.\"\n#~ msgstr \"Nie ma.\"\n\nmsgctxt", 1)
		}),
		Entry("with flags on two lines", func(po string) string { return strings.Replace(po, "fuzzy", "fuzzy\n#, no-wrap", 1) }),
		Entry("in the charset of its header", func(po string) string {
			return strings.NewReplacer("ą", "\xb1", "ź", "\xbc").Replace(declaringLatin2(po))
		}),
		Entry("in UTF-8, whatever its header says", declaringLatin2),
		Entry("in UTF-16", func(po string) string {
			var bytes []byte
			for _, unit := range utf16.Encode([]rune("\uFEFF" + po)) {
				bytes = append(bytes, byte(unit), byte(unit>>8))
			}
			return string(bytes)
		}),
	)

	DescribeTable("keep the game from starting if they are faulty", func(po, complaint string) {
		_, err := loaded(po).Compile()
		Expect(err).To(MatchError(ContainSubstring(complaint)))
	},
		Entry(nil, `msgid "You see {0}."`+"\n"+`msgstr "Behold {1}."`, `"Behold {1}." uses {1}, which the original "You see {0}." does not have`),
		Entry(nil, `msgid "You see {0}."`+"\n"+`msgstr "Behold {0."`, "write {{ for a brace"),
		Entry(nil, "msgid \"a\"\nmsgid \"b\"\nmsgstr \"c\"", "own.po: line 2: the message of line 1 has no msgstr"),
		Entry(nil, "msgid \"a\"\nmsgstr “b”", "own.po: line 2: expected msgid, msgstr or a quoted text"),
		Entry(nil, "msgid \"a\"\nmsgstr \"b\"\nmsgid \"a\"\nmsgstr \"c\"", `line 3: "a" is translated twice`),
		Entry(nil, "msgid \"\"\nmsgstr \"Plural-Forms: plural=n %% 0 ?;\"", "Plural-Forms"),
		Entry(nil, "msgctxt \"template\"\nmsgid \"take|get *\"\nmsgstr \"nimm * mit *\"", `verb "nimm * mit *": it has 2 wildcard fields`),
	)

	DescribeTable("are warned of if they are doubtful", func(po, warning string) {
		Expect(gametest.Start(GinkgoT(), loaded(po)).Log()).To(ContainSubstring(warning))
	},
		Entry(nil, "", "has no translations"),
		Entry(nil, "msgid \"You see {0}.\"\nmsgstr \"\"", "has no translations"),
		Entry(nil, "msgid \"You see {0}.\"\nmsgstr \"Voil\xe0 {0}.\"", "read as Windows-1252"),
	)

	It("keep their header and plural forms in the catalogue that the game writes", func() {
		command := exec.Command(harness.Build("specs/wording/testdata/russian"), "messages", "./specs/wording/testdata/russian")
		command.Dir, command.Stderr = harness.Root(), GinkgoWriter
		output, err := command.Output()
		Expect(err).NotTo(HaveOccurred())
		po := string(output)
		Expect(po).To(And(ContainSubstring(`"Language: ru\n"`), ContainSubstring("nplurals=3; plural=(n%10==1"), ContainSubstring("charset=UTF-8")))
		Expect(strings.Count(po, "msgstr[2]")).To(And(Equal(strings.Count(po, "msgid_plural")), BeNumerically(">", 1)))
		says(gametest.Start(GinkgoT(), loaded(po)).Join("Ada"), "take 30 coins", "Здесь только 22 штуки.", "take 17 coins", "You take 17 coins.", "take 9 coins", "Здесь только 5 штук.")
	})

	It("are reported, and harmless, when their original has gone", func() {
		g := gametest.Start(GinkgoT(), loaded("msgid \"You see no such thing.\"\nmsgstr \"Nope.\"\n\n#: game/own\nmsgid \"Mine.\"\nmsgstr \"Ours.\""))
		Expect(g.Log()).To(And(ContainSubstring(`in=own.po line=1 original="You see no such thing."`), Not(ContainSubstring("Mine."))))
		says(g.Join("Ada"), "take lamp", "You take the lamp.")
	})
})
