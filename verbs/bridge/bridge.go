// Package bridge joins a game's chat channels to places outside it. Packages irc and
// discord are two such networks, and a program links only those that it names:
//
//	bridges := bridge.New(irc.Network(), discord.Network())
//	bridges.Install(game) // after the chat set
//	server.Main(game, server.WithFlags(bridges.Configure), server.WithTask(
//		func(ctx context.Context, s *server.Server) error { return bridges.Run(ctx, s.Do) }))
//
// A network of your own is a [Link]. This package reconnects it, keeps its place in
// the channel across restarts, answers "!who", and keeps messages from going round in
// a loop. The game never waits for a link.
package bridge

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/chat"
	"github.com/verbena-mud/verbena/world"
)

// Network is a kind of place that a channel can be bridged to.
type Network struct {
	// Schemes begin its URLs. The first also follows its speakers' names, as in "bob@irc".
	Schemes []string
	// Central says that it is one service. Otherwise each host has users and passwords of its own.
	Central bool
	// Open checks an address, without connecting. Its error stops the server from starting.
	Open func(*Address) (Link, error)
}

// Link reaches one place.
type Link interface {
	// String names the place to the channel's members, and must hold no secret.
	// Links with the same name are one, and share what is stored.
	fmt.Stringer
	// Serve connects, and carries messages both ways until the connection fails or the
	// context ends. It is called again after a pause, even if it panics, unless its error is [ErrGiveUp].
	Serve(context.Context, *Channel) error
}

// ErrGiveUp marks a failure that trying again would not mend, such as a wrong token.
var ErrGiveUp = errors.New("the bridge is off until the server restarts")

// Flags are what [Set.Configure] adds to a command line.
type Flags struct {
	Bridge []string `placeholder:"CHANNEL=URL" help:"Join a chat channel to a place outside, as in lobby=ircs://HOST/NAME. Give it once for each."`
}

// Set is a program's bridges.
type Set struct {
	networks []Network
	channels []*Channel
}

// New returns a set that can bridge to the given networks.
func New(networks ...Network) *Set { return &Set{networks: networks} }

// Install adds the set to a game that has chat. A program with several games installs it in each.
func (s *Set) Install(game *dispatch.Game) {
	game.On(world.Startup, s.attach)
	for event, handle := range map[world.Event]func(*Channel, *world.Tx, []string){
		chat.Posted:    func(*Channel, *world.Tx, []string) {},
		chat.Erased:    (*Channel).retract,
		chat.Dissolved: (*Channel).startOver,
	} {
		game.On(event, func(tx *world.Tx, t world.Trigger) error {
			for _, c := range s.channels {
				if len(t.Args) > 0 && t.Args[0] == c.bridge.Channel {
					handle(c, tx, t.Args[1:])
					tx.Afterwards(c.wake)
				}
			}
			return nil
		})
	}
}

// Configure chooses the bridges, before the game starts. Its errors quote no secret.
func (s *Set) Configure(flags Flags) error {
	addresses, err := parseAll(flags.Bridge, s.networks)
	if err != nil {
		return err
	}
	s.channels = nil
	for _, a := range addresses {
		link, err := a.open()
		if err != nil {
			return fmt.Errorf("--bridge %s: %w", a.channel, err)
		}
		s.channels = append(s.channels, newChannel(a, link))
	}
	return nil
}

func (s *Set) attach(tx *world.Tx, _ world.Trigger) (err error) {
	var keys []string
	var distinct []*Channel
	for _, c := range s.channels {
		if c.bridge, err = c.bridge.Attach(tx); err != nil {
			return fmt.Errorf("--bridge %s: %w", c.bridge.Channel, err)
		} else if slices.Contains(keys, c.key()) {
			continue
		}
		keys, distinct = append(keys, c.key()), append(distinct, c)
		if _, known := progresses.Get(tx, c.key()); !known {
			progresses.Put(tx, c.key(), progress{Sent: c.bridge.Latest(tx)})
		}
		if !c.bridge.Works(tx) {
			tx.Log().Warn("nothing crosses the bridge while its channel is private, unless its URL ends in ?private=yes", "channel", c.bridge.Channel, "to", c.bridge.Place)
		}
	}
	s.channels = distinct
	// What is said while members see no bridge must not cross one that comes back later.
	for key := range progresses.All(tx) {
		if !slices.Contains(keys, key) {
			progresses.Delete(tx, key)
			forgetCopies(tx, key)
		}
	}
	return nil
}

// Run keeps the bridges connected until the context ends. It reaches the running game through do.
func (s *Set) Run(ctx context.Context, do func(func(*world.Tx) error) error) error {
	if len(s.channels) == 0 {
		return nil
	}
	ready := false
	err := do(func(tx *world.Tx) error {
		for _, c := range s.channels {
			if _, attached := progresses.Get(tx, c.key()); !attached {
				return errors.New("--bridge: this game has not installed the bridges")
			}
			c.do, c.limits, c.log = do, tx.Limits(), tx.Log().With("channel", c.bridge.Channel, "to", c.bridge.Place)
		}
		ready = true // so any error is the disk's, and may pass
		return nil
	})
	if errors.Is(err, world.ErrClosed) {
		return nil
	} else if !ready {
		return err
	}
	var running sync.WaitGroup
	for _, c := range s.channels {
		running.Go(func() { c.run(ctx) })
	}
	running.Wait()
	return nil
}
