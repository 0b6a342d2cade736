package world

import (
	"fmt"
	"maps"
	"slices"
)

// dataVersion holds the number of the last of the game's migrations that the world has had.
const dataVersion Table[int] = "world"

const versionKey = "version"

// Version returns the number of the last of [Rules.Migrations] that the stored
// data has had or was made after, or 0.
func (tx *Tx) Version() int {
	version, _ := dataVersion.Get(tx, versionKey)
	return version
}

// migrate runs the migrations that the world has not had, in one transaction. A
// new world needs none.
func (w *World) migrate() error {
	if len(w.rules.Migrations) == 0 {
		return nil
	}
	return w.Do(func(tx *Tx) error {
		isNew := w.lastID == 0 && len(w.tables) == 0
		for _, n := range slices.Sorted(maps.Keys(w.rules.Migrations)) {
			if n <= tx.Version() {
				continue
			}
			if !isNew {
				tx.Label(fmt.Sprint("migration ", n))
				w.log.Info("migrating the game's data", "to", n)
				if err := tx.Try(func() error { return w.rules.Migrations[n](tx) }); err != nil {
					return fmt.Errorf("migration %d failed, so the stored world is as it was: %w", n, err)
				}
			}
			dataVersion.Put(tx, versionKey, n)
		}
		return nil
	})
}
