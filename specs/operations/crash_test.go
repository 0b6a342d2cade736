package operations_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/gorilla/websocket"
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

var long = flag.Bool("long", false, "run the long versions of the crash and leak specs")

func rounds(short, full int) int {
	if *long {
		return full
	}
	return short
}

// trader is a player who passes on every token that they are given.
type trader struct {
	name   string
	socket *websocket.Conn
	unread string
}

func (t *trader) send(line string) { _ = t.socket.WriteMessage(websocket.TextMessage, []byte(line)) }

// next returns the next line, or false once the server has gone.
func (t *trader) next() (line string, ok bool) {
	for t.unread == "" {
		_, frame, err := t.socket.ReadMessage()
		if err != nil {
			return "", false
		}
		t.unread = string(frame)
	}
	line, t.unread, _ = strings.Cut(t.unread, "\n")
	return line, true
}

func (t *trader) until(text string) string {
	GinkgoHelper()
	for {
		line, ok := t.next()
		Expect(ok).To(BeTrue(), "%s never saw %q", t.name, text)
		if strings.Contains(line, text) {
			return line
		}
	}
}

var (
	token    = regexp.MustCompile(`token\d+`)
	handover = regexp.MustCompile(`^(\w+) gives? the (token\d+) to (\w+)\.$`)
)

var _ = Describe("kill -9 while players trade", func() {
	It("loses no change that anyone was told of, and doubles or drops no item", func() {
		const tokens = 6
		names := []string{"Ada", "Bob", "Cat", "Dan", "Eve"}
		random := rand.New(rand.NewPCG(1, 2))
		p := harness.Serve("--no-limits")
		ada := admin(p)
		holder := map[string]int{} // where each token is, for all that anyone has been told
		for i := range tokens {
			name := fmt.Sprint("token", i)
			ada.Do("@create "+name, name)
			holder[name] = 0
		}
		for _, name := range names[1:] {
			p.Create(name)
		}
		p.Crash()

		total := 0
		for range rounds(4, 200) {
			p.Start()
			traders, found := make([]*trader, len(names)), map[string][]int{}
			for i, name := range names {
				socket, response, err := websocket.DefaultDialer.Dial("ws://"+p.HTTP+"/ws", nil)
				Expect(err).NotTo(HaveOccurred())
				Expect(response.Body.Close()).To(Succeed())
				traders[i] = &trader{name: name, socket: socket}
				traders[i].send("connect " + name + " " + harness.Password + "\ninventory")
				for _, item := range token.FindAllString(traders[i].until("carrying"), -1) {
					found[item] = append(found[item], i)
				}
			}
			// A token goes round the ring, and is sent on only by one who was told of its
			// coming. So it is where it was last heard of, or one step on; never behind.
			for item, last := range holder {
				Expect(found[item]).To(HaveExactElements(BeElementOf(last, (last+1)%len(names))), item)
				holder[item] = found[item][0]
			}

			var told atomic.Int64
			killAt, heard := int64(1+random.IntN(400)), make([]map[string]int, len(names))
			var all sync.WaitGroup
			for i, t := range traders {
				heard[i] = map[string]int{}
				pass := func(item string) { t.send("give " + item + " to " + names[(i+1)%len(names)]) }
				all.Go(func() {
					defer t.socket.Close()
					for item, at := range holder {
						if at == i {
							pass(item)
						}
					}
					for line, ok := t.next(); ok; line, ok = t.next() {
						if m := handover.FindStringSubmatch(line); m != nil {
							if heard[i][m[2]]++; m[3] == "you" {
								pass(m[2])
							}
							if told.Add(1) == killAt {
								p.Kill()
							}
						}
					}
				})
			}
			p.Wait(harness.Patience)
			all.Wait()
			for item := range holder {
				steps := 0
				for _, counts := range heard {
					steps = max(steps, counts[item])
				}
				holder[item], total = (holder[item]+steps)%len(names), total+steps
			}
		}
		Expect(total).To(BeNumerically(">", tokens))
		AddReportEntry("handovers", total)
	})
})
