package safety_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

const tooMuch = "too much to work out"

// host runs one guest's lines straight through a dispatcher, among a heap of things.
type host struct {
	*world.World
	session *dispatch.Session
	said    strings.Builder
	// looks counts how often any object's name was asked for: work that the budget's own count cannot hide.
	looks int
	// steps is the world's count of the last line's work.
	steps int
}

func (h *host) Deliver(m *world.Message) { h.said.WriteString(m.Text.String()) }

type tester interface {
	Fatal(...any)
	Cleanup(func())
}

func newHost(t tester, things int, counted bool) *host {
	h, game := &host{}, mud()
	if counted {
		game.Naming(func(_, _ *world.Object) (string, bool) { h.looks++; return "", false })
	}
	h.open(t, game, func(tx *world.Tx) { heap(tx, things) })
	return h
}

// open starts the game, builds its world, and logs a guest in.
func (h *host) open(t tester, game *dispatch.Game, build func(*world.Tx)) {
	must := func(err error) {
		if err != nil {
			t.Fatal(err)
		}
	}
	d, err := game.Compile()
	must(err)
	h.World, err = world.Open(world.Config{Rules: d.Rules()})
	must(err)
	t.Cleanup(func() { must(h.Close()) })
	link := world.NewLink(world.Peer{}, h)
	h.session = d.NewSession(link.Conn())
	must(h.Do(func(tx *world.Tx) error {
		if err := tx.Fire(nil, world.Startup); err != nil {
			return err
		}
		build(tx)
		guest, err := tx.CreatePlayer("Guest1", world.RoleGuest)
		if err == nil {
			link.Attach(tx, guest)
		}
		return err
	}))
}

// try runs a line and its Tab, and takes back whatever they did.
func (h *host) try(line string, tab bool) (r dispatch.Result) {
	h.said.Reset()
	h.looks = 0
	_ = h.Do(func(tx *world.Tx) error {
		defer func() { h.steps = tx.Steps() }()
		if tab {
			h.session.Complete(tx, line)
		} else if r = h.session.Run(tx, line); !r.Failed {
			return fmt.Errorf("taken back")
		}
		return nil
	})
	return r
}

func (h *host) addAliases(pattern func(i int) string) {
	_ = h.Do(func(tx *world.Tx) error {
		for i := range 50 {
			h.session.Run(tx, "@alias "+pattern(i)+" = b")
		}
		return nil
	})
}

func longAlias(i int) string { return strings.Repeat("a ", 200) + fmt.Sprint("z", i) }

// fill repeats a piece between a start and an end, up to the length of the longest line.
func fill(start, piece, end string) string {
	return start + strings.Repeat(piece, (8192-len(start)-len(end))/len(piece)) + end
}

// worst are the costliest lines known.
var worst = map[string]string{
	"my":          fill("give ", "my ", "é"),
	"list":        fill("take ", "e1,", "zz"),
	"short-list":  "take " + strings.Repeat("e1,", 30) + "zz",
	"all":         "take " + strings.Repeat("all,", 12) + "zz",
	"all-31":      "take " + strings.Repeat("all e,", 31) + "zz",
	"all-but":     fill("take ", "all but ", "zz"),
	"words":       fill("take ", "e ", "zz"),
	"accents":     fill("take ", "é ", "zz"),
	"splits":      fill("put ", "e in ", "e"),
	"from":        fill("take ", "e1 from ", "e"),
	"give":        fill("give ", "e to ", "e"),
	"short-split": "use " + strings.Repeat("2 es on ", 40) + "e",
	"this":        fill("rub ", "e ", "zz"),
	"last":        "rub e199",
	"ambiguous":   "rub e",
	"unknown":     fill("", "q", ""),
	"chain":       fill("", "zz then ", "zz"),
	"stops":       fill("look ", ". a ", "zz"),
	"quotes":      fill("look ", `"a `, "zz"),
	"login":       fill("look;", "connect the ", "zz"),
	"trace":       fill("@trace put ", "e in ", "e"),
	"emote":       fill("emote ", "/ez ", ""),
	"as":          fill("", "a ", "a"),
}

// generated returns a line made of the parser's small words, repeated to any length.
func generated(random *rand.Rand) string {
	verbs := []string{"take", "drop", "give", "put", "look", "x", "rub", "use", "open", "ask", "tell", "go to", "show", "smile", "say to", "@trace take", "help", "oops", "zz"}
	words := []string{"e", "e1", "es", "e1s", "all", "but", "and", ",", "my", "it", "them", "2", "2.", "second", "half", "of", "the", "in", "to", "from", "on", "with", "about", "e's", "é", `"`, ";", "then", ".", "me", "zz", "connect"}
	piece := ""
	for range 1 + random.IntN(5) {
		piece += words[random.IntN(len(words))] + " "
	}
	line := verbs[random.IntN(len(verbs))] + " " + strings.Repeat(piece, 1<<random.IntN(12))
	return strings.ToValidUTF8(line[:min(len(line), 8180)], "") + words[random.IntN(len(words))]
}

// The most work for a line among n things: what the budget allows for the room, however the line is made.
func mostSteps(n int) int { return 150_000 + 150*(2*n+300) }
func mostLooks(n int) int { return mostSteps(n) / 2 }

