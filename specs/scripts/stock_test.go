package scripts_test

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/specs/internal/stage"
	"github.com/verbena-mud/verbena/specs/internal/typed"
	"github.com/verbena-mud/verbena/verbs/abilities"
	"github.com/verbena-mud/verbena/verbs/barter"
	"github.com/verbena-mud/verbena/verbs/classes"
	"github.com/verbena-mud/verbena/verbs/combat"
	"github.com/verbena-mud/verbena/verbs/crafting"
	"github.com/verbena-mud/verbena/verbs/creatures"
	"github.com/verbena-mud/verbena/verbs/dialogue"
	"github.com/verbena-mud/verbena/verbs/food"
	"github.com/verbena-mud/verbena/verbs/gear"
	"github.com/verbena-mud/verbena/verbs/groups"
	"github.com/verbena-mud/verbena/verbs/habits"
	"github.com/verbena-mud/verbena/verbs/pets"
	"github.com/verbena-mud/verbena/verbs/quests"
	"github.com/verbena-mud/verbena/verbs/scripting"
	"github.com/verbena-mud/verbena/verbs/senses"
	"github.com/verbena-mud/verbena/verbs/spells"
	"github.com/verbena-mud/verbena/verbs/trade"
	"github.com/verbena-mud/verbena/verbs/vehicles"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
)

const fair = `
start: fair
rooms:
  fair: {name: Fair, exits: {north: lane}, props: {pets.stock: [puppy], craft.recipes: {hat: {takes: [bun]}}}}
  lane: {name: Lane, exits: {south: fair}}
things:
  hat: {props: {slot: head}}
  bun: {props: {food: 1}}
  box: {kind: container, in: fair}
  cart: {kind: container, fixed: true, in: fair, props: {vehicle.seats: 2}}
  folk: {kind: creature}
  puppy: {kind: creature, props: {pets.price: 1}}
  rat: {kind: creature, in: fair, props: {maxhp: 1, damage: 1}}
  ox: {kind: creature, in: fair, props: {maxhp: 900, damage: 1}}
  sage: {kind: creature, in: fair, props: {peaceful: true, class.teaches: [all], quest.offers: [quest.walk], dialogue: {start: {say: Well met.}}}}
  quest.walk: {name: Walk, props: {defines.quest: {steps: [{visit: lane}], coins: 7}}}
`

// trial is a way to set off a deed.
type trial struct {
	// lines are Ada's, or Bo's after "Bo: ", and "wait" lets time pass.
	lines string
	// roles has "ROLE=NAME" for each object whose scripts must run, and data "NAME=VALUE" for what they must read.
	roles, data string
}

var trials = map[string]trial{
	"move":     {"drop hat", "object=hat from=Ada to=Fair", ""},
	"destroy":  {"eat bun", "object=bun", ""},
	"go":       {"north", "who=Ada exit=north to=Lane", "forced=0"},
	"take":     {"drop hat; take hat", "who=Ada thing=hat", "forced=0"},
	"drop":     {"drop hat", "who=Ada thing=hat", "quiet=0"},
	"put":      {"put hat in box", "who=Ada thing=hat to=box", ""},
	"give":     {"give hat to Bo", "who=Ada thing=hat to=Bo", ""},
	"open":     {"close box; open box", "who=Ada object=box", ""},
	"close":    {"close box", "who=Ada object=box", ""},
	"board":    {"board cart", "who=Ada vehicle=cart", ""},
	"alight":   {"board cart; alight", "who=Ada vehicle=cart", ""},
	"wear":     {"wear hat", "who=Ada thing=hat", "withall=0"},
	"remove":   {"wear hat; remove hat", "who=Ada thing=hat", "slot=head"},
	"consume":  {"eat bun", "who=Ada thing=bun", "drunk=0"},
	"pay":      {"pay 3 to Bo", "from=Ada to=Bo", "coins=3"},
	"barter":   {"trade Bo; Bo: trade Ada; offer hat; wait; Bo: trade confirm; trade confirm", "who=Ada with=Bo", ""},
	"talk":     {"talk to sage", "who=Ada creature=sage", ""},
	"heal":     {"cast cure light Bo", "who=Bo by=Ada", ""},
	"rest":     {"sleep", "who=Ada", "asleep=1"},
	"affect":   {"cast armor", "who=Ada", "name=armor"},
	"tick":     {"cast poison ox; wait", "who=ox", "name=poison"},
	"expire":   {"cast faerie fire ox; wait; wait; wait; wait; wait", "who=ox", "name=faerie fire"},
	"dispel":   {"cast invisibility; visible", "who=", "name=invisibility"},
	"idle":     {"wait", "creature=ox", ""},
	"attack":   {"kill ox", "attacker=Ada victim=ox", ""},
	"fight":    {"kill ox; wait", "fighter=Ada foe=ox", "blows=1"},
	"strike":   {"kill ox; wait", "by=Ada victim=ox", "chance=100"},
	"harm":     {"cast magic missile ox", "by=Ada victim=ox", "kind=force"},
	"die":      {"cast magic missile rat", "killer=Ada", ""},
	"corpse":   {"cast magic missile rat", "of=rat", ""},
	"cast":     {"cast armor Bo", "by=Ada target=Bo", "ability=armor"},
	"land":     {"cast armor Bo", "by=Ada target=Bo", "ability=armor"},
	"practise": {"Bo: class mage; Bo: practice magic missile", "who=Bo teacher=sage", "ability=magic missile"},
	"quest":    {"quest accept walk", "who=Ada quest=Walk", ""},
	"reward":   {"quest accept walk; north", "who=Ada quest=Walk", "coins=7"},
	"craft":    {"craft hat", "who=Ada holder=Fair model=hat", ""},
	"join":     {"Bo: follow Ada; group Bo", "who=Bo leader=Ada", ""},
	"adopt":    {"buy puppy", "who=Ada pet=puppy", ""},
}

