// Package typed has a player of the test kit type lines, and fails the spec unless they go as expected.
package typed

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/server/gametest"
)

// Do sends lines that must succeed, and returns the last reply.
func Do(p *gametest.Player, lines ...string) (reply string) {
	GinkgoHelper()
	for _, line := range lines {
		reply = p.Send(line)
		Expect(p.Refused()).To(BeFalse(), "%s: %s", line, reply)
	}
	return reply
}

// Refused sends a line that must be refused, and returns why.
func Refused(p *gametest.Player, line string) string {
	GinkgoHelper()
	reply := p.Send(line)
	Expect(p.Refused()).To(BeTrue(), "%s: %s", line, reply)
	return reply
}
