package history

import (
	"bytes"
	"context"
	"fmt"
	"time"

	"github.com/verbena-mud/verbena/world"
)

// SalvageTo writes all that can be saved of a damaged world to an empty backend,
// where its history starts anew, and reports each loss.
func (s *Store) SalvageTo(to Backend, report func(loss string)) error {
	sound := New(intact{s.backend, func(r Record) {
		if r.Shelf == logShelf {
			report(fmt.Sprintf("The changes in entry %d of the log are lost.", r.Number))
		}
	}})
	var rows []world.Row
	err := sound.Load(func(row world.Row) error {
		if row.Data = bytes.Clone(row.Data); !transient(row) {
			rows = append(rows, row)
		}
		return nil
	})
	if err != nil {
		return err
	}
	sound = New(intact{s.backend, func(Record) {}})
	earlier := func(id world.ID) (row []byte) {
		// Without history the object is lost, and is reported as that.
		_ = sound.Changes(context.Background(), id, func(r Revision) bool { row = r.Edits[0].Before; return false })
		return row
	}
	c := &copier{to: to, batch: Batch{Records: []Record{originRecord(time.Now())}}}
	for _, row := range world.Salvage(rows, earlier, report) {
		if err := c.row(row); err != nil {
			return err
		}
	}
	return c.flush()
}

// intact is a backend without the records that fail their checksums.
type intact struct {
	Backend
	skipped func(Record)
}

func (s intact) View(fn func(View) error) error {
	return s.Backend.View(func(v View) error { return fn(intactView{v, s.skipped}) })
}

type intactView struct {
	View
	skipped func(Record)
}

func (v intactView) Records(shelf Shelf, first, last int64, fn func(Record) error) error {
	return v.View.Records(shelf, first, last, func(r Record) error {
		if readChecked(r.Data).err == nil {
			return fn(r)
		}
		v.skipped(r)
		return nil
	})
}
