package worldfile_test

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
)

var _ = Describe("A file of triggers", func() {
	const script = "* <b>A note</b> {0}\nif %actor.level% < 5\n\n  say ~%actor.name%,   [\"stop\"]!\nend"
	const file = "#7\nThe Warning~\n0 gq 50\n~\n" + script + "\n~\n#8\nTide~\n2 f 0\nhigh tide~\n~\n$~\n"
	const rooms = "#10\nQuay~\n~\n0 0 0\nS\nT 8\nT 9\n#11\nSlip~\n~\n0 0 0\nS\n$\n"
	const zone = "#0\nHarbour~\n0 99 15 2\nT 0 2 7 11\nV 0 2 0 11 tide low\nS\n$\n"

	It("gives objects, which its rooms and zones attach", func() {
		r := empty()
		report := r.take("a.trg", file, "a.wld", rooms, "a.zon", zone)
		Expect(report.Read).To(ContainElement("2 triggers"))
		Expect(report.LeftOut).To(ConsistOf("1 trigger attachment", "1 trigger or variable that a reset gives"))
		Expect(r.facts("trg.7")).To(SatisfyAll(ContainSubstring("dg.host=mobile"), ContainSubstring("dg.number=50"), ContainSubstring("dg.types=[greet,leave]")))
		Expect(r.facts("trg.8")).To(SatisfyAll(ContainSubstring("dg.argument=high tide"), ContainSubstring("dg.number=0")))
		Expect(r.facts("10")).To(SatisfyAll(ContainSubstring("dg.triggers=[trg.8]"), ContainSubstring("resets=[]")))
		Expect(r.facts("11")).To(ContainSubstring("dg.triggers=[trg.7]"))
	})

	It("is all that can open an exit which has no door, but which a reset shuts", func() {
		r := empty()
		r.take("a.wld", edit(rooms, "S\nT 8", "D0\n~\n~\n0 -1 11\nS\nT 8"), "a.zon", edit(zone, "T 0 2 7 11", "D 0 10 0 1"))
		Expect(r.facts("10/north")).To(Equal("closed=true; door=door; locked=true; resist.pick=100"))
	})

	It("keeps a script's very text through an export and an import", func() {
		r := empty()
		r.take("a.trg", file, "a.wld", rooms)
		Expect(r.prop("trg.7", "dg.script")).To(HaveSuffix(script))
		Expect(with(r.export()).prop("trg.7", "dg.script")).To(Equal(r.prop("trg.7", "dg.script")))
	})

	DescribeTable("leaves out, with a warning,", func(old, damaged, warning string) {
		r := empty()
		report := r.take("a.trg", edit(file, old, damaged), "a.wld", rooms)
		Expect(warnings(report)).To(ContainSubstring(warning))
		Expect(r.facts("trg.8")).To(ContainSubstring("dg.host=room"))
	},
		Entry("a trigger for an unknown kind of host", "0 gq 50", "5 gq 50", "a.trg:3:1: warning: left out trigger 7"),
		Entry("a type that the host does not have", "0 gq 50", "0 gs 50", "left out type 18 of trigger 7"),
		Entry("a trigger whose script is cut short by a tilde", "\n\n  say", "\n~\n  say", "left out trigger 7"),
	)
})
