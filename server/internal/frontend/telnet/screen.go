package telnet

import (
	"regexp"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/server/internal/frontend/terminal"
	"github.com/verbena-mud/verbena/server/internal/wire"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// The outputs that the frontend queues for itself, known by their address.
var (
	flush     = &wire.Output{Kind: wire.Event} // gets the replies written
	keepalive = &wire.Output{Kind: wire.Event}
)

var usualPrompt = styled.Plain("> ")

// screen is what the player has been shown.
type screen struct {
	printer       *terminal.Printer
	charset       charset
	links, spoken bool
	// rendition is set if the printer's bytes will not do as they are.
	rendition wire.Rendition

	status   world.Status
	standing styled.Text // the status as a prompt, or nil
	label    string      // of the line that is asked for, such as "Password:"
	secret   bool
	lastText *wire.Output

	midLine   bool // the cursor stands after a prompt
	prompting bool // and that prompt is the current one
	due       bool // a prompt is to end this write
}

// render appends the replies and the batch. It stops at a Close, and says so.
func (c *console) render(dst []byte, batch []*wire.Output) (_ []byte, farewell bool) {
	s := &c.screen
	dst, c.replies = append(dst, c.replies...), nil
	for _, out := range batch {
		switch {
		case out == flush:
			continue
		case out == keepalive:
			dst = append(dst, iac, nop)
			continue
		case out.Kind == wire.Text:
			dst = s.show(dst, out)
		case out.Kind == wire.Prompt:
			s.label, s.secret, s.prompting = out.Name, out.Secret, false
			dst = s.endLine(c.options.setEcho(dst, out.Secret || c.traits.windows()))
			s.due = s.due || s.label != ""
		case out.Kind == wire.Status:
			s.follow(out.Status)
		case out.Kind == wire.Login:
			c.profile = out.Profile
			c.refit()
		case out.Kind == wire.Done:
			dst = c.answer(dst, out)
		case out.Kind == wire.Close:
			dst = s.endLine(c.options.setEcho(dst, false))
			farewell = true
		}
		if c.gmcp != nil {
			dst = c.tell(dst, out)
		}
		if farewell {
			return dst, true
		}
	}
	if c.gmcp != nil {
		dst = c.gmcp.appendItems(dst)
	}
	if s.due && s.lastText != nil {
		dst = c.prompt(dst)
	}
	return dst, false
}

func (s *screen) endLine(dst []byte) []byte {
	if s.midLine {
		dst = append(dst, "\r\n"...)
	}
	s.midLine, s.prompting = false, false
	return dst
}

func (s *screen) show(dst []byte, out *wire.Output) []byte {
	dst, s.lastText = s.endLine(dst), out
	// The usual prompt says nothing, so it only follows an answer. Nor is a status read out again.
	s.due = s.due || s.label != "" || s.standing != nil && !s.spoken
	if out.Note != nil && out.Note.Alert {
		dst = append(dst, '\a')
	}
	if s.rendition == (wire.Rendition{}) {
		return append(dst, s.printer.Message(out)...) // clean UTF-8, which never has an IAC
	}
	return append(dst, out.Rendered(s.rendition, func(out *wire.Output) []byte {
		return s.charset.encode(nil, s.printer.Message(&wire.Output{Text: s.fit(out.Text)}))
	})...)
}

// fit returns the text in the client's characters, and with only the links that are safe to give it.
func (s *screen) fit(original styled.Text) styled.Text {
	text := slices.Clone(original)
	for i := range text {
		span := &text[i]
		if span.Text = s.charset.fit(span.Text); !linkable(*span) || s.charset.fit(span.Command) != span.Command {
			span.Command = ""
		}
	}
	if s.charset != unicodeText && systemMarks(text) > systemMarks(original) { // spelled with accents, which have gone
		for i := range text {
			text[i].Text = strings.ReplaceAll(text[i].Text, "[", "(")
		}
	}
	return text
}

// bracketed is a word in brackets, as the system mark is in any language.
var bracketed = regexp.MustCompile(`\[[A-Za-z]+\]`)

func systemMarks(text styled.Text) int { return len(bracketed.FindAllStringIndex(text.String(), -1)) }

func (s *screen) follow(status *world.Status) {
	before := s.standing
	if s.status, s.standing = (world.Status{}), nil; status != nil {
		s.status = *status
	}
	if text := terminal.StatusText(status); strings.TrimSpace(text.String()) != "" {
		s.standing = ended(text)
	}
	if s.label == "" && !s.spoken && !slices.Equal(before, s.standing) {
		s.prompting, s.due = false, true
	}
}

// ended returns a status so that it ends as a prompt does.
func ended(status styled.Text) styled.Text {
	switch words := status.String(); {
	case strings.HasSuffix(words, "> "):
		return status
	case strings.HasSuffix(words, ">"):
		return slices.Concat(status, styled.Plain(" "))
	}
	return slices.Concat(status, usualPrompt)
}

func (c *console) answer(dst []byte, done *wire.Output) []byte {
	if len(c.purposes) == 0 {
		return dst
	}
	why := c.purposes[0]
	c.purposes = slices.Delete(c.purposes, 0, 1)
	if why == credentials && c.gmcp != nil {
		dst = appendLoginResult(dst, !done.Failed, c.screen.lastWords())
	}
	if c.screen.due = c.screen.due || why != unseen; c.screen.due && c.screen.label != "" {
		dst = c.prompt(dst) // now, as its answer may have been sent ahead
	}
	return dst
}

func (s *screen) lastWords() string {
	if s.lastText == nil {
		return ""
	}
	return s.lastText.Text.String()
}

// prompt appends the current prompt and its mark, unless it is showing.
func (c *console) prompt(dst []byte) []byte {
	s := &c.screen
	if s.due = false; s.prompting {
		return dst
	}
	dst = s.endLine(dst)
	text := usualPrompt
	if s.label != "" {
		text = styled.Plain(s.label + " ")
	} else if s.standing != nil {
		text = s.standing
	}
	if s.rendition == (wire.Rendition{}) {
		dst = s.printer.Inline(dst, text)
	} else {
		dst = s.charset.encode(dst, s.printer.Inline(nil, s.fit(text)))
	}
	mark := byte(ga)
	if c.options.has(optEOR) {
		mark = eor
	}
	if dst = append(dst, iac, mark); c.echoes() {
		dst = appendVisible(dst, c.typing.line)
	}
	s.midLine, s.prompting = true, true
	return dst
}
