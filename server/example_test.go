package server_test

import (
	"context"
	"fmt"
	"log"
	"net/http"
	"net/http/httptest"
	"os"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// This is a game's whole main function.
func ExampleMain() {
	game := dispatch.NewGame("tavern")
	// Add verbs and a world here.
	server.Main(game, server.WithPage(server.Page{Title: "The Tavern"}))
}

// This game has "serve --motto TEXT", which is also VERBENA_MOTTO.
func ExampleWithFlags() {
	type flags struct {
		Motto styled.Markup `default:"Mind the step." help:"What visitors read first."`
	}
	game := dispatch.NewGame("tavern")
	server.Main(game, server.WithFlags(func(f flags) error {
		game.Banner(f.Motto)
		return nil
	}))
}

func ExampleWithCommand() {
	type dice struct {
		Count int `arg:"" help:"How many dice."`
		Sides int `default:"6" help:"The sides of each."`
	}
	highest := func(_ context.Context, d dice, _ *server.Stored) error {
		_, err := fmt.Println(d.Count * d.Sides)
		return err
	}
	defer func(args []string) { os.Args = args }(os.Args)
	os.Args = []string{"tavern", "highest", "3", "--sides", "8"} // as if from a shell
	server.Main(dispatch.NewGame("tavern"), server.WithCommand("highest", "Print the highest roll.", highest))
	// Output: 24
}

// "tavern players" lists the players, even while the server runs.
func ExampleStored_Read() {
	server.Main(dispatch.NewGame("tavern"), server.WithCommand("players", "List the players.",
		func(_ context.Context, _ struct{}, stored *server.Stored) error {
			return stored.Read(func(tx *world.Tx) error {
				for _, p := range tx.Players() {
					fmt.Println(p.Name())
				}
				return nil
			})
		}))
}

// A game can be one part of a larger site.
func ExampleOpen() {
	dir, err := os.MkdirTemp("", "tavern")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(dir)
	s, err := server.Open(dispatch.NewGame("tavern"), server.Config{Data: dir})
	if err != nil {
		fmt.Println(err)
		return
	}
	defer s.Close()

	site := http.NewServeMux()
	site.Handle("/play/", http.StripPrefix("/play", s.Handler()))

	reply := httptest.NewRecorder()
	site.ServeHTTP(reply, httptest.NewRequest(http.MethodGet, "/play/healthz", nil))
	fmt.Println(reply.Code)
	// Output: 200
}
