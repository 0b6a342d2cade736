package world

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
)

// Salvage returns rows that make a world, from those of a damaged one, and reports
// each loss. For an object that is damaged or missing it asks earlier for an older
// row, which may be nil. Failing that, a stand-in keeps the place of one that others need.
func Salvage(rows []Row, earlier func(ID) []byte, report func(loss string)) []Row {
	s := &salvage{objects: map[ID]*Object{}, earlier: earlier, report: report}
	var sound []Row
	for _, row := range rows {
		switch isLastID := (rowKey{row.Table, row.Key}) == lastIDKey; {
		case row.Table == "":
			s.take(row)
		case json.Valid(row.Data) && (!isLastID || json.Unmarshal(row.Data, new(ID)) == nil):
			sound = append(sound, row)
		default:
			report(fmt.Sprintf("The entry %q of the table %q is lost.", row.Key, row.Table))
		}
	}
	for i := 0; i < len(s.named); i++ { // it grows meanwhile
		if o := s.named[i]; o.gone {
			s.recover(o)
		}
	}
	all := sortedByID(slices.Collect(maps.Values(s.objects)))
	for _, o := range all {
		s.standIn(o.owner, Player)
		s.standIn(o.destination, Room)
	}
	for _, o := range all {
		s.standIn(o.location, Room)
		s.standIn(o.parent, o.kind)
	}
	for _, o := range all {
		if o.gone {
			report(fmt.Sprintf("Object %s is lost.", o.id))
			continue
		}
		s.unloop(o)
		sound = append(sound, Row{ID: o.id, Data: o.encode()})
	}
	return sound
}

// salvage has objects that belong to no world, and so their states may be changed.
type salvage struct {
	objects map[ID]*Object
	named   []*Object
	earlier func(ID) []byte
	report  func(string)
}

func (s *salvage) object(id ID) *Object {
	if s.objects[id] == nil && id > 0 {
		s.objects[id] = &Object{id: id, state: unborn}
		s.named = append(s.named, s.objects[id])
	}
	return s.objects[id]
}

func (s *salvage) take(row Row) {
	o := s.object(row.ID)
	if o == nil {
		s.report(fmt.Sprintf("A row with the impossible number %d is left out.", row.ID))
	} else if read, err := decodeState(row.Data, s.object); err == nil {
		o.state = read
	}
}

func (s *salvage) recover(o *Object) {
	if s.take(Row{ID: o.id, Data: s.earlier(o.id)}); !o.gone {
		s.report(fmt.Sprintf("%s (%s) comes from history, and lacks its last change.", o.name, o.id))
	}
}

func (s *salvage) standIn(o *Object, kind Kind) {
	if o == nil || !o.gone {
		return
	}
	o.state = &state{kind: kind, name: fmt.Sprintf("lost-%d", o.id)}
	if kind == Player {
		o.role = RolePlayer // with no way to log in, and no rights to lend to scripts
	}
	s.report(fmt.Sprintf("Object %s is lost. Others need it, so the empty %s %s stands in for it.", o.id, kind, o.name))
}

func (s *salvage) unloop(o *Object) {
	if loops(o, (*Object).Location) && inLoop(o, (*Object).Location, len(s.objects)) {
		o.location = nil
		s.report(fmt.Sprintf("%s (%s) was inside itself, and is now nowhere.", o.name, o.id))
	}
	if loops(o, (*Object).Parent) && inLoop(o, (*Object).Parent, len(s.objects)) {
		o.parent = nil
		s.report(fmt.Sprintf("%s (%s) inherited from itself, and now has no parent.", o.name, o.id))
	}
}

// inLoop tells an object that is part of a loop from one that only leads into it.
func inLoop(o *Object, next func(*Object) *Object, longest int) bool {
	at := next(o)
	for ; at != o && longest > 0; longest-- {
		at = next(at)
	}
	return at == o
}
