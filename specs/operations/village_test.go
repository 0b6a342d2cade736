package operations_test

import (
	"path/filepath"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

var _ = Describe("the village", func() {
	It("has no fault or unreachable room", func() {
		Expect(harness.Run("", "check", filepath.Join(harness.Root(), "cmd", "verbena", "village.yaml"))).To(And(
			HaveField("Code", 0), HaveField("Err", BeEmpty()), HaveField("Out", HavePrefix("Checked"))))
	})

	It("has a puzzle that a guest can solve from its clues, while others hear", func() {
		p := harness.Serve()
		bob := p.Create("Bob")
		p.Dial().Do("connect guest", "Village Green").Do("read notice", "belfry").
			Do("n", "Ask me about the bells").Do("ask landlady about the bells", "churchyard").Do("read sampler", "Wren wakes").
			Do("s\ne\nread epitaph", "he kept well").
			Do("w\nw\nread slate", "bottom of the well").Do("turn windlass", "Up comes").Do("read slate", "Wren wears green").
			Do("e\ne\nopen door\ne\npull red\npull blue\npull green\nup", "barred from above").
			Do("pull blue rope\npull red rope", "a bar slides back").Do("up", "hands over a silver feather").
			Do("down\nup", "opens one eye").Do("inventory", "carrying a silver feather.")
		bob.Sees("The church bells ring out").
			Do("w\nw\nshake tree\ntake pear\neat it", "juice to the elbows").
			Do("se\ne\ns\nskim pebble", "It skips").Do("n\nn\nn\nopen hatch\nd\nlook at cider", "One has a tap")
		Expect(string(p.Err.Contents())).NotTo(MatchRegexp("WARN|ERROR"))
	})
})
