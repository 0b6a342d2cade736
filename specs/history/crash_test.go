package history_test

import (
	"bufio"
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/history"
	"github.com/verbena-mud/verbena/world/limit"
	"github.com/verbena-mud/verbena/world/sqlite"
)

// victimJob makes the test program do a job in which it is to be killed.
const victimJob = "HISTORY_SPEC_VICTIM"

// With this script and victimLimits, a fold is due at every fifth commit, in two or
// more steps after a restart, and most folds make, merge or drop a snapshot.
var (
	hurried      = script{pause: 2 * time.Minute, objects: 900, padding: 64}
	victimLimits = map[string]string{"history-time": "6h", "snapshots": "5", "snapshot-time": "72h"}
)

func runVictim(job string, args []string) {
	check := func(err error) {
		if err != nil {
			fmt.Fprintln(os.Stderr, err)
			os.Exit(2)
		}
	}
	fmt.Println(0)
	store, err := sqlite.Open(args[0])
	check(err)
	if job == "backup" {
		check(store.Backup(args[1]))
	}
	if job != "write" {
		fmt.Println(1)
		time.Sleep(time.Minute)
		os.Exit(2)
	}
	limits, err := limit.Parse(victimLimits)
	check(err)
	store.KeepHistory(limits, quiet)
	n, _ := strconv.Atoi(args[1])
	for {
		size := 1 + n%4
		if n%41 == 0 {
			size = 150
		}
		var group []world.Row
		for range size {
			n++
			group = append(group, hurried.commit(n)...)
		}
		check(store.Write(group))
		fmt.Println(n) // which ends the process if the spec has gone
	}
}

// kill runs a job, kills it a while after it has printed some numbers, and returns the last that it printed.
func kill(lines int, delay time.Duration, job string, args ...string) (last int) {
	GinkgoHelper()
	victim := exec.Command(os.Args[0], args...)
	victim.Env, victim.Stderr = append(os.Environ(), victimJob+"="+job), GinkgoWriter
	printed := bufio.NewScanner(must(victim.StdoutPipe()))
	Expect(victim.Start()).To(Succeed())
	for printed.Scan() {
		last = must(strconv.Atoi(printed.Text()))
		if lines--; lines == 0 {
			time.AfterFunc(delay, func() { _ = victim.Process.Kill() })
		}
	}
	Expect(victim.Wait()).To(HaveOccurred())
	Expect(lines).To(BeNumerically("<=", 0), "it ended by itself")
	Expect(victim.ProcessState.ExitCode()).NotTo(Equal(2))
	return last
}

// timeOf measures a job, so that it can be killed anywhere within it on any machine.
func timeOf(job func()) time.Duration {
	began := time.Now()
	job()
	return time.Since(began) * 3 / 2
}

func formatOne(dir string) string {
	path := filepath.Join(dir, "world.db")
	Expect(os.WriteFile(path, must(os.ReadFile("../testdata/format-1.db")), 0o600)).To(Succeed())
	return path
}

func rowsIn(path string) rows {
	GinkgoHelper()
	return rowsOf(must(sqlite.OpenReadOnly(path)))
}

var _ = Describe("kill -9", func() {
	var random *rand.Rand
	BeforeEach(func() { random = rand.New(rand.NewPCG(5, 6)) })
	within := func(d time.Duration) time.Duration { return time.Duration(random.Int64N(int64(d))) }

	It("in commits, folds and snapshots leaves each acknowledged change once, and every moment as it was", func(ctx context.Context) {
		var path string
		var stored, total, snapshots int
		for round := range rounds(6, 100) {
			if round%20 == 0 { // or the model would take ever longer
				path, stored = filepath.Join(GinkgoT().TempDir(), "world.db"), 0
			}
			acknowledged := kill(2+random.IntN(60), within(2*time.Millisecond), "write", path, strconv.Itoa(stored))
			store := must(sqlite.OpenReadOnly(path))
			found := rowsOf(store)
			total -= stored
			stored = must(strconv.Atoi(found[lastCommit]))
			total += stored
			Expect(stored).To(BeNumerically(">=", acknowledged))
			hurried.model().expect(found, stored)
			reach := expectReach(store.Store, hurried, stored, 5)
			snapshots += len(reach.Snapshots)

			var recorded, made []time.Time
			Expect(store.Deeds(ctx, 1, reach.From, func(r history.Revision) bool { recorded = append(recorded, r.Time); return true })).To(Succeed())
			for n := stored; hurried.time(n).After(reach.From); n-- {
				for _, row := range hurried.commit(n) {
					if row.Cause.Actor == 1 && row.ID != 0 {
						made = append(made, hurried.time(n))
						break
					}
				}
			}
			Expect(recorded).To(Equal(made))
		}
		Expect(snapshots).To(BeNumerically(">", 0))
		AddReportEntry("commits", total)
	})

	It("in a migration leaves the world whole, and no broken copy", func() {
		path := formatOne(GinkgoT().TempDir())
		want := rowsIn(path)
		took := timeOf(func() { Expect(must(sqlite.Open(path)).Close()).To(Succeed()) })
		for range rounds(5, 300) {
			path := formatOne(GinkgoT().TempDir())
			kill(1, within(took), "open", path)
			Expect(rowsIn(path)).To(Equal(want))
			store := must(sqlite.Open(path))
			Expect(rowsOf(store)).To(Equal(want))
			Expect(store.Close()).To(Succeed())
			Expect(rowsIn(path + ".format-1")).To(Equal(want))
			Expect(filepath.Glob(path + "*unfinished*")).To(BeEmpty())
		}
	})

	It("in a first start leaves a database that opens", func() {
		fresh := func() string { return filepath.Join(GinkgoT().TempDir(), "world.db") }
		took := timeOf(func() { Expect(must(sqlite.Open(fresh())).Close()).To(Succeed()) })
		for range rounds(4, 300) {
			path := fresh()
			kill(1, within(took), "open", path)
			store := must(sqlite.Open(path))
			Expect(store.Write(hurried.commit(1))).To(Succeed())
			Expect(store.Close()).To(Succeed())
			hurried.model().expect(rowsIn(path), 1)
		}
	})

	It("in a backup leaves a whole copy or none", func() {
		path := filepath.Join(GinkgoT().TempDir(), "world.db")
		store := must(sqlite.Open(path))
		write(store, script{pause: time.Second, objects: 500, padding: 1024}, 1, 300)
		want := rowsOf(store)
		took := timeOf(func() { Expect(store.Backup(path + ".copy")).To(Succeed()) })
		Expect(store.Close()).To(Succeed())
		for range rounds(4, 300) {
			copied := filepath.Join(GinkgoT().TempDir(), "copy.db")
			finished := kill(1, within(2*took), "backup", path, copied) == 1
			if _, err := os.Stat(copied); finished || err == nil {
				Expect(rowsIn(copied)).To(Equal(want))
			}
		}
	})
})
