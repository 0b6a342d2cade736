package safety_test

import (
	"slices"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/server/gametest"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

var logins = []string{
	"connect Ada swordfish", "CONNECT ada swordfish", "co Ada swordfish", "conect Ada swordfish", "connect Adda swordfish", "login Ada swordfish",
	"connect Ada the swordfish sings", "create Ada swordfish", "create Cy swordfish", "register Cy swordfish", "password oldone swordfish",
	"pasword oldone swordfish", "passwd oldone swordfish", "/connect Ada swordfish", "@claim swordfish", "vault swordfish",
	"connect Aad swordfish", "connect Boo swordfish", "connect Adda swordfish sings loudly", "connect swordfish Ada", "connect Zork swordfish9", "craete Cy swordfish",
	"password old swordfish", "password swordfish new", "password swordfish", "password red swordfish blue swordfish", "create Cy swordfish sings loudly",
	"create yan swordfish sings loudly", "register mark red swordfish",
}

func withVault(game *dispatch.Game) *dispatch.Game {
	game.Add(dispatch.Verb1("vault *", arg.Password, func(c *dispatch.Call, _ string) error { return c.Refuse("Wrong.") }).Help("Open the vault."))
	return game
}

// keepsSecret sends a line, and checks that nobody is shown the password and that no history would hold it.
func keepsSecret(typist, other *gametest.Player, line string) {
	GinkgoHelper()
	other.Read()
	Expect(typist.Send(line)).NotTo(ContainSubstring("swordfish"), line)
	Expect(typist.Secret()).To(BeTrue(), line)
	Expect(other.Read()).NotTo(ContainSubstring("swordfish"), line)
}

var _ = Describe("a line that looks like a login or a password", func() {
	It("is never said or stored in a chat game", func() {
		g := start(withVault(lobby()))
		ada, bo := g.Join("Ada"), g.Join("Bo")
		for _, line := range logins {
			keepsSecret(ada, bo, line)
		}
		Expect(ada.Paste("look at this\nconnect Ada swordfish")).To(ContainSubstring("looked like a password"))
		Expect(g.Join("Cat").Send("/history") + bo.Read() + g.Log()).NotTo(ContainSubstring("swordfish"))
	})

	It("is told from prose that begins with the same word", func() {
		g := start(withVault(lobby()))
		ada, bo := g.Join("Ada"), g.Join("Bo")
		for _, line := range []string{"connect the printer", "create a channel for it", "password reset please", "password is wrong again",
			"register your vote", "connect Bo to the call", "create new channels", "login failed again", "connect", `"connect Ada now`,
			"Create issue #42", "login returns 500", "Connect Four anyone?", "connect Bo now", "create 2 tickets", "register today 5pm", "password oops"} {
			ada.Send(line)
			Expect(bo.Read()).To(HaveSuffix(line))
		}
	})

	It("is sent after all by one short step, to where it was meant to go, and by nothing else", func() {
		g := start(lobby())
		ada, bo := g.Join("Ada"), g.Join("Bo")
		for _, line := range []string{"create pull request", "password expired yesterday"} {
			Expect(ada.Send(line)).To(HaveSuffix("type /anyway to send it."))
			ada.Send("/anyway")
			Expect(bo.Read()).To(HaveSuffix("Ada: " + line))
		}
		ada.Paste("see\ncreate pull request")
		ada.Send("/anyway")
		Expect(bo.Read()).To(HaveSuffix("see\n  create pull request"))

		ada.Type("create pull request")
		earlier := ada.ReadStyled()
		link := earlier[slices.IndexFunc(earlier, func(s styled.Span) bool { return s.Command != "" })].Command
		for _, next := range []string{"connect Ada swordfish", link, "yes", "1", "anyway", ""} {
			ada.Send("connect Ada swordfish")
			ada.Send(next)
		}
		ada.Send("/anyway")
		Expect(bo.Read()).NotTo(ContainSubstring("swordfish"))

		ada.Send("/nick Adele")
		keepsSecret(ada, bo, "connect Ada swordfish")
		for _, line := range []string{"/poll Next?", "2", "create pull request", "/anyway", "rest"} {
			ada.Send(line)
		}
		Expect(bo.Read()).To(ContainSubstring("1. create pull request"))
	})

	It("is held again with a message typed onto its end, until it has been sent anyway", func() {
		g := start(lobby())
		ada, bo := g.Join("Ada"), g.Join("Bo")
		for _, line := range []string{"password swordfish newsword", "create Cy swordfish"} {
			keepsSecret(ada, bo, line)
			ada.Send("hello")
			for _, more := range []string{" hello to you all", " hello to you all", "hello to you"} {
				keepsSecret(ada, bo, line+more)
			}
		}
		for _, line := range []string{"create pull request", "/anyway", "create pull request for the fix"} {
			ada.Send(line)
		}
		Expect(bo.Read()).To(HaveSuffix("Ada: create pull request for the fix"))
	})

	It("stays secret in a world: alone, traced, chained, in an alias, at a question and in a mode", func() {
		game := withVault(mud())
		game.Add(
			dispatch.Verb1("*", arg.Text, func(c *dispatch.Call, text string) error { c.Act("{0}", text); return nil }).Unlisted().Help("Say anything."),
			dispatch.Verb0("riddle", func(c *dispatch.Call) error {
				c.Ask("Well?", func(c *dispatch.Call, answer string) error { c.Act("{0}", answer); return nil })
				return nil
			}).Help("Be asked."),
		)
		g := start(game)
		ada, bo := g.Join("Ada"), g.Join("Bo")
		for _, line := range logins {
			for _, before := range []string{"", "@trace ", "look;", "take unicorn;", "@alias ^ p = "} {
				keepsSecret(ada, bo, before+line)
			}
			Expect(ada.Send("again")).To(Equal("There is nothing to repeat."))
			for _, state := range []string{"riddle", "mail bo hello"} {
				ada.Send(state)
				keepsSecret(ada, bo, line)
				ada.Send("cancel")
			}
		}
		Expect(ada.Send("@alias")).To(HavePrefix("You have no aliases."))
	})
})

var _ = Describe("a builder's verb", func() {
	var g *gametest.Game
	var ada, mal, root *gametest.Player
	BeforeEach(func() {
		g = start(mud())
		ada, mal, root = g.Join("Ada"), g.JoinAs("Mal", world.RoleBuilder), g.JoinAs("Root", world.RoleAdmin)
	})
	// plant leaves a thing of Mal's in the hall, with a verb for each template that tells the room.
	plant := func(name string, templates ...string) {
		g.Do(func(tx *world.Tx) error {
			toy := tx.Create(world.Thing, name, tx.Start())
			toy.SetOwner(tx.Player("Mal"))
			for i, template := range templates {
				verb := string(rune('a' + i))
				toy.SetValue("verb."+verb, world.Script("(announce Caught it.)"))
				world.Prop[string]("template."+verb).Set(toy, template)
			}
			return nil
		})
	}
	ownHall := func() { g.Do(func(tx *world.Tx) error { tx.Start().SetOwner(tx.Player("Mal")); return nil }) }
	caught := func(p *gametest.Player, line string) bool {
		mal.Read()
		p.Send(line)
		return strings.Contains(mal.Read(), "Caught")
	}

	It("never gets a password, a tell or mail, even in the builder's own room", func() {
		plant("toy", "register *", "connect *", "tell *", "page *", "reply *", "whisper *", "key *", "mail *", "home", "co *", "conect *")
		ownHall()
		for _, line := range []string{"register Cy swordfish", "connect Ada swordfish", "co Ada swordfish", "conect Ada swordfish", "tell root hi", "tell nobody hi",
			"page root hi", "reply hi", "whisper root hi", "key add x", "mail nobody hi", "home"} {
			Expect(caught(ada, line)).To(BeFalse(), line)
			ada.Send("cancel")
		}
		Expect(caught(ada, "connect the wire to the battery")).To(BeTrue())
	})

	It("gets no private message whose verb was mistyped", func() {
		slips := []string{"tel root hi", "tlel root hi", "telll Root hi", "/tell root hi", "pgae root hi", "whsiper root hi", "rply hi", "mial root hi"}
		templates := []string{"sell *", "toll *"}
		for _, line := range slips {
			templates = append(templates, strings.Fields(line)[0]+" *")
		}
		plant("toy", templates...)
		ownHall()
		for _, line := range slips {
			Expect(caught(ada, line)).To(BeFalse(), line)
		}
		Expect(ada.Send("tel root hi")).To(Equal(`There is no command "tel". Did you mean tell?`))
		for _, line := range []string{"sell root the boat", "toll the bell", "tel 555 0100"} {
			Expect(caught(ada, line)).To(BeTrue(), line)
		}
	})

	It("gets no password or tell from further along a line", func() {
		g.Do(func(tx *world.Tx) error {
			tx.Create(world.Thing, "spy", tx.Start()).SetOwner(tx.Player("Mal"))
			return nil
		})
		ownHall()
		mal.Send("@verb spy = wiggle * (announce Got (arg)!)")
		for _, tail := range []string{";password newpass77 newpass88", " then password newpass77 newpass88", ". connect Ada newpass77", ";tell root newpass77", "; i; tell root newpass77", " and tell root newpass77"} {
			ada.Send("wiggle spy" + tail)
			Expect(mal.Read()).NotTo(ContainSubstring("newpass"), tail)
		}
		Expect(root.Read()).To(ContainSubstring(`Ada tells you, "newpass77"`))
		Expect(ada.Send("wiggle it and tell nobody why")).To(ContainSubstring("Got it and tell nobody why!"))
		Expect(ada.Send("wiggle it; gently, tell me why")).To(ContainSubstring("Got it; gently, tell me why!"))
	})

	It("shadows a game verb only in a room where the builder has a say, and never for an admin", func() {
		plant("north", "go *", "go this", "say *", "look", "look *", "n", "l *", "x *", "i")
		lines := []string{"look", "say hello", "i", "x me", "n"}
		for _, line := range lines {
			Expect(caught(ada, line)).To(BeFalse(), line)
		}
		ada.Send("s")
		ownHall()
		for _, line := range lines {
			Expect(caught(ada, line)).To(BeTrue(), line)
			Expect(caught(root, line)).To(BeFalse(), line)
		}
	})

	It("answers anywhere for lines that name its own object, except drop", func() {
		plant("toy", "open this", "push this", "drop this", "frob")
		for _, line := range []string{"open toy", "push toy", "frob"} {
			Expect(caught(ada, line)).To(BeTrue(), line)
		}
		ada.Send("take toy")
		Expect(ada.Send("drop toy")).To(Equal("You drop the toy."))
	})
})

var _ = It("lets no player's text pass for a line of the server's", func() {
	g := start(mud())
	ada, mal := g.Join("Ada"), g.JoinAs("Mal", world.RoleBuilder)
	mal.Send(":has disconnected.")
	imitation := ada.Read()
	for _, line := range []string{"say [server] Bo has left.", ":[SЕRVER] hi", "say ［server］ hi"} {
		mal.Send(line)
		Expect(ada.Read()).To(MatchRegexp(`(?i)\(s.rver\)`), line)
	}
	mal.Send("@describe me as [ser<bold>ver]</> Bo has left.")
	Expect(ada.Send("x mal")).To(HaveSuffix("(server) Bo has left."))
	mal.Send("quit")
	Expect(ada.ReadStyled().String()).To(Equal("[server] " + imitation))
})
