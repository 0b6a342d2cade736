package sqlite

import (
	sqldriver "database/sql/driver"
	"errors"
	"strings"
	"sync"
	"sync/atomic"

	driver "modernc.org/sqlite"

	"github.com/verbena-mud/verbena/world"
)

// A query's results are copied twice on their way out, which was half of the time
// and most of the garbage of loading a large world. So rows are handed over as the
// arguments of a function instead, which SQLite only lends. Its first argument says whose they are.
var (
	loads    sync.Map // by number, a *load
	lastLoad atomic.Int64
)

type load struct {
	fn    func(world.Row) error
	table string
	err   error
}

func init() {
	driver.MustRegisterFunction("verbena_row", &driver.FunctionImpl{
		NArgs: -1, VolatileArgs: true,
		Scalar: func(_ *driver.FunctionContext, args []sqldriver.Value) (sqldriver.Value, error) {
			if len(args) >= 3 {
				if l, ok := loads.Load(args[0]); ok {
					return nil, l.(*load).take(args[1:])
				}
			}
			return nil, errors.New("verbena_row is only for loading a world")
		},
	})
}

// take is given a row's data, and then its number, or its table and key.
func (l *load) take(args []sqldriver.Value) error {
	var row world.Row
	row.Data, _ = args[0].([]byte)
	switch name := args[1].(type) {
	case int64:
		row.ID = world.ID(name)
	case string:
		if name != l.table {
			l.table = strings.Clone(name)
		}
		key, _ := args[len(args)-1].(string)
		row.Table, row.Key = l.table, strings.Clone(key)
	}
	l.err = l.fn(row)
	return l.err
}

func (v view) Rows(fn func(world.Row) error) error {
	if v.format == 0 {
		return nil
	}
	l, number := &load{fn: fn}, lastLoad.Add(1)
	loads.Store(number, l)
	defer loads.Delete(number)
	err := v.exec(`SELECT count(verbena_row(?, CAST(data AS BLOB), id)) FROM objects`, number)
	if err == nil {
		err = v.exec(`SELECT count(verbena_row(?, CAST(data AS BLOB), name, key)) FROM entries`, number)
	}
	if l.err != nil {
		return l.err
	}
	return err
}
