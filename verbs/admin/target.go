package admin

import (
	"net/netip"
	"regexp"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/verbs/guests"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/account"
)

// target is what a ban falls on. Its key in the table of bans is an account's #ID,
// a key's fingerprint, or an address range.
type target struct {
	key string
	who *person // nil for a key or a range
}

var fingerprint = regexp.MustCompile(`^SHA256:[A-Za-z0-9+/]{43}$`)

var targetArg = dispatch.Arg[target]{Name: "player|key|address", Complete: playerArg.Complete, Parse: parseTarget}

func parseTarget(c *dispatch.Call, text string) (target, error) {
	if fingerprint.MatchString(text) {
		return target{key: text}, nil
	}
	if address, err := netip.ParseAddr(text); err == nil {
		return target{key: guests.RangeOf(address).String()}, nil
	}
	if network, err := netip.ParsePrefix(text); err == nil {
		if network = network.Masked(); network.Addr().Is4In6() {
			network = netip.PrefixFrom(network.Addr().Unmap(), network.Bits()-96)
		}
		return target{key: network.String()}, nil
	}
	if strings.ContainsAny(text, ".:/") && !strings.Contains(text, "@") { // only an outsider's name has these
		return target{}, c.Refuse(`"{0}" is not an address, a range such as 192.0.2.0/24, or a key's SHA256: fingerprint.`, text)
	}
	who, err := parsePerson(c, text)
	return target{who.player.Account().ID().String(), &who}, err
}

// account returns the account that the target names, if it names one.
func (t target) account() *world.Object {
	if t.who == nil {
		return nil
	}
	return t.who.player.Account()
}

// targetsOf returns the key of every ban that would cover a login.
func targetsOf(player *world.Object, peer world.Peer) []string {
	var keys []string
	if player != nil {
		keys = append(keys, player.Account().ID().String())
	}
	if peer.Key != "" {
		keys = append(keys, account.Fingerprint(peer.Key))
	}
	if address := peer.Address.Unmap().WithZone(""); address.IsValid() {
		for bits := range address.BitLen() + 1 {
			keys = append(keys, netip.PrefixFrom(address, bits).Masked().String())
		}
	}
	return keys
}

// covers reports whether the target takes in a connection.
func (t target) covers(conn *world.Conn) bool {
	peer := conn.Peer()
	if network, err := netip.ParsePrefix(t.key); err == nil {
		return network.Contains(peer.Address.Unmap().WithZone(""))
	}
	return t.key == account.Fingerprint(peer.Key)
}
