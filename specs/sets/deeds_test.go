package sets_test

import (
	"errors"
	"strings"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/creatures"
	"github.com/verbena-mud/verbena/verbs/dialogue"
	"github.com/verbena-mud/verbena/verbs/food"
	"github.com/verbena-mud/verbena/verbs/gear"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
)

// forbid refuses a deed while the start has the property "taboo".
func forbid[T any](deed *world.Deed[T]) func(*dispatch.Game) {
	return func(game *dispatch.Game) {
		deed.Before(game, func(tx *world.Tx, _ *T) error {
			if world.Prop[bool]("taboo").Get(tx.Start()) {
				return tx.Refuse("Taboo.")
			}
			return nil
		})
	}
}

// here returns the first copy of a prototype where Ada is, or in her hands.
func here(tx *world.Tx, key string) *world.Object {
	for _, o := range tx.ByKey(key).Heirs() {
		if o.Room() == tx.Player("Ada").Room() {
			return o
		}
	}
	return nil
}

// afterAKill leaves Ada in the square, with coins and things, by a dog's corpse and a pile of coins.
func afterAKill(more ...func(*dispatch.Game)) town {
	t := start(more...)
	t.spawn("Ada", "sword", "bread", "bag", "helm", "flask")
	t.Set("Ada", "coins", 100)
	t.do("north", "wield sword", "kill dog")
	t.wait(5 * round)
	t.do("drop 10 coins")
	t.spawn("square", "gem")
	t.Join("Bo").Send("north")
	return t
}

