// Package world holds what exists in a game, and the transactions that change it.
//
// Transactions run one at a time, so game code needs no lock. One that fails or
// panics changes nothing and sends nothing. And a message leaves only when every
// change made before it is on disk.
//
// # What a game needs
//
// Every verb, hook and rule is given a [Tx], and reads and changes the world only while it has it.
//
//   - An [Object] is a room, an exit, a thing, a creature or a player. [Tx.Create] makes
//     one, [Tx.Move] moves it, and [Tx.Destroy] ends it.
//   - A [Prop] is a typed property, which an object inherits from its parent. [Prop.Declare] gives
//     it help, a default and a check for builders' values, and [Prop.Read] falls back on that default.
//   - A [Table] stores what belongs to no object.
//   - [Tx.Tell] speaks to one player, and [Tx.Act] to the actor and all who see them.
//     [Tx.Refuse] makes the error that says why something cannot be done.
//   - A [Deed] is something that happens, such as [Moving]. A rule from [Deed.Before] or
//     [Deed.After] holds whichever verb, creature or script brings it about.
//   - An [Event] runs each [Hook] of the game, and builders' triggers: now with [Tx.Fire],
//     or with [Tx.After] later, even after a restart.
//   - An [Authority] says who answers for a builder's object, and what the game's
//     [Policy] lets it do. Ask it before a rule acts on such an object's behalf.
//
// A setter returns no error: a change that is refused fails the whole transaction,
// with the reason. [Tx.Try] takes back only a part.
//
// # Hosting a world
//
// [Open], [World], [Store] and [Link] are for whoever hosts a world, as package server
// does. A game gets its [Rules] from package dispatch, and is tested with package gametest.
package world

import (
	"context"
	"errors"
	"iter"
	"log/slog"
	"maps"
	"math/rand/v2"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/verbena-mud/verbena/world/grammar"
	"github.com/verbena-mud/verbena/world/internal/names"
	"github.com/verbena-mud/verbena/world/internal/phrase"
	"github.com/verbena-mud/verbena/world/limit"
	"github.com/verbena-mud/verbena/world/styled"
)

// ErrClosed is the answer of a world that has been closed.
var ErrClosed = errors.New("the world is closed")

// Rules is the game's code as the world calls it.
type Rules struct {
	// Hooks run, in order, when their event is fired.
	Hooks map[Event][]Hook
	// Filters decide whether a player hears what another player causes.
	Filters []Filter
	// Scripts runs properties that are scripts. Without it they are refused.
	Scripts Interpreter
	// Policy decides what builders may do, and is [StockPolicy] if nil. Safeguards
	// limit their locks and triggers, by the property's name.
	Policy     Policy
	Safeguards map[string]Safeguard
	// ScriptGives, if set, wraps the move by which a creature's script hands over what it carries.
	ScriptGives func(tx *Tx, who, thing, to *Object, move func() error) error
	// Templates returns what is wrong with the template of an object's verb.
	Templates func(template string) error
	// Sight and Naming decide what each viewer perceives, and Gender which pronouns go with an object.
	Sight  []Sight
	Naming []Naming
	Gender func(*Object) grammar.Gender
	// Awareness decides who notices what is announced in their room.
	Awareness []Awareness
	// Wording is the game's language, and its own words for what the code says in English.
	Wording Wording
	// Status gives what players' clients keep in view.
	Status []StatusRule
	// Stacks and Surfaces name the properties that [Object.Count] and [Object.IsSurface] read, if any.
	Stacks   Prop[int]
	Surfaces Prop[bool]
	// Migrations bring the game's stored data up to the version of their number. [Open] runs them.
	Migrations map[int]func(*Tx) error
	// Settings holds what the game has chosen, for [Tx.Setting].
	Settings map[any]any
	// BoundWork holds each line and each timer to the limit work-steps.
	BoundWork bool
	// Checks return what is wrong with the game's Go, at each start. That is logged.
	Checks []func(*Tx) error

	declared      map[string]*Declaration
	declaredNames []string // sorted
	defaulted     sieve    // the names that have a default
}

// Config is what [Open] needs. Its zero value gives an empty world in memory.
type Config struct {
	Rules  Rules
	Store  Store
	Limits limit.Settings
	Log    *slog.Logger
	// Frozen, if set, stops the clock at that time: only [World.Advance] moves it.
	// It also seeds [Tx.Rand].
	Frozen time.Time
	// Wrote, if set, is told how long each write to the store took and how it ended.
	Wrote func(took time.Duration, err error)
	// Seal, if set, ends every transaction. It is shown all that is about to be
	// sent, so that it can store a copy along with the changes. A call of
	// [Tx.Afterwards] shows as a nil message.
	Seal func(tx *Tx, changed bool, outbox iter.Seq2[Sink, *Message])
	// Go, if set, is handed the work of [Tx.Later] in place of a new goroutine. It must only keep it for later.
	Go func(work func())
	// Withhold, if set, keeps the functions of [Tx.Afterwards] that it picks from being called.
	Withhold func(fn func()) bool
}