var _ = Describe("the work of one line", func() {
	for _, n := range []int{200, 2000} {
		It(fmt.Sprintf("is bounded for the worst lines and their Tabs, among %d things", n), func() {
			h := newHost(GinkgoT(), n, true)
			for _, aliases := range []bool{false, true} {
				if aliases {
					h.addAliases(longAlias)
				}
				for name, line := range worst {
					Expect(h.try(line, false).Steps).To(BeNumerically("<=", mostSteps(n)), name)
					Expect(h.looks).To(BeNumerically("<=", mostLooks(n)), name)
					h.try(line, true)
					Expect(h.looks).To(BeNumerically("<=", mostLooks(n)), "Tab after "+name)
				}
			}
		})
	}

	It("is bounded for generated lines", func() {
		h, random, exhausted := newHost(GinkgoT(), 200, true), rand.New(rand.NewPCG(1, 2)), 0
		for range 600 {
			line := generated(random)
			Expect(h.try(line, false).Steps).To(BeNumerically("<=", mostSteps(200)), line)
			Expect(h.looks).To(BeNumerically("<=", mostLooks(200)), line)
			exhausted += strings.Count(h.said.String(), tooMuch)
		}
		Expect(exhausted).To(BeNumerically(">", 0), "no line was hard enough to test the budget")
	})

	It("grows no faster than the room for honest lines, and none of them meets the budget", func() {
		few, many := newHost(GinkgoT(), 200, true), newHost(GinkgoT(), 2000, true)
		for _, line := range []string{"rub e199", "take e7, e8, e9 and e10", "take all but e5 and e6", "take 3 es", "x second e", "give my e1 to bo", "put e1 in e2", "look", "tkae e1"} {
			small, large := few.try(line, false).Steps, many.try(line, false).Steps
			Expect(many.said.String()).NotTo(ContainSubstring(tooMuch), line)
			Expect(large).To(BeNumerically("<=", 12*small), line)
			Expect(many.looks).To(BeNumerically("<=", 12*few.looks), line)
		}
		Expect(many.try("rub e1999", false).Failed).To(BeFalse())
	})

	It("ends in a clear refusal beyond the budget", func() {
		h := newHost(GinkgoT(), 200, false)
		h.addAliases(longAlias)
		Expect(h.try(worst["as"], false).Failed).To(BeTrue())
		Expect(h.said.String()).To(ContainSubstring(tooMuch))
	})

	It("is not used up by a builder's heap of verbs", func() {
		g := start(mud())
		ada := g.Join("Ada")
		g.JoinAs("Mal", world.RoleBuilder)
		g.Do(func(tx *world.Tx) error {
			tx.Create(world.Thing, "lamp", tx.Start())
			for i := range 100 {
				toy := tx.Create(world.Thing, "toy", tx.Start())
				toy.SetOwner(tx.Player("Mal"))
				for j := range 100 {
					toy.SetValue(fmt.Sprint("verb.v", j), world.Script("(refuse No.)"))
					world.Prop[string](fmt.Sprint("template.v", j)).Set(toy, fmt.Sprintf("take|go * this|w%d *", i))
				}
			}
			return nil
		})
		Expect(ada.Send("take lamp")).To(Equal("You take the lamp."))
		Expect(ada.Send("n")).To(HavePrefix("Yard"))
	})
})

// BenchmarkWorstLines times the costliest lines known, and their Tabs, for a guest who has 50 long aliases or none.
func BenchmarkWorstLines(b *testing.B) {
	for _, n := range []int{200, 2000} {
		for _, aliases := range []bool{false, true} {
			h := newHost(b, n, false)
			if aliases {
				h.addAliases(longAlias)
			}
			for name, line := range worst {
				for _, tab := range []bool{false, true} {
					b.Run(fmt.Sprintf("things=%d/aliases=%t/tab=%t/%s", n, aliases, tab, name), func(b *testing.B) {
						for b.Loop() {
							h.try(line, tab)
						}
					})
				}
			}
		}
	}
}

// FuzzSlowLines fails on a line that takes more work than the budget allows, by either count.
func FuzzSlowLines(f *testing.F) {
	f.Add("take ", "all but e1, ", "zz", uint16(600))
	f.Add("@alias ", "<word> ", "= {} {}", uint16(40))
	f.Add("give ", "my 2nd e's ", "é", uint16(700))
	f.Fuzz(func(t *testing.T, start, piece, end string, times uint16) {
		line := styled.CleanLine(start + strings.Repeat(piece, min(int(times), 8192/max(1, len(piece)))) + end)
		if len(line) > 8192 || strings.Contains(strings.ToLower(line), "quit") {
			t.Skip()
		}
		h := newHost(t, 200, true)
		for _, tab := range []bool{true, false} {
			if r := h.try(line, tab); r.Steps > mostSteps(200) || h.looks > mostLooks(200) || strings.Contains(h.said.String(), world.ErrPanic.Error()) {
				t.Fatalf("%q took %d steps and %d looks, and said %q", line, r.Steps, h.looks, h.said.String())
			}
		}
	})
}
