// Package harness starts real servers on loopback for specs, and talks to them.
// Everything that it starts is stopped when the spec ends.
package harness

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"sync"

	"github.com/gofrs/flock"
	"github.com/onsi/ginkgo/v2"
	"github.com/onsi/gomega"
)

// Root returns the top of the checkout.
func Root() string {
	_, file, _, _ := runtime.Caller(0)
	return filepath.Join(filepath.Dir(file), "..", "..", "..")
}

// Need returns the path of the first of the named programs that is installed.
// If none is, the spec is skipped with the reason; in CI it fails.
func Need(names ...string) string {
	ginkgo.GinkgoHelper()
	for _, name := range names {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	if benchmark != nil {
		benchmark.Skip(names[0] + " is not installed")
	}
	if os.Getenv("CI") != "" {
		ginkgo.Fail(names[0] + " is not installed, and CI skips nothing")
	}
	ginkgo.AddReportEntry("Skipped, since " + names[0] + " is not installed") // a skip alone prints no name
	ginkgo.Skip(names[0] + " is not installed")
	return ""
}

var built sync.Map // by package, the path of its program

// Build compiles a program of the checkout, such as "cmd/verbena", and returns
// its path. Suites share the result, which go build renews when the code changes.
func Build(pkg string) string {
	ginkgo.GinkgoHelper()
	if path, ok := built.Load(pkg); ok {
		return path.(string)
	}
	dir := filepath.Join(Root(), ".ci", "bin")
	gomega.Expect(os.MkdirAll(dir, 0o755)).To(gomega.Succeed())
	path := filepath.Join(dir, filepath.Base(pkg))
	lock := flock.New(path + ".lock")
	gomega.Expect(lock.Lock()).To(gomega.Succeed())
	defer lock.Close()
	// Without debugging tables it links in half the time, and without a stamp no commit outdates it.
	build := exec.Command("go", "build", "-buildvcs=false", "-ldflags=-s -w", "-o", path, "./"+pkg)
	build.Dir = Root()
	output, err := build.CombinedOutput()
	gomega.Expect(err).NotTo(gomega.HaveOccurred(), string(output))
	built.Store(pkg, path)
	return path
}

// Verbena returns the path of the verbena program.
func Verbena() string {
	ginkgo.GinkgoHelper()
	return Build("cmd/verbena")
}
