//go:build unix

package stores_test

import (
	"path/filepath"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gbytes"

	"github.com/verbena-mud/verbena/specs/internal/database"
	"github.com/verbena-mud/verbena/specs/internal/harness"
)

var _ = It("uses the primary for every command when a streaming replica is listed first, and follows a promotion", func() {
	primary := database.New()
	DeferCleanup(primary.Remove)
	replica := primary.Replica()
	replica.Exec(`SELECT pg_wal_replay_pause()`) // so that whatever reads it finds no world
	direct := primary.World()
	url := strings.Replace(direct, primary.Addr, replica.Addr+","+primary.Addr, 1)
	succeeds := func(input string, args ...string) string {
		GinkgoHelper()
		result := harness.Run(input, args...)
		Expect(result.Code).To(BeZero(), result.Err)
		return result.Out
	}

	server := harness.Serve("--store", url)
	Expect(string(server.Out.Contents())).To(ContainSubstring(replica.Addr + "," + primary.Addr))
	server.Create("Ada").Do("say Hello", "Hello")
	succeeds("rooms: {cave: {name: Deep Cave}}", "import", "--store", url, "-")
	Expect(succeeds("", "export", "--store", url)).To(ContainSubstring("Deep Cave"))
	succeeds("things: {cup: {in: cave}}", "check", "--store", url, "-")
	succeeds("", "history", "--store", url)
	for _, command := range [][]string{{"backup"}, {"restore", "--at", "now"}, {"salvage"}} {
		folder := filepath.Join(GinkgoT().TempDir(), "copy")
		succeeds("", append(command, "--store", url, folder)...)
		Expect(succeeds("", "export", "--data", folder)).To(ContainSubstring("Deep Cave"))
		Expect(filepath.Join(folder, "ssh_host_key")).To(BeARegularFile())
	}
	succeeds("", "backup", "--store", url, url+"-copy")
	succeeds("", "admin", "--store", url+"-copy", "Ada")
	succeeds("", "delete", url+"-copy")

	By("reading the replica only when asked to")
	Expect(harness.Run("", "export", "--store", url+"&target_session_attrs=standby").Err).To(ContainSubstring("there is no world"))

	By("failing over once the replica has caught up")
	replica.Exec(`SELECT pg_wal_replay_resume()`)
	primary.Stop() // which first sends its replicas all that it has
	Expect(harness.Run("", "export", "--store", url).Err).To(MatchRegexp(replica.Addr + `[^;]*it is a replica, not the primary; ` + primary.Addr + `.*refused`))
	replica.Exec(`SELECT pg_promote()`)
	Eventually(server.Err).Should(gbytes.Say("reconnected to PostgreSQL"))
	server.Create("Bo").Do("say Still here", "Still here")
	Expect(succeeds("", "export", "--store", url)).To(ContainSubstring("Deep Cave"))
})
