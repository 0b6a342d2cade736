package playtest

import (
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/verbena-mud/verbena/world"
)

// shortest shrinks a fault, and reports whether it comes about in a new process. A worker
// that has run before is quicker, but its Go variables may help the fault or hinder it.
func (d *director) shortest(f fault) (fault, bool) {
	if f.Kind == stuck && d.processes == nil { // each try would leave a goroutine spinning
		return d.guessStuck(f), true
	}
	if f.Kind == tooSlow && !d.recurs(f) {
		return f, false
	}
	wait := patience // or on a busy machine a slow replay would pass for a hang
	if f.Kind == stuck {
		wait = shortPatience
	}
	for _, fresh := range []bool{false, true} {
		again, mattered, ok := d.reproduce(f, f.Steps, fresh, wait)
		if !ok {
			continue
		}
		short := d.shrink(again, mattered, func(steps []step) (fault, bool, int) {
			found, _, ok := d.reproduce(f, steps, fresh, wait)
			switch {
			case ok && (f.fatal() || f.Kind == tooSlow):
				return found, ok, 4 * processCost
			case fresh:
				return found, ok, processCost
			}
			return found, ok, 0
		})
		if d.recurs(short) {
			return short, true
		}
	}
	return f, f.Kind == tooSlow || f.Kind == stuck && d.recurs(f)
}

// guessStuck tries only the last step, and then only the steps of whoever took it.
func (d *director) guessStuck(f fault) fault {
	if len(f.Steps) == 0 {
		return f
	}
	last := f.Steps[len(f.Steps)-1]
	for _, steps := range [][]step{{last}, slices.DeleteFunc(slices.Clone(f.Steps), func(s step) bool { return s.Who != last.Who })} {
		if found, _, ok := d.reproduce(f, steps, true, patience); ok {
			return found
		}
	}
	return f
}

// Shrinking is bounded by counted work, so that it ends at the same point in every run. The unit is a step.
const shrinkBudget, startCost, processCost, workEachStep = 300_000, 60, 300, 500

// fewSteps is the length of transcript for which it pays to try steps two at a time.
const fewSteps = 24

// shrinker holds the shortest form of a fault so far.
type shrinker struct {
	best   fault
	test   func([]step) (found fault, ok bool, cost int)
	budget int
	work   *int
	each   int // the cost of a start
	tried  map[string]bool
}

func (d *director) shrink(f fault, mattered []bool, test func([]step) (fault, bool, int)) fault {
	s := &shrinker{best: f, test: test, work: &d.work, budget: shrinkBudget + 20*d.survey.Objects, each: startCost + d.survey.Objects/10, tried: map[string]bool{}}
	if len(f.Steps) == 0 {
		return f
	}
	last := f.Steps[len(f.Steps)-1]
	if len(mattered) >= len(f.Steps) {
		s.keep(func(i int, _ step) bool { return mattered[i] || i >= len(f.Steps)-2 })
	}
	s.keep(func(_ int, st step) bool { return st.restarts() && f.Kind >= changedByRestart })
	s.keep(func(_ int, st step) bool { return st.Kind > tabStep || st.word() == last.word() })
	s.keep(func(_ int, st step) bool { return st.Who == last.Who || st.Who == "" })
	// The lines that name what the fault does, and those that lead there.
	s.keep(func(i int, st step) bool {
		return st.In == 0 || s.moves(i) || slices.ContainsFunc(strings.Fields(st.Line), func(word string) bool { return len(word) > 3 && containsWord(f.Text+" "+last.Line, word) })
	})
	s.keep(func(_ int, st step) bool { return st.Wait < time.Minute })
	for before := []step(nil); !slices.Equal(before, s.best.Steps) && s.budget > 0 && d.err == nil; {
		before = s.best.Steps
		s.dropWalks()
		s.dropSorts()
		s.dropRuns()
		s.dropPairs()
		s.simplify()
	}
	return s.best
}

// try reports whether the steps show the fault, and if so takes them for the best.
func (s *shrinker) try(steps []step) bool {
	var key strings.Builder
	for _, st := range steps {
		key.WriteString(st.String())
	}
	if s.budget <= 0 || s.tried[key.String()] || slices.Equal(steps, s.best.Steps) {
		return false
	}
	s.tried[key.String()] = true
	if last := len(steps) - 1; last >= 0 && len(steps) < len(s.best.Steps) && steps[last].Kind == waitStep {
		// Without some steps the dice fall otherwise, and a fight may take longer. The wait ends at the fault.
		steps = append(slices.Clone(steps[:last]), step{Kind: waitStep, Wait: steps[last].Wait + time.Minute})
	}
	before := *s.work
	found, ok, cost := s.test(steps)
	if s.budget -= s.each + len(steps) + cost + (*s.work-before)/workEachStep; ok {
		s.best = found
	}
	return ok
}

// keep tries the last step with only some of those before it.
func (s *shrinker) keep(wanted func(int, step) bool) {
	var steps []step
	for i, st := range s.best.Steps {
		if wanted(i, st) || i == len(s.best.Steps)-1 {
			steps = append(steps, st)
		}
	}
	s.try(steps)
}

// moves reports whether a line's typist is elsewhere at their next.
func (s *shrinker) moves(i int) bool {
	st, rest := s.best.Steps[i], s.best.Steps[i+1:]
	next := slices.IndexFunc(rest, func(later step) bool { return later.Who == st.Who && later.Kind == typeStep })
	return st.Kind == typeStep && next >= 0 && rest[next].In != st.In
}

