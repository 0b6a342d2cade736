// Package spanish is the players' sets, the login screen and the browser's page in
// Spanish. The catalogue is model-translated.
//
//	game.Offer("es", spanish.Speak)
//
// Its grammar addresses the player as "tú", and understands the English small words too.
// In a format, a verb is written in braces as it goes with "ella", as in {coge}, and an
// adjective in the masculine, as in {cerrado}; {se} is the reflexive pronoun. A noun's
// gender is guessed from its first word, unless its name or its property "article" has an article.
package spanish

import (
	_ "embed"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/wording"
)

//go:embed es.po
var catalogue []byte

// Speak puts a game into Spanish. Load a catalogue of the game's own texts after it.
func Speak(game *dispatch.Game) {
	wording.Language(game, spanish{})
	wording.Load(game, "es.po", catalogue)
}
