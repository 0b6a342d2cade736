package authors_test

import (
	. "github.com/onsi/ginkgo/v2"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

// cmd/dungeon has the rest of its specs, on the test kit.
var _ = It("keeps a fight in the dungeon going through a crash", func() {
	server := harness.ServeProgram(harness.Build("cmd/dungeon"))
	server.Create("Ada").Do("down\nwest\nkill rat", "You attack the giant rat!")
	server.Crash()
	server.Start()
	server.Connect("Ada").Sees("You are still fighting the giant rat!").Sees("The giant rat ")
})
