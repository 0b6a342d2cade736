package building_test

import (
	"errors"
	"fmt"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/specs/internal/workshop"
	"github.com/verbena-mud/verbena/world"
)

var _ = Describe("Declared properties", func() {
	BeforeEach(func() {
		w = workshop.Open(GinkgoT(), workshop.Declare)
		w.Build(w.Ada, "@create wolf = creature", "@key wolf = wolf")
	})
	// warning returns what follows the line that says that the value was set.
	warning := func(line string) string {
		GinkgoHelper()
		_, rest, _ := strings.Cut(w.Ada.Send(line), "\n")
		Expect(w.Ada.Refused()).To(BeFalse())
		return rest
	}

	DescribeTable("are kept with a warning, which marks the place", func(value, place, why string) {
		mark := strings.Repeat(" ", strings.LastIndex(value+"$", place)) + "^"
		Expect(warning("@set wolf.litter = " + value)).To(Equal("Take care with litter: " + why + "\n" + value + "\n" + mark))
		Expect(w.Ada.Send("@get wolf.litter")).To(HavePrefix("litter = " + value[:1]))
	},
		Entry(nil, `[{"spawn": "wolf"}, ]`, ",", "nothing follows this comma; remove it."),
		Entry(nil, `[{"spawn": "wolf",}]`, ",", "nothing follows this comma; remove it."),
		Entry(nil, `[{spawn: "wolf"}]`, "spawn", `a name needs double quotes around it, as in {"name": 1}.`),
		Entry(nil, `[{"spawn": troll}]`, "troll", "text needs double quotes around it."),
		Entry(nil, `[{"spawn": 2d6}]`, "2d6", "text needs double quotes around it."),
		Entry(nil, `[{"spawn": “wolf”}]`, "“", "text needs double quotes around it."),
		Entry(nil, `[{"spawn" "wolf"}]`, `"wolf`, "a colon is missing after the name."),
		Entry(nil, `[{"spawn": }]`, "}", "a value is missing here."),
		Entry(nil, `[{} {}]`, "{", `a comma is missing before this, or a quote inside a text needs to be \".`),
		Entry(nil, `[{"max": 1]`, "]", "this bracket does not match the one that is open."),
		Entry(nil, `[{"spawn": "wolf}]`, "$", "it ends here, with a bracket or a quote still open."),
		Entry(nil, `[{"spawn": "a\d"}]`, `\`, `a backslash in a text must be written as \\.`),
		Entry(nil, `[{}], {}`, ",", "this comes after the last bracket has closed."),
		Entry(nil, `[{}, {"with": [{"spwan": "wolf"}]}]`, `"spwan`, `in entry 2 > with > entry 1, there is no field "spwan"; did you mean spawn?`),
		Entry(nil, `[{"colour": 1}]`, `"colour`, `in entry 1, there is no field "colour"; choose from spawn, max, with.`),
		Entry(nil, `[{"max": "two"}]`, `"two`, `in entry 1 > max, "two" is not a whole number.`),
		Entry(nil, `[{"spawn": 3001}]`, "3001", "in entry 1 > spawn, 3001 needs quotes around it, to be text."),
		Entry(nil, `{"spawn": "wolf"}`, "{", `this is a map, and not a list such as [{"spawn": "text"}].`),
		Entry(nil, `[{"spawn": "wolf"}, {"spawn": "mob.99999"}]`, `"mob`, `nothing has the key "mob.99999".`),
	)

	DescribeTable("are warned of", func(setting, want string) { Expect(warning("@set wolf." + setting)).To(HavePrefix(want)) },
		Entry(nil, "skills = 5", `Take care with skills: "5" is not a map such as {"name": 1}.`),
		Entry(nil, "rank = high", `Take care with rank: "high" is not a number.`),
		Entry(nil, "rank = 2.5", `Take care with rank: "2.5" is not a whole number of up to a thousand million, and so counts as 3.`),
		Entry(nil, "rank = 3000000000", `Take care with rank: "3000000000" is not a whole number of up to a thousand million, and so counts as 1000000000.`),
		Entry(nil, "knack.bite = high", `Take care with knack.bite: "high" is not a number.`),
		Entry(nil, "ferocious = yes", `Take care with ferocious: "yes" is neither true nor false, and so counts as true.`),
		Entry(nil, "stance = flying", `Take care with stance: "flying" is not one of sitting, lying.`),
		Entry(nil, "lair = den", `Take care with lair: "den" is not an object;`),
		Entry(nil, `prey = [{"a": 1}]`, "Take care with prey: in entry 1, this is a map, and not text."),
		Entry(nil, "ferocius = true", "Take care with ferocius: the game declares no such property; did you mean ferocious?"),
		Entry(nil, "Rank = 2", "Take care with Rank: the game declares no such property; did you mean rank?"),
		Entry(nil, "kanck.bite = 2", "Take care with kanck.bite: the game declares no such property; did you mean knack.bite?"),
		Entry(nil, "knack.ferocius = 2", `Take care with knack.ferocius: the game declares no "ferocius"; did you mean ferocious?`),
		Entry(nil, "gloomy = true", "Take care with gloomy: it is meant for rooms, and not for creatures."),
		Entry(nil, `own = ["a", "b",]`, "Take care with own: nothing follows this comma; remove it."),
	)

	It("say that a builder's script gives the rules no number", func() {
		Expect(warning("@script wolf.rank = (random 5)")).To(HavePrefix("Take care with rank: the game's rules take no number from a builder's script"))
	})

	DescribeTable("draw no warning", func(setting string) { Expect(warning("@set wolf." + setting)).To(BeEmpty()) },
		Entry(nil, "rank = 2.0"), Entry(nil, "ferocious = 0"), Entry(nil, "prey = hare deer"), Entry(nil, `skills = {"bite": 2}`),
		Entry(nil, "lair = #1"), Entry(nil, "tank = 1"), Entry(nil, "rink = 1"), Entry(nil, "sign = [Closed] {actor}"),
	)

	It("are warned of a few mistakes at a time", func() {
		Expect(strings.Split(warning("@set wolf.litter = ["+strings.Repeat("1,", 500)+"1]"), "\n")).To(
			And(HaveLen(16), ContainElement("It has at least 15 more mistakes.")))
	})

	It("are checked within a builder's bound on work, however long", func() {
		w = workshop.Open(GinkgoT(), func(game *dispatch.Game) { workshop.Declare(game); game.BoundWork() })
		di := atPage()
		di.Send("@create cub = creature")
		di.Send("@edit cub.litter")
		text := "[" + strings.Repeat("{},", 20_000) + `{"mxa": 1}]`
		Expect(di.Message("verbena.edit", fields{"id": received(di, "verbena.edit")[0]["id"], "action": "save", "text": text})).To(ContainSubstring("in entry 20001, there is no field"))
		Expect(di.Send("@examine cub")).To(HaveSuffix("did you mean max?"))
	})

	It("keep their value when the check itself breaks", func() {
		w = workshop.Open(GinkgoT(), func(game *dispatch.Game) {
			world.Prop[int]("odd").Declare(game, world.About[int]{Check: func(o *world.Object, _ int) error {
				return fmt.Errorf("it is %d%w", world.Prop[int]("other").Get(o), errors.ErrUnsupported)
			}})
		})
		w.Build(w.Ada, "@create cup", "@set cup.other = x")
		Expect(warning("@set cup.odd = 1")).To(HavePrefix("Take care with odd: it cannot be checked"))
		Expect(w.Ada.Send("@get cup.odd")).To(Equal("odd = 1"))
	})

	DescribeTable("include a description with a misspelt operation", func(lines ...string) {
		w.Build(w.Ada, lines[:len(lines)-1]...)
		Expect(w.Ada.Send(lines[len(lines)-1])).To(HaveSuffix("you may mean when.\n(wen (getvar lit) bright)\n ^"))
	},
		Entry(nil, "@set wolf.desc = (wen (getvar lit) bright)"),
		Entry(nil, "@script wolf.desc = (wen (getvar lit) bright)"),
		Entry(nil, "@describe wolf as (wen (getvar lit) bright)"),
		Entry(nil, "@edit wolf.desc", "(wen (getvar lit) bright)", "."),
	)

	It("are marked in a text of several lines, in either editor", func() {
		w.Build(w.Ada, "@edit wolf.litter", "[", `  {"spawn": "wolf"},`, `  {"mxa": 2}`, "]")
		Expect(w.Ada.Send(".")).To(HaveSuffix("did you mean max?\n  {\"mxa\": 2}\n   ^"))

		di := atPage()
		di.Send("@create cub = creature")
		di.Send("@edit cub.litter")
		id := received(di, "verbena.edit")[0]["id"]
		di.Message("verbena.edit", fields{"id": id, "action": "save", "text": "[\n  {\"spawn\": \"wolf\"},\n]"})
		Expect(received(di, "verbena.edit")).To(ConsistOf(And(HaveKeyWithValue("closed", true),
			HaveKeyWithValue("fault", fields{"line": 2.0, "column": 20.0, "message": "nothing follows this comma; remove it"}))))
		di.Message("verbena.edit", fields{"id": id, "action": "save", "text": "[]"})
		Expect(received(di, "verbena.edit")).To(ConsistOf(And(HaveKeyWithValue("closed", true), Not(HaveKey("fault")))))
	})

	It("can be pasted over several lines, or given up", func() {
		w.Build(w.Ada, "@set wolf.litter = [", `  {"spawn": "[\"", },`, `  {"max": 2}`)
		Expect(w.Ada.Send("]")).To(HaveSuffix("remove it.\n" + `  {"spawn": "[\"", },` + "\n                 ^"))
		w.Build(w.Ada, `@set wolf.litter = [{"max": 1},`, `{"max": 2}]`, "@set wolf.litter = [")
		Expect(w.Ada.Send("@get wolf.litter")).To(Equal("Nothing has changed.\n" + `litter = [{"max":1},{"max":2}]`))
	})

	It("show their mistakes in @examine", func() {
		w.Build(w.Ada, "@set wolf.rank = high")
		Expect(w.Ada.Send("@examine wolf")).To(HaveSuffix("rank = high\n    Take care: \"high\" is not a number."))
	})

	It("are listed, explained and completed", func() {
		Expect(w.Ada.Send("@properties")).To(MatchRegexp(`For creatures: .*ferocious.*knack\.NAME`))
		Expect(w.Ada.Send("@properties rank")).To(Equal("rank (a whole number; 3 unless set; for creatures) Its place in the pack."))
		Expect(w.Ada.Send("@properties rooms")).To(And(ContainSubstring("gloomy (true or false; for rooms)"), Not(ContainSubstring("ferocious"))))
		Expect(w.Ada.Send("@properties pack")).To(HavePrefix("rank ("))
		Expect(w.Ada.Send("@properties zzz")).To(HavePrefix("The game declares no such property."))
		Expect(w.Ada.Complete("@properties fero")).To(ConsistOf(HaveSuffix("ferocious")))
		Expect(w.Ada.Complete("@set wolf.fero")).To(ConsistOf(HaveSuffix("wolf.ferocious")))
		Expect(w.Ada.Complete("@set wolf.gloo")).To(BeEmpty())
	})
})

var _ = Describe("The copies of a renamed prototype", func() {
	BeforeEach(func() {
		w.Build(w.Ada, "@create coin; penny", "@key coin = coin", "@spawn coin", "@key 2.coin = second", "@spawn second", "@spawn coin", "@name 4.coin = medal")
	})
	names := func() (all []string) {
		w.Do(func(tx *world.Tx) error {
			for o := range tx.Player("Ada").Contents() {
				name := o.Name()
				for alias := range o.Aliases() {
					name += "/" + alias
				}
				all = append(all, name)
			}
			return nil
		})
		return all
	}

	It("follow, unless they were renamed themselves", func() {
		w.Build(w.Ada, "@name 3.coin = coin; bit", "@name 1.coin = ducat; gold")
		Expect(names()).To(Equal([]string{"ducat/gold", "ducat/gold", "ducat/bit", "medal/penny"}))
		Expect(w.Ada.Send("look 2.gold")).To(HaveSuffix("the ducat."))
	})

	It("follow an undo, whichever have come and gone since", func() {
		w.Build(w.Ada, "@name 1.coin = ducat; gold")
		w.Do(func(tx *world.Tx) error {
			tx.Spawn(tx.ByKey("coin"), tx.Player("Ada"))
			return tx.Destroy(tx.ByKey("second"))
		})
		w.Build(w.Ada, "@undo")
		Expect(names()).To(Equal([]string{"coin/penny", "coin/penny", "medal/penny", "coin/penny"}))
	})

	It("do not follow a game's own SetName", func() {
		w.Do(func(tx *world.Tx) error { tx.ByKey("coin").SetName("ducat"); return nil })
		Expect(names()).To(Equal([]string{"ducat/penny", "coin/penny", "coin/penny", "medal/penny"}))
	})

	It("follow in their thousands, within a builder's bound on work", func() {
		w = workshop.Open(GinkgoT(), (*dispatch.Game).BoundWork)
		w.Build(w.Ada, "@create coin", "@key coin = coin")
		var last *world.Object
		w.Do(func(tx *world.Tx) error {
			for range 10_000 {
				last = tx.Spawn(tx.ByKey("coin"), nil)
			}
			return nil
		})
		w.Build(w.Ada, "@name coin = ducat")
		w.Do(func(*world.Tx) error { Expect(last.Name()).To(Equal("ducat")); return nil })
	})
})
