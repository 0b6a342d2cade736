package operations_test

import (
	"os/exec"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

var _ = Describe("a game's own", func() {
	var program string
	BeforeEach(func() { program = harness.Build("specs/internal/flaggame") })
	run := func(args ...string) string {
		command := exec.Command(program, args...)
		command.Dir = GinkgoT().TempDir()
		output, _ := command.CombinedOutput()
		return string(output)
	}

	It("flags have defaults and variables, and win over Verbena's", func() {
		harness.ServeProgram(program).Dial().Sees("Mind the step. The store is shut.")
		GinkgoT().Setenv("VERBENA_HOUSE_MOTTO", "Wipe your feet.")
		harness.ServeProgram(program, "--store", "open").Dial().Sees("Wipe your feet. The store is open.")
		Expect(run("serve", "--help")).To(And(ContainSubstring("$VERBENA_HOUSE_MOTTO"), ContainSubstring("--verbena-store=URL")))
		Expect(run("serve", "--verbena-store", "postgres://127.0.0.1/x")).To(ContainSubstring("built without PostgreSQL"))
		Expect(run("serve", "--store", "burning")).To(Equal("flaggame: the store may not burn\n"))
	})

	It("commands read a world at any time, change it while no server runs, and win over Verbena's", func() {
		const text = "a:b@c" // which in a stock argument of that name would be a mistyped database
		server := harness.ServeProgram(program)
		server.Dial().Sees("Mind the step.")
		Expect(run("limits", "--data", server.Data, text)).To(ContainSubstring("stop the server"))
		server.Crash()
		Expect(run("limits", "--data", server.Data, text)).To(BeEmpty())
		Expect(run("limits", "--data", server.Data)).To(Equal(text))
		server.Start()
		Expect(run("limits", "--data", server.Data)).To(Equal(text))
		Expect(run("verbena-limits")).To(ContainSubstring("stop-time"))
		Expect(run("--help")).To(MatchRegexp(`This game's own\s+limits +Keep a note`))
	})
})
