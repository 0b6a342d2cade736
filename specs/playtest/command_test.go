package playtest_test

import (
	"os"
	"os/exec"
	"path/filepath"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

var _ = Describe("the playtest command", func() {
	run := func(args ...string) (stdout string, status int) {
		command := exec.Command(harness.Build("./specs/playtest/faulty/program"), args...)
		command.Dir, command.Stderr = GinkgoT().TempDir(), GinkgoWriter
		out, _ := command.Output() // the status says as much
		Expect(os.ReadDir(command.Dir)).To(BeEmpty())
		return string(out), command.ProcessState.ExitCode()
	}

	DescribeTable("gives a transcript of what no test could survive or see", func(name, words string, steps ...string) {
		report, status := run("playtest", "--game", name, "--commands", "1200")
		Expect(status).To(Equal(1))
		Expect(report).To(ContainSubstring(words))
		Expect(stepsIn(report)).To(Equal(steps))
	},
		Entry(nil, "spin", "faulty/faulty.go does not return", "Ada> wind"),
		Entry(nil, "default log", "the ledger is missing", "Ada> audit"),
		Entry(nil, "recursion", "fatal error: stack overflow", "Ada> wind"),
		Entry(nil, "package variable", "A restart loses something", "Ada> ring", "(the game restarts)", "Ada> ring"),
	)

	It("gives the same run for the same seed, and another for another", func() {
		play := func(seed string) string {
			report, _ := run("playtest", "--game", "dupe", "--commands", "2500", "--seed", seed)
			return report[:len(report)-len("1, and found 1 fault.\n")]
		}
		first := play("7")
		Expect(first).To(ContainSubstring("Fault 1, after"))
		Expect(play("7")).To(Equal(first))
		Expect(play("8")).NotTo(Equal(first))
	})

	It("plays a copy of a data folder, and leaves that as it was", func() {
		data, file := GinkgoT().TempDir(), filepath.Join(GinkgoT().TempDir(), "more.yaml")
		Expect(os.WriteFile(file, []byte("start: yard\nrooms:\n  yard: {name: Yard}\n  oubliette: {name: Oubliette}\n"), 0o600)).To(Succeed())
		_, status := run("import", "--game", "outside", "--data", data, file)
		Expect(status).To(BeZero())
		contents := func() map[string]string {
			files := map[string]string{}
			names, _ := filepath.Glob(filepath.Join(data, "*")) // the pattern is sound
			for _, name := range names {
				text, _ := os.ReadFile(name) // a folder has none
				files[name] = string(text)
			}
			return files
		}
		before := contents()
		report, status := run("playtest", "--data", data, "--commands", "300")
		Expect(status).To(BeZero())
		Expect(report).To(And(ContainSubstring("Oubliette (oubliette)"), HaveSuffix("Played 300 lines of outside with seed 1, and found nothing.\n")))
		Expect(contents()).To(Equal(before))
	})
})
