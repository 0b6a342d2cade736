// Command ledgergame is a game for the specs of copies. Its whole state follows from
// one count, so that a copy which lacks any part of a commit can be told.
package main

import (
	"encoding/hex"
	"math/rand/v2"
	"strconv"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/world"
)

const (
	counts world.Table[int]    = "counts"
	ledger world.Table[string] = "ledger"
	// lines is how many entries the ledger has before each new one replaces the oldest.
	lines = 20_000
)

func main() {
	game := dispatch.NewGame("ledger")
	basics.Install(game)
	game.On(world.Startup, func(tx *world.Tx, _ world.Trigger) error {
		if tx.Start() == nil {
			tx.SetStart(tx.Create(world.Room, "Office", nil))
		}
		return nil
	})
	game.Add(
		dispatch.Verb0("write", write).Help("Add an entry of 1 KiB."),
		dispatch.Verb0("audit", audit).Help("Check every entry."),
	)
	server.Main(game)
}

func entry(n int) (key, text string) {
	var seed [32]byte
	copy(seed[:], strconv.Itoa(n))
	noise := make([]byte, 512)
	_, _ = rand.NewChaCha8(seed).Read(noise) // it never fails
	return strconv.Itoa(n % lines), hex.EncodeToString(noise)
}

func write(c *dispatch.Call) error {
	n, _ := counts.Get(c.Tx, "entries")
	key, text := entry(n + 1)
	if n%1000 == 0 { // as a deleted message is
		ledger.Erase(c.Tx, key)
	}
	ledger.Put(c.Tx, key, text)
	counts.Put(c.Tx, "entries", n+1)
	c.Reply("Wrote {0}.", strconv.Itoa(n+1))
	return nil
}

func audit(c *dispatch.Call) error {
	count, _ := counts.Get(c.Tx, "entries")
	wrong := 0
	for n := count; n > max(0, count-lines); n-- {
		key, want := entry(n)
		if text, _ := ledger.Get(c.Tx, key); text != want {
			wrong++
		}
	}
	c.Reply("Audited {0}, with {1} wrong.", strconv.Itoa(count), strconv.Itoa(wrong))
	return nil
}
