package cli

import (
	"encoding/json"
	"fmt"
	"slices"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
)

// A world records its game in a row of its own, which so goes wherever it is copied.
const (
	gameTable world.Table[string] = "server.game"
	gameKey   string              = "name"
	// oldMark is all that the classic game of the second release left: an entry with its name.
	oldMark world.Table[bool] = "verbena.played-as"
)

// RecordGame notes which game is serving a world, and warns if another did before.
func RecordGame(tx *world.Tx, game string) {
	last, recorded := gameTable.Get(tx, gameKey)
	if !recorded {
		for name := range oldMark.All(tx) {
			last = name
		}
	}
	if last != "" && last != game {
		tx.Log().Warn("this world belonged to another game, whose rules are not running; unless that is meant, stop and start again with its --game",
			"was", last, "now", game)
	}
	if !recorded || last != game {
		tx.Label("start-up")
		gameTable.Put(tx, gameKey, game)
	}
}

// CheckGame refuses a game that was chosen by default before the world could say which is its own.
func (f *DataFlags) CheckGame(games Games, chosen *dispatch.Game) error {
	if own := f.recordedGame(games); own != nil && own != chosen {
		return fmt.Errorf("the world belongs to the game %s, not %s; start again, with --game %[1]s", own.Name(), chosen.Name())
	}
	return nil
}

// recordedGame returns the one of the games that the stored world says is its own, or nil, as when
// --game has chosen. Whatever keeps the world from being read is reported when the command opens it.
func (f *DataFlags) recordedGame(games Games) *dispatch.Game {
	if !f.guessed || len(games) == 1 || f.Store != "" && !namesWorld(f.Store) { // such a world is found by its game's name
		return nil
	}
	_, stored, err := f.read()
	if err != nil {
		return nil
	}
	defer stored.Close()
	rows := []world.Row{{Table: string(gameTable), Key: gameKey}}
	for _, game := range games {
		rows = append(rows, world.Row{Table: string(oldMark), Key: game.Name()})
	}
	if stored.Fill(rows) != nil {
		return nil
	}
	var name string
	if i := slices.IndexFunc(rows, func(row world.Row) bool { return row.Data != nil }); i > 0 {
		name = rows[i].Key
	} else if json.Unmarshal(rows[0].Data, &name) != nil {
		return nil
	}
	return games.named(name)
}
