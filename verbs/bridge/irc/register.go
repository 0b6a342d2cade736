package irc

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"github.com/ergochat/irc-go/ircmsg"
	"github.com/ergochat/irc-go/ircutils"
)

func (s *session) register() {
	if s.serverPassword != "" {
		s.write("PASS", s.serverPassword)
	}
	s.write("CAP", "LS", "302")
	s.write("NICK", s.me)
	s.write("USER", user, "0", "*", "Verbena bridge; say !who")
}

var errNoSASL = errors.New("there is a password, but the server does not offer SASL")

func (s *session) handleRegistration(m ircmsg.Message) error {
	switch m.Command {
	case "CAP":
		return s.negotiate(param(m, 1), last(m), param(m, 2) == "*" && len(m.Params) > 3)
	case "AUTHENTICATE":
		if s.password != "" && param(m, 0) == "+" {
			for _, piece := range ircutils.EncodeSASLResponse([]byte("\x00" + s.account + "\x00" + s.password)) {
				s.write("AUTHENTICATE", piece)
			}
		}
	case "903": // SASL has succeeded
		s.authenticated = true
		s.write("CAP", "END")
	case "902", "904", "905", "906":
		return fmt.Errorf("the server refuses the account %s by SASL: %s", s.account, last(m))
	case "432", "433", "436", "437": // the nick is unfit, in use, or held after a netsplit
		return s.tryAnotherNick(m)
	case "464", "465":
		return fmt.Errorf("the server refuses the connection: %s", last(m))
	case "001":
		if s.password != "" && !s.authenticated {
			return errNoSASL
		}
		s.welcome, s.me = true, param(m, 0)
		s.join()
	}
	return nil
}

// negotiate asks for SASL if there is a password, for speakers' accounts, and for batches, by which a replay of old lines can be known.
func (s *session) negotiate(step, list string, more bool) error {
	switch step {
	case "LS":
		const longest = 1 << 16
		if len(s.offered) < longest {
			s.offered += " " + list
		}
		if more {
			return nil
		}
		wanted := slices.DeleteFunc([]string{"account-tag", "batch", "sasl"}, func(name string) bool {
			return name == "sasl" && s.password == "" || !strings.Contains(s.offered+" ", " "+name+" ") && !strings.Contains(s.offered, " "+name+"=")
		})
		if s.password != "" && !slices.Contains(wanted, "sasl") {
			return errNoSASL
		} else if len(wanted) > 0 {
			s.write("CAP", "REQ", strings.Join(wanted, " "))
			return nil
		}
	case "ACK":
		if s.password != "" {
			s.write("AUTHENTICATE", "PLAIN")
			return nil
		}
	case "NAK":
		if s.password != "" {
			return errNoSASL
		}
	default:
		return nil
	}
	s.write("CAP", "END")
	return nil
}

// tryAnotherNick keeps to nine characters, which every server allows.
func (s *session) tryAnotherNick(refusal ircmsg.Message) error {
	const tries, shortest = 12, 9
	if s.nicksTried++; s.nicksTried > tries {
		return fmt.Errorf("the server takes no nick: %s", last(refusal))
	}
	suffix := strconv.Itoa(s.nicksTried + 1)
	if s.nicksTried > 2 {
		suffix = strconv.Itoa(10 + rand.IntN(990)) //nolint:gosec // only to differ
	}
	s.me = s.nick[:min(len(s.nick), shortest-len(suffix))] + suffix
	s.write("NICK", s.me)
	return nil
}
