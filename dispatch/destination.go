package dispatch

import (
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/grammar"
)

// This file sees that a line goes where it was meant to, or nowhere.

// Line is clean text that a client has sent.
type Line struct {
	Text string
	// Pasted says that it may be several lines with tabs, sent as one.
	Pasted bool
	// To is what it was typed for, if the client knows: "command", or the id that the event verbena.asking gave.
	To string
}

const (
	askingEvent = "verbena.asking"
	toCommand   = "command"
)

// asking is what takes a connection's next line, as a client with views is told it.
type asking struct {
	// ID is empty if a command may come in place of the answer.
	ID    string `json:"id,omitempty"`
	Label string `json:"label,omitempty"`
	// Kind is "question", "secret" or "mode", or empty if nothing is open.
	Kind string `json:"kind,omitempty"`
}

func (p *parser) asking() (a asking) {
	switch q, mode := p.session.open(), p.mode(); {
	case q != nil && q.optional:
		a.Kind = "question"
	case q != nil && q.secretPrompt != "":
		a = asking{"secret", q.secretPrompt, "secret"}
	case q != nil:
		a = asking{"question " + q.verb, q.label, "question"}
	case mode != nil && mode.Label != nil:
		p.Attempt("the label of a mode", func() error { a.Label = mode.Label(&p.Call); return nil })
		a.ID, a.Kind = "mode "+a.Label, "mode"
	case mode != nil:
		a.Kind = "mode"
	}
	return a
}

// open returns the question that the next line would meet, if any.
func (s *Session) open() *question { return cmp.Or(s.question, s.setAside) }

// announce tells a client with views what is open, if that has changed.
func (p *parser) announce() {
	s := p.session
	if !s.conn.Peer().Views || s.conn.Player() == nil {
		return
	}
	_ = p.As(s.conn.Player(), func() error {
		if now := p.asking(); s.announced == nil || now != *s.announced {
			s.announced = new(now)
			p.EmitTo(s.conn, askingEvent, now)
		}
		return nil
	})
}

// take sends a line on its way.
func (p *parser) take(line Line) (err error) {
	if line, err = p.followLink(line); err != nil {
		return err
	}
	p.sent = line
	if err := p.checkDestination(line); err != nil {
		return err
	}
	spaced := strings.ReplaceAll(line.Text, "\t", "    ")
	if q := p.session.question; !line.Pasted || q != nil && !q.optional || p.d.game.prefix == "" {
		return p.run(command{line: strings.ReplaceAll(spaced, "\n", " ")})
	}
	return p.paste(line.Text, strings.Split(spaced, "\n"))
}

// checkDestination refuses a line whose place has closed, and keeps a command out of a question or a text.
func (p *parser) checkDestination(line Line) error {
	s := p.session
	if line.To != "" && line.To != toCommand && line.To != p.asking().ID {
		p.hideIf(true)
		return p.Refuse("That was not sent, since what it was typed for is no longer open.")
	} else if line.To != toCommand {
		return nil
	}
	if s.question != nil && !s.question.optional {
		s.setAside = s.question
	}
	s.question = nil
	if mode := p.mode(); mode != nil && mode.Label != nil && !p.cancels(line.Text) && !p.Quits(line.Text) {
		p.hideIf(p.containsSecret(line.Text))
		return p.Refuse("That was not done, since this is still open: {0}. Finish it first.", mode.Label(&p.Call))
	}
	return nil
}

func (p *parser) cancels(line string) bool {
	return grammar.OneOf(strings.TrimPrefix(strings.TrimSpace(line), p.d.game.prefix), p.d.words.Cancel...)
}

// paste makes one message of a chat game's lines, or gives them to the actor's mode.
func (p *parser) paste(text string, lines []string) error {
	p.session.question, p.session.queue = nil, queue{}
	if p.secret = slices.ContainsFunc(lines, p.looksSecret); p.secret {
		return p.refuseSecret()
	}
	if p.mode() == nil {
		if peer := p.Conn().Peer(); !p.d.game.strictPastes || peer.Rich && !peer.Views {
			return p.runRewritten(p.d.game.speech + " " + strings.Join(lines, "\n"))
		}
		if p.meantAsCommand(strings.TrimSpace(strings.Join(lines, " "))) {
			return p.Refuse("That was not sent: it begins with a command, and a command takes one line. Join the lines. To post them as they are, put ``` before and after.")
		}
		p.pasted = text
		return p.runRewritten(p.d.game.speech + " " + strings.TrimSpace(text))
	}
	for _, line := range lines {
		if mode := p.mode(); mode != nil {
			if err := mode.Line(&p.Call, line); err != nil && !errors.Is(err, ErrNotMine) {
				return err
			}
		}
	}
	return nil
}

// meantAsCommand reports whether a text begins with a command, even a mistyped one. A path or a comment in code is none.
func (p *parser) meantAsCommand(text string) bool {
	word, prefixed := strings.CutPrefix(firstWord(text), p.d.game.prefix)
	if !prefixed {
		return strings.HasPrefix(word, "@") && p.d.isVerb(word)
	}
	return !strings.Contains(word, "/") && !strings.HasPrefix(word, "*")
}

// A link that answers a question ends in that question's tag, as in "2 (?k3x9a)", so that it can answer no other.
const (
	tagStart  = " (?"
	tagLength = len(tagStart) + 5 + len(")")
)

// newTag counts by the clock, since a client may keep a link over a restart.
func (d *Dispatcher) newTag(tx *world.Tx) string {
	const tags = 36 * 36 * 36 * 36 * 36
	d.lastTag = max(d.lastTag+1, tx.Now().UnixMilli())
	return tagStart + strconv.FormatInt(tags+d.lastTag%tags, 36)[1:] + ")"
}

// followLink returns the line that a tagged link stands for, or that has been held back and is now to go.
func (p *parser) followLink(line Line) (Line, error) {
	s, held := p.session, p.session.held
	if held != nil && held.place == s.place {
		s.held = nil
	}
	word := firstWord(line.Text)
	tag := line.Text[len(word):]
	tagged := len(tag) == tagLength && strings.HasPrefix(tag, tagStart) && strings.HasSuffix(tag, ")")
	switch {
	case held != nil && (tag == held.tag || strings.EqualFold(strings.TrimSpace(line.Text), p.anyway())):
		if held.place != s.place {
			return line, p.Refuse("That line was typed in another place. Go back there to send it.")
		}
		p.vouched, s.doubted = true, doubtedLine{}
		return held.Line, nil
	case !tagged:
		return line, nil
	case s.question != nil && tag == s.question.tag:
		return Line{Text: strings.TrimPrefix(word, p.d.game.prefix)}, nil
	}
	return line, p.Refuse("It is too late for that answer.")
}