// dropWalks drops what a player types between leaving a room and being there for the last time.
func (s *shrinker) dropWalks() {
	for i := 0; i < len(s.best.Steps); i++ {
		from, back := s.best.Steps[i], i
		for j, st := range s.best.Steps {
			if st.Who == from.Who && st.In == from.In {
				back = j
			}
		}
		if from.In != 0 && back > i && s.moves(i) {
			s.keep(func(j int, st step) bool { return j < i || j >= back || st.Who != from.Who || st.Kind != typeStep })
		}
	}
}

// dropSorts drops all the steps of one verb at a time, which suits a long repetition.
func (s *shrinker) dropSorts() {
	const fewest, share = 3, 50
	counts := map[string]int{}
	for _, st := range s.best.Steps {
		counts[st.word()]++
	}
	maps.DeleteFunc(counts, func(_ string, n int) bool { return n < max(fewest, len(s.best.Steps)/share) })
	s.keep(func(_ int, st step) bool { return counts[st.word()] > 0 || st.Kind > tabStep })
	for _, word := range slices.Sorted(maps.Keys(counts)) {
		s.keep(func(_ int, st step) bool { return st.word() != word })
	}
}

// dropRuns drops runs of steps, from halves down to single ones.
func (s *shrinker) dropRuns() {
	for size := (len(s.best.Steps) + 1) / 2; size > 0; size = min(size-1, (size+1)/2) {
		var failed []step
		for end := len(s.best.Steps) - 1; end > 0; {
			run := s.best.Steps[max(0, end-size):end]
			// To drop the like of the run that is needed would give the same steps.
			if !slices.Equal(run, failed) && !s.try(slices.Delete(slices.Clone(s.best.Steps), max(0, end-size), end)) {
				failed = run
			}
			end = min(end-size, len(s.best.Steps)-1)
		}
	}
}

// dropPairs drops two or more steps that undo one another, as going there and back does.
func (s *shrinker) dropPairs() {
	for i := 0; i < len(s.best.Steps) && len(s.best.Steps) <= fewSteps; i++ {
		for j := i + 1; j < len(s.best.Steps)-1; j++ {
			if s.try(slices.Delete(slices.Clone(s.best.Steps), i, j+1)) || s.try(slices.Delete(slices.Delete(slices.Clone(s.best.Steps), j, j+1), i, i+1)) {
				j = i
			}
		}
	}
}

// simplify tries fewer players, shorter waits and fewer words.
func (s *shrinker) simplify() {
	for i := len(s.best.Steps) - 1; i > 0; i-- {
		if steps := slices.Clone(s.best.Steps); i < len(steps) && steps[i].Kind == waitStep && steps[i-1].Kind == waitStep {
			steps[i-1].Wait += steps[i].Wait
			s.try(slices.Delete(steps, i, i+1))
		}
	}
	for i, who := range slices.Backward(castNames) {
		for _, plainer := range castNames[:min(3, i)] {
			s.recast(who, plainer)
		}
	}
	const mostSorts = 30
	var sorts []step
	for _, st := range s.best.Steps {
		if !slices.Contains(sorts, st) {
			sorts = append(sorts, st)
		}
	}
	for _, old := range sorts[max(0, len(sorts)-mostSorts):] {
		for _, plainer := range simpler(old) {
			steps := slices.Clone(s.best.Steps)
			for i := range steps {
				if steps[i] == old {
					steps[i] = plainer
				}
			}
			s.try(steps)
		}
	}
}

// recast gives one player's steps to another: where they stand, or else after all the rest.
func (s *shrinker) recast(who, other string) {
	var inPlace, rest, theirs []step
	for _, st := range s.best.Steps {
		if st.Who != who {
			inPlace, rest = append(inPlace, st), append(rest, st)
			continue
		}
		if st.Who = other; st.Kind == joinStep {
			st.Role = max(st.Role, world.RolePlayer)
		}
		inPlace, theirs = append(inPlace, st), append(theirs, st)
	}
	if theirs == nil || s.try(inPlace) || s.try(append(rest, theirs...)) {
		return
	}
	for i, st := range s.best.Steps { // a step may only have brought them to where the other was
		if len(inPlace) <= fewSteps && st.Who == who && s.try(slices.Delete(slices.Clone(inPlace), i, i+1)) {
			return
		}
	}
}

func simpler(s step) (options []step) {
	for _, wait := range []time.Duration{time.Second, 5 * time.Second, 30 * time.Second, time.Minute, 10 * time.Minute, time.Hour, 24 * time.Hour} {
		if wait < s.Wait {
			options = append(options, step{Kind: waitStep, Wait: wait})
		}
	}
	if s.Kind == typeStep { // it may only have brought its typist in
		options = append(options, step{Kind: joinStep, Who: s.Who, Role: usualRole(s.Who)})
	}
	with := func(line string) { options = append(options, step{Kind: s.Kind, Who: s.Who, Line: line}) }
	if first, second, chained := strings.Cut(s.Line, "; "); chained {
		with(first)
		with(second)
	}
	if words := strings.Fields(s.Line); len(words) > 2 {
		with(strings.Join(words[:2], " "))
		with(strings.Join(words[:(len(words)+3)/2], " "))
		with(words[0] + " " + strings.Join(words[2:], " "))
	}
	return options
}
