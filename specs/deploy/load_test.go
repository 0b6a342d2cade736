package deploy_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/gorilla/websocket"
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

// audit returns how many entries the ledger in the replica has, which must all be right.
func (c *copied) audit() int {
	GinkgoHelper()
	data := c.restore()
	if data == "" {
		return 0
	}
	defer os.RemoveAll(data)
	server := harness.ServeProgram(c.program, "--data", data)
	defer server.Crash()
	auditor := server.Dial().Do("guest\naudit", "wrong.")
	found := regexp.MustCompile(`Audited (\d+), with 0 wrong`).FindSubmatch(auditor.Screen.Contents())
	Expect(found).NotTo(BeNil(), "%s", auditor.Screen.Contents())
	count, _ := strconv.Atoi(string(found[1]))
	return count
}

// newest returns the number of the last step that Litestream has written to a folder.
func newest(folder string) (number uint64) {
	files, _ := filepath.Glob(filepath.Join(folder, "ltx", "0", "*.ltx"))
	if len(files) > 0 {
		number, _ = strconv.ParseUint(filepath.Base(files[len(files)-1])[:16], 16, 64)
	}
	return number
}

// crowd is 20 players, who each write again as soon as they are answered.
type crowd struct {
	sync.WaitGroup
	mu   sync.Mutex
	told map[int]time.Time // when each entry was acknowledged
	last int
}

func (c *copied) crowd() *crowd {
	GinkgoHelper()
	players, wrote := &crowd{told: map[int]time.Time{}}, regexp.MustCompile(`Wrote (\d+)`)
	for range 20 {
		socket, response, err := websocket.DefaultDialer.Dial("ws://"+c.HTTP+"/ws", nil)
		Expect(err).NotTo(HaveOccurred())
		Expect(response.Body.Close()).To(Succeed())
		players.Go(func() {
			defer socket.Close()
			for err := socket.WriteMessage(websocket.TextMessage, []byte("guest\nwrite")); err == nil; {
				var frame []byte
				_, frame, err = socket.ReadMessage()
				if found := wrote.FindSubmatch(frame); found != nil {
					n, _ := strconv.Atoi(string(found[1]))
					players.mu.Lock()
					players.told[n], players.last = time.Now(), max(players.last, n)
					players.mu.Unlock()
					err = socket.WriteMessage(websocket.TextMessage, []byte("write"))
				}
			}
		})
	}
	return players
}

func (c *crowd) count() int {
	c.mu.Lock()
	defer c.mu.Unlock()
	return len(c.told)
}

func (c *crowd) writes(entries int) {
	GinkgoHelper()
	Eventually(c.count, "5m").Should(BeNumerically(">=", c.count()+entries))
}

// ranFor waits until the crowd has been answered for so long.
func (c *crowd) ranFor(d time.Duration) {
	GinkgoHelper()
	for began := time.Now(); time.Since(began) < d; {
		c.writes(1)
	}
}

var _ = Describe("Litestream's copy of a world under load", func() {
	var game *copied
	BeforeEach(func() {
		onlyIfLong()
		game = newCopied(harness.Build("specs/internal/ledgergame"), time.Second) // the default
	})

	It("is whole after every loss of the machine, through folds and restarts", func() {
		random := rand.New(rand.NewPCG(1, 2))
		var figures []string
		for range 8 {
			known := newest(filepath.Join(game.data, ".world.db-litestream"))
			game.start()
			players, began := game.crowd(), time.Now()
			// After a start, Litestream first copies the whole database.
			Eventually(newest, "2m").WithArguments(strings.TrimPrefix(game.replica, "file://")).Should(BeNumerically(">", known+1))
			caughtUp := time.Since(began)
			players.writes(10_000) // a fold is due after each 4 MiB
			players.ranFor(2*time.Second + time.Duration(random.IntN(3000))*time.Millisecond)
			died := time.Now()
			game.crash()
			players.Wait()
			kept, lost := game.audit(), time.Duration(0)
			Expect(players.told).To(HaveKey(BeNumerically("<=", kept)), "nothing of this run is in the copy")
			for n, told := range players.told {
				if n > kept {
					lost = max(lost, died.Sub(told))
				}
			}
			figures = append(figures, fmt.Sprintf("%.2f s of %.0f changes a second; the first copy took %.1f s",
				lost.Seconds(), float64(players.count())/died.Sub(began).Seconds(), caughtUp.Seconds()))
		}
		AddReportEntry("lost", strings.Join(figures, "\n"))
	})

	It("lacks nothing after a clean stop", func() {
		game.start()
		players := game.crowd()
		players.ranFor(10 * time.Second)
		Expect(game.Terminate().Wait(harness.Patience).ExitCode()).To(BeZero())
		players.Wait()
		Expect(game.audit()).To(BeNumerically(">=", players.last))
	})

	DescribeTable("is whole through the rescue of deleted files", func(name string) {
		game.start()
		players := game.crowd()
		players.ranFor(5 * time.Second)
		Eventually(func() error { return os.RemoveAll(filepath.Join(game.data, name)) }).Should(Succeed())
		game.Wait(2 * harness.Patience)
		players.Wait()
		Expect(game.log()).To(ContainSubstring("start both again"))
		Expect(game.audit()).To(BeNumerically(">", 0))

		game.start()
		Eventually(game.audit, "1m", "1s").Should(BeNumerically(">=", players.last))
	},
		Entry(nil, "world.db"),
		Entry(nil, "world.db-wal"),
		Entry("the whole folder", ""),
	)
})
