package gateway_test

import (
	"net"
	"net/url"
	"slices"
	"strings"

	"github.com/nats-io/jwt/v2"
	nats "github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nkeys"
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gbytes"

	"github.com/verbena-mud/verbena/specs/internal/harness"
	"github.com/verbena-mud/verbena/specs/internal/tcpproxy"
)

// mesh is a NATS cluster of three nodes. Their routes run through proxies, and no
// node tells its clients of the others.
type mesh struct {
	nodes  []*broker
	routes []*tcpproxy.Proxy
}

func newMesh() *mesh {
	GinkgoHelper()
	m := &mesh{}
	for range 3 {
		m.routes = append(m.routes, tcpproxy.New(""))
	}
	for i, own := range m.routes {
		options := &nats.Options{Cluster: nats.ClusterOpts{
			Name: "mesh", Host: "127.0.0.1", Port: nats.RANDOM_PORT, Advertise: own.Addr, NoAdvertise: true, PoolSize: -1,
		}}
		for _, earlier := range m.routes[:i] {
			options.Routes = append(options.Routes, &url.URL{Scheme: "nats-route", Host: earlier.Addr})
		}
		node := newBroker(options)
		options.Cluster.Port = node.ClusterAddr().Port
		node.options.Cluster = options.Cluster
		own.SetTarget(node.ClusterAddr().String())
		m.nodes = append(m.nodes, node)
	}
	for _, node := range m.nodes {
		Eventually(node.NumRemotes).Should(Equal(2))
	}
	return m
}

// spread puts the game and each gateway on a node of its own.
func (m *mesh) spread(flags ...string) *cluster {
	GinkgoHelper()
	c := &cluster{program: gatewayGame(), flags: flags}
	c.game = c.serve("--nats", m.nodes[0].ClientURL())
	c.east, c.west = c.gateway("--nats", m.nodes[1].ClientURL()), c.gateway("--nats", m.nodes[2].ClientURL())
	c.east.listening().healthy()
	c.west.listening().healthy()
	return c
}

func (m *mesh) each(do func(*tcpproxy.Proxy)) {
	for _, route := range m.routes {
		do(route)
	}
}

var _ = Describe("a NATS cluster of three nodes", func() {
	It("runs the lines that it promised to, after its routes have been cut for longer than a gateway may be silent", func() {
		m := newMesh()
		c := m.spread("--no-limits", "--limit", "gateway-silence=1s,game-silence=1s")
		speaker, name := guest(c.east.Addresses)
		hearer := c.west.Create("Ada")
		m.each((*tcpproxy.Proxy).Cut)
		speaker.Sees("what you type will run").Send(numbered("toll", 1, 20))
		hearer.Sees("what you type will run").Send("say still here")
		Eventually(c.game.Err).Should(gbytes.Say("(?s)a gateway is silent.*a gateway is silent"))
		m.each((*tcpproxy.Proxy).Restore)
		hasEachOnce(speaker, "Toll %d.", 20)
		hearer.Sees(`You say, "still here"`)
		Expect(whoIs(hearer)).To(And(ContainSubstring(name), ContainSubstring("Ada")))
	})

	It("goes on through another node when a gateway's node freezes, before its players are missed", Label("slow"), func() {
		m := newMesh()
		c := m.spread("--no-limits")
		first, second := tcpproxy.New(m.nodes[1].Addr().String()), tcpproxy.New(m.nodes[2].Addr().String())
		second.Cut()
		north := c.gateway("--nats", first.Addr+","+second.Addr).listening().healthy()
		second.Restore()
		speaker, _ := guest(north.Addresses)
		hearer, _ := guest(c.west.Addresses)
		first.Freeze()
		speaker.Send(numbered("toll", 1, 50))
		hasEachOnce(hearer, "Toll %d.", 50)
		hasEachOnce(speaker, "Toll %d.", 50)
		Expect(screen(hearer)).NotTo(ContainSubstring("has disconnected"))
	})

	It("loses and repeats nothing when the nodes stop in turn", Label("slow"), func() {
		m := newMesh()
		var urls []string
		for _, node := range m.nodes {
			urls = append(urls, node.ClientURL())
		}
		c := newCluster(m.nodes[0], gatewayGame(), "--no-limits", "--nats", strings.Join(urls, ","))
		speaker, _ := guest(c.east.Addresses)
		hearer, _ := guest(c.west.Addresses)
		for i, node := range m.nodes {
			speaker.Send(numbered("toll", 1, 100))
			node.stop()
			hasEachOnce(hearer, "Toll %d.", 100*(i+1))
			node.start()
		}
		hasEachOnce(speaker, "Toll %d.", 300)
	})
})

