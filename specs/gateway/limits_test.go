package gateway_test

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

var _ = Describe("--limit beside VERBENA_LIMIT", func() {
	BeforeEach(func() { GinkgoT().Setenv("VERBENA_LIMIT", "held-lines=2,line-tries=3") })

	It("keeps both, and the flag wins where they name the same limit", func() {
		Expect(harness.Run("", "limits", "--limit", "line-length=77", "--limit", "line-tries=4").Out).To(And(
			MatchRegexp(`held-lines +2 `), MatchRegexp(`line-length +77 `), MatchRegexp(`line-tries +4 `)))
	})

	It("keeps both for a server", func() {
		GinkgoT().Setenv("VERBENA_LIMIT", "line-length=77")
		harness.Serve("--limit", "line-tries=4").Dial().Do(string(make([]byte, 78)), "77 bytes")
	})
})
