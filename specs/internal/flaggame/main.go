// Command flaggame is a game with flags and commands of its own, some named as Verbena's are.
package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

type flags struct {
	HouseMotto string `default:"Mind the step." help:"What visitors read first."`
	Store      string `default:"shut" help:"What the village store is."`
}

type note struct {
	Dest string `arg:"" optional:"" help:"What to write down."`
}

const notes world.Table[string] = "notes"

func main() {
	game := dispatch.NewGame("flags")
	game.On(world.Startup, func(tx *world.Tx, _ world.Trigger) error {
		if tx.Start() == nil {
			tx.SetStart(tx.Create(world.Room, "Hall", nil))
		}
		return nil
	})
	server.Main(game, server.WithFlags(func(f flags) error {
		if f.Store == "burning" {
			return errors.New("the store may not burn")
		}
		game.Banner(styled.Markup(f.HouseMotto + " The store is " + f.Store + "."))
		return nil
	}), server.WithCommand("limits", "Keep a note, or print it.", keep))
}

func keep(_ context.Context, n note, stored *server.Stored) error {
	if n.Dest != "" {
		return stored.Do(func(tx *world.Tx) error { notes.Put(tx, "last", n.Dest); return nil })
	}
	return stored.Read(func(tx *world.Tx) error {
		last, _ := notes.Get(tx, "last")
		notes.Delete(tx, "last") // which Read does not keep
		_, err := fmt.Print(last)
		return err
	})
}
