package irc

import (
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/ergochat/irc-go/ircmsg"
)

// join asks to come in, and sees to it that it asks again until it is.
func (s *session) join() {
	if s.key == "" {
		s.write("JOIN", s.channel)
	} else {
		s.write("JOIN", s.channel, s.key)
	}
	s.joinLater()
}

func (s *session) joinLater() {
	s.joinFailures++
	s.rejoin = time.After(s.game.Backoff(s.joinFailures))
}

func (s *session) isHere(channel string) bool { return fold(channel) == fold(s.channel) }

// handleChannel follows who is in the channel, and why the bridge may not enter it or speak there.
func (s *session) handleChannel(m ircmsg.Message) {
	nick := fold(m.Nick())
	switch {
	case m.Command == "NICK":
		s.rename(nick, param(m, 0))
	case m.Command == "QUIT":
		was := s.others.has(nick)
		if s.others.remove(nick); was && s.others.empty() {
			s.deserted = time.Now()
		}
	case m.Command == "JOIN" && s.isHere(param(m, 0)):
		s.arrive(nick, m.Source)
	case m.Command == "PART" && s.isHere(param(m, 0)):
		s.depart(nick, "the server has taken the bridge out of the channel")
	case m.Command == "KICK" && s.isHere(param(m, 0)):
		s.depart(fold(param(m, 1)), "kicked by "+m.Nick()+": "+param(m, 2))
	case m.Command == "MODE" && s.isHere(param(m, 0)):
		s.newModes = true
	case m.Command == "INVITE" && s.isHere(param(m, 1)) && !s.joined:
		s.join()
	case m.Command == "353" && s.isHere(param(m, len(m.Params)-2)) && s.joined: // some of the names
		for name := range strings.FieldsSeq(last(m)) {
			s.arrive(fold(strings.TrimLeft(name, "~&@%+!")), "")
		}
	case m.Command == "366" && s.isHere(param(m, 1)): // the end of them
		if s.hadCompany && s.others.empty() {
			s.deserted = time.Now()
		}
		s.hadCompany = !s.others.empty()
	case isError(m.Command) && s.isHere(param(m, 1)) && s.joined, m.Command == "FAIL" && param(m, 0) == "PRIVMSG":
		s.refusal = fmt.Errorf("the server refuses a line: %s", last(m))
	case isError(m.Command) && s.isHere(param(m, 1)):
		s.game.Warn(fmt.Errorf("the server refuses to let the bridge join: %s", last(m)))
	}
}

func isError(command string) bool {
	return len(command) == 3 && (command[0] == '4' || command[0] == '5')
}

func (s *session) arrive(nick, source string) {
	switch {
	case nick != fold(s.me):
		if s.joined {
			s.others.add(nick)
			s.hadCompany = true
		}
	case source != "":
		s.joined, s.rejoin, s.others, s.entered = true, nil, newMembers(), time.Now()
		s.goBy(source)
		s.game.Connected()
	}
}

func (s *session) goBy(source string) {
	s.siblings.CompareAndDelete(s.source, s)
	s.source = source
	s.siblings.Store(source, s)
}

func (s *session) depart(nick, why string) {
	if nick != fold(s.me) {
		s.others.remove(nick)
		s.hadCompany = !s.others.empty()
		return
	}
	if time.Since(s.entered) > time.Minute { // otherwise it does not hurry back to whoever keeps kicking it
		s.joinFailures = 0
	}
	s.joined, s.others = false, members{}
	s.game.Warn(errors.New(why))
	s.joinLater()
}

func (s *session) rename(was, now string) {
	if was == fold(s.me) {
		_, rest, _ := strings.Cut(s.source, "!")
		s.me = now
		s.goBy(now + "!" + rest)
	} else {
		s.others.rename(was, now)
	}
}
