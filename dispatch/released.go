package dispatch

// The first two releases treated some verbs specially by name alone, and games written
// against them count on that. These defaults are the only verbs' names that dispatch knows.

const releasedQuit = "quit"

// isReserved reports whether a word is reserved whether or not a verb declares it, as every @ word is.
func isReserved(word string) bool {
	return word == releasedQuit || word == "help" || word == "password" || word != "" && word[0] == '@'
}

// useReleasedCommands sets the commands that stand until a verb declares otherwise.
func (d *Dispatcher) useReleasedCommands() {
	if d.quit = releasedQuit; d.isVerb("help") {
		d.help = "help"
	}
	if d.isVerb("look") {
		d.examine = "look at"
	}
}
