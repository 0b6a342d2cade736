package harness

import (
	"io"
	"testing"
	"time"

	"github.com/onsi/ginkgo/v2"
	"github.com/onsi/gomega"
)

var benchmark *testing.B // nil while specs run

// Benchmark lets a benchmark use Gomega, and the helpers that clean up through [T].
func Benchmark(b *testing.B) {
	benchmark = b
	b.Cleanup(func() { benchmark = nil })
	gomega.RegisterTestingT(b)
	gomega.SetDefaultEventuallyTimeout(Patience)
	gomega.SetDefaultEventuallyPollingInterval(2 * time.Millisecond)
}

// T returns the running benchmark, or else the running spec.
func T() testing.TB {
	if benchmark != nil {
		return benchmark
	}
	return ginkgo.GinkgoTB()
}

// Output takes what a process prints, which only a failed spec shows.
func Output() io.Writer {
	if benchmark != nil {
		return io.Discard
	}
	return ginkgo.GinkgoWriter
}
