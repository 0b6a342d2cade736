package load_test

import (
	"os"
	"path/filepath"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gbytes"
	"github.com/onsi/gomega/gexec"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

var _ = Describe("the comparison", func() {
	var scratch string
	BeforeEach(func() { scratch = GinkgoT().TempDir() })

	compare := func(flags ...string) *gexec.Session {
		cmd := tool(append([]string{"compare", "--scale=0.02", "--verbena", harness.Verbena()}, flags...)...)
		cmd.Env = append(os.Environ(), "TMPDIR="+scratch)
		return start(cmd)
	}
	// servers returns the folders of the processes that work in the comparison's files.
	servers := func() (folders []string) {
		links, _ := filepath.Glob("/proc/[0-9]*/cwd")
		for _, link := range links {
			if folder, _ := os.Readlink(link); strings.HasPrefix(folder, scratch) {
				folders = append(folders, folder)
			}
		}
		return folders
	}

	It("alternates the peers, sets ratios beside their targets, and leaves nothing behind", func() {
		session := compare("--rows=ask", "--peers=websocket,bare", "--rounds=2", "--duration=50ms")
		Eventually(session, harness.Patience).Should(gexec.Exit(0))
		Expect(session.Err).To(gbytes.Say(`(?s)websocket, round 1.*bare, round 1.*bare, round 2.*websocket, round 2`))
		Expect(session.Out).To(gbytes.Say(`websocket over tinymux: lines/s \| skipped: not among the peers \|`))
		Expect(session.Out).To(gbytes.Say(`websocket over bare: lines/s \| [\d.]+x \([\d.]+–[\d.]+\) \| at least 0.9x \|`))
		Expect(session.Out).To(gbytes.Say(`websocket: lost \| 0 \| at most 0 \| yes \|`))
		Expect(servers()).To(BeEmpty())
		Expect(os.ReadDir(scratch)).To(BeEmpty())
	})

	It("plays in the separate rooms of the world that it generates", func() {
		session := compare("--rows=write,crowd", "--rounds=1", "--duration=50ms")
		Eventually(session, harness.Patience).Should(gexec.Exit(0))
		Expect(session.Out).To(gbytes.Say(`(?s)write \| write: lost \| 0 \|.*crowd \| chatty: lost \| 0 \|`))
	})

	It("measures telnet, and an earlier program beside this one", func() {
		session := compare("--rows=ask", "--peers=websocket,telnet", "--rounds=1", "--duration=50ms", "--against", harness.Verbena())
		Eventually(session, harness.Patience).Should(gexec.Exit(0))
		Expect(session.Out).To(gbytes.Say(`(?s)telnet: lost \| 0 \|.*websocket over websocket-earlier: lines/s \| [\d.]+x \| at least 0.95x`))
	})

	It("has bots walk about a world that it is given", func() {
		world := GinkgoT().TempDir()
		rooms := "#1\nLane~\nMud.\n~\n0 0 0\nD0\n~\n~\n0 -1 2\nS\n#2\nField~\nGrass.\n~\n0 0 0\nD2\n~\n~\n0 -1 1\nS\n$~\n"
		Expect(os.WriteFile(filepath.Join(world, "0.wld"), []byte(rooms), 0o600)).To(Succeed())
		session := compare("--rows=bots", "--rounds=1", "--duration=100ms", "--classic", world)
		Eventually(session, harness.Patience).Should(gexec.Exit(0))
		Expect(session.Out).To(gbytes.Say(`(?s)bots: lost \| 0 \|.*\| bots (\| [^|]+){8}\| [1-9]\d* \|`))
	})

	It("ends its server when it is interrupted", func() {
		session := compare("--rows=idle", "--peers=bare", "--duration=1m")
		Eventually(servers, harness.Patience).ShouldNot(BeEmpty())
		Expect(session.Interrupt().Wait(harness.Patience)).To(gexec.Exit(1))
		Expect(servers()).To(BeEmpty())
		Expect(os.ReadDir(scratch)).To(BeEmpty())
	})
})
