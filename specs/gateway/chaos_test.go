//go:build unix

package gateway_test

import (
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"syscall"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/specs/internal/harness"
	"github.com/verbena-mud/verbena/specs/internal/tcpproxy"
)

var (
	long   = flag.Bool("long", false, "run the specs that wait out a failure, and the long run")
	faults = flag.Int("faults", 100, "how many faults the long run has")
)

var _ = BeforeEach(func() {
	if !*long && slices.Contains(CurrentSpecReport().Labels(), "slow") {
		Skip("this runs only with -long")
	}
})

// machine is a game's process, with its own ways to the database and to each NATS node.
type machine struct {
	*process
	store *tcpproxy.Proxy
	nats  []*tcpproxy.Proxy
}

func (m *machine) serving() bool {
	return m.ExitCode() < 0 && strings.Contains(string(m.Out.Contents()), "is running")
}

// deployment is two games, two gateways, three NATS nodes and PostgreSQL, with players who trade.
type deployment struct {
	mesh     *mesh
	machines []*machine
	doors    [3][]*tcpproxy.Proxy // of each node, the proxies of all its clients
	traders  []*trader
	chance   *rand.Rand
}

type trader struct {
	*harness.Client
	name string
	sent int
}

const tokensEach = 10

func newDeployment() *deployment {
	d := &deployment{mesh: newMesh(), chance: rand.New(rand.NewPCG(uint64(GinkgoRandomSeed()), 0))}
	c, world := &cluster{program: gatewayGame(), flags: []string{"--no-limits"}}, postgreSQL().World()
	connect := func() (proxies []*tcpproxy.Proxy, urls string) {
		for i, node := range d.mesh.nodes {
			line := tcpproxy.New(node.Addr().String())
			proxies, urls, d.doors[i] = append(proxies, line), urls+","+line.Addr, append(d.doors[i], line)
		}
		return proxies, urls[1:]
	}
	for range 2 {
		url, store := postgreSQL().Through(world)
		proxies, urls := connect()
		d.machines = append(d.machines, &machine{c.serve("--store", url, "--standby", "--nats", urls), store, proxies})
	}
	for range 2 {
		_, urls := connect()
		gateway := c.gateway("--nats", urls).listening().healthy()
		for range 3 {
			client, name := guest(gateway.Addresses)
			d.traders = append(d.traders, &trader{Client: client.Do(fmt.Sprint("mint ", tokensEach), "Minted."), name: name})
		}
	}
	return d
}

func (d *deployment) trade(each int) {
	for range each {
		for i, t := range d.traders {
			t.Send("sell " + d.traders[(i+1+d.chance.IntN(len(d.traders)-1))%len(d.traders)].name)
			t.sent++
		}
	}
}

// settle waits until every line has been answered. Like a service manager, it
// starts again any game that has stopped.
func (d *deployment) settle() {
	GinkgoHelper()
	for _, t := range d.traders {
		Eventually(func() bool {
			d.revive()
			return strings.Contains(screen(t.Client), fmt.Sprintf("Deal %d of %s:", t.sent, t.name))
		}, 2*harness.Patience, "20ms").Should(BeTrue(), "%s has no answer", t.name)
	}
}

func (d *deployment) revive() {
	for _, m := range d.machines {
		if m.ExitCode() >= 0 {
			m.start()
		}
	}
}

// active returns the game that has the world, once the other is ready to take it.
func (d *deployment) active() (m *machine) {
	GinkgoHelper()
	Eventually(func() bool {
		d.revive()
		i := slices.IndexFunc(d.machines, (*machine).serving)
		if i < 0 {
			return false
		}
		other := d.machines[1-i]
		m = d.machines[i]
		return !other.serving() && strings.Contains(string(other.Out.Contents()), "is standing by")
	}, 2*harness.Patience).Should(BeTrue())
	return m
}

// fault is something that goes wrong. It is ended once the players have gone on in
// spite of it or, if it halts the game, once they have been told.
type fault struct {
	name  string
	halts bool
	begin func(m *machine, node int) (end func())
}

