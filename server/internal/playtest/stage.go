package playtest

import (
	"errors"
	"fmt"
	"iter"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server/internal/rig"
	"github.com/verbena-mud/verbena/server/internal/wire"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/history"
	"github.com/verbena-mud/verbena/world/invariant"
	"github.com/verbena-mud/verbena/world/limit"
)

// stage is one world in play. It takes steps, and checks all that they do. The checks
// depend on nothing but the steps, so a replay finds what the search found.
type stage struct {
	*worker
	rig        *rig.Rig
	history    *history.Store // nil unless there are staff, whose verbs read it
	invariants *invariant.Checker
	syntaxes   []dispatch.Syntax
	verbs      map[string]verbKind
	cast       []*actor
	taken      int // steps
	work       int // the world's steps in all
	memory

	// onChange is the search's.
	onChange func(*world.Tx)
	// patience is too. It is given how many timers a wait has fired, and may cut the wait short.
	patience func(fired int) bool
	// refusal is why the game last would not make a player.
	refusal string
	// watching is false while the playtester's own transactions run, and while the game starts.
	watching bool
	result   *dispatch.Result // of the running transaction, if it is a part of a line
	sealedAt time.Time
	outcome
}

// memory is what the checks carry over a restart.
type memory struct {
	// Tampered says that a stock verb for builders or admins has changed the world. They
	// can break any rule, so from then on only the framework's own faults count.
	Tampered bool
	Secrets  map[string]secret
}

// actor is one of the playtester's players.
type actor struct {
	Name   string
	Role   world.Role
	ID     world.ID
	Online bool // at a restart

	conn           *rig.Conn
	playing        string
	asking, secret bool           // a question is open, and its answer is hidden
	shown, events  []*wire.Output // in the last step
	offers
	sight
}

func (a *actor) online() bool { return a.conn != nil && a.conn.Connected() }

// player returns whom the actor is playing, or nil.
func (a *actor) player(tx *world.Tx) *world.Object {
	if !a.online() {
		return nil
	}
	return tx.Player(a.conn.Name())
}

func (a *actor) room(tx *world.Tx) world.ID {
	if player := a.player(tx); player != nil {
		return player.Room().ID()
	}
	return 0
}

// outcome is what a step did.
type outcome struct {
	step step
	// results has one for each transaction of a line.
	results []dispatch.Result
	// sealed counts its transactions, and changes those that changed something.
	sealed  int
	changes int
	// awaited says that it had slow work, and costly that this ran and was more than a search of the history.
	awaited, costly, withheld bool
	// heldBack says that a line was refused for looking like a password. Its typist may yet
	// choose to send it, so it is no lasting secret, and the link for that does whatever the line does.
	heldBack  bool
	destroyed []*world.Object
	faults    []fault
}

func (o *outcome) last() dispatch.Result {
	if len(o.results) == 0 {
		return dispatch.Result{Failed: true}
	}
	return o.results[len(o.results)-1]
}

// mattered reports whether the last step may have left a trace, if only in a Go variable of the game's.
func (s *stage) mattered() bool {
	r := s.last()
	return s.changes > 0 || s.step.Kind > tabStep || r.Asking || r.Verb != "" && !s.verbs[r.Verb].stock
}

// verbKind says what the verbs of one name are. A script's verb has the zero value.
type verbKind struct{ stock, staff, protected bool }

// tampers reports whether a verb can change the game's rules, as the stock ones for building and for aliases do.
func (v verbKind) tampers(name string) bool {
	return v.stock && (v.staff || strings.HasPrefix(name, "@"))
}

// errWithheld is how slow work fails when it may not run. It is a sentence, so it is not logged.
var errWithheld = errors.New("The playtester does not call outside services.")

// newStage returns a stage on the run's first world with these rows changed. It has yet to be opened.
func (w *worker) newStage(changed []world.Row, staff bool) (*stage, error) {
	s := &stage{worker: w, memory: memory{Secrets: map[string]secret{}}}
	game, choices := w.newGame(), maps.Clone(w.Limits)
	if !game.Rules().BoundWork && choices["work-steps"] == "" { // only so that an endless loop ends
		choices = map[string]string{"work-steps": "5000000"}
		maps.Copy(choices, w.Limits)
	}
	limits, err := limit.Parse(choices)
	if err != nil {
		return nil, err
	}
	var store world.Store = &world.MemoryStore{}
	write := store.Write
	if staff {
		backend := &history.Memory{}
		s.history = history.New(backend)
		store, write = s.history, func(rows []world.Row) error { return backend.Apply(history.Batch{Rows: rows}) }
	}
	w.log.follow(s)
	s.rig = rig.New(game, store, limits, &w.log)
	c := &s.rig.Config
	c.ClaimCode, c.Adjust, c.Intercept = "not-for-the-playtester", s.adjust, s.intercept
	c.Watch = func(r dispatch.Result) { r.Work, s.result = nil, &r }
	return s, errors.Join(write(w.Rows), write(changed))
}

