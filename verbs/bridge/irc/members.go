package irc

import (
	"time"

	"github.com/ergochat/irc-go/ircmsg"
)

// mostNicks bounds what is kept about a channel's members.
const mostNicks = 20000

// member is one stay in the channel, under however many nicks.
type member struct {
	id         string // "" until they speak
	came, left time.Time
}

// members is who else is in the channel.
type members struct {
	byNick map[string]*member
	// holders has the latest member to be known by each "user@host".
	holders map[string]*member
}

func newMembers() members { return members{map[string]*member{}, map[string]*member{}} }

func (ms members) empty() bool { return len(ms.byNick) == 0 }

func (ms members) has(nick string) bool { return ms.byNick[fold(nick)] != nil }

func (ms members) add(nick string) {
	if !ms.has(nick) && len(ms.byNick) < mostNicks {
		ms.byNick[fold(nick)] = &member{came: time.Now()}
	}
}

func (ms members) remove(nick string) {
	if m := ms.byNick[fold(nick)]; m != nil {
		m.left = time.Now()
		delete(ms.byNick, fold(nick))
	}
}

func (ms members) rename(was, now string) {
	if m := ms.byNick[fold(was)]; m != nil {
		delete(ms.byNick, fold(was))
		ms.byNick[fold(now)] = m
	}
}

// identify returns what a mute follows a speaker by: their account, or else their user@host. It stays
// the same while they are in the channel. Two who are there at once with one user@host, as through a
// web gateway, are different people, so the second is known by their nick as well.
func (ms members) identify(from ircmsg.NUH, account string) string {
	m, address := ms.byNick[fold(from.Name)], fold(from.User+"@"+from.Host)
	if m == nil { // some channels let outsiders speak
		m = &member{came: time.Now(), left: time.Now()}
	}
	switch holder := ms.holders[address]; {
	case m.id != "":
	case account != "":
		m.id = "account " + fold(account)
	case address == "@" || holder != nil && (holder.left.IsZero() || holder.left.After(m.came)):
		m.id = fold(from.Name) + "!" + address
	default:
		if len(ms.holders) >= mostNicks {
			clear(ms.holders)
		}
		m.id, ms.holders[address] = address, m
	}
	return m.id
}
