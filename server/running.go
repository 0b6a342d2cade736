package server

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"os/signal"
	"syscall"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/verbena-mud/verbena/world/limit"
)

// running is the goroutines of a command. They all stop when one fails.
type running struct {
	*errgroup.Group
	ctx    context.Context
	limits limit.Settings
}

func newRunning(ctx context.Context) *running {
	group, ctx := errgroup.WithContext(ctx)
	return &running{Group: group, ctx: ctx}
}

var stopTime = limit.New("stop-time", 10*time.Second, "Time that stopping may take before the process ends regardless")

// finish waits until it is time to stop, and then shuts down. It gives up on whatever is stuck.
func (r *running) finish(log *slog.Logger, shutDown func() error) error {
	<-r.ctx.Done()
	log.Info("shutting down")
	stopped := make(chan error, 1)
	go func() {
		err := shutDown()
		if failure := r.Wait(); !errors.Is(failure, context.Canceled) {
			err = errors.Join(failure, err)
		}
		stopped <- err
	}()
	select {
	case err := <-stopped:
		return err
	case <-time.After(stopTime.In(r.limits)):
		return fmt.Errorf("gave up stopping cleanly after %s (the limit stop-time); all that was acknowledged is saved", stopTime.In(r.limits))
	}
}

// untilInterrupt returns a context that a signal ends. A second signal ends the process at once.
func untilInterrupt() (context.Context, context.CancelFunc) {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop)
	return ctx, stop
}