var _ = Describe("One rule on a deed", func() {
	DescribeTable("stops every way of doing it", func(rule func(*dispatch.Game), lines ...string) {
		t := afterAKill(rule)
		t.Set("temple", "taboo", true)
		before := t.do("inventory") + t.do("coins") + t.do("look") + t.do("look corpse")
		for _, line := range lines {
			Expect(t.ada.Send(line)).To(HaveSuffix("Taboo."), line)
			Expect(t.do("inventory")+t.do("coins")+t.do("look")+t.do("look corpse")).To(Equal(before), line)
		}
	},
		Entry("taking", forbid(basics.Taking), "take gem", "take all", "take 10 coins", "take 2 coins", "take 2 coins from corpse", "take all corpse", "take all from corpse", "loot"),
		Entry("going", forbid(basics.Going), "n", "go north", "2n", "go back", "go to temple", "climb down"),
		Entry("dropping", forbid(basics.Dropping), "drop bread", "drop all", "drop 5 coins"),
		Entry("giving", forbid(basics.Giving), "give bread to bo", "give bo bread"),
		Entry("putting", forbid(basics.Putting), "put bread in bag"),
		Entry("opening", forbid(basics.Opening), "open crate"),
		Entry("wearing", forbid(gear.Wearing), "wear helm", "wear all"),
		Entry("removing", forbid(gear.Removing), "remove sword", "drop sword", "give sword to bo", "put sword in bag"),
		Entry("consuming", forbid(food.Consuming), "eat bread", "drink flask"),
		Entry("paying", forbid(trade.Paying), "pay bo 5", "give 5 coins to bo", "drop 5 coins", "take 10 coins", "take 2 coins"),
		Entry("moving", forbid(world.Moving), "n", "home", "take 10 coins", "drop bread", "loot"),
	)

	It("holds for shops, creatures, scripts and the released functions", func() {
		t := afterAKill(forbid(trade.Paying), forbid(basics.Giving), forbid(basics.Going))
		t.do("east")
		t.Set("temple", "taboo", true)
		Expect(t.ada.Send("buy bread")).To(Equal("Taboo."))
		Expect(t.ada.Send("sell sword")).To(Equal("Taboo."))
		t.Do(func(tx *world.Tx) error {
			ada, grocer := tx.Player("Ada"), here(tx, "grocer")
			Expect(trade.Charge(tx, ada, 1)).To(MatchError("Taboo."))
			Expect(basics.GiveThing(tx, ada, grocer, here(tx, "bread"))).To(MatchError("Taboo."))
			Expect(dispatch.Perform(tx, grocer, "west")).To(MatchError("Taboo."))
			for exit := range ada.Room().Exits() {
				Expect(basics.Go(tx, ada, exit)).To(MatchError("Taboo."))
			}
			tx.Spawn(tx.ByKey("collar"), grocer).SetKey("present")
			grocer.SetValue("verb.beg", world.Script("(object.give present actor)"))
			return nil
		})
		Expect(t.ada.Send("beg")).To(Equal("Taboo."))
		t.Set("temple", "taboo", false)
		Expect(t.do("beg", "inventory")).To(ContainSubstring("collar"))
	})

	It("is logged when it fails for one of many things, for a follower or for one way out", func() {
		broken := errors.New("ledger: no such row")
		t := startLoud(func(game *dispatch.Game) {
			basics.Dropping.Before(game, func(*world.Tx, *basics.Transfer) error { return broken })
			basics.Going.Before(game, func(_ *world.Tx, s *basics.Step) error {
				if s.Forced || s.Who.Name() == "Bo" {
					return broken
				}
				return nil
			})
		})
		t.spawn("Ada", "sword", "bread")
		do(t.Join("Bo"), "follow ada")
		t.do("drop all", "north", "kill dog")
		t.ada.Send("flee")
		for _, what := range []string{"a part of a command", "following", "a flight"} {
			Expect(t.Log()).To(MatchRegexp(`msg="` + what + ` failed".* error="ledger: no such row"`))
		}
	})

	It("is matched by a wrap of take or go, and by their removal", func() {
		refuse := func(dispatch.Handler) dispatch.Handler {
			return func(c *dispatch.Call) error { return c.Refuse("Taboo.") }
		}
		t := afterAKill(func(game *dispatch.Game) { game.Wrap("take", refuse) })
		Expect(t.ada.Send("take 2 coins")).To(Equal("Taboo."))
		Expect(t.ada.Send("take all corpse")).To(Equal("Taboo."))
		for _, change := range []func(*dispatch.Game){func(g *dispatch.Game) { g.Wrap("go", refuse) }, func(g *dispatch.Game) { g.Remove("go") }} {
			t = start(change)
			t.Do(func(tx *world.Tx) error {
				tx.Create(world.Exit, "postern", tx.Start()).SetDestination(tx.ByKey("field"))
				return nil
			})
			t.ada.Send("postern")
			Expect(t.ada.Refused()).To(BeTrue())
		}
	})
})

func skip[T any](deed *world.Deed[T]) func(*dispatch.Game) {
	return func(game *dispatch.Game) {
		deed.Before(game, func(tx *world.Tx, _ *T) error {
			if world.Prop[bool]("taboo").Get(tx.Start()) {
				return world.SkipDeed
			}
			return nil
		})
	}
}

var _ = Describe("A deed that a rule skips", func() {
	DescribeTable("earns nothing for the deed that it is a part of", func(rule func(*dispatch.Game), lines ...string) {
		t := afterAKill(rule)
		t.Set("temple", "taboo", true)
		before := t.do("inventory") + t.do("coins") + t.do("look")
		for _, line := range lines {
			t.ada.Send(line)
			Expect(t.do("inventory")+t.do("coins")+t.do("look")).To(Equal(before), line)
		}
	},
		Entry("destroying", skip(world.Destroying), "take 10 coins", "eat bread"),
		Entry("removing", skip(gear.Removing), "drop sword"),
		Entry("dropping", skip(basics.Dropping), "drop 5 coins"),
	)

	It("is not told of as a part of another", func() {
		t := afterAKill(skip(world.Moving))
		t.Set("temple", "taboo", true)
		Expect(t.ada.Send("drop bread")).To(Equal("You cannot part with the bread."))
	})

	It("ends no fight", func() {
		t := start(skip(basics.Going))
		t.do("north", "kill dog")
		t.Set("temple", "taboo", true)
		Expect(t.ada.Send("flee")).To(Equal("There is no way out!"))
		Expect(t.ada.Send("quit")).To(HavePrefix("You cannot leave"))
	})
})

