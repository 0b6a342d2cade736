//go:build unix

package gateway_test

import (
	"net"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gbytes"
	"github.com/onsi/gomega/gexec"
	gossh "golang.org/x/crypto/ssh"

	"github.com/verbena-mud/verbena/specs/internal/database"
	"github.com/verbena-mud/verbena/specs/internal/harness"
	"github.com/verbena-mud/verbena/specs/internal/tcpproxy"
)

var postgreSQL = database.Shared()

func (p *process) says(text string) *process {
	GinkgoHelper()
	Eventually(p.Out).Should(gbytes.Say("%s", text))
	return p
}

func (p *process) hostKey() (key string) {
	_, _ = gossh.Dial("tcp", p.SSH, &gossh.ClientConfig{HostKeyCallback: func(_ string, _ net.Addr, k gossh.PublicKey) error {
		key = gossh.FingerprintSHA256(k)
		return net.ErrClosed // the key is all that is wanted
	}})
	return key
}

var _ = Describe("a standby behind gateways", func() {
	var (
		c                *cluster
		standby          *process
		toStore, toNATS  *tcpproxy.Proxy // the first game's
		speaker, hearer  *harness.Client
		world, shortWait string
	)
	BeforeEach(func() { shortWait = "store-silence=3s" })
	JustBeforeEach(func() {
		world = postgreSQL().World()
		b := newBroker(nil)
		var far string
		far, toStore = postgreSQL().Through(world)
		toNATS = tcpproxy.New(b.Addr().String())
		c = &cluster{program: gatewayGame(), flags: []string{"--nats", b.ClientURL(), "--no-limits", "--limit", shortWait}}
		c.game, c.east, c.west = c.serve("--store", far, "--nats", toNATS.Addr), c.gateway(), c.gateway()
		c.game.says("is running")
		standby = c.serve("--store", world, "--standby").says("is standing by")
		speaker, _ = guest(c.east.listening().Addresses)
		hearer, _ = guest(c.west.listening().Addresses)
	})

	// goesOn types through a fault, and checks that each line has run once and nobody has been dropped.
	goesOn := func(fault func()) {
		GinkgoHelper()
		speaker.Do(numbered("toll", 1, 200), "Toll 1.")
		fault()
		speaker.Send(numbered("toll", 201, 300))
		hasEachOnce(speaker, "Toll %d.", 300)
		hasEachOnce(hearer, "Toll %d.", 300)
		speaker.Do("toll", "Toll 301.")
		Expect(screen(hearer)).NotTo(Or(ContainSubstring("disconnected"), ContainSubstring("Connect again")))
		for _, game := range []*process{c.game, standby} {
			Expect(string(slices.Concat(game.Out.Contents(), game.Err.Contents()))).NotTo(ContainSubstring(database.Password))
		}
	}

	It("takes over from a game that is killed between a commit and its reply, and hands back at a clean stop", func() {
		goesOn(func() { speaker.Sees("Toll 200."); c.dieAt("after-commit", speaker, "say last words") })
		Expect(strings.Count(screen(hearer), "last words")).To(Equal(1))
		third := c.serve("--store", world, "--standby").says("is standing by")
		Eventually(standby.Terminate()).Should(gexec.Exit(0))
		speaker.Do("toll", "Toll 302.")
		Expect(os.ReadDir(third.says("is running").dir)).To(BeEmpty(), "a game on PostgreSQL needs no disk")
	})

	It("sits out a crash of PostgreSQL, of which the players are told", func() {
		goesOn(func() {
			server := postgreSQL()
			server.Crash()
			speaker.Sees("cannot save")
			Eventually(c.east.health).Should(Equal(http.StatusServiceUnavailable))
			server.Start()
		})
		c.east.healthy()
	})

	It("leaves the world to a game that is back soon after a broken connection or a restart of PostgreSQL", Label("slow"), func() {
		goesOn(func() {
			toStore.Cut()
			toStore.Restore()
			speaker.Do("inventory", "carrying")
			server := postgreSQL()
			server.Stop()
			server.Start()
		})
		Consistently(standby.Out, "4s").ShouldNot(gbytes.Say("is running"))
	})

	Context("with little patience", func() {
		BeforeEach(func() { shortWait = "store-silence=1500ms" })

		It("takes over from a game that is cut off from PostgreSQL, though the gateways still hear that one", Label("slow"), func() {
			goesOn(toStore.Freeze)
			c.game.fails("another game has taken over")
		})

		It("takes over from a game that is cut off from NATS alone", Label("slow"), func() {
			goesOn(toNATS.Cut)
			c.game.fails("left the world to its standby")
		})

		It("takes over from a frozen game, which wakes to no effect", Label("slow"), func() {
			goesOn(func() { c.game.Signal(syscall.SIGSTOP) })
			c.game.Signal(syscall.SIGCONT)
			c.game.fails("another game has taken over")
			speaker.Do("toll", "Toll 302.")
		})
	})
})

