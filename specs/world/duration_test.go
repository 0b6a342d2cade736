package world_test

import (
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/world/duration"
)

var _ = Describe("A length of time", func() {
	It("is read in any units, order and case", func() {
		for text, want := range map[string]time.Duration{
			"0": 0, "1.5h": 90 * time.Minute, "250ms": time.Second / 4, "-5m": -5 * time.Minute, "+2H": 2 * time.Hour,
			"1d12h": 36 * time.Hour, "30m1d": duration.Day + 30*time.Minute, "1w1d0": 8 * duration.Day, "1d+2h": 26 * time.Hour,
			"1s1y1s": duration.Year + 2*time.Second,
		} {
			Expect(duration.Parse(text, 0)).To(Equal(want), text)
		}
		Expect(duration.Parse("30", time.Second)).To(Equal(30 * time.Second))
	})

	It("is refused if it is malformed or too long to hold", func() {
		for _, text := range []string{"", "-", "d", "30", "1.5d", "1d-2h", "--1s", "1m2ds", "5 m", "293y", "292y292y", "99999999999999999999d"} {
			Expect(duration.Parse(text, 0)).Error().To(MatchError(ContainSubstring("not a length of time")), text)
		}
		Expect(duration.Parse("1d5", time.Second)).Error().To(HaveOccurred())
	})
})
