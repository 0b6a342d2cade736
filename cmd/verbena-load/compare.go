package main

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
	"os"
	"time"

	"github.com/verbena-mud/verbena/cmd/verbena-load/internal/bare"
	"github.com/verbena-mud/verbena/cmd/verbena-load/internal/compare"
)

type compareCommand struct {
	Rows     []string      `default:"${rows}" enum:"${rows}" help:"Rows to measure."`
	Peers    []string      `default:"${peers}" enum:"${peers}" help:"Servers to measure; websocket, ssh and telnet are Verbena."`
	Rounds   int           `default:"3" help:"Times to measure each."`
	Duration time.Duration `default:"5s" help:"Length of one measurement."`
	Scale    float64       `default:"1" help:"Multiplies the sizes of crowds and worlds; 0.1 makes a quick trial."`
	Profile  string        `type:"path" placeholder:"DIR" help:"Write a CPU profile of Verbena for each measurement, as ROW-PEER-ROUND.pprof."`
	Worlds   string        `type:"path" placeholder:"DIR" help:"Keep the imported worlds here, and use them again in later runs."`
	Verbena  string        `type:"existingfile" placeholder:"FILE" help:"A verbena program to measure, instead of building the checkout's."`
	Against  string        `type:"existingfile" placeholder:"FILE" help:"An earlier verbena program, to measure in the same rounds."`
	Classic  string        `type:"path" placeholder:"DIR" help:"A CircleMUD or tbaMUD world folder, for the evening and bots rows."`
}

func (c *compareCommand) Run(ctx context.Context) error {
	if c.Rounds < 1 || c.Duration <= 0 || !(c.Scale > 0) {
		return errors.New("--rounds, --duration and --scale must be above zero")
	}
	return compare.Run(ctx, os.Stdout, compare.Options{
		Rows: c.Rows, Peers: c.Peers, Rounds: c.Rounds, Duration: c.Duration, Scale: c.Scale,
		Profile: c.Profile, Worlds: c.Worlds, Verbena: c.Verbena, Against: c.Against, Classic: c.Classic, Progress: os.Stderr,
	})
}

type bareCommand struct {
	Listen string `default:"127.0.0.1:4080" help:"Address to listen on."`
}

func (c *bareCommand) Run(ctx context.Context) error {
	l, err := net.Listen("tcp", c.Listen)
	if err != nil {
		return err
	}
	fmt.Printf("Listening at ws://%s/ws\n", l.Addr())
	server := &http.Server{Handler: &bare.Room{}, ReadHeaderTimeout: 30 * time.Second}
	context.AfterFunc(ctx, func() { _ = server.Close() })
	if err := server.Serve(l); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}
