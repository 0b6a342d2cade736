package sqlite

import (
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/history"
)

// view reads a file of any format up to the present one.
type view struct {
	*conn
	format int
}

func (c *conn) view(fn func(history.View) error) error {
	if err := c.exec(`BEGIN`); err != nil {
		return err
	}
	defer func() { _ = c.exec(`ROLLBACK`) }() // nothing was written
	format, err := c.format()
	if err != nil {
		return err
	}
	return fn(view{c, format})
}

func (v view) Fill(rows []world.Row) error {
	var highest int64 // an import's objects are all above it, and need no looking up
	if err := v.queryRow(`SELECT coalesce(max(id), 0) FROM objects`, &highest); err != nil {
		return err
	}
	nothing := func() error { return nil }
	for i := range rows {
		var err error
		row := &rows[i]
		switch row.Data = nil; {
		case row.Table != "":
			err = v.each(`SELECT data FROM entries WHERE name = ? AND key = ?`, []any{row.Table, row.Key}, []any{&row.Data}, nothing)
		case int64(row.ID) <= highest:
			err = v.each(`SELECT data FROM objects WHERE id = ?`, []any{int64(row.ID)}, []any{&row.Data}, nothing)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (v view) Records(shelf history.Shelf, first, last int64, fn func(history.Record) error) error {
	if v.format < 2 {
		return nil
	}
	var id int64
	var data []byte
	return v.each(`SELECT id, data FROM history WHERE id BETWEEN ? AND ? ORDER BY id`,
		[]any{recordID(shelf, first), recordID(shelf, last)}, []any{&id, &data},
		func() error { return fn(history.Record{Shelf: shelf, Number: id - recordID(shelf, 0), Data: data}) })
}
