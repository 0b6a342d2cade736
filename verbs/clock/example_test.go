package clock_test

import (
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/clock"
)

func ExampleInstall() {
	game := dispatch.NewGame("slow")
	clock.Install(game)
	clock.HourLength.Set(game, 15*time.Minute)
}
