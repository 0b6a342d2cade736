package playtest

import (
	"fmt"
	"slices"
	"strings"
)

// A trial plays the same steps twice, with and without restarts, and compares what everyone
// is shown. That finds state which is not stored. It costs several processes, so only some episodes have one.

func (d *director) trialIsDue() bool {
	// The first few come at once, and the rest ever further apart.
	gap := 100 + d.survey.Objects/2
	return d.report.Lines >= gap*d.trials*d.trials*d.trials
}

// planTrial has each of the game's own Go verbs tried across a restart, once it has worked. What it
// keeps may show in itself or in another verb, and so may what another keeps.
func (e *episode) planTrial(p *player, d *draft) {
	const most = 40
	record := e.verb(e.stage.last().Verb)
	if d.habit == nil || d.syntax.File == "" || isStock(d.syntax.File) || record.tried || !e.onTrail() || p.asking || !p.online() || hasMark(d.line) {
		return
	}
	var others []step
	for _, line := range e.ownLines[max(0, len(e.ownLines)-most):] {
		others = append(others, step{Who: p.Name, Line: line})
	}
	record.tried, e.ownLines = true, append(e.ownLines, d.line)
	this, restart := []step{e.stage.step}, []step{{Kind: restartStep}}
	e.report.Trials = append(e.report.Trials, slices.Concat(e.trail, slices.Repeat(this, 12), others, restart, this, others, this, restart, others))
}

// runTrials runs those that wait, as far as the lines typed so far have paid for starting the world again.
func (d *director) runTrials() {
	for ; len(d.waiting) > 0 && d.tried*(d.survey.Objects/4) <= d.report.Lines; d.tried++ {
		d.tryRestarts(d.waiting[0])
		d.waiting = d.waiting[1:]
	}
	dismiss(&d.replayer) // it holds a world
}

func withRestarts(steps []step) []step {
	const longest = 1200
	steps = slices.DeleteFunc(slices.Clone(steps[:min(len(steps), longest)]), step.restarts)
	n := len(steps)
	return slices.Insert(slices.Insert(steps, 7*n/10, step{Kind: restartStep}), 4*n/10, step{Kind: restartStep})
}

func (d *director) tryRestarts(steps []step) {
	f, differs := d.compareRestarts(steps)
	if !differs {
		return
	}
	d.noisy[f.Key] = true // whether it is a fault or not, it need not be found again
	if !d.isSteady(f, 2) {
		d.noteChance(f)
		return
	}
	mattered := d.replay(false, replayJob{Steps: f.Steps, Style: withoutRestart}, patience).Mattered
	f = d.shrink(f, mattered, func(steps []step) (fault, bool, int) {
		if !slices.ContainsFunc(steps, step.restarts) {
			return f, false, 0
		}
		found, ok := d.firstDifference(steps, func(s step) bool { return s.word() == f.Key })
		return found, ok, 3 * processCost
	})
	// One variable may show in many verbs.
	cause := fault{Kind: lostByRestart}
	for _, s := range f.Steps[:slices.IndexFunc(f.Steps, step.restarts)] {
		cause.Key = "after " + s.word()
	}
	if !slices.Contains(d.settled, cause.id()) && d.isLost(f) {
		d.settled = append(d.settled, cause.id())
		d.record(f, d.report.Lines)
	}
}

func (d *director) compareRestarts(steps []step) (fault, bool) {
	if !slices.ContainsFunc(steps, step.restarts) {
		return fault{}, false
	}
	return d.firstDifference(steps, func(s step) bool { return !d.noisy[s.word()] })
}

func (d *director) screensOf(steps []step, style restartStyle) [][]screen {
	return d.replay(true, replayJob{Steps: steps, Style: style, Screens: true, Want: "nothing"}, patience).Screens
}

// firstDifference returns, as a fault, the first of some sort of step that a restart makes a difference to.
func (d *director) firstDifference(steps []step, counts func(step) bool) (f fault, found bool) {
	without, with := d.screensOf(steps, withoutRestart), d.screensOf(steps, withRestart)
	for i := slices.IndexFunc(steps, step.restarts); i < min(len(with), len(without)); i++ {
		if !slices.Equal(with[i], without[i]) && counts(steps[i]) {
			was, is := firstUnlike(without[i], with[i])
			return fault{Kind: lostByRestart, Key: steps[i].word(), Steps: steps[:i+1], Text: fmt.Sprintf(
				"A restart loses something that is not kept in the world, as in a Go variable.\nWithout the restart: %.200s\nWith it:             %.200s", was, is)}, true
		}
	}
	return f, false
}

func firstUnlike(a, b []screen) (inA, inB string) {
	lines := func(screens []screen) (all []string) {
		for _, s := range screens {
			all = append(all, strings.Split(s.Text, "\n")...)
		}
		return append(all, "(nothing)")
	}
	x, y := lines(a), lines(b)
	for len(x) > 1 && len(y) > 1 && x[0] == y[0] {
		x, y = x[1:], y[1:]
	}
	return x[0], y[0]
}

func (d *director) lastScreens(steps []step, style restartStyle) []screen {
	if screens := d.screensOf(steps, style); len(screens) == len(steps) {
		return screens[len(screens)-1]
	}
	return nil
}

// isSteady reports whether the last step shows the same in so many runs, each way. If not, the difference was chance.
func (d *director) isSteady(f fault, runs int) bool {
	var first [2][]screen
	for run := range runs {
		for i, style := range []restartStyle{withoutRestart, withRestart} {
			if now := d.lastScreens(f.Steps, style); run == 0 {
				first[i] = now
			} else if !slices.Equal(now, first[i]) {
				return false
			}
		}
	}
	return !slices.Equal(first[0], first[1])
}

// isLost reports whether a difference is surely something that was played and then lost. It is not
// if a restart makes a difference even before anyone has played, as it does to a verb that tells the uptime.
func (d *director) isLost(f fault) bool {
	if !d.isSteady(f, 8) {
		d.noteChance(f)
		return false
	}
	at := slices.IndexFunc(f.Steps, step.restarts)
	var idle, played []step
	for _, s := range f.Steps[:at] {
		if s.Kind == waitStep || s.Kind == joinStep {
			idle = append(idle, s)
		} else {
			played = append(played, s)
		}
	}
	control := slices.Concat(idle, f.Steps[at:at+1], played, slices.DeleteFunc(slices.Clone(f.Steps[at:]), step.restarts))
	return len(played) > 0 && slices.Equal(d.lastScreens(control, withoutRestart), d.lastScreens(control, withRestart))
}

func (d *director) noteChance(f fault) {
	note := "What " + f.Key + " shows is not the same in every replay. The game may use chance other than tx.Rand, time other than tx.Now, " +
		"the order of a map, or a package's variables."
	if d.err == nil && !slices.Contains(d.report.Notes, note) {
		d.report.Notes = append(d.report.Notes, note)
	}
}
