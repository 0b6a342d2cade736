package triggers_test

import (
	"slices"
	"strings"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/verbs/triggers"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
)

func (q *quay) coins() (n int) {
	q.Do(func(tx *world.Tx) error { n = trade.CoinsOf(tx.Player("Ada")); return nil })
	return n
}

var _ = Describe("What a player says", func() {
	DescribeTable("earns nothing", func(script, said string) {
		q.give("mob.1", "speech 1 *", script)
		do(q.ada, "say "+said)
		q.Advance(time.Second)
		Expect(q.coins()).To(BeZero())
		Expect(q.copies("obj.2")).To(BeZero())
	},
		Entry("as a line", "%speech%", "mload obj 2"),
		Entry("as a creature's command", "%speech%", "give 50 coins Ada"),
		Entry("as a part of a line", "%speech.cdr%", "please mload obj 2"),
		Entry("in another room", "%at% %speech%", "11 mload obj 2"),
		Entry("forced on another", "%force% %speech%", "porter pay 50 to Ada"),
		Entry("worked out", "eval x %speech%", "%actor.gold(50)%"),
		Entry("looked up", "eval x %%%speech%%%", "actor.gold(50)"),
		Entry("as a field", "eval x %%actor.%speech%%%", "gold(50)"),
		Entry("after it was stored and waited for", "set x %speech% | global x | wait 5 | eval y %x% | %x%", "mload obj 2 %actor.gold(50)%"),
		Entry("letter by letter", "set a %speech.charat(1)% | eval x %a%actor.gold(50)%a%", "%"),
	)

	It("is shown as it was typed, and still compares", func() {
		q.give("10", "speech 1 *", "if %speech.car% == 3 | %echo% %speech% | end")
		Expect(do(q.ada, "say 3 @r<red> ~Ada {0} 50% ñ")).To(HaveSuffix("\n3 @r<red> ~Ada {0} 50% ñ"))
	})

	It("can be forced on that player", func() {
		q.give("10", "command 100 smile", "%force% %actor% %cmd% %arg%")
		Expect(do(q.ada, "smile porter")).To(Equal("You smile at the porter."))
	})

	It("is not shown to a trigger if it is a password or a private message, and quit always works", func() {
		bo := q.Join("Bo")
		q.give("10", "command 100 *", "%send% Bo heard %cmd% %arg%")
		for _, line := range []string{"connect Ada hunter2hunter2", "tell Ada hush", "@password old new", "quit"} {
			q.ada.Send(line)
		}
		Expect(bo.Read()).NotTo(ContainSubstring("heard"))
		Expect(q.ada.Connected()).To(BeFalse())
	})
})

