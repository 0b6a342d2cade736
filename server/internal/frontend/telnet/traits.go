package telnet

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/server/internal/frontend/terminal"
)

// The first byte of a subnegotiation.
const (
	subIs, subSend, subInfo                         = 0, 1, 2
	charsetRequest, charsetAccepted, charsetRefused = 1, 2, 3
)

// The bytes that part the names and values of NEW-ENVIRON (RFC 1572).
const envVar, envValue, envEscape, envUserVar = 0, 1, 2, 3

// The bits of MTTS that matter here.
const mttsANSI, mttsUTF8, mttsScreenReader = 1, 4, 64

// askVariables asks both ways, as some clients answer only a bare request and others only names.
var askVariables = appendSub(appendSub(nil, optEnviron, []byte{subSend}), optEnviron, []byte("\x01\x00CHARSET\x00MTTS\x00SYSTEMTYPE"))

// traits are what a client has said of itself.
type traits struct {
	width, height uint16
	// agreed is from CHARSET, named from a variable, and implied from MTTS or the client's name.
	agreed, named, implied charset

	dumb, screenReader, sendLinks bool
	ansiType, win32               bool

	lastType string
	types    uint8 // how many names have come
}

// windows reports whether this is Microsoft's telnet, which stops echoing once negotiated with.
func (t *traits) windows() bool { return t.ansiType && t.win32 }

func (t *traits) charset() charset {
	if t.windows() {
		return cmp.Or(t.agreed, ascii)
	}
	return cmp.Or(t.agreed, t.named, t.implied, unicodeText)
}

func (t *traits) device(mxp bool) terminal.Device {
	d := terminal.Device{PTY: true, Term: "ansi-16", Width: int(t.width), Height: int(t.height), ScreenReader: t.screenReader}
	switch {
	case t.sendLinks:
		d.Links = osc8Links
	case mxp:
		d.Links = mxpLinks
	}
	if t.dumb {
		d.Term = "dumb"
	}
	return d
}

func (t *traits) takeWindow(data []byte) {
	if len(data) == windowSize-1 {
		t.width, t.height = binary.BigEndian.Uint16(data), binary.BigEndian.Uint16(data[2:])
	}
}

// takeType reads one of the terminal's names, and appends the request for the next if there may be one.
func (t *traits) takeType(dst, data []byte) []byte {
	const mostTypes, longest = 3, 40
	if len(data) == 0 || data[0] != subIs || t.types >= mostTypes {
		return dst
	}
	name := strings.ToUpper(string(data[1:min(len(data), longest)]))
	if bits, ok := strings.CutPrefix(name, "MTTS "); ok {
		t.takeMTTS(bits)
	} else if t.types == 0 || name == "DUMB" {
		t.ansiType, t.dumb = name == "ANSI", name == "DUMB"
	}
	if t.types++; name == t.lastType {
		t.types = mostTypes
	}
	if t.lastType = name; t.types < mostTypes {
		dst = appendSub(dst, optType, []byte{subSend})
	}
	return dst
}

func (t *traits) takeMTTS(number string) {
	bits, err := strconv.Atoi(strings.TrimSpace(number))
	if err != nil {
		return
	}
	t.dumb, t.screenReader, t.implied = bits&mttsANSI == 0, bits&mttsScreenReader != 0, ascii
	if bits&mttsUTF8 != 0 {
		t.implied = unicodeText
	}
}

func (t *traits) takeVariables(data []byte) {
	if len(data) == 0 || data[0] != subIs && data[0] != subInfo {
		return
	}
	var name, value []byte
	into := &name
	for i := 1; i <= len(data); i++ {
		switch {
		case i == len(data) || data[i] == envVar || data[i] == envUserVar:
			t.takeVariable(string(name), string(value))
			name, value, into = name[:0], value[:0], &name
		case data[i] == envValue:
			into = &value
		case data[i] == envEscape && i+1 < len(data):
			i++
			fallthrough
		default:
			*into = append(*into, data[i])
		}
	}
}

// takeVariable has no use for IPADDRESS, which is only the client's claim.
func (t *traits) takeVariable(name, value string) {
	if value == "" {
		return
	}
	switch strings.ToUpper(name) {
	case "MTTS":
		t.takeMTTS(value)
	case "CHARSET":
		t.named = cmp.Or(charsetNamed(value), ascii)
	case "SCREEN_READER":
		t.screenReader = value == "1"
	case "OSC_HYPERLINKS_SEND":
		t.sendLinks = value == "1"
	case "SYSTEMTYPE":
		t.win32 = strings.EqualFold(value, "WIN32")
	}
}

// takeCharset reads a message of RFC 2066, and appends the answer to a client's own request.
func (t *traits) takeCharset(dst, data []byte) []byte {
	switch {
	case len(data) > 0 && data[0] == charsetAccepted:
		t.agreed = cmp.Or(charsetNamed(string(data[1:])), t.agreed)
	case len(data) > 0 && data[0] == charsetRefused:
		t.implied = cmp.Or(t.implied, ascii)
	case len(data) > 2 && data[0] == charsetRequest:
		offer := data[1:]
		if rest, ok := bytes.CutPrefix(offer, []byte("[TTABLE]")); ok && len(rest) > 1 {
			offer = rest[1:] // past the version of a table that is never asked for
		}
		for _, best := range []charset{unicodeText, latin1, ascii} { // whatever the client's order
			for name := range bytes.SplitSeq(offer[1:], offer[:1]) {
				if charsetNamed(string(name)) == best {
					t.agreed = best
					return appendSub(dst, optCharset, append([]byte{charsetAccepted}, name...))
				}
			}
		}
		return appendSub(dst, optCharset, []byte{charsetRefused})
	}
	return dst
}
