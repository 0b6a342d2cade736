package scripts_test

import (
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/specs/internal/examples"
	"github.com/verbena-mud/verbena/world/script"
)

const manual = "../../docs/builders/scripts.md"

var _ = Describe("The manual", func() {
	operations := examples.Table(manual, "Operation", "Does", "Example", "Ada reads")

	It("lists every operation as the game describes it", func() {
		var listed, known []string
		for _, row := range operations {
			listed = append(listed, row[0]+": "+row[1])
		}
		for _, op := range script.New().Operations() {
			known = append(known, op.Usage+": "+op.Help)
		}
		Expect(listed).To(ConsistOf(known))
	})

	rows := examples.Table(manual, "Sentence", "Ada reads")
	for _, row := range operations {
		rows = append(rows, row[2:])
	}
	for _, row := range rows {
		It("is right about "+row[0], func() {
			w.Build(w.Ada, "@dig Den", "@teleport Den", "@key here = den", "@create lamp", "@set lamp.fuel = 3",
				"@script lamp.twice = ( * 2 (arg) )", "@script lamp.on.timer = (announce Tick.)", "@script lamp.burn = (do (time.wait 5) (setvar fuel 0))",
				"drop lamp", "@create brass key", "@create cat = creature")
			reply := strings.TrimSuffix(w.Ada.Send("@eval lamp = "+row[0]), "\nIt gives nothing.")
			if strings.HasPrefix(row[0], "(object.perform") { // what it gives follows what the creature says
				reply = strings.TrimSuffix(reply, "\n1")
			}
			Expect(reply).To(Equal(row[1]))
		})
	}
})
