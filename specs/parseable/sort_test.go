package parseable_test

import (
	"math/rand/v2"
	"slices"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/templates/parseable"
)

var _ = Describe("sort_by_method", func() {
	DescribeTable("puts in order", func(method, arguments string, sorted ...string) {
		backwards := words(sorted...)
		slices.Reverse(backwards)
		env := parseable.Env{Errors: parseable.Exit, Vars: parseable.Map{"items": parseable.List(backwards...)}}
		got := asJSON(eval("(sort_by_method "+method+" (list (getvar items)) "+arguments+")", env))
		Expect(got).To(MatchJSON(asJSON(words(sorted...), nil)))
	}, EntryDescription("%[1]s %[2]s"),
		Entry(nil, "length", "", "é", "aa", "ab"),
		Entry(nil, "length", "(list rev_alphabetic)", "z", "ab", "aa"),
		Entry(nil, "numerical", "(list length)", "-1", "1", "1.0", "1.00", "1e1"),
		Entry(nil, "version", "", "1.a", "1.b", "1.01a", "1.1a", "1.1", "1.1.x", "1.2a", "1.2", "1.2.x", "1.03a", "1.10", "1.99999999999999999999"),
		Entry(nil, "ip", "", "nowhere", "9.1.1.1", "10.0.0.9", "10.0.0.9/0", "10.0.0.9/8", "10.0.0.9/16", "10.0.0.10", "::1"),
		Entry(nil, "date", "", "someday", "1999", "Dec 1999", "12/31/1999", "20000101", "2000/1/2", "Jan 3, 2000", "4th of January 2000",
			"Wednesday, January 5th, 2000", "6-Jan-2000", "2000-01-07T01:00:00+02:00", "2000-01-06T23:30:00Z", "2000-01-07",
			"Jan 7 2000 9am", "2000-01-07 09:00:00.5", "20000107T100000Z", "Fri, 07 Jan 2000 11:00:00 GMT", "Fri Jan  7 12:00:00 2000",
			"1/7/2000 at 2:30 pm", "Fri, 07 Jan 2000 10:00:00 -0500", "2000-02"),
		Entry(nil, "split", "", "a", "a  b", "a c", "b a"),
		Entry(nil, "split", `lms [\ -+]`, "a--b", "a-c-d-e-f-g-a", "a-c-d-e-f-g--b"),
		Entry(nil, "split", "rms : numerical", "3:9", "10:9", "1:10"),
		Entry(nil, "split", ": (list rev_numerical)", "10:1", "9:2", "9:1"),
		Entry(nil, "domain", "", "b", "z.b", "a.z.b", "a.c"),
		Entry(nil, "domain", "@", "z@a", "a@b"),
		Entry(nil, "numline", "1", "short", "z 9", "a 10"),
		Entry(nil, "line", `-1 \|`, "z|a", "a|a|b"),
		Entry(nil, "partial", "(list 1 length) (list 0)", "z x", "a yy", "b yy"),
	)

	It("keeps ties in their order, in either direction", func() {
		gives("(sort_by_method numline (list c:1 a:1 b:0) 1 :)", `["b:0","c:1","a:1"]`)
		gives("(sort_by_method rev_numline (list c:1 a:1 b:0) 1 :)", `["c:1","a:1","b:0"]`)
	})

	It("shuffles by the host's source of randomness", func() {
		shuffle := func(seed uint64) []parseable.Value {
			return must(eval("(sort_by_method random (list a b c d e f g h))", parseable.Env{Rand: rand.New(rand.NewPCG(seed, 0))}))
		}
		Expect(shuffle(1)).To(ConsistOf(words("a", "b", "c", "d", "e", "f", "g", "h")))
		Expect(shuffle(1)).To(Equal(shuffle(1)))
		Expect(shuffle(1)).NotTo(Equal(shuffle(2)))
	})
})
