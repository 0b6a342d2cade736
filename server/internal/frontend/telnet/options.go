package telnet

// The options.
const (
	optEcho    = 1
	optType    = 24
	optEOR     = 25
	optNAWS    = 31
	optEnviron = 39
	optCharset = 42
	optMSSP    = 70
	optMCCP2   = 86
	optMXP     = 91
	optGMCP    = 201
)

// stance is an option on one side: will for the server's, and do for the client's.
type stance struct{ verb, option byte }

// stances are all that the server agrees to, and it opens by asking for all but the last.
// It leaves SGA and LINEMODE alone, so that a client goes on editing its own lines.
var stances = [...]stance{
	{do, optType}, {do, optNAWS}, {do, optEnviron},
	{will, optEOR}, {will, optCharset}, {will, optMSSP}, {will, optMCCP2}, {will, optMXP}, {will, optGMCP},
	{do, optCharset},
}

type agreement uint8

const (
	off agreement = iota
	asked
	on
)

// options negotiates as RFC 1143 says: it answers a request for a change, and never an
// answer. Only ECHO is ever switched off from this side, so the rest need no more states.
type options struct {
	agreed [len(stances)]agreement
	// ECHO counts as changed once that is sent, since some clients never answer.
	// Unheard counts the answers that may yet come.
	echo    bool
	unheard int
}

func (o *options) find(s stance) *agreement {
	for i := range stances {
		if stances[i] == s {
			return &o.agreed[i]
		}
	}
	return nil
}

// has reports whether the client has agreed to one of the server's options.
func (o *options) has(option byte) bool { return *o.find(stance{will, option}) == on }

// open appends the server's first requests.
func (o *options) open(dst []byte) []byte {
	for i, s := range stances[:len(stances)-1] {
		o.agreed[i], dst = asked, append(dst, iac, s.verb, s.option)
	}
	return dst
}

// hear appends the reply, if one is due, to a client's will, wont, do or dont. It also
// returns the stance concerned, and whether that has come on or gone off.
func (o *options) hear(dst []byte, command, option byte) (_ []byte, s stance, changed bool) {
	s, wanted := stance{will, option}, command == will || command == do
	if command == will || command == wont {
		s.verb = do
	}
	refusal := s.verb + 1 // wont follows will, and dont follows do
	state := o.find(s)
	switch {
	case s == stance{will, optEcho}:
		return o.hearEcho(dst, wanted), s, false
	case state == nil && wanted, state != nil && *state == on && !wanted:
		dst = append(dst, iac, refusal, option)
	case state != nil && *state == off && wanted:
		dst = append(dst, iac, s.verb, option)
	}
	if state == nil {
		return dst, s, false
	}
	changed = wanted != (*state == on)
	if *state = off; wanted {
		*state = on
	}
	return dst, s, changed
}

func (o *options) hearEcho(dst []byte, wanted bool) []byte {
	switch {
	case o.unheard > 0:
		o.unheard--
	case wanted != o.echo: // the client may switch it off, but only the server switches it on
		o.echo, dst = false, append(dst, iac, wont, optEcho)
	}
	return dst
}

// setEcho appends what makes the client stop its own echo, or take it up again.
func (o *options) setEcho(dst []byte, ours bool) []byte {
	if ours == o.echo {
		return dst
	}
	o.echo = ours
	o.unheard++
	if ours {
		return append(dst, iac, will, optEcho)
	}
	return append(dst, iac, wont, optEcho)
}