var _ = It("A shop says the price as a rule has changed it", func() {
	t := start(func(game *dispatch.Game) {
		trade.Paying.Before(game, func(_ *world.Tx, p *trade.Payment) error { p.Coins++; return nil })
	})
	t.Set("Ada", "coins", 100)
	Expect(t.do("north", "east", "buy sword")).To(Equal("You buy a sword for 31 coins."))
	Expect(t.do("sell sword")).To(Equal("You sell the sword for 11 coins."))
	Expect(t.do("drop 5 coins")).To(Equal("You drop 6 coins."))
	t.Set("grocer", "dialogue", map[string]dialogue.Node{"start": {Say: "Dice?", Options: []dialogue.Option{{Text: "Yes.", Costs: 2, Coins: 4}}}})
	Expect(t.do("talk to grocer", "1")).To(HaveSuffix("You give 3 coins to the grocer.\nThe grocer gives 5 coins to you."))
})

var _ = It("A payment names the pile, or the creature, that its coins come from", func() {
	var payments []string
	t := afterAKill(func(game *dispatch.Game) {
		trade.Paying.After(game, func(tx *world.Tx, p *trade.Payment) error {
			payments = append(payments, tx.FormatFor(nil, "{0}: from {1} to {2} for {3}", p.Coins, p.From, p.To, p.For).String())
			return nil
		})
	})
	t.do("take 2 coins", "take first coins")
	Expect(payments).To(HaveExactElements(
		"7: from someone to the pile of coins for the dog", "10: from Ada to the pile of coins for someone",
		"2: from the pile of coins to Ada for someone", "8: from the pile of coins to Ada for itself"))
})

var _ = Describe("A game's own way of going", func() {
	ways := func(game *dispatch.Game) {
		game.Add(
			dispatch.Verb1("stroll *", basics.Way, func(c *dispatch.Call, exit *world.Object) error {
				return basics.Going.Do(c.Tx, basics.Step{Who: c.Actor(), Exit: exit})
			}).Help("Walk."),
			dispatch.Verb1("retreat *", basics.Way, func(c *dispatch.Call, exit *world.Object) error {
				return basics.Go(c.Tx, c.Actor(), exit)
			}).Help("Get away."))
	}

	It("obeys sleep and fights as the deed, and gets away by the released function", func() {
		t := start(ways)
		t.do("sleep")
		Expect(t.ada.Send("stroll north")).To(HavePrefix("You are asleep."))
		t.do("wake", "stroll north", "kill dog")
		Expect(t.ada.Send("stroll south")).To(HavePrefix("The dog blocks your way."))
		Expect(t.do("retreat south")).To(HavePrefix("Temple"))
	})
})

