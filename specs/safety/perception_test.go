package safety_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/world"
)

// Every name that Ada must never learn ends in "qq", which no line has.
const haunted = `
start: hall
rooms:
  hall:
    exits:
      east: {to: crypt, door: gateqq, closed: true, props: {unseen: true}}
      west: crypt
  crypt: {name: Cryptqq, props: {unseen: true}, exits: {east: hall}}
things:
  gem: {name: gemqq, in: hall, aliases: [jewelqq], props: {unseen: true, count: 3}, scenery: {facet: A facetqq.}}
  gem2: {name: green gem, in: hall}
  gem3: {name: grey gem, in: hall}
  box: {name: boxqq, kind: container, in: hall, props: {unseen: true, surface: true}}
  ring: {name: ringqq, in: box, props: {unseen: true}}
  chest: {name: chestqq, kind: container, in: hall, fixed: true, props: {unseen: true}}
  crown: {name: crownqq, in: chest, fixed: true}
  bag: {name: bag, kind: container, in: hall}
  coin: {name: coinqq, in: bag, props: {unseen: true}}
  ghost:
    name: ghostqq
    kind: creature
    in: hall
    props: {unseen: true}
    scripts: {on.hear: '(announce {this} {moan} at (name this).)', on.enter: '(announce {this} {stir}.)'}
    verbs: {banish: {template: banishqq|exorcise this, help: Banish it., script: (act Gone.)}}
  spy: {name: spyqq, kind: creature, in: hall, aliases: [moleqq], desc: It is spyqq., props: {hooded: true}}
  mirror:
    in: hall
    scripts: {desc: (text It shows (name ghost) and (contents room).)}
`

var _ = It("gives away no name of what a viewer cannot see, by any verb, Tab, panel or script", func() {
	const unseen, hooded world.Prop[bool] = "unseen", "hooded"
	game := mudOf(haunted)
	game.Sight(func(viewer, o *world.Object) bool { return viewer.Name() != "Ada" || !unseen.Get(o) })
	game.Naming(func(viewer, o *world.Object) (string, bool) {
		return "hooded figure", viewer.Name() == "Ada" && hooded.Get(o)
	})
	g := start(game)
	ghost, masked := g.Join("Willqq"), g.Join("Maskqq")
	g.Do(func(tx *world.Tx) error {
		unseen.Set(tx.Player("Willqq"), true)
		hooded.Set(tx.Player("Maskqq"), true)
		return nil
	})
	ada := g.Join("Ada")

	var usages []string
	for _, v := range g.Verbs() {
		// Mail and polls are signed with the account's name on purpose, and the rest end or rename the visit.
		if v.Role <= world.RolePlayer && !slices.Contains(strings.Fields("quit mail board poll nick password register key keys report"), v.Name) && v.Group != "Gestures" || v.Name == "hug" {
			usages = append(usages, v.Usage...)
		}
	}
	random := rand.New(rand.NewPCG(3, 4))
	line := func(names ...string) string {
		words := strings.Fields(usages[random.IntN(len(usages))])
		for i, word := range words {
			if word != strings.ToLower(word) {
				words[i] = names[random.IntN(len(names))]
			}
		}
		return strings.Join(words, " ")
	}
	guesses := []string{"", "g", "gem", "2.gem", "3 gems", "all", "all gems", "j", "b", "bag", "r", "c", "gh", "s", "mo", "w", "wi", "m", "ma", "hooded", "figure",
		"1", "2", "it", "him", "them", "me", "here", "east", "west", "ga", "facet", "mirror", "green gem", "cr"}
	deeds := []string{"jewel", "green gem", "box", "ring", "bag", "coin", "ghost", "spy", "ada", "east", "west", "all", "me", "will", "mask"}
	perceived := map[string]bool{}
	check := func(cause, shown string) {
		for _, e := range ada.Events() {
			shown += string(e.Data)
		}
		Expect(shown).NotTo(ContainSubstring("qq"), cause)
		for _, word := range []string{"omeone", "omething", "omewhere", "ooded figure"} {
			perceived[word] = perceived[word] || strings.Contains(shown, word)
		}
	}
	check("Ada looked about", ada.Send("exits")+ada.Send("x mirror")+ada.Send("map"))
	for i := range 2500 {
		typed := line(guesses...)
		ada.Type(typed)
		check("Ada typed "+typed, fmt.Sprintf("%#v", ada.ReadStyled()))
		cut := typed[:random.IntN(len(typed)+1)]
		check("Ada completed "+cut, strings.Join(ada.Complete(cut), " "))

		other, deed := []*gametest.Player{ghost, masked}[i%2], line(deeds...)
		other.Type(deed)
		check("another typed "+deed, ada.Read())
		if i%25 == 0 {
			for _, p := range []*gametest.Player{ada, ghost, masked} {
				for _, tidy := range []string{"cancel", "home", "drop all", "unignore ada", "back"} {
					p.Type(tidy)
				}
			}
			check("Ada logged in", ada.Read()+ada.Reconnect())
		}
	}
	Expect(perceived).NotTo(ContainElement(false))
	Expect(g.Log()).NotTo(ContainSubstring("level=ERROR"))
})

var _ = It("tells of a change of name only those who can see who it is", func() {
	game := mudOf(haunted)
	game.Sight(func(viewer, _ *world.Object) bool { return viewer.Name() != "Ada" })
	g := start(game)
	ada, bo, cy := g.Join("Ada"), g.Join("Bo"), g.Join("Cy")
	ada.Read()
	bo.Read()
	Expect(cy.Send("nick Dee")).To(HavePrefix("Cy is now known as Dee."))
	Expect(bo.Read()).To(Equal("Cy is now known as Dee."))
	Expect(ada.Read()).To(BeEmpty())
})
