package parseable

import (
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
)

// An Env is the surroundings of one evaluation. The zero Env is ready to use.
type Env struct {
	// Vars holds the variables. If nil, the evaluation has its own, which start empty.
	Vars Vars
	// Errors says what an invalid element does.
	Errors Mode
	// Warnings, unless nil, gets a line for each invalid element. Use [io.MultiWriter] for several.
	Warnings io.Writer
	// Budget limits the work. If nil, the evaluation has its own, with the default limits.
	Budget *Budget
	// Rand, unless nil, is the source of the sort method random.
	Rand *rand.Rand
}

// A Mode says what happens when an operation meets an element that is not valid for it.
// It reads and writes as text, so it can be a flag or a setting.
type Mode uint8

// The error modes.
const (
	Ignore Mode = iota // leave the element out; the result is undefined if it cannot be done without
	Return             // the operation's result is undefined
	Exit               // the evaluation ends with an [*Error]
)

var modeNames = []string{Ignore: "ignore", Return: "return", Exit: "exit"}

func (m Mode) String() string {
	if int(m) >= len(modeNames) {
		return fmt.Sprintf("Mode(%d)", uint8(m))
	}
	return modeNames[m]
}

// MarshalText writes the mode's name.
func (m Mode) MarshalText() ([]byte, error) { return []byte(m.String()), nil }

// UnmarshalText reads ignore, return or exit.
func (m *Mode) UnmarshalText(text []byte) error {
	i := slices.Index(modeNames, string(text))
	if i < 0 {
		return fmt.Errorf("there is no error mode %q; use ignore, return or exit", text)
	}
	*m = Mode(i)
	return nil
}

// Vars is where scripts keep their variables. An error ends the evaluation, in every [Mode].
type Vars interface {
	// Get returns undefined, and no error, for a variable that is not set.
	Get(name string) (Value, error)
	Set(name string, value Value) error
	Unset(name string) error
}

// Map is [Vars] kept in memory.
type Map map[string]Value

// Get returns the variable, or undefined.
func (m Map) Get(name string) (Value, error) { return m[name], nil }

// Set stores the variable. It fails only if m is nil.
func (m Map) Set(name string, value Value) error {
	if m == nil {
		return fmt.Errorf("cannot set %q in a nil Map", name)
	}
	m[name] = value
	return nil
}

// Unset removes the variable.
func (m Map) Unset(name string) error {
	delete(m, name)
	return nil
}
