package worldfile_test

import (
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
)

var _ = DescribeTable("An object is imported as a bank", func(number, keywords string, isBank bool) {
	r := empty()
	r.take("30.obj", "#"+number+"\n"+keywords+"~\na box~\nA box.~\n~\n12 0 0\n0 0 0 0\n0 0 0\n$~\n")
	Expect(strings.Contains(r.facts("obj."+number), "bank.teller=true")).To(Equal(isBank))
},
	Entry("by its stock number and keywords", "3034", "atm box", true),
	Entry("not by the number alone", "3034", "box", false),
	Entry("not by the keywords alone", "3035", "atm box", false),
)

var _ = It("A room with ROM's flag is imported as a pet shop, which sells the mobiles of the next", func() {
	r := empty()
	r.take("a.are", "#AREA a.are~\nA~\nMe~\n1 9\n#MOBILES\n#1\npup~\na pup~\nA pup.\n~\n~\ndog~\nA 0 0 0\n1 0 1d1+9 1d1+9 1d2+0 bite\n0 0 0 0\n0 0 0 0\nstand stand male 0\n0 0 medium 0\n#0\n"+
		"#ROOMS\n#1\nShop~\n~\n0 M 0\nS\n#2\nStore~\n~\n0 0 0\nS\n#3\nYard~\n~\n0 0 0\nS\n#0\n#RESETS\nM 0 1 9 2 1\nM 0 1 9 3 1\nS\n#$\n")
	Expect(r.facts("1")).To(ContainSubstring("pets.stock=[mob.1]"))
	Expect(r.facts("2")).NotTo(ContainSubstring("pets.stock"))
})
