package wire

import (
	"net/netip"

	"github.com/verbena-mud/verbena/world/limit"
)

// The bounds on the text of an [Input].
var (
	LineLength  = limit.New("line-length", 8192, "Bytes in one typed line")
	MessageSize = limit.New("message-size", 160<<10, "Bytes in one message of a client's own, such as an editor's text")
)

// Origin returns the address that per-address limits count under. One IPv6
// subscriber has a whole /64.
func Origin(address netip.Addr) netip.Addr {
	if address = address.Unmap(); address.Is6() {
		return netip.PrefixFrom(address, 64).Masked().Addr()
	}
	return address
}
