package workshop

import (
	"errors"
	"fmt"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
)

type cub struct {
	Spawn string `json:"spawn"`
	Max   int    `json:"max"`
	With  []cub  `json:"with"`
}

// Declare gives a game one declared property of each sort, none of which a stock set has.
func Declare(game *dispatch.Game) {
	creatures := []world.Kind{world.Creature}
	world.Prop[int]("rank").Declare(game, world.About[int]{Help: "Its place in the pack.", Default: 3, For: creatures})
	world.Prop[int]("knack.").Declare(game, world.About[int]{Help: "What it is good at.", For: creatures})
	world.Prop[bool]("ferocious").Declare(game, world.About[bool]{Help: "It bites.", For: creatures})
	world.Prop[bool]("gloomy").Declare(game, world.About[bool]{Help: "No sun comes in.", For: []world.Kind{world.Room}})
	world.Prop[string]("stance").Declare(game, world.About[string]{Help: "How it rests.", OneOf: []string{"sitting", "lying"}})
	world.Prop[[]string]("prey").Declare(game, world.About[[]string]{Help: "What it hunts.", For: creatures})
	world.Prop[map[string]int]("skills").Declare(game, world.About[map[string]int]{Help: "What it has learnt.", For: creatures})
	world.Prop[*world.Object]("lair").Declare(game, world.About[*world.Object]{Help: "Where it sleeps.", For: creatures})
	world.Prop[[]cub]("litter").Declare(game, world.About[[]cub]{
		Help: "Its young.", For: creatures,
		Check: func(o *world.Object, cubs []cub) (err error) {
			for _, c := range cubs {
				if c.Spawn != "" && o.Tx().ByKey(c.Spawn) == nil {
					err = errors.Join(err, fmt.Errorf("nothing has the key %q", c.Spawn))
				}
			}
			return err
		},
	})
}
