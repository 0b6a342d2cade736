package world

import (
	"fmt"
	"testing"
	"testing/synctest"
	"time"
)

type discard struct{}

func (discard) Deliver(*Message) {}

func TestCrowdsStatusesAreSweptInSteps(t *testing.T) {
	const players, mood = 200, Prop[int]("mood")
	synctest.Test(t, func(t *testing.T) {
		refreshed := map[*Object]bool{}
		w, err := Open(Config{Rules: Rules{Status: []StatusRule{func(_ *Tx, player *Object) Status {
			refreshed[player] = true
			return Status{}
		}}}})
		if err != nil {
			t.Fatal(err)
		}
		defer w.Close()
		run := func(fn func(*Tx)) {
			if err := w.Run(fn); err != nil {
				t.Fatal(err)
			}
		}
		expect := func(after time.Duration, want int) {
			t.Helper()
			time.Sleep(after)
			synctest.Wait()
			run(func(*Tx) {
				if len(refreshed) != want {
					t.Errorf("%d statuses have been refreshed, and should be %d", len(refreshed), want)
				}
			})
		}
		run(func(tx *Tx) {
			tx.SetStart(tx.Create(Room, "Hall", nil))
			for i := range players {
				player, err := tx.CreatePlayer(fmt.Sprint("Player", i), RolePlayer)
				if err != nil {
					tx.Fail(err)
					return
				}
				NewLink(Peer{}, discard{}).Attach(tx, player)
			}
		})
		expect(time.Second, players)

		run(func(tx *Tx) {
			clear(refreshed)
			mood.Set(tx.Player("Player100"), 1)
		})
		expect(0, 1)
		const pause = time.Second / (1 + players/minSweepStep)
		expect(pause, 1+minSweepStep)
		expect(time.Second-pause, players)
	})
}
