package cookbook_test

import (
	"context"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"os"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/travel"
	"github.com/verbena-mud/verbena/verbs/vehicles"
	"github.com/verbena-mud/verbena/verbs/wilderness"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// placeRecipes are those of the cookbook that have a world of their own, by heading.
var placeRecipes = map[string]func(*dispatch.Game){
	"A ferry with passengers": ferry, "A wilderness": wilds, "A hunter": hunter, "A creature that asks an outside service": crier,
}

func ferry(game *dispatch.Game) {
	vehicles.Install(game)
	game.On(world.Startup, func(tx *world.Tx, _ world.Trigger) error {
		if ferry := tx.ByKey("ferry"); !ferry.Pending("sail") {
			tx.After(10*time.Second, ferry, "sail", "isle", "quay")
		}
		return nil
	})
	game.On("sail", func(tx *world.Tx, t world.Trigger) error {
		ferry, to, from := t.Object, t.Args[0], t.Args[1]
		if way, _ := travel.Path(ferry, tx.ByKey(to), nil); len(way) > 0 {
			_ = kit.Attempt(tx, "sailing", func() error { return basics.Going.Do(tx, basics.Step{Who: ferry, Exit: way[0].Exit}) })
		} else {
			to, from = from, to // it has arrived, and waits a turn
		}
		tx.After(10*time.Second, ferry, "sail", to, from)
		return nil
	})
}

func wilds(game *dispatch.Game) {
	travel.Install(game)
	wilderness.Install(game, &wilderness.Land{Name: "moor", Width: 1000, Height: 1000, Terrain: func(x, y int) wilderness.Terrain {
		switch {
		case x == 500 && y == 0:
			return wilderness.Terrain{Name: "Track", Symbol: '=', Exits: map[string]string{"north": "gate"}}
		case (x*x+y*7)%11 == 0:
			return wilderness.Terrain{Symbol: '^'} // a crag, which has no name and so no way in
		case (x/3+y/2)%3 == 0:
			return wilderness.Terrain{Name: "Pine wood", Desc: "Needles deaden your steps.", Symbol: 'T'}
		}
		return wilderness.Terrain{Name: "Open moor", Desc: "Heather runs to the sky."}
	}})
}

const quarry world.Prop[*world.Object] = "quarry"

func hunter(game *dispatch.Game) {
	game.On(world.Enter, func(tx *world.Tx, t world.Trigger) error {
		if t.Object.Is("wolf") && tx.Actor().Online() {
			quarry.Set(t.Object, tx.Actor())
			kit.Schedule(tx, 5*time.Second, t.Object, "hunt")
		}
		return nil
	})
	game.On("hunt", func(tx *world.Tx, t world.Trigger) error {
		wolf, prey := t.Object, quarry.Get(t.Object)
		way, found := travel.Path(wolf, prey.Room(), func(exit *world.Object) bool { return !world.Closed.Get(exit) })
		if !found || !prey.Online() {
			return nil
		}
		kit.Schedule(tx, 5*time.Second, wolf, "hunt")
		if len(way) == 0 {
			tx.Announce(wolf.Room(), "{0} {snarl} at {1}.", wolf, prey)
		} else {
			_ = kit.Attempt(tx, "a hunt", func() error { return basics.Going.Do(tx, basics.Step{Who: wolf, Exit: way[0].Exit}) })
		}
		return nil
	})
}

var news = dispatch.NewJob("news", func(ctx context.Context, place string) (string, error) {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, os.Getenv("NEWS_URL")+"?from="+url.QueryEscape(place), nil)
	if err != nil {
		return "", err
	}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return "", err
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusOK {
		return "", fmt.Errorf("the news service answered %s", response.Status)
	}
	text, err := io.ReadAll(io.LimitReader(response.Body, 300))
	return styled.CleanLine(string(text)), err
})

func crier(game *dispatch.Game) {
	kit.Repeat(game, "cry", func(*world.Tx) time.Duration { return time.Minute }, func(tx *world.Tx, player *world.Object) error {
		if crier := tx.ByKey("crier"); kit.FirstPlayer(crier.Room()) == player {
			return news.Start(tx, crier.Room().Name(), func(tx *world.Tx, text string, err error) error {
				if err != nil || !crier.Exists() {
					return err
				}
				return basics.Say(tx, crier, text)
			})
		}
		return nil
	})
}
