package world

// Note says more of a text than its words do, for clients that sort or signal what they show.
type Note struct {
	// Channel names the channel or conversation, and Speaker who spoke in it.
	Channel string `json:"channel,omitempty"`
	Speaker string `json:"speaker,omitempty"`
	// ID tells the text from others of its channel.
	ID int64 `json:"id,omitempty"`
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
