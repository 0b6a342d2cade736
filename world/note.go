package world

import (
	"time"

	"github.com/verbena-mud/verbena/world/styled"
)

// Note says more of a text than its words do, for clients that sort or signal what they
// show. Its fields are part of the wire protocol. The world only carries it, and reads none.
type Note struct {
	// Channel names the channel, or is "tell" or "whisper", and Speaker is who spoke.
	Channel string `json:"channel,omitempty"`
	Speaker string `json:"speaker,omitempty"`
	// From is the speaker's number, unless the hearer knows them by another name.
	From ID `json:"from,omitempty"`
	// View names the channel or conversation that the text belongs in, and ID
	// tells it from the others that are stored there.
	View string `json:"view,omitempty"`
	ID   int64  `json:"id,omitempty"`
	// Time is when it was said. Stamped says that the text begins with that.
	Time    time.Time `json:"time,omitzero"`
	Stamped bool      `json:"stamped,omitempty"`
	// Said is the speaker's words alone. Emote says that they are acted out, Bot
	// that the speaker is a program, and Mention that they name the hearer.
	Said    styled.Text `json:"said,omitempty"`
	Emote   bool        `json:"emote,omitempty"`
	Bot     bool        `json:"bot,omitempty"`
	Mention bool        `json:"mention,omitempty"`
	// Past marks a stored message that fills in its view, and Quoted one that is part of a reply.
	Past   bool `json:"past,omitempty"`
	Quoted bool `json:"quoted,omitempty"`
	// Alert asks for a bell or a notification.
	Alert bool `json:"alert,omitempty"`
	// System marks the server's own word, such as a coming or a going. It is shown
	// behind a mark that no other text can have.
	System bool `json:"system,omitempty"`
}

// Noting runs fn, and attaches the note to all the text that it sends.
func (tx *Tx) Noting(note Note, fn func()) {
	before := tx.note
	defer func() { tx.note = before }()
	tx.note = &note
	fn()
}
