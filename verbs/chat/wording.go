package chat

import (
	"hash/crc32"
	"iter"
	"strings"
	"time"
	"unicode"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// extent is a part of a message's text, in bytes.
type extent struct{ from, to int }

// mentions finds the players whose names are whole words of the text, other than the speaker.
func (m Message) mentions(tx *world.Tx) map[*world.Object][]extent {
	found := map[*world.Object][]extent{}
	for at := range words(m.Text) {
		if p := tx.Player(m.Text[at.from:at.to]); p != nil && (m.Bot || p.ID() != m.Player) {
			found[p] = append(found[p], at)
		}
	}
	return found
}

// words yields each run of the characters that a name may have.
func words(text string) iter.Seq[extent] {
	return func(yield func(extent) bool) {
		from := 0
		for i, r := range text + " " {
			if unicode.In(r, unicode.Letter, unicode.Mark, unicode.Digit) || r == '-' || r == '_' {
				continue
			}
			if from < i && !yield(extent{from, i}) {
				return
			}
			from = i + len(string(r))
		}
	}
}

// line words the message for a reader who is mentioned at the given places.
func (m Message) line(mentioned []extent) styled.Text {
	label := styled.Span{Text: "[#" + m.Channel + "] ", Style: styled.Dim}
	if len(mentioned) > 0 {
		label.Style = styled.Yellow | styled.Bold
	}
	line, name := styled.Text{label}, styled.Span{Text: m.From, Style: nameColor(m.From)}
	switch {
	case m.Bot:
		line = append(line, name, styled.Span{Text: " (bot)", Style: styled.Dim}, styled.Span{Text: ": "})
	case m.Emote && (strings.HasPrefix(m.Text, "'s ") || strings.HasPrefix(m.Text, "’s ")):
		line = append(line, styled.Span{Text: "* "}, name)
	case m.Emote:
		line = append(line, styled.Span{Text: "* "}, name, styled.Span{Text: " "})
	default:
		line = append(line, name, styled.Span{Text: ": "})
	}
	done := 0
	for _, at := range mentioned {
		line = append(line, styled.Span{Text: m.Text[done:at.from]}, styled.Span{Text: m.Text[at.from:at.to], Style: label.Style})
		done = at.to
	}
	return append(line, styled.Span{Text: m.Text[done:]})
}

// nameColor gives each speaker a steady colour. Yellow is kept for mentions.
func nameColor(name string) styled.Style {
	colors := [...]styled.Style{styled.Red, styled.Green, styled.Blue, styled.Magenta, styled.Cyan}
	return colors[crc32.ChecksumIEEE([]byte(name))%uint32(len(colors))] | styled.Bold
}

// stamp gives a past time in UTC, with its date unless that is today's.
func stamp(tx *world.Tx, t time.Time) string {
	if t = t.UTC(); t.Format(time.DateOnly) != tx.Now().UTC().Format(time.DateOnly) {
		return t.Format("Jan 2 15:04")
	}
	return t.Format("15:04")
}
