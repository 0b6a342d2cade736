// Package prose turns the texts of the old MUDs, which were coloured with codes
// and wrapped by hand, into styled text.
package prose

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/verbena-mud/verbena/world/styled"
)

// scheme is one server's way to write colours. A code is its sign and a letter or a digit.
type scheme struct {
	sign rune
	code string // a pattern, of which the last character says what it does
	// reset is a code that ends a colour. Text is seldom coloured without one, so it shows
	// that the scheme is in use. Two colours in one text show that too.
	reset *regexp.Regexp
	// plain has the letters that end a colour.
	plain string
}

var (
	tba     = scheme{sign: '@', code: `@@|@[A-Za-z]|@\[[FfBb]\d{3}\]`, plain: "nN"}
	schemes = []scheme{
		{'@', `@@[A-Za-z!]`, regexp.MustCompile(`@@N`), "N"},
		{'/', `/c[A-Za-z\d]`, regexp.MustCompile(`/c[0n](\W|$)|/c0|/c[A-Z][^~/]*/c` + colour), "0nN"},
		{'&', `&&|&[+-]?[A-Za-z\d]`, regexp.MustCompile(`&[0nNx][^a-z]|&[wdD]\b(?:~|\n| [a-z])|(?m:^)&[A-Z][A-Z][a-z]|\B&` + colour + `[^~&]*&` + colour), "0nNxdD"},
		{'{', `\{\{|\{[A-Za-z\d*/]`, regexp.MustCompile(`\{[xX]|\{[\d]\D[^~{}]*\{\d|\{` + colour + `[^~{}]*\{` + colour), "xX0"},
		{'`', "`[A-Za-z\\d]", regexp.MustCompile("`[wx0](?:~|\n)"), "x0"},
		{'^', `\^[A-Za-z]`, regexp.MustCompile(`\^[A-Za-z][^~^]*\^[nNx]`), "nNx"},
		{'§', `§[A-Za-z\d]`, regexp.MustCompile(`§N`), "N"},
		{'#', `#[A-Za-z\d]`, regexp.MustCompile(`#n(?:~|\n| )|#` + colour + `[^~#]*[^~#\n]#` + colour), "n"},
	}
)

const (
	colour = `[rgybmcwpRGYBMCWP]`
	ansi   = "\x1b\\[[\\d;]*m"
	// kept is what looks like a code but is an address, or initials such as R&D.
	kept = `(?:^|[^@\w.])[\w.+-]*\w@[a-z\d][a-z\d-]+(?:\.[a-z\d-]+)*\.[a-z]{2,6}\b|\b[A-Z]{1,3}&[A-Z]\b`
)

// colours gives each letter the nearest colour that there is. A capital is bright.
var colours = map[rune]styled.Style{
	'r': styled.Red, 'g': styled.Green, 'y': styled.Yellow, 'b': styled.Blue, 'm': styled.Magenta,
	'c': styled.Cyan, 'w': styled.White, 'd': styled.Gray, 'k': styled.Gray, 'a': styled.Blue,
	'j': styled.Green, 'l': styled.Green, 'o': styled.Yellow, 't': styled.Yellow, 'p': styled.Magenta, 'v': styled.Magenta,
	'1': styled.Red, '2': styled.Green, '3': styled.Yellow, '4': styled.Blue, '5': styled.Magenta, '6': styled.Cyan, '7': styled.White,
}

// Palette is the colour codes that one file uses.
type Palette struct {
	codes *regexp.Regexp
	signs string
	plain map[rune]string // by a scheme's sign
}

// Detect finds the codes that a file uses. CircleMUD's files may always have
// tbaMUD's, and any file a terminal's own.
func Detect(file string, circle bool) *Palette {
	p := &Palette{signs: "\x1b", plain: map[rune]string{}}
	patterns := []string{"(" + kept + ")", ansi}
	use := func(s scheme) {
		patterns, p.signs, p.plain[s.sign] = append(patterns, s.code), p.signs+string(s.sign), s.plain
	}
	for _, s := range schemes {
		if (s.sign != tba.sign || !circle) && strings.ContainsRune(file, s.sign) && s.reset.MatchString(file) {
			use(s)
		}
	}
	if circle {
		use(tba)
	}
	p.codes = regexp.MustCompile(strings.Join(patterns, "|"))
	return p
}

// brush is the colour in force, which lasts from one line to the next.
type brush struct {
	*Palette
	style styled.Style
}

func (b *brush) paint(line string) (text styled.Text) {
	emit := func(s string) {
		if s != "" {
			text = append(text, styled.Span{Text: styled.Clean(s), Style: b.style})
		}
	}
	from := 0
	if strings.ContainsAny(line, b.signs) {
		for _, at := range b.codes.FindAllStringSubmatchIndex(line, -1) {
			if at[2] >= 0 {
				continue
			}
			emit(line[from:at[0]])
			from = at[1]
			if code := line[at[0]:at[1]]; len(code) == 2 && code[0] == code[1] {
				emit(code[1:])
			} else {
				b.obey(code)
			}
		}
	}
	emit(line[from:])
	return text
}

func (b *brush) obey(code string) {
	sign, _ := utf8.DecodeRuneInString(code)
	switch letter := rune(code[len(code)-1]); {
	case sign == '\x1b':
		b.obeyTerminal(code[2 : len(code)-1])
	case strings.ContainsRune(b.plain[sign], letter):
		b.style = 0
	case letter == 'u':
		b.style |= styled.Underline
	case colours[letter] != 0:
		b.style = colours[letter]
	case colours[unicode.ToLower(letter)] != 0:
		b.style = colours[unicode.ToLower(letter)] | styled.Bold
	}
}

func (b *brush) obeyTerminal(numbers string) {
	for n := range strings.SplitSeq(numbers, ";") {
		switch {
		case n == "38" || n == "48": // the rest is one of 256 colours
			return
		case strings.Trim(n, "0") == "":
			b.style = 0
		case n == "1" || n == "01":
			b.style |= styled.Bold
		case len(n) == 2 && n[0] == '3':
			b.style = b.style&styled.Bold | colours[rune(n[1])]
		}
	}
}

// Name returns a name or a list of keywords, on one line and without colour.
func (p *Palette) Name(text string) string {
	b := brush{Palette: p}
	return strings.Join(strings.Fields(b.paint(strings.Join(strings.Fields(text), " ")).String()), " ")
}

// Line returns a text on one line, with its colours.
func (p *Palette) Line(text string) styled.Markup {
	b := brush{Palette: p}
	var joined strings.Builder
	above := ""
	for line := range strings.Lines(text) {
		line = strings.Join(strings.Fields(line), " ")
		joined.WriteString(joint(above, line) + line)
		above = line
	}
	return squeeze(b.paint(joined.String())).Markup()
}
