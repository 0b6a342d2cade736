package gametest

import (
	"cmp"
	"context"
	"path/filepath"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server/internal/playtest"
	"github.com/verbena-mud/verbena/world/sqlite"
)

// Plan is what [Playtest] plays. Its zero value is 10,000 lines with seed 1, in a new world.
type Plan struct {
	Seed     uint64
	Commands int
	// Data is a data folder, of whose world a copy is played.
	Data string
	// Limits are as for [Start].
	Limits []string
	// Outside lets the game's own slow work run, which may call outside services.
	Outside bool
}

// Missed is what a playtest never managed.
type Missed struct {
	// Verbs are those of the game's own that never succeeded.
	Verbs []string
	// Rooms are those that no ordinary player reached, each as "NAME (KEY)".
	Rooms []string
}

// Playtest plays a game as the playtest command does, and fails the test with the shortest
// transcript of whatever goes wrong. It calls newGame for each start and restart.
func Playtest(t T, newGame func() *dispatch.Game, plan Plan) Missed {
	t.Helper()
	report := plan.run(t, newGame, playtest.Run)
	verbs, _ := report.Unsucceeded()
	return Missed{verbs, report.Unreached()}
}

// Replay takes the steps of a playtest's transcript, and fails the test if anything goes wrong in them.
// Of the plan, only Data, Limits and Outside count.
//
//	gametest.Replay(t, newGame, gametest.Plan{}, `
//		Ada> take lamp
//		(2s later)
//		Ada> rub lamp`)
func Replay(t T, newGame func() *dispatch.Game, plan Plan, transcript string) {
	t.Helper()
	plan.run(t, newGame, func(ctx context.Context, p playtest.Plan) (*playtest.Report, error) {
		return playtest.Replay(ctx, p, transcript)
	})
}

func (p Plan) run(t T, newGame func() *dispatch.Game, play func(context.Context, playtest.Plan) (*playtest.Report, error)) *playtest.Report {
	t.Helper()
	g := &Game{t: t}
	plan := playtest.Plan{NewGame: newGame, Limits: limitChoices(p.Limits), Seed: cmp.Or(p.Seed, 1), Commands: cmp.Or(p.Commands, 10_000), Outside: p.Outside}
	if p.Data != "" {
		stored, err := sqlite.OpenReadOnly(filepath.Join(p.Data, "world.db"))
		g.must(err)
		defer stored.Close()
		plan.Rows, err = playtest.RowsOf(stored)
		g.must(err)
	}
	report, err := play(context.Background(), plan)
	if g.must(err); len(report.Faults) > 0 {
		t.Fatalf("gametest: the playtest has found something wrong.\n\n%s", report)
	}
	return report
}
