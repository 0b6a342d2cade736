package main

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"time"

	"github.com/verbena-mud/verbena/cmd/verbena-load/internal/client"
	"github.com/verbena-mud/verbena/cmd/verbena-load/internal/load"
)

type crowdFlags struct {
	Address  string        `arg:"" optional:"" default:"ws://127.0.0.1:4080/ws" help:"ws://HOST:PORT/ws, ssh://HOST:PORT or tcp://HOST:PORT (${default})."`
	Clients  int           `default:"50" help:"Connections to open."`
	Duration time.Duration `default:"5s" help:"Time to send commands for."`
	Patience time.Duration `default:"10s" help:"Time allowed for each login, and for the last replies."`
	Login    []string      `default:"connect guest" sep:"none" help:"A line that each client sends first; repeat for more. {n} is the client's number, and {room} its room's."`
	Ready    string        `default:"Welcome, " help:"Text that shows that the login lines have worked."`
	Rooms    int           `default:"1" help:"How many values {room} takes, from 0."`
	PID      int           `name:"pid" help:"The server's process, for its CPU and memory (Linux only)."`
	JSON     bool          `help:"Print the report as JSON."`
}

func (f *crowdFlags) run(ctx context.Context, work load.Work) error {
	address, err := client.Parse(f.Address)
	if err != nil {
		return err
	}
	report, err := load.Run(ctx, load.Plan{
		Address: address, Clients: f.Clients, Login: f.Login, Ready: f.Ready, Rooms: f.Rooms,
		Work: work, Duration: f.Duration, Patience: f.Patience, PID: f.PID,
	})
	if err != nil {
		return err
	}
	if f.JSON {
		err = json.NewEncoder(os.Stdout).Encode(report)
	} else {
		_, err = fmt.Print(report)
	}
	if report.Lost > 0 || report.Dropped > 0 {
		return fmt.Errorf("lines lost: %d; connections dropped: %d", report.Lost, report.Dropped)
	}
	return err
}

type askCommand struct {
	crowdFlags
	Command []string      `default:"inventory" sep:"none" help:"A command to send; repeat for several, which are sent in turn."`
	Expect  []string      `default:"carrying" sep:"none" help:"Text that the reply holds once; one for each command."`
	Every   time.Duration `help:"Time between one client's commands. Without it, each follows the last one's reply."`
}

func (c *askCommand) Run(ctx context.Context) error {
	return c.run(ctx, load.Ask{Commands: c.Command, Expect: c.Expect, Every: c.Every})
}

type talkCommand struct {
	crowdFlags
	Speakers int    `default:"10" help:"How many of the clients speak."`
	Say      string `default:"say Has anyone seen my lamp?" help:"The line that speaks; a word that names the speaker is added."`
}

func (c *talkCommand) Run(ctx context.Context) error {
	return c.run(ctx, load.Talk{Speakers: c.Speakers, Say: c.Say})
}

type idleCommand struct{ crowdFlags }

func (c *idleCommand) Run(ctx context.Context) error { return c.run(ctx, load.Idle{}) }
