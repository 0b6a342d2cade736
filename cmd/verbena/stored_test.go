package main

import (
	"os"
	"path/filepath"
	"testing"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/world"
)

// These specs are here because only package main can give the classic game to the
// test kit, whose clock can stand at the moment when the world was stored.
func TestStoredWorlds(t *testing.T) {
	RegisterFailHandler(Fail)
	RunSpecs(t, "stored worlds of the stock games")
}

// The fixture was backed up from release 2's program in the middle of play, and is never made again.
var _ = Describe("a world stored by release 2's classic game", func() {
	var g *gametest.Game
	BeforeEach(func() {
		stored, err := os.ReadFile("../../specs/testdata/classic-2.db")
		Expect(err).NotTo(HaveOccurred())
		data := GinkgoT().TempDir()
		Expect(os.WriteFile(filepath.Join(data, "world.db"), stored, 0o600)).To(Succeed())
		g = gametest.StartAt(GinkgoT(), classic(), data, "2026-12-25T11:32:08Z")
		DeferCleanup(func() { Expect(g.Log()).NotTo(MatchRegexp("level=(WARN|ERROR)")) })
	})

	It("has its accounts, with their passwords and roles", func() {
		ada := g.Connect(gametest.Visit{})
		Expect(ada.Send("connect Ada correct horse battery")).To(ContainSubstring("Chapel of the Lamp"))
		Expect(ada.Send("@teleport me to market")).To(ContainSubstring("Market Cross"))
	})

	It("has what a player bought, wore and earned, and the shop still trades", func() {
		bo := g.Join("Bo")
		Expect(bo.Send("equipment")).To(MatchRegexp(`(?s)wielded +a hatchet.*head +a leather cap.*body +a gambeson`))
		Expect(bo.Send("score")).To(ContainSubstring("Experience 60"))
		Expect(bo.Send("coins")).To(ContainSubstring("208 coins"))
		bo.Send("east")
		bo.Send("remove cap")
		Expect(bo.Send("sell cap")).To(ContainSubstring("You sell"))
		Expect(bo.Send("buy dagger")).To(ContainSubstring("You buy a dagger"))
	})

	It("leaves the words that it has since come to use to a builder's thing, even in the game's own rooms", func() {
		meg := g.JoinAs("Meg", world.RoleBuilder)
		meg.Send("1")
		meg.Send("1")
		meg.Send("@create slate")
		for _, line := range []string{"class", "quests", "trade", "dismount", "get off", "dismiss", "consent", "ungroup", "characters", "character", "idea", "gsay hello"} {
			meg.Send("@verb slate = " + line + " (tell actor Chalk squeaks.)")
			Expect(meg.Send(line)).To(Equal("Chalk squeaks."), line)
		}
		meg.Send("@verb slate = score (tell actor Chalk squeaks.)")
		Expect(meg.Send("score")).NotTo(ContainSubstring("Chalk"))
	})

	It("keeps a group's talk and a new character's name from a builder's verb of the same word", func() {
		meg, kit := g.JoinAs("Meg", world.RoleBuilder), g.Join("Kit")
		for _, p := range []*gametest.Player{meg, meg, kit, kit} {
			p.Send("1")
		}
		meg.Send("@create slate")
		meg.Send("@verb slate = gsay * (tell actor Chalk squeaks.)")
		meg.Send("@verb slate = character * (tell actor Chalk squeaks.)")
		Expect([]string{meg.Send("gsay hello"), meg.Send("character sheet")}).To(HaveEach("Chalk squeaks."))
		meg.Send("group Kit")
		kit.Send("group accept")
		Expect(meg.Send("gsay hello")).To(Equal(`You tell the group, "hello"`))
		Expect(meg.Send("character create Wren")).To(ContainSubstring("Wren"))
	})

	It("has an effect, which wears off", func() {
		bo := g.Join("Bo")
		Expect(bo.Send("score")).To(And(ContainSubstring("ox tonic"), ContainSubstring("Strength 20")))
		g.Advance(7 * time.Minute)
		Expect(bo.Send("score")).To(And(Not(ContainSubstring("ox tonic")), ContainSubstring("Strength 14")))
	})

	It("has a player who goes on without a class, and can take one up and find the teacher", func() {
		bo := g.Join("Bo")
		Expect(bo.Status().Prompt.String()).To(MatchRegexp(`^\d+/30 hp 208 coins$`))
		Expect(bo.Send("class cleric")).To(ContainSubstring("Your class is now cleric."))
		bo.Send("north")
		g.Advance(5 * time.Minute) // until the area's next reset
		Expect(bo.Send("practice armor")).To(ContainSubstring("with the old campaigner"))
		Expect(bo.Send("cast 'armor'") + bo.Send("score")).To(And(ContainSubstring("Your armor is 34"), ContainSubstring("Experience 60")))
	})

	It("has a corpse with its coins", func() {
		bo := g.Join("Bo")
		Expect(bo.Send("look")).To(ContainSubstring("corpse of a fat pigeon"))
		bo.Send("loot")
		Expect(bo.Send("coins")).To(ContainSubstring("210 coins"))
	})

	It("has a fight, which waits for the player and is fought to its end", func() {
		g.Advance(time.Minute)
		cy := g.Join("Cy")
		Expect(cy.Send("score")).To(MatchRegexp(`Health (39[7-9]|400)/400`))
		g.Advance(3 * time.Minute)
		Expect(cy.Read()).To(And(ContainSubstring("The goose dies"), ContainSubstring("experience")))
	})

	It("has its mail and its chat", func() {
		bo, ada := g.Join("Bo"), g.Join("Ada")
		Expect(bo.Send("mail 1")).To(And(ContainSubstring("About the bell"), ContainSubstring("Come up and ring it.")))
		Expect(ada.Send("join #guild") + ada.Send("history #guild")).To(ContainSubstring("Bo: the geese are back"))
		bo.Send("#guild still here")
		Expect(ada.Read()).To(ContainSubstring("Bo: still here"))
	})

	It("has a builder's room, and a script with what it remembered", func() {
		bo := g.Join("Bo")
		bo.Send("north")
		Expect(bo.Send("up")).To(And(ContainSubstring("Belfry"), ContainSubstring("Ropes hang in the dusk.")))
		Expect(bo.Send("ring bell")).To(MatchRegexp(`Rung by Ada.*Bo so far`))
	})
})