var _ = Describe("Harm", func() {
	spells := func(game *dispatch.Game) {
		game.Add(
			dispatch.Verb2("burn * for *", arg.Person, arg.Number, func(c *dispatch.Call, foe *world.Object, n int) error {
				return combat.Harming.Do(c.Tx, combat.Hit{By: c.Actor(), Victim: foe, Amount: n, Kind: "fire"})
			}).Help("Burn."),
			dispatch.Verb1("smite *", arg.Person, func(c *dispatch.Call, foe *world.Object) error {
				return combat.Kill(c.Tx, foe, c.Actor())
			}).Help("Kill."),
			dispatch.Verb1("venom *", arg.Person, func(c *dispatch.Call, foe *world.Object) error {
				vitals.Affect(c.Tx, foe, vitals.Effect{Name: "venom", Kind: "poison", By: c.Actor().ID(), Every: time.Second, Harms: 3, Stacks: 2, Until: c.Now().Add(4 * time.Second)})
				return nil
			}).Help("Poison."))
	}

	It("starts the fight, words the blow, fires wound, kills and gives credit, in one call", func() {
		wounds := 0
		t := start(spells, func(game *dispatch.Game) {
			game.On(combat.Wound, func(*world.Tx, world.Trigger) error { wounds++; return nil })
		})
		Expect(t.do("north", "burn dog for 17")).To(Equal("You attack the dog!\nYou hit the dog with fire for 17. [3/20]"))
		Expect(wounds).To(Equal(1))
		Expect(t.do("burn dog for 5")).To(ContainSubstring("The dog dies.\nYou gain 100 experience."))
	})

	It("obeys every kind of peace", func() {
		t := start(spells)
		t.Join("Bo")
		t.spawn("temple", "dog")
		Expect(t.ada.Send("burn bo for 1")).To(Equal("Players do not fight each other here."))
		Expect(t.ada.Send("burn dog for 1")).To(HavePrefix("This is a place of peace."))
		t.do("north", "east")
		Expect(t.ada.Send("burn grocer for 1")).To(Equal("The grocer will not be drawn into a fight."))
	})

	It("leaves a shopkeeper at peace in a game without package trade", func() {
		t := startWith(vitals.Install, combat.Install)
		t.spawn("square", "grocer")
		t.do("north")
		Expect(t.ada.Send("kill grocer")).To(Equal("The grocer will not be drawn into a fight."))
	})

	It("credits an effect's kill to someone who has left, across a restart", func() {
		t := start(spells)
		t.do("north", "venom dog", "venom dog", "venom dog", "south")
		t.wait(2 * time.Second)
		t.Restart()
		Expect(t.wait(2 * time.Second)).To(Equal("You gain 100 experience."))
	})

	It("pays nothing for the released Kill of what nobody fights", func() {
		t := start(spells)
		Expect(t.do("north", "smite dog")).To(Equal("The dog dies."))
		Expect(t.Number("Ada", vitals.XP)).To(BeZero())
	})

	It("is shared as the game has set", func() {
		t := start(spells, func(game *dispatch.Game) {
			combat.Sharers.Set(game, func(tx *world.Tx, _, _ *world.Object) []*world.Object { return tx.Players() })
		})
		t.Join("Bo")
		t.do("north", "burn dog for 20")
		Expect([]int{t.Number("Ada", vitals.XP), t.Number("Bo", vitals.XP)}).To(HaveEach(50))
	})

	It("comes in rounds that a rule can add to or refuse, of blows that a rule can make miss", func() {
		missed := 0
		t := start(func(game *dispatch.Game) {
			combat.Fighting.Before(game, func(tx *world.Tx, turn *combat.Turn) error {
				turn.Blows = 2
				if vitals.HealthOf(tx, turn.Foe) < 20 && turn.Fighter.Online() {
					return tx.Refuse("You take pity.")
				}
				return nil
			})
			combat.Striking.Before(game, func(_ *world.Tx, s *combat.Swing) error {
				if s.Kind == "bite" {
					s.Chance = 0
				}
				return nil
			})
			combat.Striking.After(game, func(_ *world.Tx, s *combat.Swing) error {
				if s.Missed {
					missed++
				}
				return nil
			})
		})
		t.spawn("Ada", "sword")
		t.do("wield sword", "north", "kill dog")
		Expect(t.wait(round)).To(Equal("You slash the dog for 5. [15/20]\nYou slash the dog for 5. [10/20]\nThe dog misses you.\nThe dog misses you."))
		Expect(t.wait(round)).To(HavePrefix("You take pity.\nThe dog misses"))
		Expect(missed).To(Equal(4))
	})

	It("kills once, however many blows and deaths it sets off", func() {
		t := start(spells, func(game *dispatch.Game) {
			combat.Harming.After(game, func(tx *world.Tx, h *combat.Hit) error {
				if h.Kind == "ember" {
					return nil
				}
				return combat.Harming.Do(tx, combat.Hit{By: h.By, Victim: h.Victim, Amount: 99, Kind: "ember"})
			})
			game.On(combat.Death, func(tx *world.Tx, _ world.Trigger) error {
				for _, dog := range append(tx.ByKey("dog").Heirs(), tx.ByKey("dog")) {
					if err := combat.Harming.Do(tx, combat.Hit{By: tx.Actor(), Victim: dog, Amount: 99}); err != nil && dog.Room() == tx.ByKey("square") {
						return err
					}
				}
				return nil
			})
		})
		t.Do(func(tx *world.Tx) error { return tx.Place(tx.ByKey("dog"), tx.ByKey("square")) })
		Expect(strings.Count(t.do("north", "burn first dog for 99"), "dies.")).To(Equal(2))
		Expect(t.Number("Ada", vitals.XP)).To(Equal(200))
		Expect(t.wait(6 * time.Minute)).To(ContainSubstring("A dog appears."))
		Expect(strings.Count(t.do("burn me for 99"), "You die.")).To(Equal(1))
	})

	It("kills once when a rule before the death does harm, or one after it kills back", func() {
		t := start(spells, func(game *dispatch.Game) {
			combat.Dying.Before(game, func(tx *world.Tx, d *combat.Demise) error {
				for other := range kit.Creatures(d.Victim.Room()) {
					tx.Fail(combat.Harming.Do(tx, combat.Hit{By: d.Killer, Victim: other, Amount: 99}))
				}
				return nil
			})
			combat.Dying.After(game, func(tx *world.Tx, d *combat.Demise) error {
				if d.Victim.Kind() != world.Player {
					return nil
				}
				return errors.Join(combat.Kill(tx, tx.Player("Ada"), nil), combat.Kill(tx, tx.Player("Bo"), nil))
			})
		})
		t.Join("Bo")
		t.do("north")
		t.spawn("square", "dog")
		Expect(strings.Count(t.do("burn first dog for 99"), "dies.")).To(Equal(2))
		Expect(t.Number("Ada", vitals.XP)).To(Equal(200))
		Expect(strings.Count(t.do("south", "smite bo"), "Darkness takes you")).To(Equal(1))
	})

	It("by a rule before a deed ends that deed, if it kills the doer", func() {
		t := start(func(game *dispatch.Game) {
			basics.Taking.Before(game, func(tx *world.Tx, take *basics.Transfer) error {
				return combat.Harming.Do(tx, combat.Hit{Victim: take.Who, Amount: 99})
			})
		})
		t.spawn("square", "sword")
		Expect(t.do("north", "take sword")).To(ContainSubstring("You die."))
		Expect(t.copies("sword")).To(Equal([]string{"Square"}))
	})

	It("lets a creature come back though it has left no corpse", func() {
		t := start(spells, forbid(combat.FillingCorpse))
		t.Set("temple", "taboo", true)
		t.Do(func(tx *world.Tx) error { return tx.Place(tx.ByKey("ogre"), tx.ByKey("square")) })
		t.do("north", "smite ogre")
		Expect(t.wait(6 * time.Minute)).To(ContainSubstring("An ogre appears."))
	})

	It("does not go on in a creature that has come back", func() {
		t := start()
		t.Do(func(tx *world.Tx) error {
			vitals.Affect(tx, tx.ByKey("dog"), vitals.Effect{Name: "bleed", By: tx.Player("Ada").ID(), Every: time.Second, Harms: 20, Until: tx.Now().Add(time.Hour)})
			return tx.Place(tx.ByKey("dog"), tx.ByKey("vault"))
		})
		t.wait(12 * time.Minute)
		Expect(t.Number("Ada", vitals.XP)).To(Equal(100))
	})

	It("goes on from an effect, though whoever caused it may no longer attack", func() {
		t := start(spells, forbid(combat.Attacking))
		t.Set("temple", "taboo", true)
		t.do("north", "venom dog")
		Expect(t.wait(time.Second)).To(Equal("The dog suffers 3 from poison. [17/20]"))
		Expect(t.ada.Send("burn dog for 1")).To(Equal("Taboo."))
	})

	It("tells the rules after a death where it was, and what was left", func() {
		t := start(spells, func(game *dispatch.Game) {
			combat.Dying.After(game, func(tx *world.Tx, d *combat.Demise) error {
				tx.Tell(tx.Player("Ada"), "{name 0} lies in {1}.", d.Corpse, d.Room)
				return nil
			})
		})
		t.spawn("Ada", "bread")
		Expect(t.do("north", "burn dog for 99")).To(HaveSuffix("corpse of a dog lies in Square."))
		t.Do(func(tx *world.Tx) error { return combat.Kill(tx, tx.Player("Ada"), nil) })
		Expect(t.ada.Read()).To(HaveSuffix("corpse of Ada lies in Square."))
	})

	It("leaves 1 health when a rule refuses the death", func() {
		t := start(spells, forbid(combat.Dying))
		t.Set("temple", "taboo", true)
		Expect(t.do("north", "burn dog for 99")).NotTo(ContainSubstring("dies"))
		Expect(t.do("burn dog for 0")).To(Equal("The dog takes no harm."))
		Expect(t.do("look dog")).To(ContainSubstring("badly hurt"))
	})

	It("keeps one death hook's work when another refuses, and logs that", func() {
		const mourned world.Prop[int] = "mourned"
		g := startLoud(spells, func(game *dispatch.Game) {
			game.On(combat.Death, func(tx *world.Tx, _ world.Trigger) error { mourned.Set(tx.Start(), 1); return nil })
			game.On(combat.Death, func(tx *world.Tx, _ world.Trigger) error { return tx.Refuse("Not yet.") })
		})
		Expect(g.do("north", "smite dog")).To(Equal("The dog dies."))
		Expect(g.Number("temple", mourned)).To(Equal(1))
		Expect(g.Log()).To(ContainSubstring("on death: Not yet."))
	})
})

