package compare

import (
	"context"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"sync"
	"time"

	"github.com/verbena-mud/verbena/cmd/verbena-load/internal/client"
	"github.com/verbena-mud/verbena/cmd/verbena-load/internal/load"
)

const claimCode = "load-trial"

// newcomer is what a player of the classic game types on arriving: the first of each choice,
// and then a command that always answers. A spare number is only refused.
var newcomer = []string{"1", "1", "1", "inventory"}

// The counts of what bots did and the game allowed, by action.
var actions = [load.Actions]figure{load.Walk: "walks", load.Fight: "attacks", load.Loot: "lootings", load.Shop: "dealings"}

func (c *comparison) eveningRow() row {
	clients := c.scaled(60)
	e := c.on(telnet, trial{clients: clients, work: load.Stroll{Every: time.Second, Prompt: " coins"}, classic: true, long: true})
	if e.name = "evening"; c.Classic == "" {
		e.absent, e.trial = skipped("give a world with --classic"), nil
	}
	return row{
		name: "evening", title: fmt.Sprintf("%d telnet players walk about the classic game, a command each a second", clients),
		entries: []*entry{e}, shown: traffic, targets: []target{{of: e, figure: lost}}, kept: []figure{cpu, resident},
	}
}

func (c *comparison) botsRow() row {
	clients := c.scaled(1000)
	e := c.on(webSocket, trial{clients: clients, work: &load.Roam{Every: time.Second}, classic: true, long: true})
	if e.name = "bots"; c.Classic == "" {
		e.absent, e.trial = skipped("give a world with --classic"), nil
	}
	return row{
		name: "bots", title: fmt.Sprintf("%d bots walk, fight, loot and shop in the classic game, a command each a second", clients),
		entries: []*entry{e}, shown: append([]figure{rate, p50, p99, slowest, lost, dropped, cpu, resident}, actions[:]...),
		targets: []target{{e, nil, p99, 10}, {e, nil, cpu, 35}, {of: e, figure: lost}}, kept: []figure{cpu, p99},
	}
}

var roomNumber = regexp.MustCompile(`(?m)^#(\d+)\s*\n[^\n]*~`)

// roomKeys returns the numbers of the rooms in a folder's .wld files.
func roomKeys(world string) (keys []string, err error) {
	err = filepath.WalkDir(world, func(path string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != ".wld" {
			return err
		}
		text, err := os.ReadFile(path)
		for _, found := range roomNumber.FindAllSubmatch(text, -1) {
			keys = append(keys, string(found[1]))
		}
		return err
	})
	return keys, err
}

// scatter logs in an admin, and returns what has them send each next guest to some room of the world.
func (c *comparison) scatter(ctx context.Context, address *url.URL) (func() error, error) {
	keys, err := roomKeys(c.Classic)
	if err != nil || len(keys) == 0 { // then the bots spread out from the start by themselves
		return nil, err
	}
	admin, err := client.Dial(ctx, address)
	if err != nil {
		return nil, err
	}
	do := func(lines ...string) (failed bool, err error) {
		for _, line := range lines {
			if err := admin.Send(line); err != nil {
				return false, err
			}
			if _, failed, err = admin.Answer(nil); err != nil {
				return false, err
			}
		}
		return failed, nil
	}
	if _, err := do(append(append([]string{"create Warden plum-orchard"}, newcomer...), "@claim "+claimCode)...); err != nil {
		return nil, err
	}
	var mu sync.Mutex
	guests, dice := 0, rand.New(rand.NewPCG(1, 2))
	return func() error {
		mu.Lock()
		defer mu.Unlock()
		guests++
		for range 10 { // some rooms may not have been imported
			if failed, err := do(fmt.Sprintf("@teleport Guest%d to %s", guests, keys[dice.IntN(len(keys))])); !failed {
				return err
			}
		}
		return fmt.Errorf("the admin could not teleport Guest%d", guests)
	}, nil
}
