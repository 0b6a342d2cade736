package postgres_test

import (
	"context"
	"log"
	"os"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/postgres"
)

// A host of its own waits for the world, and runs it until another process has it.
func Example() {
	address, err := postgres.Parse(os.Getenv("DATABASE_URL"), "keep")
	if err != nil {
		log.Fatal(err)
	}
	store, err := address.Open(context.Background(), postgres.Config{Standby: true})
	if err != nil {
		log.Fatal(err)
	}
	defer store.Close()
	w, err := world.Open(world.Config{Store: store})
	if err != nil {
		log.Print(err)
		return
	}
	defer w.Close()
	w.Start()
	<-store.Holding().Done()
	log.Print(context.Cause(store.Holding()))
}
