package promises_test

import (
	"bytes"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

var _ = It("builds each set's folder when it is copied into another module", func() {
	outside := GinkgoT().TempDir()
	writeModFile(outside, "example.com/outside")
	sets := os.DirFS(filepath.Join(harness.Root(), "verbs"))
	Expect(fs.WalkDir(sets, ".", func(path string, _ fs.DirEntry, err error) error {
		set, _, _ := strings.Cut(path, "/")
		Expect(set).NotTo(Equal("internal"))
		content, unreadable := fs.ReadFile(sets, path)
		if unreadable != nil || err != nil || strings.HasSuffix(path, "_test.go") { // a folder is unreadable
			return err
		}
		for _, end := range []string{`"`, "/"} { // its own packages move with it
			content = bytes.ReplaceAll(content, []byte(module+"verbs/"+set+end), []byte("example.com/outside/"+set+end))
		}
		Expect(os.MkdirAll(filepath.Dir(filepath.Join(outside, path)), 0o755)).To(Succeed())
		return os.WriteFile(filepath.Join(outside, path), content, 0o644)
	})).To(Succeed())
	build := exec.Command("go", "list", "-export", "./...")
	build.Dir, build.Env = outside, append(os.Environ(), "GOWORK=off")
	output, err := build.CombinedOutput()
	Expect(err).NotTo(HaveOccurred(), string(output))
	Expect(strings.Fields(string(output))).To(ContainElements("example.com/outside/combat", "example.com/outside/chat", "example.com/outside/basics"))
})
