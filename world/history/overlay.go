package history

import (
	"cmp"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/world"
)

type rowName struct {
	id         world.ID
	table, key string
}

func nameOf(row world.Row) rowName {
	if row.Table == "" {
		return rowName{id: row.ID}
	}
	return rowName{table: row.Table, key: row.Key}
}

func (n rowName) with(data []byte) world.Row {
	return world.Row{ID: n.id, Table: n.table, Key: n.key, Data: data}
}

// transient reports whether a row is about the connections of a running server.
// Such a row has no history, and no place in a restored world.
func transient(row world.Row) bool { return strings.HasPrefix(row.Table, "server.") }

// overlay is how some state of the world differs from the backend's rows. Nil
// stands for a row that is not there.
type overlay map[rowName][]byte

func (o overlay) lay(commits ...commit) overlay {
	for _, c := range commits {
		for _, row := range c.rows {
			o[nameOf(row)] = row.Data
		}
	}
	return o
}

// sorted returns the rows in the order in which a database writes them fastest.
func (o overlay) sorted() []world.Row {
	rows := make([]world.Row, 0, len(o))
	for name, data := range o {
		rows = append(rows, name.with(data))
	}
	slices.SortFunc(rows, func(a, b world.Row) int {
		if a.Table != b.Table {
			return strings.Compare(a.Table, b.Table)
		}
		return cmp.Or(cmp.Compare(a.ID, b.ID), strings.Compare(a.Key, b.Key))
	})
	return rows
}

func (o overlay) each(fn func(world.Row) error) error {
	for name, data := range o {
		if data == nil {
			continue
		}
		if err := fn(name.with(data)); err != nil {
			return err
		}
	}
	return nil
}

// over passes to fn the view's rows as the overlay changes them.
func (o overlay) over(v View, fn func(world.Row) error) error {
	if len(o) == 0 {
		return v.Rows(fn)
	}
	err := v.Rows(func(row world.Row) error {
		if _, covered := o[nameOf(row)]; covered {
			return nil
		}
		return fn(row)
	})
	if err != nil {
		return err
	}
	return o.each(fn)
}
