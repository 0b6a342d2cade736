package wire

import (
	"time"
)

// Resumption is what a gateway knows of a session that has outlasted the game.
// The gateway has seen every output that was committed, so this is the state
// in which the stored world left the session.
type Resumption struct {
	// Profile is that of the latest Login, or nil at the login screen.
	Profile *Profile `json:",omitempty"`
	// Prompt is the label of the secret prompt that is showing, if one is.
	Prompt string `json:",omitempty"`
	// Asked says that the first line without an answer was typed at a secret prompt.
	Asked bool `json:",omitempty"`
	// Working is the Working output of that line, if it had one.
	Working *Output `json:",omitempty"`
	// Held counts the lines without an answer, which are about to be sent again.
	Held int `json:",omitempty"`
	// Events says that the client has asked for them, perhaps before it logged in.
	Events bool `json:",omitempty"`
	// Status says that the client is showing one.
	Status bool `json:",omitempty"`
	// Idle is the time since the latest line.
	Idle time.Duration `json:",omitempty"`
}

// The outputs that both an engine and a gateway send.
var (
	ThrownOut = &Output{Kind: Close, Failed: true}
	GoingAway = &Output{Kind: Close, Failed: true, Retry: true}
)
