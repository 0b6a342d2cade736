package promises_test

import (
	"os"
	"os/exec"
	"path/filepath"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"golang.org/x/mod/modfile"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

// upgradedModFile writes the go.mod and go.sum that a released game would have after
// an upgrade to this checkout, so that its own can stay as they are. It returns the first's path.
func upgradedModFile(game string) string {
	GinkgoHelper()
	dir := GinkgoT().TempDir()
	writeModFile(dir, modfile.ModulePath([]byte(read(filepath.Join(game, "go.mod")))))
	return filepath.Join(dir, "go.mod")
}

// writeModFile makes a folder a module that builds against this checkout.
func writeModFile(dir, name string) {
	GinkgoHelper()
	file, err := modfile.Parse("go.mod", []byte(read("go.mod")), nil)
	Expect(err).NotTo(HaveOccurred())
	verbena := file.Module.Mod.Path
	Expect(file.AddModuleStmt(name)).To(Succeed())
	Expect(file.AddRequire(verbena, "v0.0.0")).To(Succeed())
	Expect(file.AddReplace(verbena, "", harness.Root(), "")).To(Succeed())
	Expect(os.WriteFile(filepath.Join(dir, "go.mod"), modfile.Format(file.Syntax), 0o644)).To(Succeed())
	Expect(os.WriteFile(filepath.Join(dir, "go.sum"), []byte(read("go.sum")), 0o644)).To(Succeed())
}

var _ = DescribeTable("a released game builds against this checkout, and passes its own specs", func(game string, suites ...string) {
	test := exec.Command("go", "test", "-modfile", upgradedModFile(game), "-vet=off", "-ldflags=-s -w", "./...")
	test.Dir, test.Env = filepath.Join(harness.Root(), game), append(os.Environ(), "GOWORK=off")
	output, err := test.CombinedOutput()
	Expect(err).NotTo(HaveOccurred(), string(output))
	for _, suite := range suites {
		Expect(string(output)).To(MatchRegexp(`(?m)^ok\s+example.com/%s\s`, suite))
	}
},
	Entry("Hollowmere, of release 1", "specs/released/hollowmere", "game"),
	Entry("the examples of release 2", "specs/released/examples", "examples/cmd/beacon", "examples/cmd/dungeon"),
)
