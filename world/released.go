package world

// releasedSafeguards hold wherever a game has declared none of that name. A game written
// before sets declared their own may have these verbs without the stock set, and counts on them.
var releasedSafeguards = map[string]Safeguard{
	"lock.go":   {AdminsPass: true, ExitRefusal: "You can't go that way now."},
	"lock.open": {AdminsPass: true},
	"on.open":   {AdminsPass: true},
	"on.look":   {AdminsPass: true},
	"on.hear":   {AdminsPass: true, RoomWide: true, Listens: true},
	"lock.drop": {Releases: true},
	"on.drop":   {Releases: true},
}

// StandingInterpreter is an [Interpreter] that says for itself how far the scripts that
// this has from holder are trusted. A new game sets a [Policy], which every set obeys.
type StandingInterpreter interface {
	Interpreter
	Standing(tx *Tx, this, holder *Object) Standing
}

// WaivingInterpreter is an [Interpreter] that says for itself whether the actor is let
// off a lock that this has from holder. A new game declares a [Safeguard].
type WaivingInterpreter interface {
	Interpreter
	Waives(tx *Tx, this, holder *Object, action string) bool
}
