package compare

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/verbena-mud/verbena/cmd/verbena-load/internal/client"
	"github.com/verbena-mud/verbena/cmd/verbena-load/internal/load"
)

// trial is a crowd's work in a world.
type trial struct {
	clients int
	work    load.Work
	world   generatedWorld
	// apart spreads the crowd over the cells; accounts has it register, and not come as guests.
	apart, accounts bool
	// long runs for several times the duration, so that a large heap is collected meanwhile.
	long bool
	// earlier runs it on the program that Verbena is compared against.
	earlier bool
	// classic plays the classic game, in the world of the options; over WebSocket, as a browser does.
	classic bool
	// sightGame plays the sight row's game, with or without its rules of sight and naming.
	sightGame, rules bool
}

func (t trial) duration(usual time.Duration) time.Duration {
	const times = 6
	if t.long {
		return times * usual
	}
	return usual
}

// on returns the entry that puts a peer through the trial.
func (c *comparison) on(peer string, t trial) *entry {
	return &entry{name: peer, peer: peer, trial: &t, measure: func(ctx context.Context, label string) (figures, error) {
		dir := filepath.Join(c.dir, label)
		if err := os.Mkdir(dir, 0o700); err != nil {
			return nil, err
		}
		defer os.RemoveAll(dir)
		defer c.children.Wait()
		ctx, stop := context.WithCancel(ctx)
		defer stop()
		s, err := c.start(ctx, peer, dir, t)
		if err != nil {
			return nil, err
		}
		plan := t.plan(peer)
		plan.PID, plan.Duration = s.pid, t.duration(c.Duration)
		if plan.Address, err = client.Parse(s.url); err != nil {
			return nil, err
		}
		if t.classic && peer == webSocket {
			plan.Address.Fragment = client.V1
			if plan.Arrived, err = c.scatter(ctx, plan.Address); err != nil {
				return nil, err
			}
		}
		var profiling errgroup.Group
		if s.metrics != "" {
			plan.Starting = func() { profiling.Go(func() error { return c.saveProfile(ctx, s, label, plan.Duration) }) }
		}
		report, err := load.Run(ctx, plan)
		measured := figuresOf(report, s)
		if roam, ok := t.work.(*load.Roam); ok {
			for action, name := range actions {
				measured[name] = float64(roam.Done[action].Load())
			}
		}
		return measured, errors.Join(err, profiling.Wait())
	}}
}

func (t trial) plan(peer string) load.Plan {
	plan := load.Plan{
		Clients: t.clients, Work: t.work, Rooms: t.world.gates, Patience: 30 * time.Second,
		Login: []string{"connect guest"}, Ready: "Welcome, ",
	}
	if t.accounts || peer == tinyMUX {
		plan.Login = []string{"create load{n} plum-orchard"}
	}
	if peer == tinyMUX {
		plan.Ready = "Limbo"
	}
	if t.classic {
		plan.Login, plan.Ready, plan.Rooms = append(plan.Login, newcomer...), "carrying", 1
	}
	if t.apart {
		plan.Login, plan.Ready = append(plan.Login, enterCell), inCell
	}
	return plan
}

func figuresOf(r load.Report, s *server) figures {
	f := figures{lost: float64(r.Lost), dropped: float64(r.Dropped), startup: s.startup.Seconds()}
	if r.Received > 0 {
		f[rate], f[perCommand], f[p50], f[p99], f[slowest] = r.Rate, 1e6/r.Rate, r.P50, r.P99, r.Slowest
	}
	if r.Server != nil {
		f[cpu], f[cpuPerLine], f[resident], f[perClient] = r.Server.CPU, r.Server.CPUPerLine, r.Server.Resident, r.Server.PerClient
	}
	if r.Tool != nil {
		f[toolPerLine] = r.Tool.CPUPerLine
	}
	return f
}

func (c *comparison) saveProfile(ctx context.Context, s *server, label string, duration time.Duration) error {
	ctx, cancel := context.WithTimeout(ctx, duration+time.Minute)
	defer cancel()
	address := fmt.Sprintf("http://%s/debug/pprof/profile?seconds=%d", s.metrics, max(1, duration/time.Second))
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, address, nil)
	if err != nil {
		return err
	}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return err
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusOK {
		return fmt.Errorf("the server would not be profiled: %s", response.Status)
	}
	profile, err := io.ReadAll(response.Body)
	if err := errors.Join(err, os.MkdirAll(c.Profile, 0o755)); err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(c.Profile, label+".pprof"), profile, 0o644)
}
