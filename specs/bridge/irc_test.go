package bridge_test

import (
	"encoding/base64"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"unicode/utf8"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gexec"

	"github.com/verbena-mud/verbena/specs/internal/database"
	"github.com/verbena-mud/verbena/specs/internal/harness"
	"github.com/verbena-mud/verbena/specs/internal/tcpproxy"
)

var _ = Describe("a bridge to ngIRCd", func() {
	var (
		server *ngircd
		bob    *peer
	)
	BeforeEach(func() {
		server = startIRC()
		bob = server.join("bob", "#hall,#annex")
	})
	bridged := func() *hall {
		GinkgoHelper()
		return open(to(server.addr, "hall")).logs("bridge connected")
	}

	It("carries speech and actions both ways, and answers who", func() {
		h := bridged()
		h.ada.Send("hello").Send("/me waves").Send("//quit").Send("!op me")
		bob.sees("<Ada> !op me").say("hi Ada", "\x01ACTION bows\x01", "/quit", "!who").sees("PRIVMSG #hall :-- 2 in the game")
		h.ada.Sees("[#lobby] bob@irc: hi Ada").Sees("[#lobby] * bob@irc bows").Sees("[#lobby] bob@irc: /quit")
		bob.send("PRIVMSG verbena :who").sees("NOTICE bob :2 in the game: Ada, Root")
		Expect(bob.lines("#hall")).To(Equal([]string{"<Ada> hello", "* Ada waves", "<Ada> /quit", "<Ada> !op me", "-- 2 in the game: Ada, Root"}))
		Expect(screen(h.ada)).NotTo(ContainSubstring("who"))
	})

	It("lets in no control code, and nobody as a player or the server", func() {
		h := bridged()
		server.join("Root", "#hall").say("\x02bold\x0f \x034,12red\x03 \x04ff0000hex \x1b[2J\x07<red>tag</> {actor} \u202eend").settle()
		bob.say("\x01VERSION\x01", "\x01DCC SEND x 1 2\x01", "\x02\x02", "caf\xe9", "é\xff").send("PRIVMSG verbena :a secret", "NOTICE #hall :[server] done")
		h.ada.Sees("[#lobby] Root@irc: bold red hex <red>tag</> {actor} end\n[#lobby] bob@irc: café\n[#lobby] bob@irc: é\uFFFD\n[#lobby] bob@irc (bot): (server) done\n")
	})

	It("splits at the line limit, with the sender's name counted and every character whole", func() {
		h := bridged()
		family, words := "👨‍👩‍👧", strings.TrimSpace(strings.Repeat("añejo ", 150))
		h.paste(strings.Repeat(family, 60) + "\n\n" + words + "\r\nQUIT :bye\nlast")
		bob.sees("<Pat> last")
		for line := range strings.Lines(string(bob.heard.Contents())) {
			Expect(len(line)).To(BeNumerically("<=", 512))
			Expect(utf8.ValidString(line)).To(BeTrue())
		}
		lines := bob.lines("#hall")
		Expect(lines).To(HaveEach(MatchRegexp(`^<Pat> ((` + family + `)+|(añejo ?)+|QUIT :bye|last)$`)))
		Expect(strings.Count(strings.Join(lines, " "), family)).To(Equal(60))
		Expect(strings.Count(strings.Join(lines, " "), "añejo")).To(Equal(150))
	})

	It("follows a change of nick with a mute, and says why", func() {
		h := bridged()
		bob.say("before")
		h.root.Sees("before").Do("/mute bob 1h", "muted bob@irc")
		bob.say("first").sees("NOTICE bob :An admin").send("NICK rob").say("second").settle()
		server.join("cy", "#hall").say("third")
		Expect(screen(h.ada.Sees("cy@irc: third"))).NotTo(Or(ContainSubstring("first"), ContainSubstring("second")))
	})

	It("keeps a mute on someone who comes back under a new nick, and off those who were there with the same user@host", func() {
		h := bridged()
		cy := server.join("cy", "#hall")
		bob.say("before")
		h.root.Sees("before").Do("/mute bob 1h", "muted bob@irc")
		bob.send("QUIT")
		cy.sees(" QUIT ").say("innocent")
		h.ada.Sees("cy@irc: innocent")
		server.join("rob", "#hall").say("escaped").sees("NOTICE rob :An admin")
		h.root.Do("/unmute bob", "unmuted").Do("/purge bob", "You purge 1 message")
		Expect(history(h.ada)).To(And(ContainSubstring("innocent"), Not(MatchRegexp("before|escaped"))))
	})

	It("takes another nick, and comes back after a kick, a ban and a silence", func() {
		server.join("verbena", "#elsewhere")
		h := bridged()
		bob.send("MODE #hall +b *!*verbena@*", "KICK #hall verbena2 :out")
		h.logs("kicked by bob: out").logs("refuses to let the bridge join")
		say(h.ada, "while banned")
		bob.send("MODE #hall -b *!*verbena@*").sees("while banned").send("MODE #hall +m").settle()
		say(h.ada, "while moderated")
		h.logs("refuses a line")
		bob.send("MODE #hall +v verbena2").sees("while moderated")
		Expect(bob.lines("#hall")).To(Equal([]string{"<Ada> while banned", "<Ada> while moderated"}))
	})

	It("uses TLS, a server's password and a channel's key, and logs none of them", func() {
		flags, _ := harness.Certificate()
		secure, file := freeAddress(), filepath.Join(GinkgoT().TempDir(), "key")
		server = startIRC("[Global]", "Password = open-up", "[SSL]", "CertFile = "+flags[1], "KeyFile = "+flags[1], "Ports = "+portOf(secure))
		bob = newPeer(harness.Socket(server.addr)).send("PASS open-up", "NICK bob", "USER b 0 * :b").sees(" 001 ").send("JOIN #hall", "MODE #hall +k hush-hush").settle()
		Expect(os.WriteFile(file, []byte("hush-hush\n"), 0o600)).To(Succeed())
		GinkgoT().Setenv("VERBENA_IRC_KEY_FILE", file)
		GinkgoT().Setenv("VERBENA_IRC_SERVER_PASSWORD", "open-up")
		open("lobby=ircs://" + secure + "/hall").logs("certificate signed by unknown authority").stop()
		h := open("lobby=ircs://" + secure + "/#hall?nick=herald&ca=" + flags[1])
		say(h.ada, "in secret")
		bob.sees(":herald!~verbena@127.0.0.1 PRIVMSG #hall :<Ada> in secret")
		Expect(string(h.Log.Contents()) + screen(h.ada)).NotTo(MatchRegexp("open-up|hush"))
	})

	It("holds messages for a server that has stopped reading, and the game goes on", func() {
		proxy := tcpproxy.New(server.addr)
		h := setup{limits: []string{"bridge-timeout=300ms"}}.open(to(proxy.Addr, "hall")).logs("bridge connected")
		proxy.Freeze()
		say(h.ada, "one", "two")
		h.logs("does not answer")
		proxy.Cut()
		proxy.Restore()
		bob.sees("two")
		Expect(bob.lines("#hall")).To(Equal([]string{"<Ada> one", "<Ada> two"}))
	})

	It("waits for people to come back to a server that has restarted", func() {
		h := bridged()
		say(h.ada, "before")
		bob.sees("before")
		server.crash()
		say(h.ada, "meanwhile")
		server.start()
		h.logs("bridge connected")
		bob = newPeer(harness.Socket(server.addr)).send("NICK bob", "USER b 0 * :b").sees(" 001 ").send("JOIN #hall").sees("meanwhile")
		Expect(bob.lines("#hall")).To(Equal([]string{"<Ada> meanwhile"}))
	})

	It("makes no loop of two games that share two channels", func() {
		both := []string{to(server.addr, "hall"), to(server.addr, "annex"), to(server.addr, "HALL")}
		east := open(both...).logs("bridge connected").logs("bridge connected")
		west := open(both...).logs("bridge connected").logs("bridge connected")
		say(east.ada, "from the east")
		west.ada.Sees("(bot): <Ada> from the east").Sees("(bot): <Ada> from the east")
		bob.say("from the hall").sees("#annex :<bob@irc> from the hall").sees("#annex :<bob@irc> from the hall")
		for _, h := range []*hall{east, west} { // whatever was going round is ahead of this
			h.ada.Sees("(bot): <bob@irc> from the hall")
			say(h.ada, "end")
			bob.sees("<Ada> end").sees("<Ada> end")
		}
		Expect(bob.lines("#hall")).To(Equal([]string{"<Ada> from the east", "<Ada> end", "<Ada> end"}))
		Expect(bob.lines("#annex")).To(Equal([]string{"<Ada> from the east", "<bob@irc> from the hall", "<bob@irc> from the hall", "<Ada> end", "<Ada> end"}))
	})

	It("doubles nothing when the game is killed between sending a line and hearing of it", func() {
		game := harness.Serve("--game", "chat", "--limit", "irc-lines-per-minute=1", "--bridge", to(server.addr, "hall")) // so it pauses after the fifth
		say(guest(game.Addresses, "Ada"), "1", "2", "3", "4", "5", "6")
		bob.sees("<Ada> 5")
		game.Crash()
		game.Start()
		bob.sees("<Ada> 6")
		Expect(strings.Join(bob.lines("#hall"), "")).To(Equal("<Ada> 1<Ada> 2<Ada> 3<Ada> 4<Ada> 5<Ada> 6"))
	})

	It("is connected from the running game, and from a standby only once that has taken over", func() {
		flags := []string{"serve", "--game", "chat", "--store", postgreSQL().World(), "--bridge", to(server.addr, "hall")}
		first := harness.Serve(flags[1:]...)
		command := exec.Command(harness.Verbena(), append(flags, "--standby", "--ssh", "off", "--http", "127.0.0.1:0")...)
		command.Dir = GinkgoT().TempDir()
		standby, err := gexec.Start(command, GinkgoWriter, GinkgoWriter)
		Expect(err).NotTo(HaveOccurred())
		DeferCleanup(func() { standby.Kill().Wait() })
		says(standby.Out, "is standing by")
		say(guest(first.Addresses, "Ada"), "first")
		bob.sees("first").send("NAMES #hall").sees(" 366 ")
		Expect(strings.Count(string(bob.heard.Contents()), "~verbena@127.0.0.1 JOIN")).To(Equal(1))
		first.Crash()
		say(guest(harness.Addresses{HTTP: harness.Announced(standby, `http://([^/]+)/`)[1]}, "Cy"), "second")
		bob.sees("second")
		Expect(bob.lines("#hall")).To(Equal([]string{"<Ada> first", "<Cy> second"}))
	})
})

