package sets_test

import (
	"slices"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/verbs/dialogue"
	"github.com/verbena-mud/verbena/verbs/newcomer"
	"github.com/verbena-mud/verbena/world/styled"
)

// linkIn returns the command of the link with these words, in what a player has not yet read.
func linkIn(p *gametest.Player, words string) string {
	GinkgoHelper()
	text := p.ReadStyled()
	i := slices.IndexFunc(text, func(s styled.Span) bool { return s.Command != "" && strings.Contains(s.Text, words) })
	Expect(i).NotTo(Equal(-1), text.String())
	return text[i].Command
}

// link is [linkIn] for the reply to a line.
func link(p *gametest.Player, line, words string) string {
	GinkgoHelper()
	p.Read()
	p.Type(line)
	return linkIn(p, words)
}

var _ = Describe("A link does what it names, or is refused", func() {
	It("in a shop's list", func() {
		t := start()
		t.Set("Ada", "coins", 1000)
		t.do("north", "east")
		bread, helm := link(t.ada, "list", "bread"), link(t.ada, "list", "helm")
		t.Set("grocer", "shop.stock", []string{"sword", "torch", "bread"})
		Expect(t.do(bread)).To(HavePrefix("You buy a bread"))
		Expect(t.do(helm)).To(HavePrefix("You buy a helm"))
		Expect(t.ada.Send(helm)).To(HavePrefix("That is no longer for sale"))
	})

	It("among a dialogue's answers", func() {
		t := start()
		t.spawn("temple", "grocer")
		t.Set("grocer", "dialogue", map[string]dialogue.Node{
			"start": {Say: "Well?", Options: []dialogue.Option{{Text: "Any news?", To: "news"}}},
			"news":  {Say: "None.", Options: []dialogue.Option{{Text: "Take my purse.", To: "start"}}},
		})
		news := link(t.ada, "talk", "Any news?")
		Expect(t.do(news)).To(ContainSubstring("None."))
		Expect(t.ada.Send(news)).To(Equal("It is too late for that answer."))
		Expect(t.do("1")).To(ContainSubstring("Take my purse."))
	})

	It("in a list of letters", func() {
		t := start()
		do(t.Join("Bo"), "mail ada One", "first", ".", "mail ada Two", "second", ".")
		one, two := link(t.ada, "mail", "One"), link(t.ada, "mail", "Two")
		t.do("mail delete 1")
		Expect(t.do(two)).To(HaveSuffix("second"))
		Expect(t.ada.Send(one)).To(Equal("That one is no longer here."))
	})

	It("among a newcomer's answers", func() {
		t := start(newcomer.Install)
		poacher := link(t.ada, "what", "poacher")
		Expect(t.do(poacher)).To(ContainSubstring("speak of you"))
		Expect(t.do(poacher)).To(HavePrefix("Answer with a number"))
	})
})
