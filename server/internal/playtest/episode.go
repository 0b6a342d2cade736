package playtest

import (
	"cmp"
	"errors"
	"slices"

	"github.com/verbena-mud/verbena/world"
)

// episode is one world of the search.
type episode struct {
	*search
	job   *searchJob
	stage *stage
	err   error
	left  int // lines
	// wild lets the staff build, and players make aliases. hoards has players keep what
	// they pick up, and solo leaves most of the playing to the lead.
	wild, hoards, solo bool
	players            []*player
	// mate, if there is one, goes wherever the lead goes.
	lead, mate, current *player
	scene               scene
	menu                menu
	// focus is for how many more lines the current player stays with what has just turned out new.
	focus int

	// trail is the steps so far that mattered. It is no way to anywhere once it has costly work in it.
	trail   []step
	costly  bool
	lately  []step              // the last few that mattered
	poked   map[[2]world.ID]int // how often a player has turned to an object
	blocked map[world.ID]int    // how often an exit has not been passed
	newest  world.ID
	made    int // objects
	// timer has a timer for the event, which one of the game's own verbs has set.
	timer *world.Object
	event world.Event
	effects

	report    episodeReport
	faults    []fault
	suspected int // leaks of names among them
}

// effects is what the last step did.
type effects struct {
	movedThings  bool     // it changed something other than a player
	gained, lost bool     // something, a player
	cameFrom     world.ID // the room that the typist left
}

// player is what the search knows of an actor.
type player struct {
	*actor
	room    world.ID
	seenAt  map[world.ID]int // the line at which they last came to each room
	links   []string         // that may still work
	offered int              // where those of the last step begin
	recent  [][]string       // the words of the last few texts
	engaged int              // lines for which a question or a mode has had them
	walk    []world.ID       // the rooms that they have left since they did anything else
	route   []world.ID       // exits still to take
	last    string
	refused bool // their last line
}

func (x *search) play(j *searchJob) (answer, error) {
	x.episodes++
	x.journal.reset()
	e := &episode{search: x, job: j, trail: []step{}, blocked: map[world.ID]int{}, poked: map[[2]world.ID]int{}}
	var from lead
	if x.episodes > 1 && x.chance(75) {
		from, e.focus = x.promising(), 30
	}
	opening := e.open(slices.Clone(from.steps))
	if e.err != nil {
		return answer{}, e.err
	}
	defer e.stage.close()
	e.left = j.Lines
	for _, st := range opening {
		e.do(st)
	}
	if e.scene = from.scene; e.scene.lines > 0 {
		e.scene.lines = 2 * sceneLength
	}
	// It goes on for longer while it finds something new, and where a start costs more.
	length := 150 + x.objects/4 + x.rand.IntN(100+min(x.lines/30, 1500))
	e.left, x.foundAt = min(e.left, 3*length), x.lines
	for idle := 0; e.left > 0 && e.err == nil && idle < 200 && x.lines-x.foundAt < length; idle++ {
		before := e.left
		if e.act(length); e.left < before {
			idle = 0
		}
	}
	if e.left = j.Lines - e.report.Lines; !e.stage.Tampered && (len(x.ownProps) > 0 && e.chance(60) || e.chance(10)) {
		e.whileAway(true, step{Kind: restartStep}) // to see that a start leaves all this as it is
	}
	if _, ended := errors.AsType[errCannotRestart](e.err); ended {
		e.err = nil
	} else if e.report.Lines == 0 && e.err == nil {
		e.err = errors.New("the game lets none of the playtester's players in: " + e.stage.refusal)
	}
	if j.ForTrial {
		e.report.Trials = append(e.report.Trials, withRestarts(x.journal.copy()))
	}
	return answer{Faults: e.faults, Episode: &e.report}, e.err
}

// open starts the stage, and returns the steps to begin with: the way to somewhere that was new, if any, and then the cast's logins.
func (e *episode) open(steps []step) []step {
	names := []string{"Ada", "Bo"}
	for _, name := range []string{"Cy", "Guest1"} {
		if e.chance(50) {
			names = append(names, name)
		}
	}
	e.wild = !e.job.ForTrial && e.chance(20)
	e.hoards, e.solo = e.chance(70), e.chance(55)
	if e.wild || e.episodes > 3 && e.chance(15) || e.ownStaffVerbs && e.chance(60) {
		names = append(names, "Dee", "Eve")
	}
	lead := "Ada"
	for _, st := range steps {
		lead = cmp.Or(st.Who, lead)
	}
	if e.wild && e.chance(60) {
		lead = pick(e.search, []string{"Dee", "Eve", "Eve"})
	}
	for _, name := range names {
		steps = append(steps, step{Kind: joinStep, Who: name, Role: max(usualRole(name), staffRoles[name])})
	}
	if e.stage, e.err = e.start(steps); e.err != nil {
		return nil
	}
	s := e.stage
	s.onChange, s.patience = e.noteChange, func(fired int) bool { return fired < max(10, e.timerCredit) }
	s.look(func(tx *world.Tx) {
		all := tx.Objects()
		if e.objects = len(all); len(all) > 0 {
			e.newest = all[len(all)-1].ID()
		}
	})
	e.menu = e.newMenu()
	s.finish()
	e.collect()
	e.current = e.player(lead)
	if e.lead = e.current; e.chance(45) {
		e.mate = e.player(pick(e.search, slices.DeleteFunc(names, func(name string) bool { return name == lead })))
	}
	if e.words.authored == nil {
		s.look(e.learnAuthored)
	}
	return steps
}

