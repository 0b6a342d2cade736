package abilities_test

import (
	"maps"
	"os"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/specs/internal/stage"
	"github.com/verbena-mud/verbena/verbs/abilities"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/classes"
	"github.com/verbena-mud/verbena/verbs/newcomer"
	"github.com/verbena-mud/verbena/verbs/skills"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
	"github.com/verbena-mud/verbena/world/worldfile"
)

func installBlink(game *dispatch.Game) {
	abilities.DeclareAction(game, "to the start", abilities.Action{
		Check: func(tx *world.Tx, u *abilities.Use) error { // a refusal here costs no mana
			if u.By.Room() == tx.Start() {
				return tx.Refuse("You are there already.")
			}
			return nil
		},
		Do: func(tx *world.Tx, i *abilities.Impact) error { return tx.Move(i.Target, tx.Start()) },
	})
	abilities.Declare(game, map[styled.Markup]abilities.Ability{
		"blink": {Target: abilities.Self, Mana: 5, Does: []string{"to the start"}},
	})
}

var _ = Describe("an author", func() {
	const hall = "start: hall\nrooms: {hall: {}}\nthings:\n  "
	// bare has no fights, and none of the stock spells and skills.
	bare := func(things string) *gametest.Game {
		game := dispatch.NewGame("bare")
		for _, install := range []func(*dispatch.Game){basics.Install, vitals.Install, abilities.Install, classes.Install, installBlink} {
			install(game)
		}
		game.On(world.Startup, worldfile.Seed("world.yaml", []byte(hall+things)))
		return gametest.Start(GinkgoT(), game)
	}

	It("can write the manual's spell in Go", func() {
		page, err := os.ReadFile("../../docs/authors/abilities.md")
		Expect(err).NotTo(HaveOccurred())
		_, code, _ := strings.Cut(string(page), "```go\nfunc installBlink")
		code, _, _ = strings.Cut(code, "```")
		Expect(code).NotTo(BeEmpty())
		Expect(os.ReadFile("authoring_test.go")).To(ContainSubstring(code))

		k := start(installBlink)
		k.teach("blink")
		Expect(refused(k.ada, "cast blink")).To(Equal("You are there already."))
		home := k.roomOf("Ada")
		do(k.ada, "north", "cast blink")
		Expect(k.roomOf("Ada")).To(Equal(home))
	})

	DescribeTable("is told of a slip, once and with no error", func(thing, warning string) {
		log := gametest.Start(GinkgoT(), newGame([]byte(hall+thing))).Log()
		Expect(strings.ReplaceAll(log, `\"`, `"`)).To(ContainSubstring(warning))
		Expect(strings.Count(log, "level=WARN")).To(Equal(1), log)
		Expect(log).NotTo(ContainSubstring("level=ERROR"))
	},
		Entry(nil, "imp: {kind: creature, props: {trait.invisble: true}}", `no "invisble"; did you mean invisible?`),
		Entry(nil, "ring: {props: {grants.see-magic: true}}", "did you mean sees-magic?"),
		Entry(nil, "ring: {props: {bonus.maxmanna: 2}}", "did you mean maxmana?"),
		Entry(nil, "ability.x: {props: {defines.ability: {lasts: 5, traits: [flyng]}}}", "did you mean flying?"),
		Entry(nil, "ability.x: {props: {defines.ability: {lasts: 5, bonuses: {armour: 1}}}}", "did you mean armor?"),
		Entry(nil, "class.x: {props: {defines.class: {gains: {maxstamna: 1}}}}", "did you mean maxstamina?"),
		Entry(nil, `ability.x: {props: {defines.ability: {says: "{0} {nod} at {2}."}}}`, "is not a sentence about {0} and {1}"),
		Entry(nil, `ability.x: {props: {defines.ability: {says: "{actor} {nod} at {0}."}}}`, "{0} is the user, and {1} the target"),
		Entry(nil, "class.x: {props: {defines.class: {gains: {mana: 1}}}}", "did you mean maxmana?"),
		Entry(nil, "ring: {props: {bonus.stamina: 2}}", "did you mean maxstamina?"),
	)

	ability := func(a abilities.Ability) stage.Set {
		return func(game *dispatch.Game) { abilities.Declare(game, map[styled.Markup]abilities.Ability{"x": a}) }
	}
	class := func(name styled.Markup, c classes.Class) stage.Set {
		return func(game *dispatch.Game) { classes.All.Set(game, map[styled.Markup]classes.Class{name: c}) }
	}
	DescribeTable("is told of a slip in Go", func(set stage.Set, warning string) {
		g := gametest.Start(GinkgoT(), newGame([]byte(hall+"mooncap: {}"), ability(abilities.Ability{Makes: "mooncap"}), set))
		g.Join("Ada")
		Expect(strings.ReplaceAll(g.Log(), `\"`, `"`)).To(ContainSubstring(warning))
		Expect(strings.Count(g.Log(), "level=WARN")).To(Equal(1), g.Log())
	},
		Entry(nil, ability(abilities.Ability{Makes: "mooncpa"}), `the ability x: "mooncpa" is not the key of a thing`),
		Entry(nil, ability(abilities.Ability{Lasts: 5, Traits: []string{"flyng"}}), "did you mean flying?"),
		Entry(nil, ability(abilities.Ability{Lasts: 5, Bonuses: map[string]abilities.Amount{"armour": "9"}}), "did you mean armor?"),
		Entry(nil, class("druid", classes.Class{Learns: map[string]int{"blnk": 1}}), `the class druid: "blnk" is not an ability`),
		Entry(nil, class("druid", classes.Class{Gains: map[string]float64{"mana": 1}}), "did you mean maxmana?"),
		Entry(nil, class("Druid", classes.Class{}), "lower case"),
		Entry(nil, func(game *dispatch.Game) {
			newcomer.Install(game)
			newcomer.Questions.Set(game, nil)
			newcomer.Everyone.Set(game, newcomer.Answer{Words: map[string]string{"class": "wich"}})
		}, `"wich" is not a class`),
	)

	It("is told once of a set that others need", func() {
		log := gametest.Start(GinkgoT(), stage.NewGame("bare", []byte(hall+"rock: {}"), classes.Install, skills.Install, vitals.Install)).Log()
		Expect(log).To(ContainSubstring("needs abilities.Install"))
		Expect(strings.Count(log, "level=WARN")).To(Equal(1), log)
	})

	It("keeps nothing that a check of the game changes", func() {
		g := stage.Start(newGame([]byte(hall+"rock: {}"), func(game *dispatch.Game) {
			game.Check(func(tx *world.Tx) error { tx.Start().SetName("Ruin"); return nil })
		}))
		Expect(do(g.Join("Ada"), "look")).To(HavePrefix("hall"))
	})

	It("has newcomers offered a class of the game's own, by its name or number", func() {
		g := stage.Start(newGame([]byte(hall+`class.witch: {props: {defines.class: {help: "Mage of {bogs}."}}}
  class.mage: {props: {defines.class: {learns: {kick: 1}}}}
  class.room: {}`), newcomer.Install, classes.AskNewcomers))
		ada := g.Join("Ada")
		Expect(ada.Send("7")).To(And(HavePrefix("Answer with a number from 1 to 6."), HaveSuffix("6. Witch: Mage of {bogs}.")))
		do(ada, "witch", "she")
		Expect(do(ada, "class")).To(HaveSuffix("Your class is witch."))

		g.Do(func(tx *world.Tx) error {
			druid := tx.Create(world.Thing, "druid", nil)
			druid.SetKey("class.druid")
			classes.Definition.Set(druid, classes.Class{Learns: map[string]int{"kick": 1}})
			return nil
		})
		Expect(g.Join("Bo").Send("8")).To(HaveSuffix("6. Witch: Mage of {bogs}.\n  7. Druid"), "a new class takes no number from another")
		g.Restart()
		cy := g.Join("Cy")
		Expect(cy.Send("8")).To(ContainSubstring("7. Druid"))
		do(cy, "mage", "he")
		Expect(do(cy, "class")).To(HaveSuffix("Your class is mage."))
	})

	It("may name a class in several words, with hyphens in a key or a list", func() {
		g := stage.Start(newGame([]byte(hall+`class.storm-knight: {props: {defines.class: {learns: {armor: 1}}}}
  sage: {kind: creature, in: hall, props: {class.teaches: [storm-knight]}}
  hat: {in: hall, props: {slot: head, class.bars: storm-knight}}`), newcomer.Install, classes.AskNewcomers, func(game *dispatch.Game) {
			all := maps.Clone(classes.All.Of(game))
			all["storm knight"] = classes.Class{Help: "Rides the thunder.", Learns: map[string]int{"kick": 1}}
			classes.All.Set(game, all)
		}))
		ada := g.Join("Ada")
		Expect(ada.Send("storm night")).To(HaveSuffix("6. Storm Knight: Rides the thunder."))
		do(ada, "Storm Knight", "she", "practice kick", "practice armor", "take hat")
		Expect(refused(ada, "wear hat")).To(Equal("No storm knight can use the hat."))
	})

	It("is told of a first question that gives classes which the game lacks", func() {
		log := func(sets ...stage.Set) string {
			return gametest.Start(GinkgoT(), stage.NewGame("bare", []byte(hall+"rock: {}"), append(sets, newcomer.Install, classes.AskNewcomers)...)).Log()
		}
		Expect(log()).To(ContainSubstring("needs classes.Install"))
		Expect(log(classes.Install, func(game *dispatch.Game) { classes.All.Set(game, nil) })).To(ContainSubstring(`gives the class \"thief\", which the game lacks`))
	})

	It("has a teacher of all classes offer the game's own", func() {
		ada := bare("class.witch: {props: {defines.class: {}}}\n  sage: {kind: creature, in: hall, props: {class.teaches: [all]}}").Join("Ada")
		Expect(do(ada, "class witch")).To(HavePrefix("Your class is now witch."))
	})

	It("may make up traits and attributes", func() {
		Expect(gametest.Start(GinkgoT(), newGame([]byte(hall+
			"ability.x: {props: {trait.holy: true, defines.ability: {lasts: 5, traits: [riding, flying], bonuses: {luck: 1, maxmana: 1, resist.fire: 5}}}}")),
		).Log()).NotTo(ContainSubstring("level=WARN"))
	})

	It("is told that an attack needs combat", func() {
		Expect(bare("ability.x: {props: {defines.ability: {target: foe, harm: 1}}}").Log()).To(ContainSubstring("needs combat.Install"))
	})

	It("offers players no class that has nothing to learn in the game", func() {
		ada := bare("rock: {}").Join("Ada")
		Expect(do(ada, "class")).To(Equal("There is no teacher here."))
		Expect(refused(ada, "class mage")).To(ContainSubstring("no class called"))
		ada = bare("class.mage: {props: {defines.class: {learns: {blink: 1}}}}").Join("Ada")
		Expect(do(ada, "class")).To(And(HavePrefix("mage"), Not(ContainSubstring("cleric"))))
	})
})
