package circle

import (
	"regexp"
	"strings"
	"unicode"

	"github.com/verbena-mud/verbena/world/styled"
)

// code is @@, @ and a letter, or a 256-colour code such as @[F500].
var code = regexp.MustCompile(`@(@|[A-Za-z]|\[[FfBb]\d{3}\])`)

// colours gives each letter the nearest colour that there is. A capital is bright.
var colours = map[rune]styled.Style{
	'r': styled.Red, 'g': styled.Green, 'y': styled.Yellow, 'b': styled.Blue, 'm': styled.Magenta,
	'c': styled.Cyan, 'w': styled.White, 'd': styled.Gray, 'k': styled.Gray, 'a': styled.Blue,
	'j': styled.Green, 'l': styled.Green, 'o': styled.Yellow, 't': styled.Yellow, 'p': styled.Magenta, 'v': styled.Magenta,
}

// brush is the colour in force, which lasts from one line to the next.
type brush struct{ style styled.Style }

func (b *brush) paint(line string) (text styled.Text) {
	emit := func(s string) {
		if s != "" {
			text = append(text, styled.Span{Text: styled.Clean(s), Style: b.style})
		}
	}
	from := 0
	for _, at := range code.FindAllStringIndex(line, -1) {
		emit(line[from:at[0]])
		from = at[1]
		switch letter := rune(line[at[0]+1]); {
		case letter == '@':
			emit("@")
		case letter == 'n' || letter == 'N':
			b.style = 0
		case letter == 'u':
			b.style |= styled.Underline
		case colours[letter] != 0:
			b.style = colours[letter]
		case colours[unicode.ToLower(letter)] != 0:
			b.style = colours[unicode.ToLower(letter)] | styled.Bold
		}
	}
	emit(line[from:])
	return text
}

// Name returns a room's name or a list of keywords, on one line and without colour.
func Name(text string) string {
	return strings.Join(strings.Fields(new(brush).paint(text).String()), " ")
}
