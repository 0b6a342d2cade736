package chat

import (
	"hash/crc32"
	"slices"
	"strings"
	"time"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// recalled is a message as one reader gets it.
type recalled struct {
	note world.Note
	text styled.Text
}

// disguise returns what a reader calls the speaker, if that is not the speaker's name.
func (m *Message) disguise(tx *world.Tx, reader *world.Object) string {
	return m.disguiseOf(tx.Object(m.Player), reader)
}

func (m *Message) disguiseOf(speaker, reader *world.Object) string {
	if speaker != nil && !m.Bot {
		if name := speaker.NameFor(reader); name != speaker.Name() {
			return name
		}
	}
	return ""
}

// speaker returns the speaker as an argument for a format.
func (m *Message) speaker(tx *world.Tx, reader *world.Object) any {
	if m.disguise(tx, reader) != "" {
		return tx.Object(m.Player)
	}
	return m.From
}

func (t thread) note(e *entry, said styled.Text, disguise string) world.Note {
	note := world.Note{
		Channel: e.Channel, View: t.view, ID: int64(e.id), Time: e.Time,
		Speaker: e.From, From: e.Player, Emote: e.Emote, Bot: e.Bot, Said: withoutBackticks(said),
	}
	if disguise != "" {
		note.Speaker, note.From = disguise, 0
	}
	return note
}

// recall words a stored message for a reader.
func (t thread) recall(tx *world.Tx, e *entry, reader *world.Object) recalled {
	said := body(e.Text)
	if t.with != 0 {
		return t.wordTell(tx, e, said, reader)
	}
	var at []word
	if !e.by(reader) {
		at = namings(said, reader)
	}
	return t.wordPost(tx, e, said, at, e.disguise(tx, reader))
}

// wordPost words a post for readers who are mentioned at the given places.
func (t thread) wordPost(tx *world.Tx, e *entry, said styled.Text, at []word, disguise string) recalled {
	said = highlight(said, at)
	note := t.note(e, said, disguise)
	label := styled.Span{Text: "[#" + e.Channel + "] ", Style: styled.Dim}
	if note.Mention = len(at) > 0; note.Mention {
		label.Style = mentioned
	}
	name := styled.Span{Text: note.Speaker, Style: nameColor(note.Speaker)}
	line := append(make(styled.Text, 0, 5+len(said)), label)
	switch {
	case e.Bot:
		line = append(append(append(line, name), tx.Format("<dim> (bot)</>")...), styled.Span{Text: ": "})
	case e.Emote:
		line = appendDoer(line, name, e.Text)
	default:
		line = append(line, name, styled.Span{Text: ": "})
	}
	return recalled{note, append(line, indented(said)...)}
}

func appendDoer(line styled.Text, name styled.Span, action string) styled.Text {
	line = append(line, styled.Span{Text: "* "}, name)
	if strings.HasPrefix(action, "'s ") || strings.HasPrefix(action, "’s ") || strings.HasPrefix(action, ", ") {
		return line
	}
	return append(line, styled.Span{Text: " "})
}

func (t thread) wordTell(tx *world.Tx, e *entry, said styled.Text, reader *world.Object) recalled {
	disguise, speaker := e.disguise(tx, reader), e.speaker(tx, reader)
	if t.unmasked {
		disguise, speaker = "", e.From
	}
	note := t.note(e, said, disguise)
	note.Channel = "tell"
	if said = indented(said); e.Emote {
		said = append(appendDoer(nil, styled.Span{Text: note.Speaker}, e.Text), said...)
	}
	if e.by(reader) {
		return recalled{note, tx.FormatFor(reader, `<magenta>You tell {0},</> "{1}"`, t.title, said)}
	}
	return recalled{note, tx.FormatFor(reader, `<magenta><bold>{0}</> tells you,</> "{1}"`, speaker, said)}
}

// nameColor gives each speaker a steady colour. Yellow is kept for mentions.
func nameColor(name string) styled.Style {
	colors := [...]styled.Style{styled.Red, styled.Green, styled.Blue, styled.Magenta, styled.Cyan}
	return colors[crc32.ChecksumIEEE([]byte(name))%uint32(len(colors))] | styled.Bold
}

// stamped puts a time before a line, with its date unless that is today's.
func stamped(tx *world.Tx, t time.Time, zone *time.Location, line styled.Text) styled.Text {
	layout := "15:04"
	if t = t.In(zone); t.Format(time.DateOnly) != tx.Now().In(zone).Format(time.DateOnly) {
		layout = "Jan 2 15:04"
	}
	return append(styled.Text{{Text: t.Format(layout), Style: styled.Dim}, {Text: " "}}, line...)
}

// tellIn sends a live line, behind its time if there is a zone to give that in.
func tellIn(tx *world.Tx, zone *time.Location, line recalled, hearers ...*world.Object) {
	if line.note.Stamped = zone != nil; line.note.Stamped {
		line.text = stamped(tx, line.note.Time, zone, line.text)
	}
	tx.Noting(line.note, func() { tx.TellAll(slices.Values(hearers), "{0}", line.text) })
}

// tellAt sends one player a live line, with its time if they want that.
func tellAt(tx *world.Tx, p *world.Object, note world.Note, text styled.Text) {
	tellIn(tx, clock(chosenZone(p), timestamps.of(p)), recalled{note, text}, p)
}

// tellNews shows players a line that is no one's speech, in a view if one is named.
func tellNews(tx *world.Tx, hearers []*world.Object, note world.Note, format styled.Markup, args ...any) {
	note.Time = tx.Now().UTC()
	hearers = slices.DeleteFunc(hearers, func(p *world.Object) bool {
		timed := clock(chosenZone(p), timestamps.of(p)) != nil
		if timed {
			tellAt(tx, p, note, tx.FormatFor(p, format, args...))
		}
		return timed
	})
	tx.Noting(note, func() { tx.TellAll(slices.Values(hearers), format, args...) })
}