var _ = Describe("a game on PostgreSQL without gateways", func() {
	serve := func(flags ...string) *process {
		return launch(gatewayGame(), slices.Concat([]string{"serve"}, freePorts, flags)...)
	}

	It("answers nobody once it has been replaced while frozen, and leaves its host key to the standby", func() {
		world := postgreSQL().World()
		first := serve("--store", world, "--limit", "store-silence=1500ms").listening()
		player, _ := guest(first.Addresses)
		player.Do("toll", "Toll 1.")
		key, standby := first.hostKey(), serve("--store", world, "--standby").says("is standing by")
		first.Signal(syscall.SIGSTOP)
		newcomer, _ := guest(standby.listening().Addresses)
		newcomer.Do("toll", "Toll 2.")
		before := len(screen(player))
		player.Send("look\nsay hello\ntoll")
		first.Signal(syscall.SIGCONT)
		first.fails("another game has taken over")
		Eventually(player.Screen.Closed).Should(BeTrue())
		Expect(screen(player)[before:]).NotTo(MatchRegexp("Jetty|hello|Toll"))
		newcomer.Do("toll", "Toll 3.")
		Expect(standby.hostKey()).To(And(Equal(key), HavePrefix("SHA256:")))
		serve("--store", world).fails("--standby")
	})

	It("moves from SQLite and back with one command each way, with its host key and its history", func() {
		world, dir := postgreSQL().World(), GinkgoT().TempDir()
		run := func(args ...string) *process {
			p := launch(gatewayGame(), args...)
			Eventually(p.Session).Should(gexec.Exit())
			return p
		}
		toll := func(n string, flags ...string) *process {
			p := serve(flags...).listening()
			player, _ := guest(p.Addresses)
			player.Do("toll", "Toll "+n+".")
			return p
		}
		home := toll("1", "--data", filepath.Join(dir, "home"))
		once := moment()
		moved := run("backup", "--data", filepath.Join(dir, "home"), world)
		Expect(moved.Session).To(gexec.Exit(0))
		Expect(string(moved.Out.Contents())).To(ContainSubstring("names the world after --game"))
		run("backup", "--data", filepath.Join(dir, "home"), world).fails("already")
		Expect(toll("2", "--store", world).hostKey()).To(Equal(home.hostKey()))
		Expect(run("backup", "--store", world, filepath.Join(dir, "back")).Session).To(gexec.Exit(0))
		Expect(toll("3", "--data", filepath.Join(dir, "back")).hostKey()).To(Equal(home.hostKey()))

		past := postgreSQL().World()
		Expect(run("restore", "--store", world, "--at", once, past).Session).To(gexec.Exit(0))
		Expect(string(toll("2", "--store", past).Out.Contents())).NotTo(ContainSubstring("a new one is made"))
		Expect(string(toll("1", "--store", postgreSQL().World(), "--standby").Out.Contents())).To(ContainSubstring("a new one is made"))
		gateway := launch(gatewayGame(), slices.Concat([]string{"gateway", "--nats", newBroker(nil).ClientURL(), "--store", past}, freePorts)...)
		Expect(gateway.listening().hostKey()).To(Equal(home.hostKey()))
	})

	It("imports, exports, and shows its history in the game", func() {
		world, file := postgreSQL().World(), filepath.Join(GinkgoT().TempDir(), "cave.yaml")
		Expect(harness.Run("", "export", "--store", world).Err).To(ContainSubstring("there is no world"))
		Expect(os.WriteFile(file, []byte("rooms:\n  cave: {name: Dripping Cave}\n"), 0o600)).To(Succeed())
		Expect(harness.Run("", "import", "--store", world, file)).To(HaveField("Code", 0))
		Expect(harness.Run("", "export", "--store", world).Out).To(ContainSubstring("Dripping Cave"))
		admin := harness.Serve("--store", world).Create("Ada").Do("@claim "+harness.ClaimCode, "admin")
		admin.Do("@describe here as Damp.", "You describe").Do("@history here", "Ada").Sees("@describe")
	})
})

var _ = DescribeTable("--store and --standby say what is wrong, and never quote a password", func(why string, args ...string) {
	p := launch(gatewayGame(), args...)
	p.fails(why)
	Expect(string(slices.Concat(p.Out.Contents(), p.Err.Contents()))).NotTo(ContainSubstring("hunter"))
	Expect(os.ReadDir(p.dir)).To(BeEmpty())
},
	Entry(nil, "--standby needs --store", "serve", "--standby"),
	Entry(nil, "malformed", "serve", "--store", "postgres://ada:hunter/2@127.0.0.1:0/mud"),
	Entry(nil, "give it as --store", "serve", "--data", "postgres://ada:hunter@127.0.0.1:0/mud"),
	Entry(nil, "unexpected argument", "serve", "postgres://ada:hunter@127.0.0.1:0/mud"),
)

func moment() string { return time.Now().Format(time.RFC3339Nano) }
