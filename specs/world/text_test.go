package world_test

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

var _ = Describe("wording an action", func() {
	DescribeTable("for the actor, the target and an onlooker", func(format, actor, target, onlooker string) {
		s := newStage(world.Config{})
		ada, adaHears := s.join("Ada")
		bob, bobHears := s.join("bob")
		_, catHears := s.join("Cat")
		s.do(func(tx *world.Tx) {
			boots := tx.Create(world.Thing, "boots", nil)
			world.Plural.Set(boots, true)
			apple := tx.Create(world.Thing, "an apple", nil)
			_ = tx.As(ada, func() error {
				tx.Act(styled.Markup(format), s.lamp, bob, boots, []*world.Object{apple, s.box}, "<red>{actor}")
				return nil
			})
		})
		Expect([][]string{adaHears.heard(), bobHears.heard(), catHears.heard()}).To(Equal([][]string{{actor}, {target}, {onlooker}}))
	},
		Entry(nil, "{actor} {give} {0} to {1}.", "You give the lamp to bob.", "Ada gives the lamp to you.", "Ada gives the lamp to bob."),
		Entry(nil, "{actor} {push} {1} and {try} to run. {1} {are} cross.",
			"You push bob and try to run. bob is cross.", "Ada pushes you and tries to run. You are cross.", "Ada pushes bob and tries to run. bob is cross."),
		Entry(nil, "{actor} {hit} {actor} with {1's} stick on {actor's} nose.",
			"You hit yourself with bob's stick on your nose.", "Ada hits themselves with your stick on their nose.", "Ada hits themselves with bob's stick on their nose."),
		Entry(nil, "{a 2} {fall}! {3} {roll} off {a 3}.", "Some boots fall! The apple and the box roll off an apple and a box.",
			"Some boots fall! The apple and the box roll off an apple and a box.", "Some boots fall! The apple and the box roll off an apple and a box."),
		Entry("with arguments that stay text", "{name actor}: {4} {{x}}", "Ada: <red>{actor} {x}", "Ada: <red>{actor} {x}", "Ada: <red>{actor} {x}"),
	)

	DescribeTable("fails the transaction for a bad format", func(format, cause string) {
		s := newStage(world.Config{})
		Expect(s.try(func(tx *world.Tx) { tx.Format(styled.Markup(format)) })).To(MatchError(ContainSubstring(cause)))
	},
		Entry(nil, "{0}", "was given 0 arguments"),
		Entry(nil, "{two words}", "write {{ for a brace"),
		Entry(nil, "{open", "write {{ for a brace"),
	)
})

var _ = Describe("styled text", func() {
	It("nests tags, and leaves unknown ones as text", func() {
		Expect(styled.Markup("a<red>b<bold>c</>d</red><b><lt>red>").Text()).To(Equal(styled.Text{
			{Text: "a"}, {Text: "b", Style: styled.Red}, {Text: "c", Style: styled.Red | styled.Bold}, {Text: "d", Style: styled.Red},
			{Text: "<b>"}, {Text: "<"}, {Text: "red>"},
		}))
	})

	DescribeTable("is cleaned", func(dirty, clean string) { Expect(styled.Clean(dirty)).To(Equal(clean)) },
		Entry("of colour codes", "a\x1b[31mb\x1b[0m", "ab"),
		Entry("of window titles", "a\x1b]0;title\ab", "ab"),
		Entry("of an unfinished escape, keeping the words", "a\x1b]0;b c", "a]0;b c"),
		Entry("of control characters", "a\r\x00\b\u009b\x7fb\tc", "ab c"),
		Entry("of overrides", "a\u202eb\u2066c", "abc"),
		Entry("of broken UTF-8", "a\xffb", "a\uFFFDb"),
		Entry("but keeps emoji and right-to-left scripts", "👩\u200d👩\u200d👧 ❤️ שלום می\u200cخواهم", "👩\u200d👩\u200d👧 ❤️ שלום می\u200cخواهم"),
	)
})
