package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"syscall"
	"time"

	"github.com/verbena-mud/verbena/server/internal/playtest"
	"github.com/verbena-mud/verbena/world"
)

// Playtest plays a game by itself.
type Playtest struct {
	GameFlags
	LimitFlags
	Seed     uint64 `default:"1" placeholder:"N" help:"The same seed gives the same run (${default})."`
	Commands int    `default:"100000" placeholder:"N" help:"How many lines to type (${default})."`
	Outside  bool   `help:"Run the game's own slow work too, which may call outside services."`
	Replay   string `placeholder:"FILE" help:"Only take the steps of this transcript, and check those."`
}

// Run runs the command.
func (c *Playtest) Run(games Games) error {
	stored := c.Data != "" || c.Store != ""
	c.guessed = c.guessed && stored
	game, err := c.Choose(games)
	if err != nil {
		return err
	} else if playtest.IsWorker() {
		return playtest.Work(game)
	} else if c.Commands < 1 {
		return errors.New("--commands must be 1 or more")
	} else if _, err := c.Settings(); err != nil {
		return err
	}
	program, err := os.Executable()
	if err != nil {
		return err
	}
	plan := playtest.Plan{Limits: c.Limit, Seed: c.Seed, Commands: c.Commands, Outside: c.Outside, Progress: progress()}
	plan.Worker = func(ctx context.Context) *exec.Cmd {
		worker := exec.CommandContext(ctx, program, os.Args[1:]...)
		worker.Env = append(os.Environ(), "VERBENA_GAME="+game.Name()) // so that it need not open the world to find out
		return worker
	}
	if stored {
		if plan.Rows, err = c.rows(); err != nil {
			return err
		}
	}
	report, err := c.play(plan)
	if err != nil {
		return err
	}
	if fmt.Print(report); len(report.Faults) > 0 {
		return errors.New("the playtest has found something wrong")
	}
	return nil
}

func (c *Playtest) play(plan playtest.Plan) (*playtest.Report, error) {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	if c.Replay == "" {
		return playtest.Run(ctx, plan)
	}
	transcript, err := os.ReadFile(c.Replay)
	if err != nil {
		return nil, err
	}
	return playtest.Replay(ctx, plan, string(transcript))
}

// rows reads the stored world as it is now.
func (c *Playtest) rows() ([]world.Row, error) {
	_, stored, err := c.read()
	if err != nil {
		return nil, err
	}
	defer stored.Close()
	return playtest.RowsOf(stored)
}

// progress writes to standard error, since all that goes to standard output is the same for the same seed.
func progress() func(*playtest.Report) {
	began := time.Now()
	pause, last := 2*time.Second, began
	return func(r *playtest.Report) {
		if now := time.Now(); now.Sub(last) >= pause {
			last, pause = now, min(pause+pause/4, 30*time.Second)
			fmt.Fprintf(os.Stderr, "%s; %.0f lines a second\n", r.Brief(), float64(r.Lines)/now.Sub(began).Seconds())
		}
	}
}
