package textfile

import (
	"bytes"
	"encoding/binary"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

func toUTF8(data []byte) (string, error) {
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	switch {
	case starts("\xFF\xFE\x00\x00"), starts("\x00\x00\xFE\xFF"):
		return "", errorAfter("", "the file is in UTF-32; save it as UTF-8")
	case starts("\xFF\xFE"):
		return fromUTF16(data, binary.LittleEndian)
	case starts("\xFE\xFF"):
		return fromUTF16(data, binary.BigEndian)
	}
	if order, ok := unmarkedUTF16(data); ok {
		return fromUTF16(data, order)
	}
	if utf8.Valid(data) {
		return string(data), nil
	}
	return fromWindows1252(string(data))
}

// Guess returns where and how [Decode] has to guess at the encoding of some
// bytes, or nil if it does not. Any code page reads as Windows-1252, and a few
// characters of another cannot be told from Western ones.
func Guess(data []byte) *Error {
	if _, unmarked := unmarkedUTF16(data); unmarked || utf8.Valid(data) || bytes.HasPrefix(data, []byte("\xFF\xFE")) || bytes.HasPrefix(data, []byte("\xFE\xFF")) {
		return nil
	}
	at, _ := firstNonASCII(string(data))
	const shown = 12
	sample, _, _ := bytes.Cut(data[at:min(at+shown, len(data))], []byte("\n"))
	read, _ := charmap.Windows1252.NewDecoder().Bytes(bytes.TrimSpace(sample)) // every byte has a reading
	return errorAfter(string(data[:at]), "this is not UTF-8, so it is read as Windows-1252, which gives %q; if that is wrong, save the file as UTF-8", read)
}

// unmarkedUTF16 recognises UTF-16 by the zero byte in each of its spaces, digits,
// line ends and Latin letters. These must make up a quarter of the text and
// nearly all fall on one side; a stray zero in other text does not qualify.
func unmarkedUTF16(data []byte) (binary.ByteOrder, bool) {
	if bytes.IndexByte(data, 0) < 0 {
		return nil, false
	}
	var zeros [2]int
	for i, b := range data {
		if b == 0 {
			zeros[i%2]++
		}
	}
	many, few, units := max(zeros[0], zeros[1]), min(zeros[0], zeros[1]), len(data)/2
	if many < max(units/4, min(units, 3)) || few*8 > many || units == 0 {
		return nil, false
	}
	if zeros[0] > zeros[1] {
		return binary.BigEndian, true
	}
	return binary.LittleEndian, true
}

func fromUTF16(data []byte, order binary.ByteOrder) (string, error) {
	side := unicode.LittleEndian
	if order == binary.BigEndian {
		side = unicode.BigEndian
	}
	// The decoder would put U+FFFD in place of damage without saying so.
	sound := soundUTF16(data, order)
	text, err := unicode.UTF16(side, unicode.IgnoreBOM).NewDecoder().Bytes(data[:sound])
	if err != nil {
		return "", err
	}
	if sound < len(data) {
		return "", errorAfter(string(text), "the file is in UTF-16 but has half a character here; it is damaged or cut short")
	}
	return string(text), nil
}

// soundUTF16 counts the leading bytes that make whole characters.
func soundUTF16(data []byte, order binary.ByteOrder) int {
	at := 0
	for ; at+2 <= len(data); at += 2 {
		unit := rune(order.Uint16(data[at:]))
		if !utf16.IsSurrogate(unit) {
			continue
		}
		if at+4 > len(data) || utf16.DecodeRune(unit, rune(order.Uint16(data[at+2:]))) == utf8.RuneError {
			break
		}
		at += 2
	}
	return at
}

// fromWindows1252 decodes bytes that are not valid UTF-8, unless they are binary
// or some of them are UTF-8 after all.
func fromWindows1252(data string) (string, error) {
	if strings.ContainsFunc(strings.TrimSuffix(data, "\x1a"), isBinary) {
		return data, nil // Decode reports the better cause.
	}
	if stray, multi := firstNonASCII(data); multi >= 0 {
		return "", errorAfter(data[:stray], "the byte 0x%02X is not UTF-8, but line %d has UTF-8 text, so the file mixes encodings; retype that character and save as UTF-8",
			data[stray], lineAfter(data[:multi]))
	}
	var text strings.Builder
	text.Grow(len(data))
	for at := range len(data) {
		r := charmap.Windows1252.DecodeByte(data[at])
		if r == utf8.RuneError || r >= 0x80 && r < 0xA0 {
			return "", errorAfter(data[:at], "the byte 0x%02X is neither UTF-8 nor Windows-1252; save the file as UTF-8", data[at])
		}
		text.WriteRune(r)
	}
	if at := otherCodePage(data); at >= 0 {
		return "", errorAfter(data[:at], "this is not UTF-8, and looks more like a code page for Cyrillic, Greek or Chinese than Windows-1252; save the file as UTF-8")
	}
	return text.String(), nil
}

// otherCodePage returns where the bytes above ASCII stop looking like Western
// text, or -1. In that they are accents among plain letters, or one mark repeated;
// in other scripts they make whole words.
func otherCodePage(data string) int {
	const word, longWord, firstMark, firstLetter = 4, 8, 0xA1, 0xC0
	words := 0
	for at := 0; at < len(data); at++ {
		var seen [256]bool
		from, kinds, marks := at, 0, 0
		for ; at < len(data) && data[at] >= firstMark; at++ {
			if b := data[at]; !seen[b] {
				if seen[b], kinds = true, kinds+1; b < firstLetter {
					marks++
				}
			}
		}
		if kinds >= word && marks == 0 {
			words++
		}
		if words == 2 || at-from >= longWord && marks >= 2 && kinds-marks >= 2 {
			return from
		}
	}
	return -1
}

// firstNonASCII finds the first byte that is not UTF-8 and the first valid
// multi-byte character. Either is -1 if there is none.
func firstNonASCII(data string) (stray, multi int) {
	stray, multi = -1, -1
	for at := 0; at < len(data) && (stray < 0 || multi < 0); {
		r, size := utf8.DecodeRuneInString(data[at:])
		switch {
		case size > 1 && multi < 0:
			multi = at
		case size == 1 && r == utf8.RuneError && stray < 0:
			stray = at
		}
		at += size
	}
	return stray, multi
}
