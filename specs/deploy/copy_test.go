package deploy_test

import (
	"database/sql"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

// copied is a game that runs under Litestream, with a folder for the other machine.
type copied struct {
	process
	harness.Addresses
	program, data, replica string
	interval               time.Duration // of Litestream's looks and of its uploads
}

func newCopied(program string, interval time.Duration) *copied {
	return &copied{program: program, interval: interval, data: GinkgoT().TempDir(), replica: "file://" + GinkgoT().TempDir()}
}

func (c *copied) start() {
	GinkgoHelper()
	config := write(filepath.Join(GinkgoT().TempDir(), "litestream.yml"), fmt.Sprintf(
		`{exec: "%s serve", dbs: [{path: "%s/world.db", monitor-interval: %s, replica: {url: %q, sync-interval: %[3]s}}]}`, c.program, c.data, c.interval, c.replica))
	c.process = start([]string{"VERBENA_DATA=" + c.data, "VERBENA_SSH=off", "VERBENA_HTTP=127.0.0.1:0", "VERBENA_NO_LIMITS=true", "VERBENA_CLAIM_CODE=" + harness.ClaimCode},
		harness.Need("litestream"), "replicate", "-config", config)
	c.HTTP = harness.Announced(c.Session, `browser: +http://([^/]+)/`)[1]
}

// restore returns a new data folder with what the replica has, or "" if that is nothing yet.
func (c *copied) restore() string {
	GinkgoHelper()
	path := filepath.Join(GinkgoT().TempDir(), "world.db")
	run("", nil, harness.Need("litestream"), "restore", "-if-replica-exists", "-o", path, c.replica)
	if _, err := os.Stat(path); err != nil {
		return ""
	}
	db, err := sql.Open("sqlite", "file:"+path+"?immutable=1")
	Expect(err).NotTo(HaveOccurred())
	defer db.Close()
	var verdict string
	Expect(db.QueryRow(`PRAGMA integrity_check`).Scan(&verdict)).To(Succeed())
	Expect(verdict).To(Equal("ok"))
	return filepath.Dir(path)
}

// has reports whether the world in the replica has a text.
func (c *copied) has(text string) bool {
	GinkgoHelper()
	data := c.restore()
	return data != "" && strings.Contains(run("", nil, c.program, "export", "--data", data), text)
}

func (c *copied) comesToHave(text string) {
	GinkgoHelper()
	Eventually(c.has, harness.Patience, "50ms").WithArguments(text).Should(BeTrue())
}

var _ = Describe("Litestream's copy of a world", Ordered, func() {
	var game *copied
	BeforeAll(func() {
		game = newCopied(harness.Verbena(), 50*time.Millisecond)
		write(filepath.Join(game.data, "world.db"), read(harness.Root(), "specs/testdata/format-1.db"))
		run("", nil, harness.Need("litestream"), "replicate", "-once", filepath.Join(game.data, "world.db"), game.replica)
		Expect(game.has("teapot")).To(BeTrue())
	})

	It("follows a migration, and has what was written just before a crash once both have started again", func() {
		game.start()
		ada := game.Connect("Ada")
		for i := range 20 {
			ada.Do(fmt.Sprint("@create pebble", i), "You create")
		}
		game.comesToHave("pebble19")
		Expect(syscall.Kill(game.Command.Process.Pid, syscall.SIGSTOP)).To(Succeed())
		for i := range 20 {
			ada.Do(fmt.Sprint("@create shell", i), "You create")
		}
		game.crash()

		// The game writes before Litestream has looked, as it may in its first second.
		alone := harness.Serve("--data", game.data)
		alone.Connect("Ada").Do("@create kettle", "You create")
		run("", nil, harness.Need("litestream"), "replicate", "-once", filepath.Join(game.data, "world.db"), game.replica)
		Expect(run("", nil, game.program, "export", "--data", game.restore())).To(And(ContainSubstring("shell19"), ContainSubstring("kettle")))
	})

	It("lets history be purged, and is whole after a rescue, for which the game stops", func() {
		game.start()
		ada := game.Connect("Ada").Do("@create anchor", "You create")
		game.comesToHave("anchor")
		ada.Do("@purgehistory confirm", "Purged").Do("@create buoy", "You create")
		Expect(os.Remove(filepath.Join(game.data, "world.db"))).To(Succeed())
		Expect(game.Wait(2 * harness.Patience).ExitCode()).To(Equal(1))
		Expect(game.log()).To(And(ContainSubstring("nothing is lost"), ContainSubstring("start both again")))
		Expect(game.has("anchor")).To(BeTrue())

		game.start()
		game.comesToHave("buoy")
	})
})
