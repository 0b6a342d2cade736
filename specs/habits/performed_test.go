package habits_test

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
)

var _ = It(`takes a thing when "pick" is performed, as when it is typed`, func() {
	village().Do(func(tx *world.Tx) error {
		crow, plum := tx.Create(world.Creature, "crow", tx.Start()), tx.Create(world.Thing, "plum", tx.Start())
		Expect(dispatch.Perform(tx, crow, "pick plum")).To(Succeed())
		Expect(plum.Location()).To(BeIdenticalTo(crow))
		return nil
	})
})
