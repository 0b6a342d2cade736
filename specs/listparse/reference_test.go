package listparse_test

import (
	"flag"
	"slices"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"pgregory.net/rapid"

	"github.com/verbena-mud/verbena/templates/listparse"
)

// model is a rule that is applied the slow, plain way: after each replacement
// it builds a new list and searches it from the start.
type model struct {
	start, end string // the anchors, or empty
	tokens     []string
	body       string // with at most one {}
}

// made marks a replacement.
type made string

func text(e any) string {
	if m, ok := e.(made); ok {
		return string(m)
	}
	return e.(string)
}

// replacedAt returns the indices that a match at offset at would replace.
func (m model) replacedAt(list []any, at int) (replaced []int) {
	end := at + len(m.tokens)
	if end > len(list) || m.start != "" && at > 0 || m.end != "" && end < len(list) {
		return nil
	}
	for i, token := range m.tokens {
		bare := strings.Trim(token, "()")
		if bare != "<any>" && bare != text(list[at+i]) {
			return nil
		}
		if bare == token {
			replaced = append(replaced, at+i)
		}
	}
	return replaced
}

func (m model) sub(list []any) ([]any, []listparse.Range) {
	list, ranges := slices.Clone(list), []listparse.Range{}
	for at := 0; at < len(list); at++ {
		replaced := m.replacedAt(list, at)
		if replaced == nil || len(replaced) == 1 && is[made](list[replaced[0]]) {
			continue
		}
		body := m.body
		if i := slices.Index(m.tokens, "<any>"); i >= 0 {
			body = strings.Replace(body, "{}", text(list[at+i]), 1)
		}
		list[replaced[0]] = made(body)
		for _, i := range slices.Backward(replaced[1:]) {
			list = slices.Delete(list, i, i+1)
		}
		ranges = append(ranges, listparse.Range{Start: replaced[0], End: slices.Max(replaced) + 1})
		at = -1
	}
	for i, e := range list {
		list[i] = text(e)
	}
	return list, ranges
}

func drawModel(t *rapid.T) model {
	tokens := rapid.SliceOfN(rapid.SampledFrom([]string{"a", "b", "<any>", "(a)", "(b)", "(<any>)"}), 0, 2)
	m := model{
		start: rapid.SampledFrom([]string{"", "", "", "^ "}).Draw(t, "start"),
		end:   rapid.SampledFrom([]string{"", "", "", " $"}).Draw(t, "end"),
		tokens: slices.Concat(tokens.Draw(t, "before"),
			[]string{rapid.SampledFrom([]string{"a", "<any>"}).Draw(t, "replaced")}, tokens.Draw(t, "after")),
	}
	bodies := []string{"a", "b", "c"}
	if slices.Contains(m.tokens, "<any>") {
		bodies = append(bodies, "{}", "{}b")
	}
	m.body = rapid.SampledFrom(bodies).Draw(t, "body")
	return m
}

var _ = It("rewrites as a search from the start after each replacement would", func() {
	Expect(flag.Set("rapid.seed", "1")).To(Succeed())
	Expect(flag.Set("rapid.checks", "5000")).To(Succeed())
	repeated := 0
	rapid.Check(GinkgoT(), func(t *rapid.T) {
		m, g := drawModel(t), NewWithT(t)
		list := rapid.SliceOfN(rapid.SampledFrom([]any{"a", "b"}), 1, 20).Draw(t, "list")
		p := compile(m.start+strings.Join(m.tokens, " ")+m.end+" = "+m.body, meta)
		want, wantRanges := m.sub(list)
		got, ranges := p.Sub(list)
		g.Expect(got).To(Equal(want), p.String())
		g.Expect(ranges).To(Equal(wantRanges), p.String())
		if len(ranges) > 1 {
			repeated++
		}
	})
	Expect(repeated).To(BeNumerically(">", 500), "too few lists are rewritten more than once")
})