func (s *stage) adjust(c *world.Config) {
	c.Rules.BoundWork, c.Seal = true, s.seal
	s.invariants = invariant.Watch(&c.Rules)
	c.Withhold = func(fn func()) bool { return !s.mayRun(fn) }
}

func (s *stage) intercept(_ string, work any, do func() (any, error)) (any, error) {
	if s.awaited = true; s.mayRun(work) {
		s.costly = s.costly || !strings.Contains(fileOf(work), "/history/")
		defer s.journal.rest()()
		return do()
	}
	s.withheld = true
	return nil, errWithheld
}

// open starts the game.
func (s *stage) open() error {
	defer s.journal.rest()()
	s.watching = false
	if err := s.rig.Open(); err != nil {
		return err
	}
	s.syntaxes, s.verbs = s.rig.Engine.Dispatcher.Syntaxes(), map[string]verbKind{}
	for _, f := range s.syntaxes {
		v := verbKind{isStock(f.File), f.Verb.Role >= world.RoleBuilder, f.Protected}
		if other, ok := s.verbs[f.Verb.Name]; ok {
			v = verbKind{v.stock && other.stock, v.staff && other.staff, v.protected && other.protected}
		}
		s.verbs[f.Verb.Name] = v
	}
	s.look(func(tx *world.Tx) { s.checkInvariants(tx, "") })
	return nil
}

func (s *stage) close() {
	defer s.journal.rest()()
	s.watching = false
	_ = s.rig.Close() // a store in memory cannot fail
	if s.history != nil {
		s.history.Close()
	}
}

// look runs a transaction that no check sees, and that leaves the game's dice as they are.
func (s *stage) look(fn func(*world.Tx)) {
	s.watching = false
	_ = s.rig.Engine.World.Run(func(tx *world.Tx) { s.withSpareDice(tx, fn) }) // a panic of the game's only cuts it short
	s.watching, s.sealedAt = true, time.Now()
}

func (s *stage) withSpareDice(tx *world.Tx, fn func(*world.Tx)) {
	dice := tx.Rand()
	defer func(own rand.Rand) { *dice = own }(*dice)
	*dice = *s.spareDice
	fn(tx)
}

func (s *stage) actor(name string) *actor {
	i := slices.IndexFunc(s.cast, func(a *actor) bool { return a.Name == name })
	if i < 0 {
		i, s.cast = len(s.cast), append(s.cast, &actor{Name: name, Role: usualRole(name)})
	}
	return s.cast[i]
}

// do takes a step, and leaves what came of it in the stage's outcome.
func (s *stage) do(st step) (err error) {
	s.journal.add(st)
	s.begin(st)
	switch st.Kind {
	case typeStep, tabStep:
		err = s.send(s.actor(st.Who), st)
	case joinStep:
		a := s.actor(st.Who)
		a.Role = st.Role
		err = s.join(a)
	case dropStep:
		err = s.drop(s.actor(st.Who))
	case waitStep:
		err = s.wait(st.Wait)
	case restartStep:
		err = s.restart()
	}
	s.finish()
	return err
}

func (s *stage) begin(st step) {
	s.taken++
	s.outcome, s.sealedAt = outcome{step: st, results: s.results[:0], destroyed: s.destroyed}, time.Now()
	for _, a := range s.cast {
		a.sight.begin()
	}
}

// finish reads everyone's screen.
func (s *stage) finish() {
	for _, a := range s.cast {
		if a.shown, a.events = nil, nil; a.conn != nil {
			a.shown, a.events = a.conn.Shown(), a.conn.Events()
		}
		if a.conn != nil && a.conn.Name() != a.playing { // what another character saw says nothing of this one
			if a.playing != "" {
				a.sight = sight{}
			}
			a.playing = a.conn.Name()
		}
		s.checkSecrets(a)
		s.checkNames(a)
		if a.offers.note(a.shown, a.events, s.changes); s.heldBack && a.Name == s.step.Who {
			a.offers = offers{}
		}
	}
	s.faults = append(s.faults, s.log.take()...)
	if s.heldBack {
		for _, word := range markedWord.FindAllString(s.step.Line, -1) {
			delete(s.Secrets, word)
		}
	}
}

