package compare

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// figure is something measured, named as its column is.
type figure string

const (
	rate        figure = "lines/s"
	perCommand  figure = "µs a command"
	p50         figure = "p50 ms"
	p99         figure = "p99 ms"
	slowest     figure = "slowest ms"
	lost        figure = "lost"
	dropped     figure = "dropped"
	cpu         figure = "CPU %"
	cpuPerLine  figure = "CPU µs a line"
	toolPerLine figure = "tool CPU µs a line"
	resident    figure = "resident MiB"
	perClient   figure = "KiB a connection"
	startup     figure = "start-up s"
	allocations figure = "allocations"
)

type figures map[figure]float64

// series is a figure's value in each round, or nil if any round lacks it.
type series []float64

func (e *entry) series(f figure) (s series) {
	for _, round := range e.rounds {
		value, ok := round[f]
		if !ok || e.absent != nil {
			return nil
		}
		s = append(s, value)
	}
	return s
}

func (s series) median() float64 {
	sorted := slices.Sorted(slices.Values(s))
	return (sorted[(len(s)-1)/2] + sorted[len(s)/2]) / 2
}

func (s series) format(unit string) string {
	switch {
	case len(s) == 0:
		return "not measured"
	case slices.Min(s) == slices.Max(s):
		return number(s[0]) + unit
	}
	return fmt.Sprintf("%s%s (%s–%s)", number(s.median()), unit, number(slices.Min(s)), number(slices.Max(s)))
}

// number keeps at least three digits.
func number(n float64) string {
	if math.Abs(n) >= 100 {
		return strconv.FormatFloat(n, 'f', 0, 64)
	}
	return strconv.FormatFloat(n, 'g', 3, 64)
}

func line(cells ...string) string { return "| " + strings.Join(cells, " | ") + " |\n" }

func header(cells ...string) string {
	return line(cells...) + strings.Repeat("|---", len(cells)) + "|\n"
}

func (r row) table() string {
	columns := []string{""}
	for _, f := range r.shown {
		columns = append(columns, string(f))
	}
	text := fmt.Sprintf("\n### %s: %s\n\n%s", r.name, r.title, header(columns...))
	for _, e := range r.entries {
		cells := make([]string, len(columns))
		if cells[0] = e.name; e.absent != nil {
			cells[1] = e.excuse()
		} else {
			for i, f := range r.shown {
				cells[i+1] = e.series(f).format("")
			}
		}
		text += line(cells...)
	}
	return text
}

func (e *entry) excuse() string {
	if reason, ok := errors.AsType[skipped](e.absent); ok {
		return reason.Error()
	}
	return "failed"
}

func (r row) verdicts() (lines []string) {
	for _, t := range r.targets {
		lines = append(lines, t.verdict(r.name))
	}
	return lines
}

func (t target) verdict(rowName string) string {
	name, unit, values := t.of.name, "", t.of.series(t.figure)
	if t.over != nil {
		name, unit, values = name+" over "+t.over.name, "x", ratios(values, t.over.series(t.figure))
	}
	name += ": " + string(t.figure)
	goal := "at most " + number(t.bound) + unit
	if t.figure == rate {
		goal = "at least " + number(t.bound) + unit
	}
	for _, e := range []*entry{t.of, t.over} {
		if e != nil && e.absent != nil {
			return line(rowName, name, e.excuse(), goal, "")
		}
	}
	return line(rowName, name, values.format(unit), goal, t.met(values))
}

func (t target) met(values series) string {
	var met bool
	switch {
	case len(values) == 0:
		return ""
	case t.figure == rate:
		met = values.median() >= t.bound
	case t.figure == lost: // one bad round is enough
		met = slices.Max(values) <= t.bound
	default:
		met = values.median() <= t.bound
	}
	if met {
		return "yes"
	}
	return "**no**"
}

func ratios(of, over series) (s series) {
	for i := range min(len(of), len(over)) {
		s = append(s, of[i]/over[i])
	}
	return s
}