var _ = Describe("A rule that fails inside a timer", func() {
	DescribeTable("is logged", func(hook world.Hook, logged string) {
		t := startLoud(func(game *dispatch.Game) { game.On(creatures.Turn, hook) })
		t.wait(20 * time.Second)
		Expect(t.Log()).To(ContainSubstring(logged))
	},
		Entry("for an error", func(*world.Tx, world.Trigger) error { return errors.New("broken") }, "error=broken"),
		Entry("for a change that is refused", func(_ *world.Tx, t world.Trigger) error { t.Object.SetName(""); return nil }, "A name needs"),
	)
})

var _ = Describe("An effect", func() {
	affect := func(t town, e vitals.Effect, lasts time.Duration) {
		t.Do(func(tx *world.Tx) error {
			e.Until = tx.Now().Add(lasts)
			vitals.Affect(tx, tx.Player("Ada"), e)
			return nil
		})
	}

	It("ticks until it expires, which a game can answer", func() {
		t := start(func(game *dispatch.Game) {
			vitals.Expiring.After(game, func(tx *world.Tx, a *vitals.Affected) error { tx.Tell(a.Who, "Phew."); return nil })
		})
		affect(t, vitals.Effect{Name: "fever", Every: time.Second, Harms: 2}, 2*time.Second)
		Expect(t.wait(3 * time.Second)).To(Equal("You suffer 2 from fever. [28/30]\nYou suffer 2 from fever. [26/30]\nThe effect of fever wears off.\nPhew."))
	})

	It("does not tick while its player is away", func() {
		t := start()
		t.Join("Bo")
		affect(t, vitals.Effect{Name: "fever", Every: time.Second, Harms: 2}, time.Minute)
		t.ada.Disconnect()
		t.Advance(2 * time.Minute)
		Expect(t.ada.Reconnect()).To(ContainSubstring("wears off"))
		Expect(t.Number("Ada", vitals.HP)).To(Equal(30))
	})

	It("stacks up to its bound, and is dispelled by its kind unless a rule refuses", func() {
		t := start(forbid(vitals.Dispelling))
		for range 4 {
			affect(t, vitals.Effect{Name: "rage", Kind: "magic", Stacks: 3, Bonuses: map[string]int{"strength": 2}}, 2*time.Minute)
		}
		affect(t, vitals.Effect{Name: "calm"}, 30*time.Second)
		Expect(t.do("score")).To(And(ContainSubstring("Strength 16"),
			HaveSuffix("You feel the effect of rage (×3) for 2 more minutes: strength +6.\nYou feel the effect of calm for 30 more seconds.")))
		for ended, taboo := range []bool{true, false} {
			t.Set("temple", "taboo", taboo)
			t.Do(func(tx *world.Tx) error {
				Expect(vitals.Dispel(tx, tx.Player("Ada"), func(e vitals.Effect) bool { return e.Kind == "magic" })).To(Equal(ended))
				return nil
			})
		}
		Expect(t.do("score")).To(And(ContainSubstring("Strength 10"), ContainSubstring("calm")))
	})

	It("or a thing that lowers the most health lowers health too", func() {
		t := start()
		t.Set("collar", "bonus.maxhp", -10)
		t.spawn("Ada", "collar")
		Expect(t.do("wear collar", "score")).To(ContainSubstring("Health 20/20."))
		affect(t, vitals.Effect{Name: "frailty", Bonuses: map[string]int{"maxhp": -5}}, time.Minute)
		Expect(t.do("score")).To(ContainSubstring("Health 15/15."))
	})
})

