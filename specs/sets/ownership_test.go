package sets_test

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

var _ = It("A world of the classic game that is served as the village says which flag is missing", func() {
	data := GinkgoT().TempDir()
	logOf := func(flags ...string) string {
		served := harness.Serve(append(flags, "--data", data)...)
		served.Crash()
		return string(served.Err.Contents())
	}
	const advice = "start again with --game classic"
	Expect(logOf()).NotTo(ContainSubstring(advice))
	Expect(logOf("--game", "classic")).NotTo(ContainSubstring(advice))
	Expect(logOf()).To(ContainSubstring(advice))
})
