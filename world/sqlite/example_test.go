package sqlite_test

import (
	"errors"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/sqlite"
)

func Example() {
	const counts world.Table[int] = "counts"
	dir, err := os.MkdirTemp("", "world")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(dir)

	visit := func() error {
		store, err := sqlite.Open(filepath.Join(dir, "world.db"))
		if err != nil {
			return err
		}
		defer store.Close()
		w, err := world.Open(world.Config{Store: store})
		if err != nil {
			return err
		}
		defer w.Close()
		return w.Do(func(tx *world.Tx) error {
			n, _ := counts.Get(tx, "visits")
			counts.Put(tx, "visits", n+1)
			fmt.Println("visit", n+1)
			return nil
		})
	}
	fmt.Println(errors.Join(visit(), visit()))
	// Output:
	// visit 1
	// visit 2
	// <nil>
}
