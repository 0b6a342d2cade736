package worldfile

import (
	"bufio"
	"encoding/json"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// page writes YAML a line at a time. It quotes whatever any YAML reader might
// take for something other than text. The first error waits for Flush.
type page struct {
	*bufio.Writer
	depth int
}

func (p *page) write(s string) { _, _ = p.WriteString(s) }

func (p *page) line(parts ...string) {
	p.write(strings.Repeat("  ", p.depth))
	for _, part := range parts {
		p.write(part)
	}
	p.write("\n")
}

// under writes a map's name, and then its body further in.
func (p *page) under(name string, body func()) {
	p.line(spell(name), ":")
	p.depth++
	body()
	p.depth--
}

// raw writes a value that is YAML already.
func (p *page) raw(name, value string) { p.line(spell(name), ": ", value) }

// text writes text, as a block if it has several lines that a block can hold.
func (p *page) text(name, text string) {
	lines := strings.Split(text, "\n")
	fits := len(lines) > 1 && lines[0] != "" && lines[0][0] != ' ' && lines[len(lines)-1] != ""
	for _, line := range lines {
		fits = fits && printable(line) && !strings.HasSuffix(line, " ")
	}
	if !fits {
		p.raw(name, spell(text))
		return
	}
	p.raw(name, "|-")
	for _, line := range lines {
		if line == "" {
			p.write("\n")
		} else {
			p.line("  ", line)
		}
	}
}

func printable(s string) bool {
	return !strings.ContainsFunc(s, func(r rune) bool { return !strconv.IsPrint(r) })
}

// spell returns text as a scalar on one line. Go's escapes are all YAML's too.
func spell(text string) string {
	first, _ := utf8.DecodeRuneInString(text)
	word := strings.ToLower(text[:min(len(text), len("false")+1)])
	_, isSwitch := switches[word]
	bare := (unicode.IsLetter(first) || first == '(') && printable(text) &&
		!isSwitch && word != "null" && word != "y" && word != "n" &&
		!strings.Contains(text, ": ") && !strings.Contains(text, " #") && !strings.ContainsAny(text[len(text)-1:], ": ")
	if bare {
		return text
	}
	return strconv.Quote(text)
}

// spellItem is spell for a place between brackets or braces.
func spellItem(text string) string {
	if strings.ContainsAny(text, ",[]{}:?") {
		return strconv.Quote(text)
	}
	return spell(text)
}

// spellData respells the JSON value that comes next, in its own order.
func spellData(b *strings.Builder, data *json.Decoder) {
	token, _ := data.Token() // a stored value is sound
	switch token := token.(type) {
	case string:
		b.WriteString(spellItem(token))
	case json.Number:
		b.WriteString(token.String())
	case bool:
		b.WriteString(strconv.FormatBool(token))
	case json.Delim:
		b.WriteRune(rune(token))
		for separator := ""; data.More(); separator = ", " {
			b.WriteString(separator)
			if token == '{' {
				spellKey(b, data)
			}
			spellData(b, data)
		}
		end, _ := data.Token()
		closer, _ := end.(json.Delim)
		b.WriteRune(rune(closer))
	default:
		b.WriteString("null")
	}
}

func spellKey(b *strings.Builder, data *json.Decoder) {
	const longestUnmarked = 1000 // YAML allows 1024
	var key strings.Builder
	if spellData(&key, data); key.Len() > longestUnmarked {
		b.WriteString("? ")
	}
	b.WriteString(key.String() + ": ")
}
