package browser_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"strings"

	"github.com/chromedp/chromedp/kb"
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/specs/internal/browser"
	"github.com/verbena-mud/verbena/specs/internal/harness"
	"github.com/verbena-mud/verbena/specs/internal/tcpproxy"
)

var (
	chatterSeed  = flag.Uint64("chatter-seed", 1, "the seed of two people's random chat")
	chatterSteps = flag.Int("chatter-steps", 90, "its length")
)

// chatter is a person with a page, and a network of their own.
type chatter struct {
	*browser.Page
	name, view string
	views      []string
	network    *tcpproxy.Proxy
	cut        bool
	frozen     bool
}

// mend brings the network back, and waits until the page has noticed.
func (c *chatter) mend() {
	GinkgoHelper()
	c.network.Restore()
	if c.cut {
		browser.Eval[bool](c.Page, `dispatchEvent(new Event("online"))`)
		c.Sees("#status", "Connected")
	}
	c.cut, c.frozen = false, false
}

// act does one thing at random, and returns the word that it typed, if any.
func (c *chatter) act(r *rand.Rand, word string) string {
	GinkgoHelper()
	switch n := r.IntN(20); {
	case n < 7:
		c.Send(word)
		return word
	case n < 10:
		c.Type(word)
		return word
	case n < 11:
		c.Press(kb.Enter)
	case n < 15:
		c.view = c.views[r.IntN(len(c.views))]
		enter(c.Page, c.view)
	case n < 17 && !c.cut && !c.frozen:
		c.frozen = true
		if r.IntN(2) == 0 { // either what is sent is lost, or only its answer is
			c.network.Freeze()
		} else {
			c.network.Deafen()
		}
	case n < 18 && c.frozen:
		c.network.Cut()
		c.Sees("#status", "Reconnecting")
		c.cut, c.frozen = true, false
	case n < 19:
		if c.frozen { // so that the page goes without knowing what became of its lines
			c.network.Cut()
		}
		c.network.Restore()
		c.cut, c.frozen = false, false
		c.Reload()
		c.Sees("#view h2", c.view)
		c.Watch(focused).Should(Equal("command"))
	default:
		c.mend()
	}
	return ""
}

var _ = It("Two people who type, switch views, refresh and lose the network at random have each word once, where it was meant to go or in its own box", func() {
	s := chatServer()
	s.Create("Cy").Do("/channel create dev", "You join")
	s.Create("Ada").Do("/join dev", "You join").Do("/quit", "")
	s.Create("Bo").Do("/join dev", "You join").Do("/tell ada hello", "You tell").Do("/quit", "")
	var people []*chatter
	for _, names := range [][2]string{{"Ada", "Bo"}, {"Bo", "Ada"}} {
		name, other := names[0], names[1]
		c := &chatter{name: name, view: "#dev", views: []string{"#lobby", "#dev", other}, network: tcpproxy.New(s.HTTP)}
		c.Page = chromium.Open("http://" + c.network.Addr)
		c.Submit(name, harness.Password)
		c.Sees("#prompt", "#dev")
		people = append(people, c)
	}

	r, meant := rand.New(rand.NewPCG(*chatterSeed, 0)), map[string][]string{}
	for i := range *chatterSteps {
		c := people[r.IntN(2)]
		if word := c.act(r, fmt.Sprintf("<%d>", i)); word != "" {
			meant[word] = []string{c.name + " in " + c.view}
		}
	}

	found, said := map[string][]string{}, 0
	note := func(text, where string) (n int) {
		for word := range meant {
			for range strings.Count(text, word) {
				found[word], n = append(found[word], where), n+1
			}
		}
		return n
	}
	for _, c := range people {
		c.mend()
		c.Sees("#status", "Connected")
		browser.Eval[bool](c.Page, `import("./bus.js").then(bus => bus.run("/quiet off", true)).then(() => true)`) // whose answer comes after all others
		reader := s.Connect(c.name)
		for _, view := range c.views {
			enter(c.Page, view)
			note(browser.Eval[string](c.Page, typed), c.name+" in "+view)
			reader.Do("/bell", "bell")
			before := len(reader.Screen.Contents())
			reader.Do("/history "+view+" 500\n/bell", "bell")
			own := false
			for line := range strings.Lines(string(reader.Screen.Contents()[before:])) {
				if !strings.HasPrefix(line, "  ") { // which goes on with the message before
					own = strings.Contains(line, "] "+c.name+": ") || strings.Contains(line, "You tell")
				}
				if own {
					said += note(line, c.name+" in "+view)
				}
			}
		}
	}
	Expect(found).To(Equal(meant))
	Expect(said).To(BeNumerically(">", len(meant)/3), "the words that were said")
})
