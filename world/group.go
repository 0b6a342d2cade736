package world

import (
	"bytes"
	"slices"
	"strconv"
	"time"
)

// group is one group commit: the rows to write, and the messages that wait for them.
type group struct {
	versions []version
	outbox   []delivery
	answers  int // transactions with messages in the outbox
}

// version is a row as a transaction left it. States never change, so they are
// encoded later, without the lock.
type version struct {
	rowName
	state  *state // of an object
	data   string // of a table's entry
	erased bool
	cause  *Cause
}

func (e version) row() Row {
	row := Row{ID: e.id, Table: e.table, Key: e.key, Cause: e.cause, Erased: e.erased}
	if e.state != nil {
		row.Data = e.state.encode()
	} else if e.data != "" {
		row.Data = []byte(e.data)
	}
	return row
}

// rows returns every version of each row, or only the last.
func (g group) rows(every bool) []Row {
	rows := make([]Row, 0, len(g.versions))
	seen := map[rowName]bool{}
	for _, e := range slices.Backward(g.versions) {
		if !every {
			if seen[e.rowName] {
				continue
			}
			seen[e.rowName] = true
		}
		rows = append(rows, e.row())
	}
	slices.Reverse(rows)
	return rows
}

// addToGroup adds to the next group each row that the running transaction has changed, once.
func (w *World) addToGroup(changes []step) {
	j := &w.journal
	versions, from := j.next.versions, len(j.next.versions)
	seen, touched := map[rowKey]bool{}, map[*Object]bool{}
	for _, s := range changes {
		switch o := s.object; {
		case s.before != nil && !touched[o]:
			if touched[o] = true; !o.gone || !s.before.gone {
				versions = append(versions, version{rowName: rowName{id: o.id}, state: o.state})
			}
			if o.gone && !s.before.gone {
				j.departed.add(o)
			}
		case s.row.table != "" && !seen[s.row]:
			seen[s.row] = true
			data := w.tables[s.row.table].get(s.row.key)
			versions = append(versions, version{rowName: rowName{rowKey: s.row}, data: data, erased: data == "" && j.erased[s.row]})
		}
	}
	clear(j.erased)
	if j.savedID != w.lastID {
		j.savedID = w.lastID
		versions = append(versions, w.lastIDVersion())
	}
	if j.next.versions = versions; j.historian != nil && len(versions) > from {
		cause := new(j.cause)
		cause.Time = w.moment()
		for i := range versions[from:] {
			versions[from+i].cause = cause
		}
	}
}

// The highest ID ever given is stored, so that none is given twice.
var lastIDKey = rowKey{"world", "last-id"}

func (w *World) lastIDVersion() version {
	return version{rowName: rowName{rowKey: lastIDKey}, data: strconv.FormatInt(int64(w.lastID), 10)}
}

// moment returns the time, made later than the last moment, so that each names one
// state of the world. Only a clock that is set well back takes moments back with it.
func (w *World) moment() time.Time {
	j, now := &w.journal, w.clock.now().Round(0)
	if behind := j.latest.Sub(now); behind >= 0 && behind < time.Minute {
		now = j.latest.Add(time.Nanosecond)
	}
	j.latest = now
	return now
}

// missingRows returns the rows that make the store equal to memory. They take the
// place of all that waits to be written.
func (w *World) missingRows() ([]Row, error) {
	j := &w.journal
	w.mu.Lock()
	cause := &Cause{Time: w.moment(), Verb: "saving again"}
	memory := map[rowName]version{{rowKey: lastIDKey}: w.lastIDVersion()}
	for id, o := range w.objects {
		memory[rowName{id: id}] = version{state: o.state}
	}
	for table, held := range w.tables {
		for _, key := range held.keys() {
			memory[rowName{rowKey: rowKey{table, key}}] = version{data: held.get(key)}
		}
	}
	j.next.versions = recycle(j.next.versions)
	w.mu.Unlock()

	var rows []Row
	differ := func(name rowName, stored []byte) {
		e := memory[name]
		e.rowName, e.cause = name, cause
		if row := e.row(); !bytes.Equal(row.Data, stored) {
			rows = append(rows, row)
		}
		delete(memory, name)
	}
	err := j.store.Load(func(row Row) error {
		differ(rowName{row.ID, rowKey{row.Table, row.Key}}, row.Data)
		return nil
	})
	for name := range memory {
		differ(name, nil)
	}
	return rows, err
}