// join logs an actor in, if the game will have them.
func (s *stage) join(a *actor) error {
	if a.online() {
		return nil
	}
	conn, admitted, refusal := s.rig.LogIn(func(tx *world.Tx) (player *world.Object, err error) {
		if player = tx.Object(a.ID); player == nil {
			player = tx.Player(a.Name)
		}
		if player == nil {
			if player, err = tx.CreatePlayer(a.Name, min(a.Role, world.RolePlayer)); err != nil {
				return nil, err
			}
		}
		if a.ID != player.ID() {
			a.ID = player.ID()
			player.SetRole(a.Role)
		}
		return player, nil
	})
	if a.conn, a.offers, a.sight = conn, (offers{}), (sight{}); conn != nil && !admitted {
		if shown := conn.Shown(); len(shown) > 0 {
			s.refusal = shown[0].Text.String()
		}
		return conn.Disconnect()
	} else if refusal != nil {
		s.refusal = refusal.Error()
		return s.rig.Engine.Health()
	}
	if s.look(func(tx *world.Tx) { s.noteSight(tx) }); len(s.results) > 0 {
		a.asking, s.results = false, s.results[:0]
	}
	return nil
}

func (s *stage) drop(a *actor) error {
	if !a.online() {
		return nil
	}
	return a.conn.Disconnect()
}

func (s *stage) send(a *actor, st step) error {
	if !a.online() {
		if err := s.join(a); err != nil || !a.online() {
			return err
		}
		s.finish()
		s.changes = 0
	}
	if st.Kind == tabStep {
		_, err := a.conn.Ask(wire.Input{Kind: wire.Complete, Text: st.Line})
		return err
	}
	audience := s.audienceOf(a, st.Line)
	if _, err := a.conn.Ask(wire.Input{Text: st.Line}); err != nil {
		return err
	}
	s.heldBack = s.last().Secret && s.last().Failed && s.last().Verb == "" && !a.secret
	s.noteSecrets(a, audience)
	s.checkLink(a)
	if a.asking {
		a.offers = offers{}
	}
	a.asking, a.secret = s.last().Asking, s.last().SecretPrompt != ""
	return nil
}

// wait lets time pass in spans that double, so that it can stop when timers never rest.
func (s *stage) wait(left time.Duration) error {
	for span := time.Second; left > 0 && len(s.faults) == 0; span *= 2 {
		span = min(span, left)
		before := s.changes
		if err := s.rig.Advance(span); err != nil {
			return err
		}
		left -= span
		if s.checkTimers(s.changes-before, span); s.patience != nil && !s.patience(s.changes) {
			break
		}
	}
	s.journal.shortenWait(left)
	s.step.Wait -= left
	s.look(s.noteSight)
	return nil
}

// seal ends each transaction.
func (s *stage) seal(tx *world.Tx, changed bool, outbox iter.Seq2[world.Sink, *world.Message]) {
	result := s.result
	if s.result = nil; !s.watching || result == nil && !changed && tx.Steps() == 0 {
		return
	}
	var r dispatch.Result
	if result != nil {
		r, s.results = *result, append(s.results, *result)
	}
	s.Tampered = s.Tampered || changed && s.verbs[r.Verb].tampers(r.Verb)
	s.work, s.sealed = s.work+tx.Steps(), s.sealed+1
	s.checkWork(tx, r, outbox)
	if changed {
		if s.changes++; s.changes == 1 {
			s.destroyed = s.destroyed[:0]
		}
		for o := range tx.Touched() {
			if !o.Exists() {
				s.destroyed = append(s.destroyed, o)
			}
		}
		s.withSpareDice(tx, func(tx *world.Tx) {
			s.checkInvariants(tx, r.Verb)
			s.noteSight(tx)
		})
		if s.onChange != nil {
			s.onChange(tx)
		}
	}
	s.sealedAt = time.Now()
}

func (s *stage) checkInvariants(tx *world.Tx, verb string) {
	if s.want != "" && !strings.HasPrefix(s.want, fault{Kind: brokenInvariant}.id()) {
		return
	}
	for _, b := range s.invariants.Check(tx, verb) {
		if kind := s.verbs[verb]; kind.staff || s.Tampered && (!isStock(b.File) || !kind.stock) {
			continue
		}
		s.fail(brokenInvariant, b.Name, "An invariant is broken: %s: %v.", b.Name, b.Err)
	}
}

// fail records a fault. Those of one kind and key are the same fault.
func (s *stage) fail(kind faultKind, key, format string, args ...any) {
	s.faults = append(s.faults, fault{Kind: kind, Key: key, Text: fmt.Sprintf(format, args...)})
}

// screens returns what the actors were shown in the last step, the typist's first.
func (s *stage) screens() (all []screen) {
	for _, a := range s.cast {
		var lines []string
		for _, out := range a.shown {
			lines = append(lines, out.Text.String()+out.Name)
		}
		if seen := (screen{a.Name, strings.Join(lines, "\n")}); a.Name == s.step.Who {
			all = slices.Insert(all, 0, seen)
		} else if seen.Text != "" {
			all = append(all, seen)
		}
	}
	return all
}

// screen is what one actor was shown in one step.
type screen struct{ Who, Text string }
