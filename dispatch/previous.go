package dispatch

// Previous is the last command that a connection typed.
type Previous struct {
	// Line is empty if there was none, or if it may have held a password.
	Line string
	// Misread is the part of it that named no verb or no object, if it failed for that.
	Misread string
}

// Previous returns the command before this one, for a verb that repeats or mends it.
// A command that asks is not itself remembered.
func (c *Call) Previous() Previous {
	c.typed = ""
	return c.session.previous
}

// Retype is [Call.Then] for a line as the player would have typed it, aliases and all.
func (c *Call) Retype(line string) { c.next = append(c.next, command{line: line}) }

func (s *Session) remember(c *Call, r *Result) {
	switch r.Secret = r.Secret || c.hides; {
	case r.Secret:
		s.previous = Previous{}
	case c.typed != "" && r.Failed:
		s.previous = Previous{c.typed, c.misread}
	case c.typed != "":
		s.previous = Previous{Line: c.typed}
	}
}
