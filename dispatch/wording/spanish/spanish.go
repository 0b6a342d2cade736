// Package spanish is the players' sets, the login screen and the browser's page in
// Spanish. The catalogue is model-translated.
//
//	game.Offer("es", spanish.Speak)
package spanish

import (
	_ "embed"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/wording"
	"github.com/verbena-mud/verbena/world/grammar"
)

//go:embed es.po
var catalogue []byte

// Speak puts a game into Spanish. Load a catalogue of the game's own texts after it.
func Speak(game *dispatch.Game) {
	wording.Language(game, grammar.Spanish)
	wording.Load(game, "es.po", catalogue)
}
