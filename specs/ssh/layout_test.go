package ssh_test

import (
	"encoding/json"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server"
	"github.com/verbena-mud/verbena/specs/internal/harness"
	"github.com/verbena-mud/verbena/world/styled"
)

func texts(cells string) (all []styled.Text) {
	for cell := range strings.SplitSeq(cells, "|") {
		all = append(all, styled.Markup(cell).Text())
	}
	return all
}

func wares() styled.Text {
	return styled.Table(texts("Item|Price|Note"),
		texts("loaf|3"), texts("<red>long</> sword|1,200|a little rusty at the tip"), texts("日本刀||sharp"))
}

var _ = Describe("Tables and columns", func() {
	var s *harness.Server
	BeforeEach(func() {
		game := newGame()
		game.Add(dispatch.Verb0("wares", func(c *dispatch.Call) error {
			c.Reply("For sale:\n<green>{0}</>\n{1}\nThat is all.", wares(), styled.Columns(texts("bow|giggle|nod|wave|wink")))
			return nil
		}).Help("List the wares."))
		s = harness.Open(game, server.Config{Limits: harness.Limits().Lift()})
	})

	DescribeTable("fit the window", func(width int, rows ...string) {
		w := play(s, width, 24)
		w.press("wares\r")
		w.shows(append(append([]string{"> wares", "For sale:"}, rows...), "That is all.", ">")...)
	},
		Entry("whole, where there is room", 60,
			"Item        Price  Note",
			"loaf            3",
			"long sword  1,200  a little rusty at the tip",
			"日本刀             sharp",
			"bow     giggle  nod     wave    wink"),
		Entry("by wrapping the widest column", 32,
			"Item        Price  Note",
			"loaf            3",
			"long sword  1,200  a little",
			"                   rusty at the",
			"                   tip",
			"日本刀             sharp",
			"bow     giggle  nod     wave",
			"wink"),
		Entry("with a line for each cell, where there is none", 20,
			"Item: loaf", "  Price: 3",
			"Item: long sword", "  Price: 1,200", "  Note: a little", "  rusty at the tip",
			"Item: 日本刀", "  Note: sharp",
			"bow     giggle", "nod     wave", "wink"),
	)

	It("are read aloud with their headings", func() {
		out, _ := pipe(dial(s, ""), "connect guest\nscreenreader on\nwares\n")
		Expect(out).To(ContainSubstring("For sale:\nItem: loaf; Price: 3\nItem: long sword; Price: 1,200; Note: a little rusty at the tip\n" +
			"Item: 日本刀; Note: sharp\nbow, giggle, nod, wave, wink\nThat is all.\n"))
	})

	It("are padded lines without a terminal", func() {
		out, _ := run(dial(s, ""), "wares")
		Expect(out).To(ContainSubstring("For sale:\nItem        Price  Note\nloaf            3\nlong sword  1,200  a little rusty at the tip\n"))
	})

	It("survive the JSON of a gateway", func() {
		encoded, err := json.Marshal(wares())
		Expect(err).NotTo(HaveOccurred())
		var back styled.Text
		Expect(json.Unmarshal(encoded, &back)).To(Succeed())
		Expect(back.Blocks()).To(HaveExactElements(HaveField("Rows", HaveLen(3))))
		Expect(back.Blocks()).To(Equal(wares().Blocks()))
	})

	It("cost no more than their cells, when one is very long", func() {
		rows := [][]styled.Text{texts(strings.Repeat("x", 8000) + "|a")}
		for range 100 {
			rows = append(rows, texts("a|b"))
		}
		Expect(len(styled.Table(nil, rows...).String())).To(BeNumerically("<", 16_000))
	})
})

var _ = Describe("A web address", func() {
	const address = "https://example.org/a/long/path/that/goes/on?and=on"

	DescribeTable("is found in text", func(text string, want ...string) {
		var found []string
		linked := styled.Markup(text).Text().Linked()
		for _, span := range linked {
			if span.URL() != "" {
				found = append(found, span.URL())
			}
		}
		Expect(found).To(HaveExactElements(want))
		Expect(linked.String()).To(Equal(styled.Markup(text).Text().String()))
	},
		Entry("without the sentence's marks", `"http://a.example/x", (HTTPS://b.example/y_(z)).`, "http://a.example/x", "HTTPS://b.example/y_(z)"),
		Entry("with a path in any script", "見て https://ja.example/日本。", "https://ja.example/日本"),
		Entry("up to an invisible character", "https://a.example\u200b.evil.example", "https://a.example"),
		Entry("but not with a user before the host", "https://bank.example@evil.example"),
		Entry("nor with a host that imitates another", "https://\u0430pple.example https://%D0%B0pple.example"),
		Entry("nor of another scheme, or with no host", "javascript://x file:///etc/passwd xhttp://a.example http:// https:///x"),
		Entry("nor in code", "<pre>curl https://a.example</>"),
	)

	DescribeTable("is sent in one piece, however narrow the window", func(term, want string) {
		w := openWindow(newSession(dial(serve(), "")), term, 20, 24)
		w.press("connect guest\rshow see " + address + ", then go\r").sees("teapot").sees("\nsee\r\n" + want + ",\r\nthen go\r\n")
	},
		Entry("as a link", "xterm-256color", "\x1b]8;;"+address+"\x1b\\"+address+"\x1b]8;;\x1b\\"),
		Entry("as text, where a link would show as rubbish", "linux", address),
	)
})