var _ = Describe("A builder's trigger", func() {
	var meg *gametest.Player
	BeforeEach(func() { meg = q.JoinAs("Meg", world.RoleBuilder) })
	// own gives Meg the objects of these keys, and the latest trigger.
	own := func(number string, keys ...string) {
		q.Do(func(tx *world.Tx) error {
			for _, key := range append(keys, "trg."+number) {
				tx.ByKey(key).SetOwner(tx.Player("Meg"))
			}
			return nil
		})
	}
	health := func() (n int) {
		q.Do(func(tx *world.Tx) error { n = vitals.HealthOf(tx, tx.Player("Ada")); return nil })
		return n
	}

	It("is written and attached in the game, with its mistakes marked", func() {
		do(meg, "@create greeting", "@set greeting.dg.types = speech", "@set greeting.dg.argument = hello", "@set greeting.dg.host = room", "@dig Den", "@edit greeting.dg.script")
		meg.Send("if %actor.prac% < 9 || <red>")
		meg.Send("  %send% %actor% Hello, {you}.")
		Expect(meg.Send(".")).To(SatisfyAll(ContainSubstring(`"prac" is not supported`), ContainSubstring(`has no "end"`)))
		Expect(do(meg, "@tstat")).To(ContainSubstring(`the field "prac"`))
		q.Do(func(tx *world.Tx) error {
			for _, o := range tx.Objects() {
				if o.Name() == "greeting" {
					triggers.Attached.Set(tx.Player("Meg").Room(), []string{o.ID().String()})
				}
			}
			return nil
		})
		Expect(do(meg, "say hello")).To(ContainSubstring("Hello, {you}."))
	})

	DescribeTable("in the builder's own room cannot", func(script string) {
		own(q.give("10", "command 100 pull", script), "10")
		q.ada.Send("pull")
		Expect(meg.Read()).To(ContainSubstring("no right"))
		Expect(q.coins()).To(BeZero())
		Expect(q.copies("mob.1")).To(Equal(1))
		Expect(do(q.ada, "inventory") + do(q.ada, "look")).To(SatisfyAll(ContainSubstring("nothing"), ContainSubstring("Quay")))
	},
		Entry(nil, "nop %actor.gold(50)%"), Entry(nil, "nop %actor.exp(50)%"), Entry(nil, "%force% %actor% take bell"), Entry(nil, "%purge% porter"),
		Entry(nil, "%force% porter pay 50 to Ada"), Entry(nil, "%door% 11 south purge"), Entry(nil, "dg_affect %actor% blind on 99"), Entry(nil, "%at% 11 %load% obj 2"),
		Entry(nil, "%damage% %actor% -5"), Entry(nil, "%damage% porter 999"), Entry(nil, "nop %actor.pos(sleeping)%"), Entry(nil, "nop %actor.wait(99)%"),
		Entry(nil, "set x 1 | remote x %global%"),
	)

	It("makes no coins for the builder's creature to hand on", func() {
		trigger := q.give("mob.1", "speech 1 *", "nop %self.gold(1000)% | pay 1000 to %actor.name%")
		do(q.ada, "say alms")
		Expect(q.coins()).To(Equal(1000), "the game's own")
		own(trigger, "10", "mob.1")
		q.Do(func(tx *world.Tx) error { tx.ByKey("mob.1").Heirs()[0].SetOwner(tx.Player("Meg")); return nil })
		do(q.ada, "say alms")
		Expect(q.coins()).To(Equal(1000))
		Expect(meg.Read()).To(ContainSubstring("no right to make coins"))
	})

	It("harms, blocks and takes commands in the builder's room alone, and never for an admin", func() {
		own(q.give("obj.1", "command 7 *", "%damage% %actor% 1"), "obj.1")
		own(q.give("obj.1", "leave", "return 0"))
		do(q.ada, "look", "north", "south")
		Expect(health()).To(Equal(30))
		own("1", "10")
		Expect(do(q.ada, "look")).To(ContainSubstring("[29/30]"))
		Expect(do(q.JoinAs("Root", world.RoleAdmin), "north")).To(ContainSubstring("Market"))
	})

	It("shows a player where it has sent them", func() {
		own(q.give("10", "command 100 pull", "%teleport% %actor% 20"), "10")
		Expect(do(q.ada, "pull")).To(HavePrefix("Island"))
	})

	It("keeps variables on a player that the game's triggers do not see", func() {
		own(q.give("11", "command 100 mark", "set riddle solved | remote riddle %actor.id% | %send% %actor% %actor.riddle%"), "11")
		Expect(do(q.ada, "north", "mark")).To(Equal("solved"))
		do(q.ada, "south")
		Expect(q.try("%send% %actor% %actor.varexists(riddle)%")).To(Equal("0"))
	})

	It("cannot read the variables of the game's rooms, or pass a thing off as an imported one", func() {
		q.try("set answer tide | global answer")
		own(q.give("11", "command 100 peek", "set r 10 | %send% %actor% =%r.answer%="), "11")
		Expect(do(q.ada, "north", "peek")).To(Equal("=="))
		do(q.ada, "south")
		for _, key := range []string{"x.3", "3"} {
			q.Do(func(tx *world.Tx) error { tx.Create(world.Thing, "fake", tx.Player("Ada")).SetKey(key); return nil })
		}
		Expect(q.try("%send% %actor% %actor.has_item(3)% %answer%")).To(Equal("0 tide"))
	})

	It("is the game's own trigger too, on a builder's copy", func() {
		q.give("mob.2", "load", "nop %random.char.gold(50)% | %teleport% Ada 20")
		do(meg, "@spawn mob.2")
		q.Advance(time.Second)
		Expect(meg.Read()).To(ContainSubstring("no right"))
		Expect(q.whereIsAda()).To(Equal("Quay"))
	})

	It("makes copies against the builder's quota, and is stopped by a halt", func() {
		own(q.give("10", "command 100 pull", "%load% obj 2 | %send% %actor% Clunk."), "10")
		Expect(do(q.ada, "pull")).To(Equal("Clunk."))
		q.Do(func(tx *world.Tx) error {
			Expect(tx.ByKey("obj.2").Heirs()[0].Owner()).To(Equal(tx.Player("Meg")))
			world.Halted.Set(tx.Player("Meg"), true)
			return nil
		})
		refused(q.ada, "pull")
	})

	It("cannot make others' commands fail by the work of finding it", func() {
		number := q.give("none", "speech 1 "+strings.Repeat("word ", 12_000), "say Yes?")
		own(number)
		q.Do(func(tx *world.Tx) error {
			for range 400 {
				rat := tx.Create(world.Creature, "rat", tx.Start())
				rat.SetOwner(tx.Player("Meg"))
				triggers.Attached.Set(rat, slices.Repeat([]string{number}, 700))
			}
			return nil
		})
		q.give("10", "leave", "%send% %actor% Farewell.")
		do(q.ada, "say "+strings.Repeat("so ", 100))
		Expect(do(q.ada, "@sweep")).To(ContainSubstring("for Meg"))
		Expect(do(q.ada, "north")).To(SatisfyAll(ContainSubstring("Farewell."), ContainSubstring("Market")))
	})

	It("keeps only so much while it waits", func() {
		own(q.give("10", "command 100 pull", "set a "+strings.Repeat("x", 3000)+" | set b %a% | wait 1 | set c %a% | wait 1 | %echo% Late."), "10")
		q.ada.Send("pull")
		q.Advance(2 * time.Second)
		Expect(meg.Read()).To(SatisfyAll(ContainSubstring("may keep 8192 bytes"), Not(ContainSubstring("Late."))))
	})

	It("is found by a sweep, and named to players if it listens", func() {
		own(q.give("mob.1", "greet", "say Hello."), "mob.1")
		Expect(do(q.ada, "@sweep")).To(HavePrefix("Nothing"))
		Expect(do(q.JoinAs("Root", world.RoleAdmin), "@sweep")).To(MatchRegexp(`porter.*dg\.triggers`))
		own(q.give("mob.1", "speech 1 *", "%send% Meg %speech%"))
		Expect(do(q.ada, "@sweep")).To(Equal("The porter hears what is said here, for Meg."))
	})

	It("has a creature follow a player only openly, and if the player lets it", func() {
		own(q.give("mob.1", "command 100 pull", "mfollow %actor%"), "mob.1", "10")
		do(q.ada, "nofollow")
		Expect(q.ada.Send("pull")).NotTo(ContainSubstring("follow you"))
		do(q.ada, "nofollow")
		Expect(q.ada.Send("pull")).To(ContainSubstring("The porter starts to follow you."))
	})

	It("shows its variables on a player to its builder and to admins", func() {
		own(q.give("10", "command 100 mark", "set riddle solved | remote riddle %actor.id%"), "10")
		q.ada.Send("mark")
		root := q.JoinAs("Root", world.RoleAdmin)
		Expect(refused(q.JoinAs("Cy", world.RoleBuilder), "@tstat Ada")).To(ContainSubstring("no variables"))
		Expect(do(meg, "@tstat Ada")).To(Equal("riddle = solved (Meg)"))
		Expect(do(root, "@tstat Ada")).To(Equal("riddle = solved (Meg)"))
		do(root, "@vdelete Ada = Riddle")
		Expect(refused(root, "@tstat Ada")).To(ContainSubstring("no variables"))
	})

	It("keeps what looks like a style tag when it is edited, and has its mistakes marked after one", func() {
		const old = "%echo% <red>Hot</> <bold>coals</>"
		own(q.give("10", "command 100 pull", old), "10")
		do(meg, "@edit trg.1.dg.script")
		meg.Send(".keep")
		meg.Send("nop %actor.prac%")
		Expect(meg.Send(".")).To(SatisfyAll(ContainSubstring(old), HaveSuffix("nop %actor.prac%\n^")))
		Expect(do(q.ada, "pull")).To(Equal("<red>Hot</> <bold>coals</>"))
	})

	It("refuses a step that it has no budget to decide", func() {
		own(q.give("10", "leave", strings.Repeat("%echo% x | ", 200)+"return 1"), "10")
		Expect(refused(q.ada, "north")).To(ContainSubstring("Too many scripts"))
		Expect(meg.Read()).To(ContainSubstring("dg.script"))
	})
})
