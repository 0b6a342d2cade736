package chat_test

import (
	"errors"
	"regexp"
	"slices"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/verbs/chat"
	"github.com/verbena-mud/verbena/world"
)

// leastRole is the policy, written apart from the verbs so that one which
// forgets its role is caught. A new @ verb counts as a builder's.
func leastRole(v dispatch.Info) world.Role {
	among := func(names string) bool { return slices.Contains(strings.Fields(names), v.Name) }
	switch {
	case among("@kick @mute @unmute @ban @unban @bans @whois @role @resetpassword @announce @motd @settings @log @reports @owner @halt @unhalt @takeback @purgehistory purge"):
		return world.RoleAdmin
	case among("password key keys channel uninvite slow slowmode @claim"):
		return world.RolePlayer
	case strings.HasPrefix(v.Name, "@") && !among("@alias @unalias @trace @describe @sweep @sources @return"):
		return world.RoleBuilder
	}
	return world.RoleGuest
}

var placeholder = regexp.MustCompile(`\[[^\]]*\]|[A-Z][A-Z|.-]*`)

var _ = DescribeTable("Every verb, typed by every role, is refused to those below it", func(build func() (*dispatch.Game, *chat.Hub), atLeast int) {
	game, _ := build()
	// No handler runs, so that quit and @ban leave the walk standing.
	reached := false
	game.Use(func(dispatch.Handler) dispatch.Handler {
		return func(*dispatch.Call) error { reached = true; return errors.New("reached the handler") }
	})
	g := gametest.Start(GinkgoT(), game)
	g.Join("Ada")
	Expect(len(g.Verbs())).To(BeNumerically(">=", atLeast))
	forWantOfRole := MatchRegexp(`^(You need an account to use|Only (builder|admin)s can use) `)

	for role := world.RoleGuest; role <= world.RoleAdmin; role++ {
		p := g.JoinAs("The-"+role.String(), role)
		for _, v := range g.Verbs() {
			Expect(v.Role).To(Equal(leastRole(v)), v.Usage[0])
			for _, usage := range v.Usage {
				line := placeholder.ReplaceAllString(usage, "Ada")
				reached = false
				if reply := p.Send(line); role < v.Role {
					Expect(reply).To(forWantOfRole, "%s, as %s", line, role)
					Expect(reached).To(BeFalse(), "%s, as %s", line, role)
				} else {
					Expect(reply).NotTo(forWantOfRole, "%s, as %s", line, role)
				}
			}
		}
	}
},
	Entry("in a game with rooms and building", roomGame, 80),
	Entry("in a chat game", chatGame, 50),
)

var _ = It("An admin who is demoted with a question open cannot finish the command", func() {
	t := startChat()
	run(t.root, "/role ada admin", "/ban 127.0.0.1")
	run(t.ada, "/role root player")
	Expect(refusal(t.root, "yes")).To(HavePrefix("Only admins"))
	Expect(t.bob.Connected()).To(BeTrue())
})
