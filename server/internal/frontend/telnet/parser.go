package telnet

import "bytes"

// The commands (RFC 854 and 885).
const (
	eor       = 239
	se        = 240
	nop       = 241
	interrupt = 244
	ayt       = 246
	eraseChar = 247
	eraseLine = 248
	ga        = 249
	sb        = 250
	will      = 251
	wont      = 252
	do        = 253
	dont      = 254
	iac       = 255
)

// token is one thing that a client has sent.
type token struct {
	// command is 0 for text. Option goes with will, wont, do, dont and sb.
	command, option byte
	// data is the text or the subnegotiation. It lasts until the next token.
	data []byte
}

// parser separates commands from text, wherever reads happen to split them.
type parser struct {
	most int // bytes in a subnegotiation; a longer one is dropped

	state   parserState
	command byte
	sub     []byte // the option, and then its data
	dropped bool
}

type parserState uint8

const (
	inText parserState = iota
	afterIAC
	beforeOption
	inSub
	inSubAfterIAC
)

// next returns the first token that the bytes complete, if any, and those after it.
func (p *parser) next(in []byte) (t token, rest []byte, ok bool) {
	for len(in) > 0 {
		b := in[0]
		switch p.state {
		case inText:
			if b != iac {
				end := indexOrEnd(in, iac)
				return token{data: in[:end]}, in[end:], true
			}
			p.state = afterIAC
		case afterIAC:
			switch p.state = inText; {
			case b == iac:
				return token{data: in[:1]}, in[1:], true
			case b >= will:
				p.state, p.command = beforeOption, b
			case b == sb:
				p.state, p.sub, p.dropped = inSub, nil, false
			case b != 0:
				return token{command: b}, in[1:], true
			}
		case beforeOption:
			p.state = inText
			return token{command: p.command, option: b}, in[1:], true
		case inSub:
			switch {
			case b == iac:
				p.state = inSubAfterIAC
			case b == se && p.inWindow() && len(p.sub) == windowSize: // a bare 255 has run into the ending's IAC
				t, ok = p.endSub()
				return t, in[1:], ok
			default:
				p.keep(b)
			}
		case inSubAfterIAC:
			switch {
			case b < se && p.inWindow() && len(p.sub) < windowSize: // a size of 255, left bare by its client
				p.sub, p.state = append(p.sub, iac), inSub
				continue
			case b == iac:
				p.keep(iac)
				p.state = inSub
			case b == se:
				if t, ok = p.endSub(); ok {
					return t, in[1:], true
				}
			default: // any other command ends it unheard
				p.sub, p.state = nil, afterIAC
				continue
			}
		}
		in = in[1:]
	}
	return token{}, nil, false
}

// windowSize is the length of a window's report: the option, a width and a height.
const windowSize = 5

func (p *parser) inWindow() bool { return len(p.sub) > 0 && p.sub[0] == optNAWS }

func (p *parser) keep(b byte) {
	if len(p.sub) >= p.most {
		p.sub, p.dropped = nil, true
	}
	if !p.dropped {
		p.sub = append(p.sub, b)
	}
}

func (p *parser) endSub() (token, bool) {
	sub := p.sub
	p.sub, p.state = nil, inText
	if len(sub) == 0 {
		return token{}, false
	}
	return token{command: sb, option: sub[0], data: sub[1:]}, true
}

func indexOrEnd(in []byte, b byte) int {
	if at := bytes.IndexByte(in, b); at >= 0 {
		return at
	}
	return len(in)
}

// appendEscaped appends data so that none of it is a command.
func appendEscaped(dst, data []byte) []byte {
	for {
		at := bytes.IndexByte(data, iac)
		if at < 0 {
			return append(dst, data...)
		}
		dst, data = append(append(dst, data[:at]...), iac, iac), data[at+1:]
	}
}

func appendSub(dst []byte, option byte, data []byte) []byte {
	return append(appendEscaped(append(dst, iac, sb, option), data), iac, se)
}