var postgreSQL = database.Shared()

// ngIRCd has no SASL and no batches, so these specs speak the server's part.
var _ = Describe("a bridge to a server with capabilities", func() {
	var (
		h      *hall
		server *peer
	)
	password := strings.Repeat("s3cret", 60) // which takes two lines
	BeforeEach(func() {
		l, err := net.Listen("tcp", "127.0.0.1:0")
		Expect(err).NotTo(HaveOccurred())
		DeferCleanup(l.Close)
		GinkgoT().Setenv("VERBENA_LOCAL_PASSWORD", password)
		h = setup{limits: []string{"irc-lines-per-minute=1"}}.open(to(l.Addr().String(), "hall?name=local&account=mud"))
		conn, err := l.Accept()
		Expect(err).NotTo(HaveOccurred())
		server = newPeer(conn).sees("CAP LS 302\r\nNICK verbena\r\n")
	})
	authenticate := func() {
		encoded := base64.StdEncoding.EncodeToString([]byte("\x00mud\x00" + password))
		server.send("CAP * LS * :batch account-tag", "CAP * LS :away-notify sasl=EXTERNAL,PLAIN").sees("CAP REQ :account-tag batch sasl").
			send("CAP * ACK :account-tag batch sasl").sees("AUTHENTICATE PLAIN").
			send("AUTHENTICATE +").sees("AUTHENTICATE " + encoded[:400] + "\r\nAUTHENTICATE " + encoded[400:] + "\r\n")
	}

	It("logs in by SASL, answers pings, passes over replayed lines, and keeps its pace", func() {
		authenticate()
		server.send("903 verbena :Done").sees("CAP END").send("001 verbena :Welcome").sees("JOIN #hall").send(":verbena!v@h JOIN #hall",
			"@batch=1 :bob!b@h PRIVMSG #hall :old", ":irc.test NOTICE #hall :from the server", "\x00", ":bob!b@h PRIVMSG", ":bob!b@h PRIVMSG #HALL :new")
		Expect(screen(h.ada.Sees("bob@local: new"))).NotTo(MatchRegexp(": old|from the server"))
		for i := range 7 {
			say(h.ada, fmt.Sprint("line ", i))
		}
		server.sees("line 4").send("PING :a token").sees("PONG :a token")
		Consistently(server.lines, "200ms").WithArguments("#hall").Should(HaveLen(5))
	})

	It("keeps a mute on an account, from any host and after a logout", func() {
		authenticate()
		server.send("903 verbena :Done", "001 verbena :Welcome", ":verbena!v@h JOIN #hall", "@account=Bob :bob!b@home PRIVMSG #hall :before")
		h.root.Sees("before").Do("/mute bob", "muted bob@local")
		server.send(":rob!r@work JOIN #hall", "@account=bob :rob!r@work PRIVMSG #hall :escaped",
			":rob!r@work NICK tom", ":tom!r@elsewhere PRIVMSG #hall :escaped", ":cy!b@home PRIVMSG #hall :end")
		Expect(screen(h.ada.Sees("cy@local: end"))).NotTo(ContainSubstring("escaped"))
	})

	It("hangs up when the password is refused, and does not log it", func() {
		authenticate()
		server.send("904 verbena :" + password + " is wrong")
		h.logs("refuses the account mud by SASL: *** is wrong")
		Eventually(server.heard.Closed).Should(BeTrue())
	})

	It("does not go on without SASL", func() {
		server.send("001 verbena :Welcome")
		h.logs("does not offer SASL")
		Eventually(server.heard.Closed).Should(BeTrue())
		Expect(string(server.heard.Contents())).NotTo(ContainSubstring("JOIN"))
	})
})
