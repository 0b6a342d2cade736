package building_test

import (
	"fmt"
	"os"
	"strings"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/specs/internal/workshop"
)

var _ = Describe("The builder's guide", func() {
	var guide string
	BeforeEach(func() {
		page, err := os.ReadFile("../../docs/builders/building.md")
		Expect(err).NotTo(HaveOccurred())
		guide = strings.ReplaceAll(string(page), "\r\n", "\n")
	})

	It("plays as its transcript shows, and goes on to a puzzle that is made of scripts", func() {
		players := map[string]*gametest.Player{"Ada": w.Ada, "Meg": w.Meg, "Bob": w.Bob, "Cy": w.Cy}
		tower, err := os.ReadFile("testdata/tower.txt")
		Expect(err).NotTo(HaveOccurred())
		for _, block := range append(strings.Split(guide, "```text\n")[1:], strings.TrimSpace(string(tower))) {
			shown, _, _ := strings.Cut(block, "\n```")
			var played []string
			for line := range strings.SplitSeq(shown, "\n") {
				var seconds time.Duration
				if name, typed, _ := strings.Cut(line, ">"); players[name] != nil {
					played = append(played, line)
					if reply := players[name].Send(strings.TrimPrefix(typed, " ")); reply != "" {
						played = append(played, reply)
					}
				} else if _, err := fmt.Sscanf(line, "(%d seconds pass for Bob)", &seconds); err == nil {
					w.Advance(seconds * time.Second)
					played = append(played, line, w.Bob.Read())
				}
			}
			Expect(strings.Join(played, "\n")).To(Equal(shown))
		}
	})

	It("has a garden that changes at night", func() {
		for _, step := range workshop.Mill() {
			if w.Build(w.Cy, step.Line); step.Text != "" {
				w.Build(w.Cy, append(strings.Split(step.Text, "\n"), ".")...)
			}
		}
		w.Build(w.Cy, "@teleport Garden")
		dark := 0
		for range 24 {
			w.Advance(time.Hour)
			dark += strings.Count(w.Cy.Send("look"), "under the stars")
		}
		Expect(dark).To(Equal(10))
	})

	It("lists every building command", func() {
		for _, verb := range w.Verbs() {
			if verb.Group == "Building" {
				Expect(strings.Contains(guide, "`"+verb.Name)).To(BeTrue(), verb.Name)
			}
		}
	})
})
