// Package limit declares the bounds of a server in one table, so that each is
// stated and can be set.
//
// A package declares a limit once, in a package-level variable. Operators then
// see it in the "limits" command and change it with --limit NAME=VALUE.
package limit

import (
	"fmt"
	"maps"
	"math"
	"reflect"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/verbena-mud/verbena/world/duration"
)

// Quantity is what a limit measures: a count, or a length of time.
type Quantity interface{ int | time.Duration }

// Limit is one declared bound.
type Limit[T Quantity] struct{ *entry }

type entry struct {
	name, about    string
	standard       int64
	timed, traffic bool
	stock          bool
}

var (
	mu       sync.Mutex
	declared = map[string]*entry{}
)

// New declares a limit with its standard value and a phrase that says what it
// bounds. It panics if the game declares a name twice. Where the game and the
// framework choose one name, the game's limit has it, and the other gets "verbena." before it.
func New[T Quantity](name string, standard T, about string) Limit[T] {
	_, timed := any(standard).(time.Duration)
	e := &entry{name: name, about: about, standard: int64(standard), timed: timed, stock: declaredByFramework()}
	mu.Lock()
	defer mu.Unlock()
	switch other := declared[name]; {
	case other == nil:
	case other.stock == e.stock:
		panic("limit: " + name + " is declared twice")
	case e.stock:
		e.name = "verbena." + name
	default:
		other.name = "verbena." + name
		declared[other.name] = other
	}
	declared[e.name] = e
	return Limit[T]{e}
}

// declaredByFramework reports whether the package that is declaring a limit is one of Verbena's own.
func declaredByFramework() bool {
	here := reflect.TypeFor[entry]().PkgPath()
	module := strings.TrimSuffix(here, "world/limit")
	callers := make([]uintptr, 8)
	for frames := runtime.CallersFrames(callers[:runtime.Callers(1, callers)]); ; {
		frame, more := frames.Next()
		if !more || !strings.HasPrefix(frame.Function, here+".") {
			inside, ours := strings.CutPrefix(frame.Function, module)
			return ours && !strings.HasPrefix(inside, "cmd/") && !strings.HasPrefix(inside, "specs/")
		}
	}
}

// NewTraffic declares a limit on rates or crowds: one that --no-limits lifts.
func NewTraffic(name string, standard int, about string) Limit[int] {
	l := New(name, standard, about)
	l.traffic = true
	return l
}

// In returns the limit's value under the given settings.
func (l Limit[T]) In(s Settings) T { return T(s.value(l.entry)) }

// Lifted is the value of a traffic limit that has been lifted.
const Lifted = math.MaxInt32

// Settings holds an operator's choices. The zero value leaves every limit standard.
type Settings struct {
	chosen map[*entry]int64
	lifted bool
}

// Parse reads choices by name, such as "line-length": "8000" or
// "login-time": "2m". Every value is above zero.
func Parse(choices map[string]string) (Settings, error) {
	mu.Lock()
	defer mu.Unlock()
	s := Settings{chosen: map[*entry]int64{}}
	for _, name := range slices.Sorted(maps.Keys(choices)) {
		e := declared[name]
		if e == nil {
			return Settings{}, fmt.Errorf("there is no limit named %q; the limits command lists them", name)
		}
		value, err := e.parse(choices[name])
		if err != nil || value <= 0 {
			return Settings{}, fmt.Errorf("limit %s takes a value above zero, such as %s, not %q",
				name, e.format(e.standard), choices[name])
		}
		s.chosen[e] = value
	}
	return s, nil
}

// Lift returns the settings with every traffic limit lifted, except those set by name.
func (s Settings) Lift() Settings {
	s.lifted = true
	return s
}

// Row describes one limit.
type Row struct {
	Name, Value, About string
	// Traffic says that [Settings.Lift] lifts the limit.
	Traffic bool
}

// Table lists every declared limit with its value, by name.
func (s Settings) Table() []Row {
	mu.Lock()
	defer mu.Unlock()
	var rows []Row
	for _, name := range slices.Sorted(maps.Keys(declared)) {
		e := declared[name]
		rows = append(rows, Row{name, e.format(s.value(e)), e.about, e.traffic})
	}
	return rows
}

func (s Settings) value(e *entry) int64 {
	if value, ok := s.chosen[e]; ok {
		return value
	}
	if s.lifted && e.traffic {
		return Lifted
	}
	return e.standard
}

func (e *entry) parse(text string) (int64, error) {
	if e.timed {
		d, err := duration.Parse(text, 0)
		return int64(d), err
	}
	return strconv.ParseInt(text, 10, 32)
}

func (e *entry) format(value int64) string {
	if e.timed {
		return time.Duration(value).String()
	}
	return strconv.FormatInt(value, 10)
}
