package company_test

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/admin"
	"github.com/verbena-mud/verbena/world"
)

var _ = It("Feedback reaches the admins with its room, and crowds out no report of a player", func() {
	y := start(func(game *dispatch.Game) { admin.Install(game) }, admin.TakeFeedback)
	root := y.JoinAs("Root", world.RoleAdmin)
	do(y.bo, "tell ada a secret")
	Expect(do(y.ada, "typo The <red>gate is misspelt")).To(HavePrefix("Thank you."))
	Expect(root.Read()).To(ContainSubstring("Ada has reported (typo). Type @reports 1."))
	Expect(do(root, "@reports 1")).To(And(ContainSubstring("The <red>gate is misspelt"), ContainSubstring("Yard (yard)"), Not(ContainSubstring("secret"))))
	do(y.ada, "bug a", "bug b", "idea c", "idea d")
	Expect(refused(y.ada, "idea e")).To(ContainSubstring("5 reports waiting"))
	do(y.ada, "report Bo is rude")
	do(root, "@reports close 1")
	Expect(y.ada.Read()).To(ContainSubstring("An admin has dealt with what you sent: The <red>gate"))
	do(y.ada, "idea e")
})
