package forms_test

import (
	"errors"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/form"
	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/world"
)

type team struct {
	Name    string
	Members []struct {
		Name string
		Age  int
	}
}

var teamForm = form.MustCompile[team](`
<str teamName>
<int n>
$n{
    <str name> <int age>
    >>> {'name': $name, 'age': $age}
}
>>> {'name': $teamName, 'members': %n}`, form.Options{Prompts: map[string]string{"n": "How many?"}})

const teams world.Table[team] = "teams"

var _ = Describe("A form", func() {
	var (
		g    *gametest.Game
		ada  *gametest.Player
		veto error
	)
	enrol := func(c *dispatch.Call, t team) error {
		teams.Put(c.Tx, t.Name, t)
		c.Reply("Enrolled {0}: {1}", t.Name, t.Members)
		switch t.Name {
		case "Taken":
			return c.Refuse("That name is taken.")
		case "Bomb":
			panic("bang")
		}
		return nil
	}
	BeforeEach(func() {
		veto = nil
		game := dispatch.NewGame("league")
		basics.InstallEssentials(game)
		game.Add(dispatch.Verb0("enrol", func(c *dispatch.Call) error { return teamForm.Ask(c, enrol) }).Help("Enrol a team."))
		game.Use(func(next dispatch.Handler) dispatch.Handler {
			return func(c *dispatch.Call) error { return errors.Join(next(c), veto) }
		})
		g = gametest.Start(GinkgoT(), game, "form-lines=5")
		ada = g.Join("Ada")
		Expect(ada.Send("enrol")).To(Equal("Type back to change an answer, or cancel to stop.\nEnter team name:"))
	})
	enrolled := func() (n int) {
		g.Do(func(tx *world.Tx) error { n = teams.Len(tx); return nil })
		return n
	}

	It("asks for each line, and hands over the result only at the end", func() {
		Expect(ada.Send("<red>Owls {0}")).To(Equal("How many?"))
		Expect(ada.Send("2")).To(Equal("Enter name and age (a whole number) (1 of 2):"))
		ada.Send("Bo 9")
		Expect(enrolled()).To(BeZero())
		Expect(ada.Send("Cy 10")).To(Equal("Enrolled <red>Owls {0}: [{Bo 9} {Cy 10}]"))
		Expect(enrolled()).To(Equal(1))
		Expect(ada.Send("who")).To(ContainSubstring("Ada"))
	})

	It("asks again for a bad line, without the format's positions", func() {
		Expect(answer(ada, "Owls", "1", "Bo nine")).To(MatchRegexp(`^"nine" is not a[a-z ]+\. Answer again, or type cancel\.$`))
		Expect(ada.Send("Bo")).To(HavePrefix("The line needs 2 values"))
		Expect(ada.Send("Bo 9")).To(Equal("Enrolled Owls: [{Bo 9}]"))
	})

	It("can be cancelled", func() {
		Expect(answer(ada, "Owls", "1", "cancel")).To(Equal("Cancelled."))
		ada.Send("Bo 9")
		Expect(enrolled()).To(BeZero())
	})

	It("takes its own commands as answers after a backslash", func() {
		Expect(answer(ada, `\cancel`, "0")).To(Equal("Enrolled cancel: []"))
		Expect(answer(ada, "enrol", `\o/`, "0")).To(Equal(`Enrolled \o/: []`))
	})

	DescribeTable("keeps the answers when the handler fails, so that one can be changed",
		func(name, message string) {
			Expect(answer(ada, name, "2", "Bo 9", "Cy 10")).To(And(HavePrefix(message), ContainSubstring("answers are kept")))
			Expect(enrolled()).To(BeZero())
			Expect(answer(ada, "back", "back")).To(Equal(`How many? Press Enter to keep "2".`))
			Expect(answer(ada, "back", "back")).To(HavePrefix("This is the first question."))
			Expect(answer(ada, "Owls", "", "", "Cy 10")).To(Equal("Enrolled Owls: [{Bo 9} {Cy 10}]"))
		},
		Entry("by refusing", "Taken", "That name is taken."),
		Entry("by a panic", "Bomb", "Something went wrong"),
	)

	It("forgets a line that middleware refuses afterwards", func() {
		veto = errors.New("Not now.")
		Expect(ada.Send("Hawks")).To(HavePrefix("Not now."))
		veto = nil
		Expect(answer(ada, "Owls", "0")).To(Equal("Enrolled Owls: []"))
	})

	It("keeps two players' answers apart", func() {
		bob := g.Join("Bob")
		answer(bob, "enrol", "Hawks")
		Expect(answer(ada, "Owls", "0")).To(Equal("Enrolled Owls: []"))
		Expect(bob.Send("0")).To(Equal("Enrolled Hawks: []"))
	})

	It("bounds its length", func() {
		Expect(answer(ada, "Owls", "1000000")).To(ContainSubstring("passes the limit of 5"))
		Expect(answer(ada, "5", "a 1", "b 2", "c 3")).To(HavePrefix("A form takes 5 answers at most."))
	})
})

var _ = It("A form bounds the work that an answer can cause", func() {
	sums := form.MustCompile[int]("<int n>\n>>> sum([i for i in range($n)])", form.Options{})
	game := dispatch.NewGame("sums")
	game.Add(dispatch.Verb0("sum", func(c *dispatch.Call) error {
		return sums.Ask(c, func(c *dispatch.Call, total int) error { c.Reply("{0}", total); return nil })
	}).Help("Add up."))
	ada := gametest.Start(GinkgoT(), game).Join("Ada")
	Expect(answer(ada, "sum", "200000")).To(ContainSubstring("steps"))
	Expect(ada.Send("5")).To(Equal("10"))
})
