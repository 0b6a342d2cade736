package sets_test

import (
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
)

var _ = Describe("vitals", func() {
	var t town
	BeforeEach(func() { t = start() })

	It("mends faster at rest and fastest asleep", func() {
		mended := func() int {
			t.Set("Ada", "hp", 1)
			t.wait(10 * time.Second)
			return t.Number("Ada", vitals.HP) - 1
		}
		Expect(mended()).To(Equal(2))
		t.do("rest")
		Expect(mended()).To(Equal(6))
		t.do("sleep")
		Expect(mended()).To(Equal(10))
		Expect(t.wait(time.Minute)).To(Equal("You feel whole again."))
		Expect(t.Number("Ada", vitals.HP)).To(Equal(30))
	})

	It("lets a sleeper do nothing, and one who rests not walk", func() {
		t.do("sleep")
		for _, line := range []string{"look", "north", "take fountain", "drink"} {
			Expect(t.ada.Send(line)).To(Equal("You are asleep. You must wake first."), line)
		}
		Expect(t.do("score")).To(HaveSuffix("You are asleep."))
		t.do("rest", "look")
		Expect(t.ada.Send("north")).To(Equal("You are resting. You must stand first."))
		Expect(t.do("stand", "north")).To(HavePrefix("Square"))
	})

	It("gives levels for experience, and health with them", func() {
		t.Do(func(tx *world.Tx) error { return vitals.Award(tx, tx.Player("Ada"), 2700) })
		Expect(t.ada.Read()).To(Equal("You gain 2700 experience.\nYou rise to level 2!\nYou rise to level 3!"))
		Expect(t.do("score")).To(HavePrefix("Ada, level 3\nHealth 54/54.\nExperience 2700, and 4500 more for level 4."))
	})

	It("ends a timed effect on time, across a restart", func() {
		t.spawn("Ada", "tonic")
		t.do("drink tonic")
		Expect(t.do("score")).To(And(ContainSubstring("Health 40/40"), ContainSubstring("Strength 14"), ContainSubstring("vigor for 4 more minutes")))
		t.Restart()
		Expect(t.wait(2*hour - time.Second)).NotTo(ContainSubstring("wears off"))
		Expect(t.wait(time.Second)).To(Equal("The effect of vigor wears off."))
		Expect(t.do("score")).To(And(ContainSubstring("Health 30/30"), ContainSubstring("Strength 10")))
	})

	DescribeTable("reads dice", func(text, want string) {
		dice, ok := vitals.ParseDice(text)
		if Expect(ok).To(Equal(want != "")); ok {
			Expect(dice.String()).To(Equal(want))
		}
	},
		Entry(nil, "2d6+3", "2d6+3"), Entry(nil, "D8", "1d8"), Entry(nil, "1d4+-1", "1d4-1"), Entry(nil, "0d0+10", "10"), Entry(nil, "7", "7"),
		Entry(nil, "999999999d999999999", "30000d30000"), Entry(nil, "-1d6", ""), Entry(nil, "2d", ""), Entry(nil, "lots", ""),
	)
})

var _ = Describe("food", func() {
	var t town
	BeforeEach(func() { t = start() })

	It("makes players hungry only while they play, and feeds them", func() {
		t.Set("Ada", "fed", 1)
		t.ada.Disconnect()
		t.Advance(5 * hour)
		t.ada.Reconnect()
		Expect(t.wait(hour)).To(Equal("You are hungry."))
		t.spawn("Ada", "bread", "gem")
		Expect(t.ada.Send("eat gem")).To(Equal("You can't eat the gem."))
		Expect(t.do("eat bread")).To(Equal("You eat the bread.\nYou are no longer hungry."))
		Expect(t.do("inventory")).NotTo(ContainSubstring("bread"))
	})

	It("drinks from fountains and flasks, and fills one from the other", func() {
		t.spawn("Ada", "flask")
		Expect(t.do("drink")).To(Equal("You drink water from the fountain."))
		Expect(t.ada.Send("fill flask")).To(Equal("The flask still holds wine. Empty it first."))
		Expect(t.do("drink wine")).To(Equal("You drink wine from the flask."))
		Expect(t.ada.Send("drink from flask")).To(Equal("The flask is empty."))
		Expect(t.do("fill flask", "look at flask")).To(HaveSuffix("The flask holds 3 sips of water."))
	})

	It("lets poison stop mending for a while", func() {
		t.Set("bread", "poisoned", true)
		t.Set("Ada", "hp", 5)
		t.spawn("Ada", "bread")
		Expect(t.do("eat bread")).To(HaveSuffix("You feel sick."))
		t.wait(hour)
		Expect(t.Number("Ada", vitals.HP)).To(Equal(5))
		t.wait(3 * hour)
		Expect(t.Number("Ada", vitals.HP)).To(Equal(30))
	})
})
