package irc

import (
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/ergochat/irc-go/ircfmt"
	"github.com/ergochat/irc-go/ircmsg"
	"golang.org/x/text/encoding/charmap"

	"github.com/verbena-mud/verbena/verbs/bridge"
	"github.com/verbena-mud/verbena/verbs/chat"
)

// hear passes on what a person says in the channel, or what one of its members says to the bridge.
func (s *session) hear(m ircmsg.Message) error {
	from, err := m.NUH()
	nick, target, text := fold(from.Name), param(m, 0), param(m, 1)
	direct := fold(target) == fold(s.me) && m.Command == "PRIVMSG" && s.others.has(nick)
	_, sibling := s.siblings.Load(m.Source)
	isServer := err != nil || from.User == "" && strings.Contains(from.Name, ".")
	if !s.joined || !direct && !s.isHere(target) || isServer || sibling || nick == fold(s.me) || m.HasTag("batch") {
		return nil
	}
	_, account := m.GetTag("account")
	in := chat.Incoming{Name: decode(from.Name), ID: s.others.identify(from, account)}
	// Another bridge is a bot, and so, by the protocol, is whoever sends a notice.
	in.Bot = m.Command == "NOTICE" || strings.TrimPrefix(from.User, "~") == user
	if request, isCTCP := strings.CutPrefix(text, "\x01"); isCTCP {
		if text, in.Emote = strings.CutPrefix(request, "ACTION "); !in.Emote || direct {
			return nil
		}
	}
	in.Text = ircfmt.Strip(hexColour.ReplaceAllString(decode(text), ""))
	return s.game.Hear(bridge.Incoming{Incoming: in, Direct: direct})
}

// hexColour is the one code that the library leaves in.
var hexColour = regexp.MustCompile(`\x04([[:xdigit:]]{6}(,[[:xdigit:]]{6})?)?`)

// decode takes text with no sign of UTF-8 in it for Windows-1252, as IRC clients do.
func decode(text string) string {
	if utf8.ValidString(text) || strings.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf && r != utf8.RuneError }) {
		return strings.ToValidUTF8(text, "\uFFFD")
	}
	decoded, _ := charmap.Windows1252.NewDecoder().String(text) // every byte has a meaning
	return decoded
}