// World is an open world. Its methods may be called from any goroutine that is
// not inside a transaction.
type World struct {
	rules    Rules
	limits   limit.Settings
	log      *slog.Logger
	seal     func(*Tx, bool, iter.Seq2[Sink, *Message])
	spawn    func(func())
	withhold func(func()) bool
	ctx      context.Context // ends as the world closes
	cancel   context.CancelFunc

	mu     sync.Mutex // held for the length of a transaction
	tx     Tx
	closed bool

	objects map[ID]*Object
	keys    map[string]*Object
	names   names.Index[Object]
	tables  map[string]*entries
	// hasCharacters says that some account may have several. Other worlds skip the lookups.
	hasCharacters bool

	online   []*Object
	crowd    atomic.Int64 // len(online), for reading without the lock
	lastID   ID
	arrivals uint64
	formats  map[styled.Markup]parsedFormat
	scratch  phrase.Builder[Object]

	memos      map[any]any
	statuses   statuses
	inMisfit   bool
	lastMisfit misfitKey // the latest property that was logged for its type

	warned    map[string]bool          // of stored fields that a Go type lacks
	mistakes  map[mistakeKey]time.Time // when each line of the game's code was last logged
	unchecked []*Object                // what was loaded, for logMistakes, which would take long to find it again in a large world
	checking  bool                     // a declared property is being checked, which reports its mistakes itself

	chance   *rand.Rand
	clock    clock
	journal  journal
	watchdog watchdog
}

// Open loads a world from its store. No timer fires until [World.Start].
func Open(c Config) (*World, error) {
	if c.Store == nil {
		c.Store = &MemoryStore{}
	}
	if c.Log == nil {
		c.Log = slog.New(slog.DiscardHandler)
	}
	if c.Rules.Policy == nil {
		c.Rules.Policy = StockPolicy{}
	}
	if c.Go == nil {
		c.Go = func(work func()) { go work() }
	}
	safeguards := maps.Clone(releasedSafeguards)
	maps.Copy(safeguards, ownSafeguards)
	maps.Copy(safeguards, c.Rules.Safeguards)
	c.Rules.Safeguards = safeguards
	w := &World{
		rules: c.Rules, limits: c.Limits, log: c.Log, spawn: c.Go, withhold: c.Withhold, warned: map[string]bool{}, mistakes: map[mistakeKey]time.Time{},
		objects: map[ID]*Object{},
		keys:    map[string]*Object{},
		names:   names.NewIndex[Object](),
		tables:  map[string]*entries{},
		formats: map[styled.Markup]parsedFormat{},
		chance:  newChance(c.Frozen),
		clock:   clock{frozen: c.Frozen},
	}
	w.tx.w, w.tx.work.most = w, unbounded
	w.ctx, w.cancel = context.WithCancel(context.Background())
	if len(w.rules.declared)+len(w.rules.Checks) > 0 {
		w.rules.Hooks = map[Event][]Hook{}
		maps.Copy(w.rules.Hooks, c.Rules.Hooks)
		w.rules.Hooks[Startup] = append(slices.Clip(c.Rules.Hooks[Startup]), logChecks, logMistakes)
	}
	if err := w.load(c.Store); err != nil {
		return nil, err
	}
	w.startJournal(c.Store, c.Wrote)
	w.startWatchdog()
	if err := w.migrate(); err != nil {
		_ = w.Close() // it could only repeat the error
		return nil, err
	}
	w.seal = c.Seal
	return w, nil
}

// Do runs fn as one transaction, and returns once its changes are on disk. If a
// write fails first it returns that error, and the world goes on trying to save them.
func (w *World) Do(fn func(*Tx) error) error {
	var refusal error
	var failure *writeFailure
	saved := make(chan struct{})
	err := w.Run(func(tx *Tx) {
		failure = w.journal.nextFailure.Load()
		refusal = tx.Try(func() error { return fn(tx) })
		tx.Afterwards(func() { close(saved) })
	})
	if err != nil {
		return err
	}
	select {
	case <-saved:
		return refusal
	case <-failure.happened:
		return failure.err
	}
}

// Run runs fn as one transaction, without waiting for the disk. It returns why
// the transaction was undone, if it was.
func (w *World) Run(fn func(*Tx)) error {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.awaitRoom()
	if w.closed {
		return ErrClosed
	}
	return w.transact(fn)
}

// Close saves what is unsaved and stops the world. It leaves the store open. It
// gives up, with an error, on a transaction that does not end.
func (w *World) Close() error {
	if err := w.unlessStalled(w.stop); err != nil {
		return err
	}
	return w.Health()
}

func (w *World) stop() {
	w.mu.Lock()
	first := !w.closed
	w.closed = true
	w.cancel()
	w.journal.room.Broadcast()
	w.mu.Unlock()
	if first {
		close(w.journal.closing)
	}
	<-w.journal.stopped
}
