package history_test

import (
	"regexp"
	"strings"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/specs/internal/workshop"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/account"
)

var _ = Describe("in the game", func() {
	var w *workshop.Workshop
	open := func(limits ...string) {
		w = workshop.Open(GinkgoT(), func(game *dispatch.Game) {
			game.Stacks("count")
			game.Add(dispatch.Verb0("promote", func(c *dispatch.Call) error {
				bob := c.Player("Bob")
				bob.SetRole(world.RoleBuilder)
				account.SetPassword(bob, "new-hash")
				world.Desc.Set(bob, "Grand.")
				return nil
			}).Help("Change an account."))
		}, limits...)
	}
	BeforeEach(func() { open() })
	later := func() { w.Advance(10 * time.Minute) }
	things := func(name string) (n int) {
		w.Do(func(tx *world.Tx) error {
			for _, o := range tx.Objects() {
				if o.Name() == name {
					n += o.Count()
				}
			}
			return nil
		})
		return n
	}

	Describe("@history", func() {
		It("says who changed what and when, also after a restart and once it is destroyed", func() {
			w.Build(w.Ada, "@create lamp", "@set lamp.fuel = 3", "drop lamp")
			later()
			w.Build(w.Bob, "take lamp")
			w.Build(w.Meg, "@set #6.fuel = 4", "@destroy #6")
			w.Restart()
			Expect(w.Ada.Send("@history lamp")).To(MatchRegexp(`^Changes of lamp \(#6\), the latest first:
  2030-06-01T12:10:00\S*Z Meg, @destroy: destroyed
  2030-06-01T12:10:00\S*Z Meg, @set: fuel from 3 to 4
  2030-06-01T12:09:59Z Bob, take: place from Village Green \(#1\) to Bob \(#5\)
  2030-06-01T12:00:00\S*Z Ada, drop: place from Ada \(#3\) to Village Green \(#1\)
  2030-06-01T12:00:00\S*Z Ada, @set: fuel set to 3
  2030-06-01T12:00:00Z Ada, @create: created
To go back to before a change, give its time: @restore #6 TIME$`))
			Expect(w.Ada.Send("@history #6 5m")).To(And(ContainSubstring("drop"), Not(ContainSubstring("take"))))
		})

		DescribeTable("shows times that reach the state before each change", func(gap time.Duration, latest string) {
			w.Build(w.Ada, "@create lamp", "@set lamp.fuel = 0")
			later()
			for _, fuel := range []string{"1", "2", "3"} {
				w.Advance(gap)
				w.Build(w.Ada, "@set lamp.fuel = "+fuel)
			}
			changes := regexp.MustCompile(`(\S+) Ada, @set: fuel from (\d)`).FindAllStringSubmatch(w.Ada.Send("@history lamp"), -1)
			Expect(changes).To(HaveLen(3))
			Expect(changes[0][1]).To(HavePrefix(latest))
			for _, change := range changes {
				Expect(w.Ada.Send("@restore lamp " + change[1])).To(ContainSubstring("as it was at " + change[1]))
				Expect(w.Ada.Send("@examine lamp")).To(ContainSubstring("fuel = " + change[2]))
			}
		},
			Entry("seconds apart", 2100*time.Millisecond, "2030-06-01T12:10:06Z"),
			Entry("in one second", 100100*time.Microsecond, "2030-06-01T12:10:00.3Z"),
			Entry("in one tick of the clock", time.Duration(0), "2030-06-01T12:10:00.0000000"),
		)

		It("shows a builder only their own, and nobody a password", func() {
			w.Build(w.Ada, "@create lamp", "drop lamp", "@create cup", "@destroy cup", "promote")
			Expect(w.Cy.Send("@history lamp")).To(ContainSubstring("only what you own"))
			Expect(w.Cy.Send("@history #7")).To(ContainSubstring("was not yours"))
			Expect(w.Cy.Send("@history cup")).To(ContainSubstring(`You may change nothing called "cup"`))
			Expect(w.Cy.Send("@history #999")).To(Equal("History has nothing of #999."))
			Expect(w.Cy.Send("@history Bob")).To(ContainSubstring("Only an admin"))
			Expect(w.Meg.Send("@history Bob")).To(And(ContainSubstring(`role from "player" to "builder"`), Not(ContainSubstring("hash"))))
		})
	})

	Describe("@restore", func() {
		It("makes an object as it was, and can be undone after a restart", func() {
			w.Build(w.Ada, "@create lamp", "@set lamp.fuel = 3")
			before := w.Ada.Send("@examine #6")
			later()
			w.Build(w.Ada, "@set lamp.fuel = 9", "@set lamp.dent = 1", "@name lamp = wreck", "drop wreck")
			w.Build(w.Bob, "take wreck")
			after := w.Ada.Send("@examine #6")
			Expect(w.Ada.Send("@restore #6 5m")).To(HavePrefix("lamp (#6) is as it was at 2030-06-01T12:05:00Z."))
			Expect(w.Ada.Send("@examine #6")).To(Equal(before))
			Expect(things("lamp") + things("wreck")).To(Equal(1))
			w.Restart()
			Expect(w.Ada.Send("@undo")).To(Equal("Undid your @restore of lamp."))
			Expect(w.Ada.Send("@examine #6")).To(Equal(after))
		})

		It("brings back a destroyed room with its exits and what lay in it, once", func() {
			w.Den()
			w.Build(w.Ada, "@create rug", "drop rug", "@dig east = Nook")
			before := w.Ada.Send("@examine den")
			later()
			w.Build(w.Meg, "@teleport den", "@destroy east", "south", "@destroy den")
			w.Restart()
			for range 2 {
				w.Build(w.Meg, "@restore Den 2030-06-01T12:05:00Z")
			}
			w.Build(w.Ada, "north", "east", "west", "south", "north")
			w.Build(w.Bob, "north")
			Expect(w.Ada.Send("@examine den")).To(Equal(before))
			Expect([]int{things("Den"), things("north"), things("rug")}).To(HaveEach(1))
		})

		It("gives a builder no more than they could do by hand", func() {
			w.Den()
			w.Build(w.Ada, "@create lamp", "give lamp to Bob")
			w.Build(w.Meg, "@owner #9 = Cy")
			later()
			w.Build(w.Bob, "give lamp to Ada")
			w.Build(w.Meg, "@owner #9 = Ada", "@lock here.dig = 0")
			w.Do(func(tx *world.Tx) error { return tx.Destroy(tx.ByKey("den")) })
			Expect(w.Ada.Send("@restore lamp 5m")).To(ContainSubstring("could not go back"))
			Expect(w.Ada.Send("@examine lamp")).To(And(ContainSubstring("Owner: Ada"), ContainSubstring("In: Ada")))
			Expect(w.Ada.Send("@restore den 5m")).To(MatchRegexp(`north \(#\d+\) stays gone.*you do not own`))
			Expect([]int{things("Den"), things("south"), things("north")}).To(Equal([]int{1, 1, 0}))
		})

		It("says that nothing was restored when something is in the way", func() {
			w.Build(w.Ada, "@create lamp", "@key lamp = shiny", "@create torch")
			later()
			w.Build(w.Ada, "@key lamp = dull", "@key torch = shiny")
			Expect(w.Ada.Send("@restore lamp 5m")).To(MatchRegexp(`^Nothing was restored. The key shiny .* torch`))
		})

		It("leaves a shared object with its owner", func() {
			w.Den()
			w.Build(w.Ada, "@area burrow", "@share burrow with Cy")
			later()
			w.Build(w.Cy, "north", "@name here = Pit", "@restore here 5m")
			Expect(w.Cy.Send("@examine here")).To(And(HavePrefix("Den"), ContainSubstring("Owner: Ada")))
		})

		It("never doubles a stack", func() {
			w.Build(w.Ada, "@create coin", "@set coin.count = 10")
			later()
			w.Build(w.Ada, "drop 4 coins")
			w.Ada.Send("@restore #6 5m")
			Expect(things("coin")).To(Equal(10))
			later()
			w.Build(w.Ada, "drop all", "take coins")
			for _, id := range []string{"#6", "#7"} {
				w.Meg.Send("@restore " + id + " 5m")
				Expect(things("coin")).To(Equal(10))
			}
		})

		It("never rewinds an account", func() {
			w.Do(func(tx *world.Tx) error { account.SetPassword(tx.Player("Bob"), "old-hash"); return nil })
			later()
			w.Build(w.Ada, "promote")
			for _, line := range []string{"@restore Bob 5m", "@takeback Ada 5m confirm"} {
				w.Build(w.Meg, line)
				w.Do(func(tx *world.Tx) error {
					bob := tx.Player("Bob")
					Expect([]any{bob.Role(), account.Password(bob), world.Desc.Has(bob)}).To(Equal([]any{world.RoleBuilder, account.Hash("new-hash"), false}))
					return nil
				})
				w.Build(w.Meg, "@undo")
			}
		})

		DescribeTable("says what is wrong", func(line, reply string) {
			later()
			w.Build(w.Ada, "@create lamp")
			later()
			Expect(w.Ada.Send(line)).To(ContainSubstring(reply))
			Expect(w.Ada.Refused()).To(BeTrue())
		},
			Entry(nil, "@restore lamp", "and then a time"),
			Entry(nil, "@restore lamp yesterday", `"yesterday" is not a time`),
			Entry(nil, "@restore lamp 2030-02-30 03:00", `"2030-02-30 03:00" is not a time: day out of range`),
			Entry(nil, "@restore lamp 2030-05-01", "2030-05-01T00:00:00Z is out of reach"),
			Entry(nil, "@history lamp yesterday", `"yesterday" is not a time`),
			Entry(nil, "@history me", "Only an admin can see a player's history."),
			Entry(nil, "@restore lamp 15m", "did not exist at"),
			Entry(nil, "@restore lamp 3d", "History reaches every moment from 2030-06-01T12:00:00Z"),
			Entry(nil, "@restore lamp 2031-01-01T00:00:00Z", "in the future"),
			Entry(nil, "@restore here 1m", "only what you own"),
			Entry(nil, "@takeback Cy 1m", "admin"),
		)
	})

	Describe("@takeback", func() {
		BeforeEach(func() {
			w.Den()
			w.Build(w.Ada, "@create lamp", "drop lamp", "@create rug", "drop rug", "@set lamp.fuel = 3")
			later()
		})
		whole := func() (all []string) {
			for _, id := range []string{"den", "#9", "#10"} {
				all = append(all, w.Meg.Send("@examine "+id))
			}
			return all
		}

		It("previews, takes back all that a builder did, and can be undone", func() {
			before := whole()
			w.Build(w.Ada, "@set lamp.fuel = 4", "@set lamp.fuel = 5", "@destroy rug", "@name here = Pit", "@dig east = Trap", "east", "@create spike", "drop spike")
			after := whole()
			Expect(w.Meg.Send("@takeback Ada 5m")).To(And(HavePrefix("This would take back 7 commands by Ada"), HaveSuffix("@takeback Ada 2030-06-01T12:05:00Z confirm")))
			Expect(whole()).To(Equal(after))
			Expect(w.Ada.Read()).To(BeEmpty())
			Expect(w.Meg.Send("@takeback Ada 2030-06-01T12:05:00Z confirm")).To(HavePrefix("Took back 7 commands"))
			Expect(things("Trap") + things("spike")).To(BeZero())
			Expect(w.Ada.Read()).To(ContainSubstring("Village Green"))
			w.Build(w.Ada, "north")
			Expect(whole()[1:]).To(Equal(before[1:]))
			w.Build(w.Ada, "south")
			w.Restart()
			w.Build(w.Meg, "@undo")
			Expect(whole()[1:]).To(Equal(after[1:]))
			Expect([]int{things("Trap"), things("spike"), things("Pit")}).To(HaveEach(1))
		})

		It("takes back a prototype's name, whichever copies have come and gone since", func() {
			spawn := func() (made *world.Object) {
				w.Do(func(tx *world.Tx) error { made = tx.Spawn(tx.Object(9), nil); return nil })
				return made
			}
			lost, _ := spawn(), spawn()
			w.Build(w.Ada, "@name #9 = rude word")
			spawn()
			w.Do(func(tx *world.Tx) error { return tx.Destroy(lost) })
			Expect(things("rude word")).To(Equal(3))
			w.Build(w.Meg, "@takeback Ada 5m confirm")
			Expect(things("lamp")).To(Equal(3))
			w.Build(w.Meg, "@undo")
			Expect(things("rude word")).To(Equal(3))
			w.Build(w.Meg, "@restore #9 5m")
			Expect(things("lamp")).To(Equal(3))
		})

		It("leaves what others have changed since, and says why", func() {
			w.Build(w.Ada, "@set lamp.fuel = 4", "@set rug.size = 2")
			w.Build(w.Meg, "@set #9.fuel = 7")
			Expect(w.Meg.Send("@takeback Ada 5m confirm")).To(Equal(`Took back 1 command by Ada since 2030-06-01T12:05:00Z.
  2030-06-01T12:10:00Z @set, rug (#10): size set to 2
1 stands, since a later change is in the way:
  2030-06-01T12:10:00Z @set, lamp (#9): fuel from 3 to 4. Something has changed the property fuel of the lamp since.
To put it all back: @undo`))
		})

		It("lists each object that a command changed, the destroyed first", func() {
			w.Build(w.Ada, "@create pearl")
			w.Do(func(tx *world.Tx) error {
				bag := tx.Create(world.Container, "bag", tx.Player("Ada"))
				bag.SetOwner(tx.Player("Ada"))
				return tx.Place(tx.Object(11), bag)
			})
			w.Build(w.Ada, "@destroy bag")
			Expect(w.Meg.Send("@takeback Ada 5m")).To(ContainSubstring("@destroy, bag (#12): destroyed; pearl (#11): place from"))
		})

		It("refuses times that are reversed or still to come", func() {
			Expect(w.Meg.Send("@takeback Ada 1m until 5m")).To(HavePrefix("Give the earlier time first"))
			Expect(w.Meg.Send("@takeback Ada 2031-01-01")).To(HavePrefix("That is in the future"))
		})

		It("does not give back coins that have been spent", func() {
			w.Build(w.Ada, "@create coin", "@set coin.count = 10", "give 2 coins to Bob")
			later()
			w.Build(w.Ada, "drop 3 coins")
			w.Build(w.Bob, "take coins")
			Expect(w.Meg.Send("@takeback Ada 5m confirm")).To(ContainSubstring("1 stands"))
			Expect(things("coin")).To(Equal(10))
		})
	})

	DescribeTable("never brings back twice what was destroyed once", func(back, again string) {
		w.Build(w.Ada, "@create coin", "@set coin.count = 10", "give 2 coins to Bob", "drop coins")
		later()
		w.Build(w.Ada, "@destroy coins")
		w.Build(w.Meg, back)
		w.Build(w.Bob, "drop coins") // the eight merge into these
		w.Restart()
		Expect(w.Ada.Send("@undo")).To(ContainSubstring("came back once already"))
		Expect(w.Meg.Send("@takeback Ada 5m confirm")).To(ContainSubstring(again))
		Expect(things("coin")).To(Equal(10))
	}, Entry(nil, "@restore coin 5m", "came back once already"), Entry(nil, "@takeback Ada 5m confirm", "has changed nothing"))

	It("brings a stack back as often as it is destroyed, with what was left of it", func() {
		w.Build(w.Ada, "@create coin", "@set coin.count = 10", "@destroy coins", "@undo", "@destroy coins", "@undo", "give 4 coins to Bob")
		w.Build(w.Ada, "@destroy coins", "@undo")
		w.Build(w.Meg, "@destroy #6", "@undo", "@destroy #7", "@undo")
		Expect(things("coin")).To(Equal(10))
	})

	It("does not count a command that is taken back already, and says where history ends", func() {
		w.Build(w.Ada, "@create lamp")
		later()
		w.Build(w.Ada, "@set lamp.fuel = 3")
		w.Build(w.Meg, "@takeback Ada 5m confirm")
		Expect(w.Meg.Send("@takeback Ada 5m confirm")).To(HavePrefix("Ada has changed nothing"))
		Expect(w.Meg.Send("@takeback Ada 3d")).To(HaveSuffix("History has no command from before 2030-06-01T12:00:00Z, so whatever is older stands."))
		Expect(w.Meg.Send("@takeback Ada confirm")).To(HavePrefix("Usage"))
	})

	It("takes back a long run of work in parts", func() {
		open("takeback=2")
		later()
		w.Build(w.Ada, "@create a", "@create b", "@create c")
		_, next, _ := strings.Cut(w.Meg.Send("@takeback Ada 5m confirm"), "afterwards: ")
		Expect([]int{things("a"), things("b"), things("c")}).To(Equal([]int{1, 0, 0}))
		w.Build(w.Meg, next+" confirm")
		Expect(things("a")).To(BeZero())
	})

	It("undoes across a restart, and after history is purged", func() {
		w.Build(w.Ada, "@create lamp", "@set lamp.fuel = 3", "@destroy lamp")
		Expect(w.Meg.Send("@purgehistory")).To(HaveSuffix("@purgehistory confirm"))
		Expect(w.Meg.Send("@purgehistory 2031-01-01 confirm")).To(HavePrefix("That is in the future"))
		Expect(w.Meg.Send("@purgehistory 3d confirm")).To(ContainSubstring("nothing was purged"))
		Expect(w.Ada.Send("@history #6")).To(ContainSubstring("destroyed"))
		Expect(w.Meg.Send("@purgehistory confirm")).To(HavePrefix("Purged"))
		Expect(w.Ada.Send("@history #6")).To(Equal("History has nothing of #6."))
		w.Restart()
		w.Build(w.Ada, "@undo")
		Expect(w.Ada.Send("@examine lamp")).To(ContainSubstring("fuel = 3"))
		w.Build(w.Ada, "@undo", "@undo")
		Expect(things("lamp")).To(BeZero())
	})
})
