package server_test

import (
	"fmt"
	"log"
	"net/http"
	"net/http/httptest"
	"os"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server"
)

// This is a game's whole main function.
func ExampleMain() {
	game := dispatch.NewGame("tavern")
	// Add verbs and a world here.
	server.Main(game, server.WithPage(server.Page{Title: "The Tavern"}))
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
