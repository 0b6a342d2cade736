package world

import (
	"fmt"
	"slices"
	"strings"
)

// Kind is what sort of object something is. It never changes.
type Kind uint8

// The kinds of object.
const (
	// Thing can be carried, unless it is [Fixed].
	Thing Kind = iota
	// Container is a thing that holds other things.
	Container
	// Creature is a character that the game plays.
	Creature
	// Player is a character that a person plays.
	Player
	// Room is a place.
	Room
	// Exit is in one room and leads to another.
	Exit
)

var kindNames = []string{"thing", "container", "creature", "player", "room", "exit"}

func (k Kind) String() string { return kindNames[k] }

// MarshalText returns the kind's name.
func (k Kind) MarshalText() ([]byte, error) { return []byte(k.String()), nil }

// UnmarshalText reads a kind's name.
func (k *Kind) UnmarshalText(text []byte) error { return readName(k, "kind", kindNames, text) }

// Role is how far a player is trusted. Each role may do all that lower ones may.
type Role uint8

// The roles, from least trusted to most.
const (
	RoleGuest Role = iota
	RolePlayer
	RoleBuilder
	RoleAdmin
)

var roleNames = []string{"guest", "player", "builder", "admin"}

func (r Role) String() string { return roleNames[r] }

// MarshalText returns the role's name.
func (r Role) MarshalText() ([]byte, error) { return []byte(r.String()), nil }

// UnmarshalText reads a role's name.
func (r *Role) UnmarshalText(text []byte) error { return readName(r, "role", roleNames, text) }

func readName[T ~uint8](into *T, what string, names []string, text []byte) error {
	i := slices.Index(names, strings.ToLower(string(text)))
	if i < 0 {
		return fmt.Errorf("%q is not a %s: choose from %s", text, what, strings.Join(names, ", "))
	}
	*into = T(i)
	return nil
}