var _ = Describe("a gateway that has been cut off", func() {
	var (
		c    *cluster
		line *tcpproxy.Proxy
	)
	start := func(limits string) {
		b := newBroker(nil)
		c, line = &cluster{program: gatewayGame(), flags: []string{"--nats", b.ClientURL(), "--limit", limits}}, tcpproxy.New(b.Addr().String())
		c.game, c.east, c.west = c.serve(), c.gateway(), c.gateway("--nats", line.Addr)
		c.east.listening().healthy()
		c.west.listening().healthy()
	}

	It("brings its players back across a restart, but for those whose password has changed", func() {
		start("gateway-silence=1s,game-silence=1s")
		stayer := c.east.Create("Ada")
		robbed := c.west.Connect("Ada")
		waiter, name := guest(c.west.Addresses)
		line.Cut()
		waiter.Sees("Stay connected").Send("toll")
		robbed.Send("say let me in")
		stayer.Sees(name + " has disconnected.")
		stayer.Do("password\n"+harness.Password+"\nsomething else now\nsomething else now", "is changed")
		c.restart()
		line.Restore()
		stayer.Sees(name + " has connected.").Sees("Toll 1.")
		waiter.Sees("Toll 1.")
		robbed.Sees("Your login ended")
		Eventually(robbed.Screen.Closed).Should(BeTrue())
		Expect(screen(stayer)).NotTo(ContainSubstring("let me in"))
	})

	It("is given up after its grace, and says what became of the lines", Label("slow"), func() {
		start("gateway-silence=500ms,gateway-grace=500ms")
		waiter, _ := guest(c.west.Addresses)
		line.Cut()
		waiter.Sees("Stay connected").Send("toll")
		Eventually(c.game.Err).Should(gbytes.Say("a gateway has left"))
		line.Restore()
		waiter.Sees("may not have run").Sees("Connect again.")
	})
})

var _ = Describe("a NATS port that accepts and closes", func() {
	It("is waited for", func() {
		port, err := net.Listen("tcp", "127.0.0.1:0")
		Expect(err).NotTo(HaveOccurred())
		c := &cluster{program: gatewayGame(), flags: []string{"--nats", port.Addr().String()}}
		game := c.serve()
		for range 2 {
			conn, err := port.Accept()
			Expect(err).NotTo(HaveOccurred())
			Expect(conn.Close()).To(Succeed())
		}
		Expect(port.Close()).To(Succeed())
		(&broker{options: nats.Options{Host: "127.0.0.1", Port: port.Addr().(*net.TCPAddr).Port, NoLog: true, NoSigs: true}}).start()
		Eventually(game.Out).Should(gbytes.Say("is running"))
	})
})

// operator runs a NATS server that trusts signed users, and returns what writes their credentials files.
func operator() (*broker, func(func(*jwt.UserClaims)) string) {
	GinkgoHelper()
	key := func(create func() (nkeys.KeyPair, error)) (nkeys.KeyPair, string) {
		pair := must(create())
		return pair, must(pair.PublicKey())
	}
	top, topName := key(nkeys.CreateOperator)
	account, accountName := key(nkeys.CreateAccount)
	accounts := &nats.MemAccResolver{}
	Expect(accounts.Store(accountName, must(jwt.NewAccountClaims(accountName).Encode(top)))).To(Succeed())
	return newBroker(&nats.Options{TrustedKeys: []string{topName}, AccountResolver: accounts}), func(change func(*jwt.UserClaims)) string {
		user, userName := key(nkeys.CreateUser)
		claims := jwt.NewUserClaims(userName)
		change(claims)
		return tempFile(must(jwt.FormatUserConfig(must(claims.Encode(account)), must(user.Seed()))))
	}
}

var _ = Describe("--nats-creds", func() {
	It("lets in a user who has the world's subjects and five subscriptions, and nobody without", func() {
		b, credentials := operator()
		c := newCluster(b, gatewayGame(), "--nats-creds", credentials(func(u *jwt.UserClaims) {
			u.Pub.Allow, u.Sub.Allow, u.Subs = []string{"verbena.>"}, []string{"verbena.>"}, 5
		}))
		newShell(c.east.Addresses, "Cyd", harness.NewKey()).do("yes", "Welcome, Cyd").do("toll", "Toll 1.")
		c.gateway("--nats-creds", "missing.creds").fails("missing.creds")
		c.flags = []string{"--nats", b.ClientURL()}
		c.gateway().fails("Authorization Violation")
	})

	DescribeTable("that would leave a process deaf stop it before it says that it is running", func(why string, change func(*jwt.UserClaims)) {
		b, credentials := operator()
		c := &cluster{program: gatewayGame(), flags: []string{"--nats", b.ClientURL(), "--nats-creds", credentials(change)}}
		for _, p := range []*process{c.serve(), c.gateway()} {
			p.fails(why)
			Expect(slices.Concat(p.Out.Contents(), p.Err.Contents())).NotTo(ContainSubstring("is running"))
		}
	},
		Entry("by their number", "let this user have 5 subscriptions", func(u *jwt.UserClaims) { u.Subs = 2 }),
		Entry("by their subjects", "let this user publish and subscribe on verbena.>", func(u *jwt.UserClaims) { u.Sub.Deny.Add("verbena.beacon") }),
	)
})

func must[T any](value T, err error) T {
	GinkgoHelper()
	Expect(err).NotTo(HaveOccurred())
	return value
}
