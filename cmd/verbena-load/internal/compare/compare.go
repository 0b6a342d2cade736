// Package compare measures Verbena beside TinyMUX and a bare WebSocket server.
// Each measurement has a new server on loopback to itself, and no process or
// file of the comparison outlasts it, but for the files that are asked for.
package compare

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"slices"
	"sync"
	"time"
)

// Options pick what is measured.
type Options struct {
	Rows, Peers []string
	Rounds      int
	Duration    time.Duration
	// Scale multiplies the sizes of crowds and worlds.
	Scale float64
	// Verbena is the path of the program; with none, it is built.
	Verbena string
	// Against is the path of an earlier Verbena to measure beside it, or empty.
	Against string
	// Classic is a world for the classic game to import, or empty.
	Classic string
	// Worlds is a folder that keeps imported worlds for later runs, or empty.
	Worlds string
	// Profile is a folder for Verbena's CPU profiles, or empty.
	Profile  string
	Progress io.Writer
}

type comparison struct {
	Options
	dir      string
	children sync.WaitGroup
}

// skipped is the reason that an entry is not measured.
type skipped string

func (s skipped) Error() string { return "skipped: " + string(s) }

// Run measures the rows, and writes them as Markdown. An entry that
// fails is marked, and the others still run.
func Run(ctx context.Context, out io.Writer, options Options) error {
	dir, err := os.MkdirTemp("", "verbena-load-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	c := &comparison{Options: options, dir: dir}
	var results, verdicts []string
	var failures []error
	for _, r := range c.rows() {
		if !slices.Contains(c.Rows, r.name) {
			continue
		}
		if c.Against != "" {
			r = c.besideEarlier(r)
		}
		err := c.measure(ctx, r)
		if ctx.Err() != nil { // the rows that were finished are still worth having
			failures = append(failures, context.Cause(ctx))
			break
		}
		failures = append(failures, err)
		results, verdicts = append(results, r.table()), append(verdicts, r.verdicts()...)
	}
	fmt.Fprintf(out, "%s/%s, %d cores, %s. Rounds: %d of %s, at scale %g. Figures are medians (least–most).\n\n",
		runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), runtime.Version(), c.Rounds, c.Duration, c.Scale)
	fmt.Fprint(out, header("Row", "Figure", "Measured", "Target", "Met"))
	for _, text := range slices.Concat(verdicts, results) {
		fmt.Fprint(out, text)
	}
	return errors.Join(failures...)
}

// measure takes a row's entries in turn, and backwards in every other round, so
// that a drift in the machine's speed favours none.
func (c *comparison) measure(ctx context.Context, r row) (failure error) {
	entries := slices.Clone(r.entries)
	for round := 1; round <= c.Rounds; round++ {
		for _, e := range entries {
			if !slices.Contains(c.Peers, e.peer) && e.peer != "" {
				e.absent = skipped("not among the peers")
			}
			if e.absent != nil || ctx.Err() != nil {
				continue
			}
			fmt.Fprintf(c.Progress, "%s: %s, round %d of %d\n", r.name, e.name, round, c.Rounds)
			var measured figures
			measured, e.absent = e.measure(ctx, fmt.Sprintf("%s-%s-%d", r.name, e.name, round))
			e.rounds = append(e.rounds, measured)
			if _, skip := errors.AsType[skipped](e.absent); e.absent != nil && !skip {
				failure = errors.Join(failure, fmt.Errorf("%s, %s: %w", r.name, e.name, e.absent))
			}
		}
		slices.Reverse(entries)
	}
	return failure
}