func (e *episode) player(name string) *player {
	i := slices.IndexFunc(e.players, func(p *player) bool { return p.Name == name })
	if i < 0 {
		i, e.players = len(e.players), append(e.players, &player{actor: e.stage.actor(name), seenAt: map[world.ID]int{}})
	}
	return e.players[i]
}

// do takes a step and learns from it. It reports whether the step was a line that succeeded.
func (e *episode) do(st step) bool {
	if e.err != nil || e.left <= 0 || len(e.job.Avoid) > 0 && slices.Contains(e.job.Avoid, st.word()) {
		return false
	}
	s := e.stage
	if st.Who != "" {
		e.player(st.Who)
	}
	e.effects = effects{}
	e.err = s.do(st)
	if e.collect(); e.err != nil {
		return false
	}
	switch st.Kind {
	case typeStep:
		if len(s.results) > 0 {
			e.left, e.lines, e.report.Lines, e.timerCredit = e.left-1, e.lines+1, e.report.Lines+1, min(e.timerCredit+e.lines%2, 3000)
		}
		if e.lines%2000 == 0 { // its weights have grown old
			e.menu = e.newMenu()
		}
	case waitStep:
		e.timerCredit -= s.changes
	case restartStep:
		e.menu, e.timer = e.newMenu(), nil
	}
	if s.costly {
		e.awaits, e.costly = e.awaits+1, true
	}
	if s.mattered() {
		e.lately = append(e.lately[max(0, len(e.lately)-3):], s.step)
	}
	e.learn()
	return st.Kind == typeStep && !s.last().Failed
}

// collect keeps the first of each fault.
func (e *episode) collect() {
	for _, f := range e.stage.faults {
		id := f.id()
		if slices.Contains(e.job.Settled, id) || slices.ContainsFunc(e.faults, func(old fault) bool { return old.id() == id }) {
			continue
		}
		if f.Kind == leakedName { // each costs a replay, so one that keeps proving false is tried ever more rarely
			if e.suspected >= max(1, 8-e.objects/1000) {
				continue
			}
			e.suspects[id]++
			if n := e.suspects[id]; n > 2 && n&(n-1) != 0 {
				continue
			}
			e.suspected++
		}
		f.Steps = e.journal.copy()
		e.faults = append(e.faults, f)
	}
}

// act takes one step, or a few that belong together, in an episode of the given length.
func (e *episode) act(length int) {
	if e.focus--; e.current == nil || e.focus <= 0 && e.scene.lines <= 0 && e.chance(15) {
		if e.current = pick(e.search, e.players); e.solo && e.chance(85) {
			e.current = e.lead
		}
	}
	if other := e.partner(e.current); other != nil && e.scene.cue == "" && e.chance(45) {
		e.current = other
	}
	e.scene.lines--
	p := e.current
	switch {
	case !p.online():
		if e.current = nil; e.chance(25) {
			e.do(step{Kind: joinStep, Who: p.Name, Role: p.Role})
		}
	case e.timer != nil && e.chance(20):
		e.awaitTimer()
	case e.chance(3) || e.scene.lines > 0 && e.chance(5):
		e.wait(p)
	case e.chance(0.3) || e.partner(p) != nil && e.chance(1):
		e.do(step{Kind: dropStep, Who: p.Name})
	case e.chance(30 / float64(length+e.objects)):
		e.whileAway(e.chance(60), step{Kind: restartStep})
	default:
		e.typeLine(p)
	}
}

func (e *episode) typeLine(p *player) {
	d := e.compose(p)
	if e.chance(1) && !hasMark(d.line) {
		runes := []rune(d.line)
		e.do(step{Kind: tabStep, Who: p.Name, Line: string(runes[:e.rand.IntN(len(runes)+1)])})
	}
	before, found, made := e.lines, e.found, e.made
	succeeded := e.do(step{Who: p.Name, Line: d.line})
	if e.lines == before {
		return
	}
	p.last, p.refused = d.line, !succeeded
	if e.credit(p, d, succeeded, e.found > found); d.exit != nil {
		e.noteWay(p, d)
	}
	if !succeeded {
		return
	}
	e.planTrial(p, d)
	if e.noteScene(p, d); e.lines == before+1 && !hasMark(d.line) {
		e.perhapsRepeat(p, e.made > made)
	}
}
