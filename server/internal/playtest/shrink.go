package playtest

import (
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
const shrinkBudget, startCost, processCost, workEachStep = 200_000, 60, 300, 500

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
	for before := []step(nil); !slices.Equal(before, s.best.Steps) && s.budget > 0 && d.err == nil; {
		before = s.best.Steps
		s.dropSorts()
		s.shortenRepeats()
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

// dropSorts drops all the steps of one verb at a time, which suits a long repetition.
func (s *shrinker) dropSorts() {
	const fewest, share = 3, 50
	counts := map[string]int{}
	for _, st := range s.best.Steps {
		counts[st.word()]++
	}
	often := func(word string) bool { return counts[word] >= max(fewest, len(s.best.Steps)/share) }
	s.keep(func(_ int, st step) bool { return often(st.word()) || st.Kind > tabStep })
	for _, sort := range slices.Clone(s.best.Steps) {
		if word := sort.word(); often(word) {
			counts[word] = 0
			s.keep(func(_ int, st step) bool { return st.word() != word })
		}
	}
}

// shortenRepeats finds, by halving, how often the commonest step is needed.
func (s *shrinker) shortenRepeats() {
	const fewest = 8
	counts, commonest := map[step]int{}, step{}
	for _, st := range s.best.Steps {
		if counts[st]++; counts[st] > counts[commonest] {
			commonest = st
		}
	}
	all := s.best.Steps
	for low, high := 0, counts[commonest]; counts[commonest] >= fewest && low < high; {
		n, kept := (low+high)/2, 0
		steps := slices.DeleteFunc(slices.Clone(all[:len(all)-1]), func(st step) bool {
			if st == commonest {
				kept++
			}
			return st == commonest && kept > n
		})
		if s.try(append(steps, all[len(all)-1])) {
			high = n
		} else {
			low = n + 1
		}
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
	const longest = 24
	for i := 0; i < len(s.best.Steps) && len(s.best.Steps) <= longest; i++ {
		for j := i + 1; j < len(s.best.Steps)-1; j++ {
			if s.try(slices.Delete(slices.Clone(s.best.Steps), i, j+1)) || s.try(slices.Delete(slices.Delete(slices.Clone(s.best.Steps), j, j+1), i, i+1)) {
				j = i
			}
		}
	}
}

// simplify tries fewer players, lesser roles, shorter waits and fewer words.
func (s *shrinker) simplify() {
	if len(s.best.Steps) == 0 {
		return
	}
	change := func(fn func(*step)) bool {
		steps := slices.Clone(s.best.Steps)
		for i := range steps {
			fn(&steps[i])
		}
		return s.try(steps)
	}
	for i := len(s.best.Steps) - 1; i > 0; i-- {
		if steps := slices.Clone(s.best.Steps); i < len(steps) && steps[i].Kind == waitStep && steps[i-1].Kind == waitStep {
			steps[i-1].Wait += steps[i].Wait
			s.try(slices.Delete(steps, i, i+1))
		}
	}
	// One player may be able to do another's part first, and then their own.
	if last := s.best.Steps[len(s.best.Steps)-1].Who; last != "" {
		var theirs, own []step
		for _, st := range s.best.Steps {
			if st.Who == last || st.Kind != typeStep {
				own = append(own, st)
			} else {
				theirs = append(theirs, step{Who: last, Line: st.Line})
			}
		}
		s.try(append(theirs, own...))
	}
	for _, who := range slices.Backward(castNames) {
		if slices.ContainsFunc(s.best.Steps, func(st step) bool { return st.Who == who }) {
			_ = slices.ContainsFunc(castNames[:min(3, slices.Index(castNames, who))], func(other string) bool {
				return change(func(st *step) {
					if st.Who == who {
						if st.Who = other; st.Kind == joinStep {
							st.Role = max(st.Role, world.RolePlayer)
						}
					}
				})
			})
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
		_ = slices.ContainsFunc(simpler(old), func(plainer step) bool {
			return change(func(st *step) {
				if *st == old {
					*st = plainer
				}
			})
		})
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
