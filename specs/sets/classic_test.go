package sets_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/specs/internal/harness"
	"github.com/verbena-mud/verbena/specs/internal/stage"
	"github.com/verbena-mud/verbena/verbs/newcomer"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
)

var _ = Describe("the classic game", func() {
	It("has an area that a newcomer can win", func() {
		file, err := os.ReadFile(filepath.Join(harness.Root(), "cmd", "verbena", "classic.yaml"))
		Expect(err).NotTo(HaveOccurred())
		g := stage.Start(stage.NewGame("town", file, append(slices.Clone(allSets), newcomer.Install, stage.SureFights)...))
		t := town{g, g.Join("Ada")}
		Expect(t.ada.Send("look")).To(HavePrefix("Answer with a number from 1 to 3."))
		Expect(t.do("woodcutter", "2")).To(And(ContainSubstring("Chapel of the Lamp"), ContainSubstring("sexton")))
		Expect(t.do("equipment")).To(And(ContainSubstring("hatchet"), ContainSubstring("gambeson")))
		slay := func(foes ...string) {
			GinkgoHelper()
			for _, foe := range foes {
				t.ada.Send("kill " + foe)
				story := ""
				for i := 0; i < 100 && !strings.Contains(story, " die"); i++ {
					if t.Number("Ada", vitals.HP) < 20 {
						t.ada.Send("drink cordial")
					}
					story += t.wait(round) + "\n"
				}
				Expect(story).To(ContainSubstring(" dies."), story)
				t.ada.Send("loot")
				t.ada.Send("sleep")
				t.wait(30 * time.Second)
				t.ada.Send("stand")
			}
		}
		t.do("south", "down", "buy lantern", "hold lantern", "up")
		slay("pigeon", "pigeon")
		t.do("west", "open trapdoor", "down")
		slay("rat", "rat", "rat")
		t.do("west")
		slay("queen")
		t.do("home", "south", "west", "talk", "1", "east", "east", "buy spear", "wield spear", "west", "south", "south", "west")
		slay("toad")
		t.do("east", "south")
		slay("footpad")
		t.do("wear all", "south", "east")
		slay("chief")
		t.do("wield sword", "west", "unlock grate", "open grate", "south")
		slay("knocker")
		t.do("south")
		slay("knocker", "knocker")
		t.do("east")
		slay("spider")
		t.do("unlock strongbox", "open strongbox", "take all from strongbox", "wear mail", "west", "down")
		slay("wyrm")
		Expect(t.do("home", "talk to sexton", "1")).To(ContainSubstring("So that is what the ceiling looks like!"))
		Expect(g.Log()).NotTo(MatchRegexp("level=(WARN|ERROR)"))
	})

	It("starts players in an imported world, and loses and doubles nothing in a crash", func() {
		data := GinkgoT().TempDir()
		Expect(harness.Run("", "import", "--game", "classic", "--data", data, filepath.Join(harness.Root(), "specs/sets/testdata/town.yaml")).Code).To(BeZero())
		served := harness.Serve("--game", "classic", "--data", data)
		served.Dial().Do("create Ada "+harness.Password, "1. A woodcutter").Do("1", "1. they").Do("1", "Temple").
			Do("north\nopen crate\ntake gem\nkill dog", "You attack the dog!")
		served.Crash()
		served.Start()
		served.Connect("Ada").Sees("You are still fighting the dog!").Do("inventory", "gem")
		exported := harness.Run("", "export", "--game", "classic", "--data", data).Out
		Expect([]int{strings.Count(exported, "parent: dog"), strings.Count(exported, "parent: gem")}).To(Equal([]int{1, 3}))
	})
})

var _ = Describe("a newcomer's kit", func() {
	It("is not made for a guest who leaves before coming into the world", func() {
		t := start(newcomer.Install)
		guest := t.JoinAs("Gus", world.RoleGuest)
		do(guest, "1", "quit")
		Expect(t.copies("kit.gambeson")).To(BeEmpty())
		Expect(t.copies("kit.hatchet")).To(BeEmpty())
		Expect(t.do("3", "1", "score")).To(ContainSubstring("Health 33/33"))
		Expect(t.copies("kit.gambeson")).To(ConsistOf("Ada"))
	})

	It("is given at once where there are no questions", func() {
		t := start(newcomer.Install, func(game *dispatch.Game) { newcomer.Questions.Set(game, nil) })
		Expect(t.do("equipment")).To(ContainSubstring("gambeson"))
	})
})
