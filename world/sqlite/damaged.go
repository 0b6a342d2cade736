package sqlite

import (
	"fmt"
	"math"
	"os"

	codes "modernc.org/sqlite/lib"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/history"
)

// Salvage is [history.Store.SalvageTo] for a file that may be too damaged to open.
// It reads around the pages that it cannot read, and leaves the file as it is.
func Salvage(path string, to history.Backend, report func(loss string)) error {
	if _, err := os.Stat(path); err != nil {
		return err
	}
	if err := checkWAL(path); err != nil {
		return err
	}
	told := map[string]bool{}
	once := func(loss string) {
		if !told[loss] {
			told[loss] = true
			report(loss)
		}
	}
	// A copy, since only that can be opened with a header that counts too many pages.
	return withPath(path, reader(path).readCopy("&_pragma=writable_schema(ON)", func(c *conn) error {
		if format, err := c.format(); err != nil {
			return err
		} else if format < 1 || format > len(migrations) {
			return fmt.Errorf("%s is not a world of a format that this release knows", path)
		}
		return history.New(damagedFile{draftFile{c}, once}).SalvageTo(to, once)
	}))
}

type damagedFile struct {
	draftFile
	report func(string)
}

func (d damagedFile) View(fn func(history.View) error) error {
	format, err := d.format()
	if err != nil {
		return err
	}
	return fn(damagedView{view{d.conn, format}, d.report})
}

// damagedView passes over what it cannot read.
type damagedView struct {
	view
	report func(string)
}

func (v damagedView) Rows(fn func(world.Row) error) error {
	err := v.numbered("objects", 0, math.MaxInt64, func(id int64, data []byte) error {
		return fn(world.Row{ID: world.ID(id), Data: data})
	})
	if err != nil {
		return err
	}
	// Entries have no numbers to skip by, so they are read from both ends.
	var row, reached world.Row
	scan := func(order string) error {
		return v.each(`SELECT name, key, data FROM entries ORDER BY name `+order+`, key `+order, nil,
			[]any{&row.Table, &row.Key, &row.Data}, func() error { reached = row; return fn(row) })
	}
	if err = scan("ASC"); codeOf(err) != codes.SQLITE_CORRUPT {
		return err
	}
	before := reached
	reached = world.Row{}
	if err = scan("DESC"); err != nil && codeOf(err) != codes.SQLITE_CORRUPT {
		return err
	}
	v.report(fmt.Sprintf("The entries of tables between %q and %q cannot be read, and are lost.",
		before.Table+"/"+before.Key, reached.Table+"/"+reached.Key))
	return nil
}

func (v damagedView) Fill(rows []world.Row) error {
	for i := range rows {
		if err := v.view.Fill(rows[i : i+1]); err != nil && codeOf(err) != codes.SQLITE_CORRUPT {
			return err
		}
	}
	return nil
}

func (v damagedView) Records(shelf history.Shelf, first, last int64, fn func(history.Record) error) error {
	if v.format < 2 {
		return nil
	}
	return v.numbered("history", recordID(shelf, first), recordID(shelf, last), func(id int64, data []byte) error {
		return fn(history.Record{Shelf: shelf, Number: id - recordID(shelf, 0), Data: data})
	})
}

// numbered reads a table by number. After a bad page it tries each later number,
// and when many have failed, ever more distant ones.
func (v damagedView) numbered(table string, next, last int64, fn func(id int64, data []byte) error) error {
	const patience = 10_000
	var id, lostFrom int64
	var data []byte
	failures := 0
	endGap := func(until string) {
		if failures > 0 && table == "objects" {
			v.report(fmt.Sprintf("The rows of objects from #%d %s cannot be read.", lostFrom, until))
		} else if failures > 0 {
			v.report("A part of the history cannot be read, which may hold the latest changes.")
		}
		failures = 0
	}
	for {
		err := v.each(`SELECT id, data FROM `+table+` WHERE id BETWEEN ? AND ? ORDER BY id`, []any{next, last}, []any{&id, &data}, func() error {
			endGap(fmt.Sprintf("to #%d", id-1))
			next = max(next, id+1)
			return fn(id, data)
		})
		if codeOf(err) != codes.SQLITE_CORRUPT {
			endGap("on")
			return err
		}
		if failures++; failures == 1 {
			lostFrom = next
		}
		step := int64(1) << min(62, max(0, failures-patience))
		if step > last-next {
			endGap("on")
			return nil
		}
		next += step
	}
}