func openFair() (s stage.Stage, ada, bo *gametest.Player) {
	s = stage.Start(stage.NewGame("fair", []byte(fair), habits.Install, vitals.Install, gear.Install, food.Install, abilities.Install, trade.Install,
		combat.Install, creatures.Install, dialogue.Install, senses.Install, spells.Install, classes.Install, groups.Install, pets.Install,
		barter.Install, crafting.Install, vehicles.Install, quests.Install, scripting.Install, stage.SureFights, func(game *dispatch.Game) {
			abilities.SuccessChance.Set(game, func(*world.Tx, abilities.Use, int) int { return 100 })
			abilities.SaveChance.Set(game, func(*world.Tx, abilities.Use, *world.Object) int { return 0 })
		}))
	ada, bo = s.Join("Ada"), s.Join("Bo")
	s.Spawn("Ada", "hat", "bun")
	s.Set("Ada", "coins", 10)
	s.Set("Bo", "hp", 1)
	s.Do(func(tx *world.Tx) error {
		tx.Player("Ada").SetParent(tx.ByKey("folk")) // a script of a player's own has no rights
		tx.Player("Bo").SetParent(tx.ByKey("folk"))
		for name := range strings.SplitSeq("cure light,armor,poison,faerie fire,invisibility,magic missile", ",") {
			abilities.SetProficiency(tx.Player("Ada"), name, 100)
		}
		return nil
	})
	return s, ada, bo
}

var _ = Describe("The stock deeds", func() {
	// play gives every object the scripts, and returns all that Bo, who stays at the fair, then reads.
	play := func(t trial, scripts map[string]string) (read string) {
		s, ada, bo := openFair()
		s.Do(func(tx *world.Tx) error {
			for _, o := range slices.DeleteFunc(tx.Objects(), (*world.Object).Online) {
				for name, source := range scripts {
					o.SetValue(name, world.Script(source))
				}
			}
			return nil
		})
		for line := range strings.SplitSeq(t.lines, "; ") {
			if his, isBos := strings.CutPrefix(line, "Bo: "); isBos {
				read += typed.Do(bo, his) + "\n"
			} else if line != "wait" {
				typed.Do(ada, line)
			} else {
				s.Advance(25 * time.Second)
			}
			s.Advance(time.Second)
		}
		return read + bo.Read()
	}

	It("all have a trial here", func() {
		s, _, _ := openFair()
		listed := regexp.MustCompile(`(?m)^  (\w+)!?:`).FindAllStringSubmatch(s.JoinAs("Meg", world.RoleAdmin).Send("@triggers"), -1)
		Expect(listed).To(HaveLen(len(trials)))
		for _, deed := range listed {
			Expect(trials).To(HaveKey(deed[1]))
		}
	})

	for deed, t := range trials {
		It("run the scripts of "+deed+", in each role", func() {
			datum, value, _ := strings.Cut(t.data, "=")
			scripts, wanted := map[string]string{}, []string{}
			for part := range strings.FieldsSeq("room= " + t.roles) {
				role, name, _ := strings.Cut(part, "=")
				for _, when := range []string{"before", "after"} {
					trigger := "on." + when + "." + deed + "." + role
					scripts[trigger] = "(tell (object Bo) " + trigger + " (getvar deed." + cmp.Or(datum, "none") + ")/(name this))"
					if when == "before" || name != "bun" { // of which nothing is left to run it on
						wanted = append(wanted, trigger+" "+value+"/"+name)
					}
				}
			}
			read := play(t, scripts)
			for _, line := range wanted {
				Expect(read).To(ContainSubstring(line))
			}
		})
	}
})
