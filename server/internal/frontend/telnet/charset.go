package telnet

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// charset is how a client writes text in bytes.
type charset uint8

const (
	unstated charset = iota
	unicodeText
	latin1
	ascii
)

// offeredCharsets begins with its separator.
const offeredCharsets = ";UTF-8;ISO-8859-1;US-ASCII"

func charsetNamed(name string) charset {
	switch strings.NewReplacer("-", "", "_", "", " ", "").Replace(strings.ToUpper(name)) {
	case "UTF8":
		return unicodeText
	case "ISO88591", "LATIN1", "CP1252", "WINDOWS1252":
		return latin1
	case "USASCII", "ASCII":
		return ascii
	}
	return unstated
}

// decode returns a typed line as UTF-8. Whatever was agreed, a byte that is no UTF-8 is read as Latin-1.
func (c charset) decode(typed []byte) string {
	if c != latin1 && utf8.Valid(typed) {
		return string(typed)
	}
	text := make([]byte, 0, 2*len(typed))
	for len(typed) > 0 {
		r, size := utf8.DecodeRune(typed)
		if c == latin1 || size == 1 {
			r, size = rune(typed[0]), 1
		}
		text, typed = utf8.AppendRune(text, r), typed[size:]
	}
	return string(text)
}

func (c charset) holds(r rune) bool {
	return r < utf8.RuneSelf || c == unicodeText || c == latin1 && r <= unicode.MaxLatin1
}

// fit replaces the characters that the charset lacks with the nearest that it has.
func (c charset) fit(text string) string {
	if !strings.ContainsFunc(text, func(r rune) bool { return !c.holds(r) }) {
		return text
	}
	var fitted strings.Builder
	for _, r := range norm.NFC.String(text) {
		if c.holds(r) {
			fitted.WriteRune(r)
		} else {
			fitted.WriteString(inASCII(r))
		}
	}
	return fitted.String()
}

// encode appends text for the wire, where none of it is a command.
func (c charset) encode(dst, text []byte) []byte {
	if c == unicodeText {
		return appendEscaped(dst, text)
	}
	for _, r := range c.fit(string(text)) {
		if dst = append(dst, byte(r)); r == iac {
			dst = append(dst, iac)
		}
	}
	return dst
}

// standIns are pairs: characters, and what is written for each of them.
var standIns = [...][2]string{
	{"‘’‚′´", "'"}, {"“”„«»″", `"`}, {"‐‑‒–−─━═", "-"}, {"—", "--"}, {"…", "..."}, {"•·●", "*"}, {"│┃║", "|"}, {"×", "x"},
	{"╱", "/"}, {"╲", `\`}, {"╳", "X"}, {"→", "->"}, {"←", "<-"}, {"↑▲", "^"}, {"↓▼", "v"}, {"¡", "!"}, {"€", "EUR"},
	{"ß", "ss"}, {"æ", "ae"}, {"Æ", "AE"}, {"œ", "oe"}, {"Œ", "OE"}, {"ø", "o"}, {"Ø", "O"}, {"ł", "l"}, {"Ł", "L"},
	{"đð", "d"}, {"ĐÐ", "D"}, {"þ", "th"}, {"Þ", "Th"}, {"ı", "i"},
}

func inASCII(r rune) string {
	for _, pair := range standIns {
		if strings.ContainsRune(pair[0], r) {
			return pair[1]
		}
	}
	switch base := norm.NFD.String(string(r))[:1]; {
	case unicode.IsLetter(r) && base[0] < utf8.RuneSelf:
		return base
	case unicode.IsSpace(r):
		return " "
	case unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf):
		return ""
	case '\u2500' <= r && r <= '\u257f': // the corners and crossings of boxes
		return "+"
	case '\u2580' <= r && r <= '\u259f': // blocks
		return "#"
	}
	return "?"
}