func (d *deployment) faults() []fault {
	all := func(do func(*tcpproxy.Proxy), proxies ...*tcpproxy.Proxy) func() {
		for _, c := range proxies {
			do(c)
		}
		return func() {
			for _, c := range proxies {
				c.Restore()
			}
		}
	}
	freeze, cut := (*tcpproxy.Proxy).Freeze, (*tcpproxy.Proxy).Cut
	return []fault{
		{"kill the game", false, func(m *machine, _ int) func() { m.crash(); return func() {} }},
		{"freeze the game", false, func(m *machine, _ int) func() {
			m.Signal(syscall.SIGSTOP)
			return func() { m.Signal(syscall.SIGCONT) }
		}},
		{"cut the game off", false, func(m *machine, _ int) func() { return all(freeze, append(slices.Clip(m.nats), m.store)...) }},
		{"cut the game off from the database", false, func(m *machine, _ int) func() { return all(cut, m.store) }},
		{"cut the game off from NATS", false, func(m *machine, _ int) func() { return all(cut, m.nats...) }},
		{"kill the database", true, func(*machine, int) func() { s := postgreSQL(); s.Crash(); return s.Start }},
		{"freeze the database", true, func(*machine, int) func() { s := postgreSQL(); s.Freeze(); return s.Thaw }},
		{"cut the database off", true, func(*machine, int) func() { return all(freeze, d.machines[0].store, d.machines[1].store) }},
		{"kill a NATS node", false, func(_ *machine, n int) func() { d.mesh.nodes[n].stop(); return d.mesh.nodes[n].start }},
		{"freeze a NATS node", false, func(_ *machine, n int) func() {
			return all(freeze, append(slices.Clip(d.doors[n]), d.mesh.routes[n])...)
		}},
		{"cut a NATS node off", false, func(_ *machine, n int) func() { return all(cut, append(slices.Clip(d.doors[n]), d.mesh.routes[n])...) }},
	}
}

var deal = regexp.MustCompile(`Deal (\d+) of (\w+): (\S+) to (\w+)\.`)

// audit replays the deals that the players saw, and compares the result with the stored world.
func (d *deployment) audit() (sales int) {
	GinkgoHelper()
	owner, coins, made := map[string]string{}, map[string]int{}, map[string]int{}
	for _, t := range d.traders {
		for i := range tokensEach {
			owner[fmt.Sprintf("token-%s-%d", t.name, i)] = t.name
		}
		t.Do("census", "That is all.")
	}
	seen := func(t *trader, own bool) [][]string { // a deal without a token is told to the seller alone
		return slices.DeleteFunc(deal.FindAllStringSubmatch(screen(t.Client), -1), func(m []string) bool {
			return own && m[2] != t.name || !own && m[3] == "nothing"
		})
	}
	log := seen(d.traders[0], false)
	for _, m := range log {
		Expect(owner).To(HaveKeyWithValue(m[3], m[2]), "a token is sold by someone who does not have it")
		owner[m[3]] = m[4]
		coins[m[2]]++
		coins[m[4]]--
	}
	for _, t := range d.traders {
		Expect(slices.EqualFunc(seen(t, false), log, slices.Equal)).To(BeTrue(), "%s has seen other deals", t.name)
		for _, m := range seen(t, true) {
			made[t.name]++
			Expect(m[1]).To(Equal(fmt.Sprint(made[t.name])))
		}
		Expect(made[t.name]).To(Equal(t.sent))
		tokens := slices.DeleteFunc(slices.Sorted(maps.Keys(owner)), func(token string) bool { return owner[token] != t.name })
		Expect(screen(d.traders[0].Client)).To(ContainSubstring("%s has made %d deals, and has %d coins and [%s].", t.name, t.sent, coins[t.name], strings.Join(tokens, " ")))
	}
	return len(log)
}

var _ = It("the long run loses and doubles nothing while players trade through faults", Label("slow"), func() {
	d, count := newDeployment(), map[string]int{}
	kinds := d.faults()
	for n := range *faults {
		f, m := kinds[d.chance.IntN(len(kinds))], d.active()
		By(fmt.Sprintf("fault %d: %s", n+1, f.name))
		count[f.name]++
		told := strings.Count(screen(d.traders[0].Client), "cannot save")
		d.trade(1 + d.chance.IntN(30))
		end := f.begin(m, d.chance.IntN(len(d.mesh.nodes)))
		d.trade(10)
		if f.halts {
			Eventually(func() int { return strings.Count(screen(d.traders[0].Client), "cannot save") }, "60s", "20ms").Should(BeNumerically(">", told))
		} else {
			d.settle()
		}
		end()
		d.trade(5)
		d.settle()
		for _, node := range d.mesh.nodes {
			Eventually(node.NumRemotes).Should(Equal(2))
		}
	}
	d.active().crash() // so that the count comes from the database
	sales := d.audit()
	fmt.Printf("\n%d faults, %d lines, %d sales of %d tokens: %v\n", *faults, len(d.traders)*d.traders[0].sent, sales, len(d.traders)*tokensEach, count)
})
