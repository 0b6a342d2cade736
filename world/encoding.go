package world

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"time"
	"unique"
)

// ErrDamaged is the cause of a failure to load rows that are not as they were written.
var ErrDamaged = errors.New("the stored world is damaged")

// storedObject is an object's row. Stored worlds must open in every later
// release, so fields may be added but never renamed or given a new meaning.
type storedObject struct {
	Kind        string        `json:"kind"`
	Name        string        `json:"name"`
	Key         string        `json:"key,omitempty"`
	Aliases     []string      `json:"aliases,omitempty"`
	Role        string        `json:"role,omitempty"`
	Owner       ID            `json:"owner,omitempty"`
	Parent      ID            `json:"parent,omitempty"`
	Location    ID            `json:"in,omitempty"`
	Arrival     uint64        `json:"arrival,omitempty"`
	Destination ID            `json:"to,omitempty"`
	Props       [][3]string   `json:"props,omitempty"` // name, kind, text
	Timers      []storedTimer `json:"timers,omitempty"`
}

type storedTimer struct {
	Event Event         `json:"event"`
	Due   time.Time     `json:"due"`
	Actor ID            `json:"actor,omitempty"`
	Args  []string      `json:"args,omitempty"`
	Delay time.Duration `json:"delay,omitempty"`
}

// decodeState reads an object's row. The function finds those that it refers to.
func decodeState(data []byte, object func(ID) *Object) (*state, error) {
	var stored storedObject
	if err := json.Unmarshal(data, &stored); err != nil {
		return nil, err
	}
	s := &state{
		name: stored.Name, key: stored.Key, aliases: stored.Aliases, arrival: stored.Arrival,
		owner: object(stored.Owner), parent: object(stored.Parent),
		location: object(stored.Location), destination: object(stored.Destination),
		props: make([]prop, len(stored.Props)),
	}
	err := s.kind.UnmarshalText([]byte(stored.Kind))
	if err == nil && s.kind == Player {
		err = s.role.UnmarshalText([]byte(stored.Role))
	}
	for i, p := range stored.Props {
		kind := slices.Index(valueKinds[:], p[1])
		if kind <= 0 {
			return nil, fmt.Errorf("property %q has the unknown kind %q", p[0], p[1])
		}
		s.props[i] = prop{unique.Make(p[0]).Value(), Value{ValueKind(kind), p[2]}}
	}
	for _, t := range stored.Timers {
		s.timers = append(s.timers, timer(t))
	}
	return s, err
}
