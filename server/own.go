package server

import (
	"context"

	"github.com/verbena-mud/verbena/server/internal/cli"
	"github.com/verbena-mud/verbena/world"
)

// WithFlags gives serve and playtest a flag for each field of the struct T. A field MaxPlayers
// is --max-players, and also the variable VERBENA_MAX_PLAYERS. The tags help, default,
// placeholder, name, env and enum say more, as in github.com/alecthomas/kong.
//
// The function is given the flags before the game starts, so it may still add verbs to
// that, and its error stops the program. If Verbena has a flag of the same name, the
// game's wins, and Verbena's becomes --verbena-NAME.
func WithFlags[T any](use func(T) error) Option {
	return newOption(func(p *program) {
		flags := new(T)
		p.Own.AddFlags(flags, func() error { return use(*flags) })
	})
}

// WithCommand adds a command. The fields of the struct T are its flags, as in [WithFlags],
// or with the tag arg:"" its arguments. It also has --data and the other flags that choose
// a stored world. Its context ends at an interrupt. If Verbena has a command of the same
// name, the game's wins, and Verbena's becomes verbena-NAME.
func WithCommand[T any](name, help string, run func(context.Context, T, *Stored) error) Option {
	return newOption(func(p *program) {
		args := new(T)
		p.Own.AddCommand(name, help, args, func(c *cli.OwnCommand) error {
			ctx, stop := untilInterrupt()
			defer stop()
			return run(ctx, *args, &Stored{c, p.Games})
		})
	})
}

// Stored is the world that the flags of a game's own command have chosen. It is opened
// for each call, with the game's rules, but no hook or timer runs.
type Stored struct {
	command *cli.OwnCommand
	games   cli.Games
}

// Read runs fn on the world as last saved, even while a server has it, and keeps no change.
func (s *Stored) Read(fn func(*world.Tx) error) error { return s.command.Read(s.games, fn) }

// Do runs fn as a transaction and saves it. It fails while a server has the world.
func (s *Stored) Do(fn func(*world.Tx) error) error { return s.command.Do(s.games, fn) }
