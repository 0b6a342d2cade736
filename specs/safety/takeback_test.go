package safety_test

import (
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/specs/internal/workshop"
)

var _ = It("lets an admin take back what a builder made and carries in a bag", func() {
	w := workshop.Open(GinkgoT(), func(*dispatch.Game) {})
	w.Den()
	w.Build(w.Ada, "@create rug", "drop rug")
	w.Advance(10 * time.Minute)
	w.Build(w.Ada, "@create bag = container", "@spawn rug in bag")
	Expect(w.Meg.Send("@takeback Ada 5m confirm")).To(HavePrefix("Took back 2 commands"))
	Expect(w.Ada.Send("inventory")).To(Equal("You are carrying nothing."))
})
