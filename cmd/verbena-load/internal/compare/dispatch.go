package compare

import (
	"context"
	"fmt"
	"strings"
)

// dispatchRow runs the stock verbs' Go benchmark, which has no server.
func (c *comparison) dispatchRow() row {
	r := row{name: "dispatch", title: "dispatch alone, with the stock verbs and rewrites", shown: []figure{perCommand, allocations}}
	for _, line := range []string{"plain", "object", "rewritten"} {
		few, many := c.benchmark(line, 10), c.benchmark(line, 1000)
		r.entries = append(r.entries, few, many)
		r.targets = append(r.targets,
			target{of: few, figure: perCommand, bound: 1},
			target{of: few, figure: allocations, bound: 2},
			target{of: many, over: few, figure: perCommand, bound: 1.5})
	}
	return r
}

func (c *comparison) benchmark(line string, verbs int) *entry {
	return &entry{name: fmt.Sprintf("%s, %d verbs", line, verbs), measure: func(ctx context.Context, _ string) (figures, error) {
		program, err := c.build(ctx, "basics", "verbs/basics", "test", "-c")
		if err != nil {
			return nil, err
		}
		output, err := execute(ctx, c.dir, program, "-test.run=^$", "-test.benchtime="+(c.Duration/5).String(),
			fmt.Sprintf("-test.bench=^BenchmarkDispatch$/^verbs=%d$/^%s$", verbs, line))
		if err != nil {
			return nil, err
		}
		for result := range strings.Lines(output) {
			var name string
			var runs, ns, size, allocs float64
			if _, err := fmt.Sscanf(result, "%s %g %g ns/op %g B/op %g allocs/op", &name, &runs, &ns, &size, &allocs); err == nil {
				return figures{perCommand: ns / 1e3, allocations: allocs}, nil
			}
		}
		return nil, fmt.Errorf("the benchmark printed no result:\n%s", output)
	}}
}
