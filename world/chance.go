package world

import (
	"math/rand/v2"
	"time"
)

// Rand returns the world's source of chance, as in tx.Rand().IntN(6). Under a
// frozen clock, as in package gametest, it gives the same numbers at every run.
// A failed transaction does not give back the numbers that it drew.
func (tx *Tx) Rand() *rand.Rand { return tx.w.chance }

func newChance(frozen time.Time) *rand.Rand {
	if frozen.IsZero() {
		return rand.New(unpredictable{})
	}
	return rand.New(rand.NewPCG(uint64(frozen.UnixNano()), 0))
}

type unpredictable struct{}

func (unpredictable) Uint64() uint64 { return rand.Uint64() }