var _ = It("A sound sleeper perceives nothing of the room, until woken", func() {
	t := start(vitals.SleepSoundly)
	bo := t.Join("Bo")
	t.spawn("Bo", "bread")
	t.spawn("temple", "crate")
	t.ada.Events()
	Expect(t.do("sleep")).To(Equal("You lie down and fall asleep."))
	do(bo, "wave", "say psst", "open crate", "give bread to ada", "north", "south")
	Expect(t.ada.Read()).To(BeEmpty())
	for _, e := range t.ada.Events() {
		Expect(string(e.Data)).NotTo(MatchRegexp("Bo|crate|Temple|north"))
	}
	Expect(t.ada.Complete("kill ")).To(BeEmpty())
	Expect(t.do("who")).To(ContainSubstring("Bo"))
	Expect(t.do("wake")).To(Equal("You wake and stand up."))
	Expect(t.ada.Events()).To(ContainElement(HaveField("Data", ContainSubstring("Bo"))))
})

var _ = It("A dialogue's option is offered when its condition holds", func() {
	t := start(func(game *dispatch.Game) {
		dialogue.AddCondition(game, "rich", func(_ *world.Tx, player, _ *world.Object) bool { return trade.CoinsOf(player) >= 50 })
	})
	t.Set("dog", "lock.armed", world.Script("(has sword)"))
	t.Set("dog", "dialogue", map[string]dialogue.Node{"start": {Say: "Woof.", Options: []dialogue.Option{
		{Text: "Fetch."}, {Text: "Bribe.", If: "rich"}, {Text: "Threaten.", If: "armed"}, {Text: "Never.", If: "undefined"},
	}}})
	Expect(t.do("north", "talk")).To(HaveSuffix("1. Fetch."))
	t.Set("Ada", "coins", 50)
	t.spawn("Ada", "sword")
	Expect(t.do("talk")).To(HaveSuffix("1. Fetch.\n  2. Bribe.\n  3. Threaten."))
})

var _ = It("A declared property that does not fit reads as unset for everyone, and is kept", func() {
	t := start()
	t.Set("Ada", "level", "high")
	t.Do(func(tx *world.Tx) error {
		ada := tx.Player("Ada")
		Expect([]int{vitals.Level.Get(ada), vitals.Level.Read(ada)}).To(Equal([]int{0, 1}))
		Expect(ada.Value("level").String()).To(Equal("high"))
		return nil
	})
})
