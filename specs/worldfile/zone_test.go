package worldfile_test

import (
	"os"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/world/worldfile"
)

var _ = Describe("A CircleMUD zone", func() {
	var (
		r      realm
		mill   string
		report worldfile.Report
	)
	BeforeEach(func() {
		data, err := os.ReadFile("../testdata/mill.wld")
		Expect(err).NotTo(HaveOccurred())
		r, mill = empty(), string(data)
		report, err = r.try("mill.wld", mill)
		Expect(err).NotTo(HaveOccurred())
	})

	It("can be walked through, with its doors and things to look at", func() {
		ada := r.Join("Ada")
		Expect(ada.Send("look")).To(Equal("The Mill Yard\nCarts have worn two deep ruts across the yard, and the rain has filled them. " +
			"A red door leads into the mill, and a sign leans by the gates.\nExits: north, northeast."))
		Expect(ada.Send("look board")).To(Equal("sign\n   +--------------+\n   |  <b>  FLOUR  |\n   | mill@ford   |\n   +--------------+"))
		Expect(ada.Send("take sign")).NotTo(HavePrefix("You take"))
		Expect(ada.Send("look east")).To(ContainSubstring("Fields run to the horizon."))
		Expect(ada.Send("east")).To(Equal("You can't go east from here."))
		Expect(ada.Send("look north")).To(ContainSubstring("white with flour"))
		Expect(ada.Send("close red door")).To(Equal("You close the door."))
		Expect(ada.Send("ne")).To(Equal("Mill ~~~ Floor\nDust.\nExits: south (closed)."))
	})

	It("has doors that close even where something to look at has the same name", func() {
		Expect(r.try("mill.wld", edit(mill, "sign board~", "door~"))).Error().NotTo(HaveOccurred())
		ada := r.Join("Ada")
		Expect(ada.Send("look door")).To(ContainSubstring("FLOUR"))
		Expect(ada.Send("close door")).To(Equal("You close the door."))
		Expect(ada.Send("open it")).To(Equal("You open the door."))
	})

	It("reports what it left out", func() {
		Expect(strings.Split(warnings(report), "\n")).To(HaveExactElements(
			HavePrefix("mill.wld:8:1: warning: 100: left out missing keys of a lock"),
			HavePrefix("mill.wld:13:1: warning: 100: left out exits that lead nowhere"),
			"mill.wld:18:1: warning: 100: left out the exit south, since room 900 is in none of the files",
			"mill.wld:34:1: warning: 100: left out trigger attachments (1 in all; this is the first)",
		))
	})

	It("joins a zone that came later, when it is imported again", func() {
		Expect(r.try("ford.wld", "#900\nThe Ford~\n~\n9 0 0\nS\n$\n")).Error().NotTo(HaveOccurred())
		Expect(r.try("mill.wld", mill)).To(HaveField("New", 1))
		ada := r.Join("Ada")
		ada.Send("close gates")
		Expect(ada.Send("south")).To(HavePrefix("The gates are closed."))
	})

	It("has each faulty room reported", func() {
		_, err := empty().try("mill.wld", edit(mill, "1 150 101", "1 150 north", "Dust.\n~", "Dust."))
		Expect(err).To(MatchError(And(
			ContainSubstring(`mill.wld:12:1: expected the exit's DOOR KEY TARGET`),
			ContainSubstring(`mill.wld:41:1: expected the flags of room 101`))))
	})

	It("is refused wherever it was cut short", func() {
		lines := strings.SplitAfter(mill, "\n")
		for n := range len(lines) - 1 {
			Expect(r.try("mill.wld", strings.Join(lines[:n], ""))).Error().To(MatchError(HavePrefix("mill.wld:")), "after %d lines", n)
		}
	})

	const full = "The wind comes over the moor without a tree to stop it, and it is"
	DescribeTable("has its descriptions reflowed",
		func(text, want string) {
			Expect(r.try("a.wld", "#1\nA~\n"+text+"\n~\n0 0 0\nS\n$")).Error().NotTo(HaveOccurred())
			_, desc, _ := strings.Cut(r.prop("1", "desc"), ": ")
			Expect(desc).To(Equal(want))
		},
		Entry("a name at the start of a line", "   "+full+"\nNovember.  Go home.", full+" November. Go home."),
		Entry("an indent begins a paragraph", "   "+full+" cold.\n   Go home.", full+" cold.\nGo home."),
		Entry("one blank line stays", "One.\n\n\n\nTwo.", "One.\n\nTwo."),
		Entry("short lines stay", "Roses are red,\nViolets are blue.", "Roses are red,\nViolets are blue."),
		Entry("a list stays", full+" signed:\n1. North\n2. South", full+" signed:\n1. North\n2. South"),
		Entry("a typist's gap is no column", full+"\ncold and it is wet and   it is dark and it is late\nas well.", full+" cold and it is wet and it is dark and it is late as well."),
		Entry("a map after prose", full+"\nhere:\n\n A - B\n |   |\n C - D", full+" here:\n\n<pre> A - B\n |   |\n C - D</>"),
		Entry("a wall of one letter", strings.Repeat(strings.Repeat("W", 50)+"\n", 3), "<pre>"+strings.Repeat(strings.Repeat("W", 50)+"\n", 2)+strings.Repeat("W", 50)+"</>"),
		Entry("a paragraph's deep indent", "      "+full+"\ncold.", full+" cold."),
		Entry("a deep paragraph", "      "+full+"\n      cold. "+full+"\n      wet.", full+" cold. "+full+" wet."),
		Entry("a table's long row", "Notes      : "+full+"\n             cold. "+full+"\n             wet.", "<pre>Notes      : "+full+"\n             cold. "+full+"\n             wet.</>"),
		Entry("a centred notice", "        KEEP OUT\n        by order", "<pre>        KEEP OUT\n        by order</>"),
		Entry("a table", "Ale    2 coins\nBread  1 coin", "<pre>Ale    2 coins\nBread  1 coin</>"),
		Entry("a tab", "a\tb", "<pre>a       b</>"),
		Entry("colour over a line's end", "@g"+full+"\nwet@n, @Rvery@n.", "<green>"+full+" wet</>, <red><bold>very</></>."),
		Entry("codes without a colour", "@fa@[F500]b @@c @ d", "ab @c @ d"),
		Entry("text like a tag", "Type <red> to go.", "Type <lt>red> to go."),
	)
})
