package playtest

import (
	"bytes"
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"time"

	"github.com/verbena-mud/verbena/world"
)

// saved is a stage at a restart, as another process can take it up.
type saved struct {
	Changed []world.Row // since the run's first world
	Now     time.Time
	Cast    []*actor
	Taken   int
	memory
}

type rowName struct {
	id         world.ID
	table, key string
}

type rowSet map[rowName][]byte

// RowsOf returns a copy of all that a store holds.
func RowsOf(store world.Store) (rows []world.Row, err error) {
	err = store.Load(func(row world.Row) error {
		rows = append(rows, world.Row{ID: row.ID, Table: row.Table, Key: row.Key, Data: bytes.Clone(row.Data)})
		return nil
	})
	return rows, err
}

func (s *stage) stored() (rowSet, error) {
	set := make(rowSet, len(s.Rows))
	return set, s.rig.Config.Store.Load(func(row world.Row) error {
		set[rowName{row.ID, row.Table, row.Key}] = bytes.Clone(row.Data)
		return nil
	})
}

// changedSince returns the rows that differ from those of an earlier set, in order.
func (rows rowSet) changedSince(before rowSet) (changed []world.Row) {
	for name, data := range rows {
		if !bytes.Equal(data, before[name]) {
			changed = append(changed, world.Row{ID: name.id, Table: name.table, Key: name.key, Data: data})
		}
	}
	for name := range before {
		if rows[name] == nil {
			changed = append(changed, world.Row{ID: name.id, Table: name.table, Key: name.key})
		}
	}
	slices.SortFunc(changed, func(a, b world.Row) int {
		return cmp.Or(cmp.Compare(a.Table, b.Table), cmp.Compare(a.ID, b.ID), cmp.Compare(a.Key, b.Key))
	})
	return changed
}

// restartStyle is how a replay takes a restart.
type restartStyle uint8

const (
	// asCrash stops the game with everyone online, as a server does.
	asCrash restartStyle = iota
	// The other two are compared. In both everyone drops and comes back, and the dice start
	// over, but only with withRestart does the game restart meanwhile.
	withRestart
	withoutRestart
)

func (s *stage) restart() error {
	if err := s.stop(); err != nil {
		return err
	}
	if s.style != withoutRestart {
		s.rig.Game = s.newGame()
	}
	return s.resume()
}

// stop is the first half of a restart.
func (s *stage) stop() error {
	for _, a := range s.cast {
		if a.Online = a.online(); s.style == asCrash {
			continue
		}
		var err error
		if a.Role == world.RoleGuest { // a start gives an absent guest their whole grace again, and so does this
			err = s.join(a)
		}
		if err = cmp.Or(err, s.drop(a)); err != nil {
			return err
		}
	}
	if s.style == withoutRestart {
		return nil
	}
	s.watching = false
	return s.rig.Close()
}

// save returns a stage that has stopped.
func (s *stage) save() (*saved, error) {
	rows, err := s.stored()
	first := make(rowSet, len(s.Rows))
	for _, row := range s.Rows {
		first[rowName{row.ID, row.Table, row.Key}] = row.Data
	}
	return &saved{rows.changedSince(first), s.rig.Config.Frozen, s.cast, s.taken, s.memory}, err
}

// resume is the second half of a restart.
func (s *stage) resume() error {
	if s.style != withoutRestart {
		if err := s.reopen(); err != nil {
			return err
		}
	}
	if s.style != asCrash {
		_ = s.rig.Engine.World.Run(func(tx *world.Tx) { *tx.Rand() = *rand.New(rand.NewPCG(1, 1)) }) // it is open
	}
	for _, a := range s.cast {
		if a.conn = nil; a.Online {
			if err := s.join(a); err != nil {
				return err
			}
		}
	}
	return nil
}

// reopen starts the game again. If everyone had left, it checks that doing so changes nothing that players
// could see. Otherwise the game may have to tidy up after those who were cut off.
func (s *stage) reopen() error {
	if s.Tampered || s.style != asCrash || slices.ContainsFunc(s.cast, func(a *actor) bool { return a.Online }) {
		return s.openAgain()
	}
	differences, err := s.differencesOnOpening()
	if len(differences) > 0 && err == nil && s.bookkeeping == nil {
		s.faults = append(s.faults, s.log.take()...)
		err = s.learnBookkeeping()
		s.log.follow(s)
	}
	for _, d := range differences {
		if !s.bookkeeping[d.what] {
			s.fail(changedByRestart, d.key, "A restart changes the world: %s.", d.text)
			break
		}
	}
	return err
}

// errCannotRestart ends a stage whose game does not start from what it has stored. It has recorded the fault.
type errCannotRestart struct{ error }

func (s *stage) openAgain() error {
	err := s.open()
	if err == nil {
		return nil
	}
	if s.rig.Engine = nil; !s.Tampered && len(s.log.faults) == 0 {
		s.fail(changedByRestart, "start", "The game does not start again: %v", err)
	}
	return errCannotRestart{err}
}

// difference is a change by a restart. What names the very thing that changed, unless that is a new object, and key its sort.
type difference struct{ what, key, text string }

func (s *stage) differencesOnOpening() (found []difference, err error) {
	before, err := s.stored()
	if err = cmp.Or(err, s.openAgain()); err != nil {
		return nil, err
	}
	after, err := s.stored()
	for _, row := range after.changedSince(before) {
		old := before[rowName{row.ID, row.Table, row.Key}]
		if row.Table != "" {
			if owner, _, _ := strings.Cut(row.Table, "."); old != nil && owner != "world" && owner != "server" && owner != "verbena" { // the framework's own tidying
				found = append(found, difference{row.Table + " " + row.Key, "table " + row.Table,
					fmt.Sprintf("the entry %q of the table %s was %.60s, and is %.60s", row.Key, row.Table, old, cmp.Or(string(row.Data), "gone"))})
			}
			continue
		}
		name := nameIn(row.Data, old) + " (" + row.ID.String() + ")"
		switch {
		case old == nil:
			found = append(found, difference{"", "new object", "there is a new " + name})
		case row.Data == nil:
			found = append(found, difference{"", "lost object", name + " is gone"})
		default:
			for _, d := range (world.Edit{ID: row.ID, Before: old, After: row.Data}).Differences() {
				found = append(found, difference{row.ID.String() + d.Name, d.Name, fmt.Sprintf("the %s of %s was %.60s, and is %.60s",
					d.Name, name, cmp.Or(d.Before.String(), "unset"), cmp.Or(d.After.String(), "unset"))})
			}
		}
	}
	return found, err
}

// nameIn returns the name that the first of an object's rows to have one gives it.
func nameIn(rows ...[]byte) string {
	for _, row := range rows {
		for _, d := range (world.Edit{After: row}).Differences() {
			if d.Name == "name" && !d.Property {
				return d.After.String()
			}
		}
	}
	return ""
}

// learnBookkeeping finds what changes at every start though nobody has played, such as a count of starts.
func (w *worker) learnBookkeeping() error {
	w.bookkeeping = map[string]bool{}
	s, err := w.start(nil)
	if err != nil {
		return err
	}
	defer s.close()
	for range 4 {
		s.rig.Config.Frozen = s.rig.Config.Frozen.Add(25 * time.Hour)
		if err := s.stop(); err != nil {
			return err
		}
		differences, err := s.differencesOnOpening()
		if err != nil {
			return err
		}
		for _, d := range differences {
			w.bookkeeping[d.what] = d.what != ""
		}
	}
	return nil
}
