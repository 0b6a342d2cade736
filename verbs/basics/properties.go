package basics

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// declareProperties declares those of package world, to which these verbs give their use.
func declareProperties(game *dispatch.Game) {
	named := []world.Kind{world.Thing, world.Container, world.Creature, world.Exit}
	world.Desc.Declare(game, world.About[styled.Markup]{Help: "What a player reads on looking at it."})
	world.Closed.Declare(game, world.About[bool]{For: []world.Kind{world.Container, world.Exit}, Help: "It must be opened before anyone can reach in or go through."})
	world.Door.Declare(game, world.About[string]{For: []world.Kind{world.Exit}, Help: `The name of the exit's door, such as "oak door".`})
	world.Fixed.Declare(game, world.About[bool]{For: kit.ForThings, Help: "It cannot be taken."})
	world.Hidden.Declare(game, world.About[bool]{For: named, Help: "It is left out of lists, and only whole words name it."})
	world.Plural.Declare(game, world.About[bool]{For: named, Help: `Its name is a plural, as in "some boots are".`})
	world.Article.Declare(game, world.About[string]{For: named, Help: `The word in place of "a" or "an", or "none".`})
	world.Area.Declare(game, world.About[string]{For: kit.ForRooms, Help: "The key, or else the name, of the room's area."})
}
