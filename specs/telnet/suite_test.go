package telnet_test

import (
	"strings"
	"testing"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/dispatch/arg"
	"github.com/verbena-mud/verbena/server"
	"github.com/verbena-mud/verbena/specs/internal/harness"
	"github.com/verbena-mud/verbena/specs/internal/inn"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

func TestTelnet(t *testing.T) {
	RegisterFailHandler(Fail)
	SetDefaultEventuallyTimeout(harness.Patience)
	SetDefaultEventuallyPollingInterval(2 * time.Millisecond)
	RunSpecs(t, "telnet")
}

const (
	wounds world.Prop[int]  = "wounds"
	unseen world.Prop[bool] = "unseen"
)

// game is the inn, with a status for whoever is wounded, things that nobody sees, and a message of its own.
func game() *dispatch.Game {
	g := inn.Game()
	g.Status(func(tx *world.Tx, p *world.Object) world.Status {
		if wounds.Get(p) == 0 {
			return world.Status{}
		}
		hp := 10 - wounds.Get(p)
		return world.Status{Prompt: tx.Format("{0}hp>", hp), Gauges: []world.Gauge{{Name: "hp", Value: hp, Max: 10}}}
	})
	g.Sight(func(_, o *world.Object) bool { return !unseen.Get(o) })
	g.Add(
		dispatch.Verb0("stumble", func(c *dispatch.Call) error {
			for p := range c.Room().Players() {
				wounds.Set(p, wounds.Get(p)+1)
			}
			c.Reply("Ouch.")
			return nil
		}).Help("Hurt everyone here."),
		dispatch.Verb0("vanish", func(c *dispatch.Call) error {
			unseen.Set(c.Actor(), true)
			unseen.Set(c.Create(world.Thing, "ghostly cloak", c.Room()), true)
			c.Reply("Gone.")
			return nil
		}).Help("Become unseen, and leave something that is too."),
		dispatch.Verb1("echo *", arg.Text, func(c *dispatch.Call, text string) error {
			c.Reply("[{0}]", text)
			return nil
		}).Help("See a text."),
		dispatch.Verb1("link *", arg.Text, func(c *dispatch.Call, text string) error {
			label, command, _ := strings.Cut(text, "=")
			c.Reply("({0})", styled.Link(label, command))
			return nil
		}).Help("See a link: link LABEL=COMMAND."),
		dispatch.Verb0("ornament", func(c *dispatch.Call) error {
			c.Reply("<ornament>~~~</><red>Rose</>")
			return nil
		}).Help("See a decorated word."),
		dispatch.Verb1("gossip *", arg.Text, func(c *dispatch.Call, text string) error {
			c.Noting(world.Note{Channel: "gossip", Speaker: c.Actor().Name()}, func() { c.Announce(c.Room(), "Gossip: {0}", text) })
			return nil
		}).Help("Speak on a channel."),
	)
	dispatch.Receive(g, "Inn.Order", func(c *dispatch.Call, order struct{ Drink string }) error {
		c.Reply("One {0}, coming up.", order.Drink)
		return nil
	})
	return g
}

// host is the game on a telnet port.
type host struct {
	*harness.Server
	address string
}

func open(limits ...string) host {
	GinkgoHelper()
	s := harness.Open(game(), server.Config{Limits: harness.Limits(limits...)})
	return host{s, s.ServeTelnet()}
}

// dial connects, and waits for the login screen's prompt.
func (h host) dial() *harness.Telnet {
	GinkgoHelper()
	return harness.NewTelnet(harness.Socket(h.address)).Sees("> «GA»")
}

// guest sends what a client says of itself, and logs in.
func (h host) guest(negotiation string) *harness.Telnet {
	GinkgoHelper()
	return h.dial().Send(negotiation).Do("connect guest", "Taproom").Sees("> «")
}

// exchange sends something, and returns all that comes of it: what lies between the replies to two commands.
func exchange(t *harness.Telnet, text string) string {
	GinkgoHelper()
	t.Do("echo before", "[before]\r\n> «").Sees("»").Send(text).Do("echo after", "[after]")
	all := t.All()
	_, between, _ := strings.Cut(all[strings.LastIndex(all, "[before]"):], "»")
	between, _, _ = strings.Cut(between, "[after]")
	return between
}

// mtts is a client that gives its three names, with these bits.
func mtts(bits string) string {
	return "«WILL 24»«SB 24 \x00CLIENT»«SB 24 \x00XTERM»«SB 24 \x00MTTS " + bits + "»"
}
