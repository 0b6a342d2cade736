package world

import (
	"errors"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/verbena-mud/verbena/world/limit"
	"github.com/verbena-mud/verbena/world/styled"
)

var (
	maxObjects = limit.New("objects", 5_000_000, "Objects in the world")
	maxName    = limit.New("name-length", 200, "Characters in an object's name, alias or key")
	maxAliases = limit.New("object-aliases", 64, "Other names of one object")
	maxNesting = limit.New("nesting", 32, "Depth of containers, of parents, and of events set off by events")
)

// Create makes an object in the given place, which may be nil. Players are made
// by [Tx.CreatePlayer].
func (tx *Tx) Create(kind Kind, name string, in *Object) *Object {
	if kind == Player {
		tx.mistake(errors.New("a player is made with CreatePlayer"))
		kind = Creature
	}
	o := tx.create(&state{kind: kind, name: tx.tidyName(name)})
	if in != nil {
		if err := tx.place(o, in); err != nil {
			tx.fail(err)
		}
	}
	return o
}

// Spawn makes an object like the model, in the given place, which may be nil. It
// has the model's kind, name and aliases, and inherits its properties and verbs.
func (tx *Tx) Spawn(model, in *Object) *Object {
	if !model.Exists() {
		tx.mistake(errors.New("there is no such object to spawn a copy of"))
		return tx.Create(Thing, "nothing", nil)
	}
	o := tx.Create(model.kind, model.name, nil)
	o.SetParent(model)
	o.change(func(s *state) { s.aliases = model.aliases })
	if in != nil {
		if err := Moving.Do(tx, Move{Object: o, To: in, spawned: true}); err != nil {
			tx.fail(err)
		}
	}
	return o
}

func (tx *Tx) create(s *state) *Object {
	tx.mustBeActive()
	w := tx.w
	if most := maxObjects.In(w.limits); len(w.objects) >= most {
		tx.fail(tx.Refuse("The world is full: it may hold {0} objects.", most))
	}
	w.lastID++
	o := w.newObject(w.lastID)
	tx.replace(o, s)
	return o
}

func (tx *Tx) tidyName(name string) string {
	name = strings.Join(strings.Fields(styled.Clean(name)), " ")
	if most := maxName.In(tx.w.limits); name == "" || utf8.RuneCountInString(name) > most {
		tx.fail(tx.Refuse("A name needs from 1 to {0} characters.", most))
	}
	return name
}

// SetName renames the object. A player's name must pass [Tx.CheckName].
func (o *Object) SetName(name string) {
	tx := &o.w.tx
	if o.kind != Player {
		name = tx.tidyName(name)
	} else if checked, err := tx.checkName(name, o, o.role); err != nil {
		tx.fail(err)
		return
	} else {
		name = checked
	}
	o.change(func(s *state) { s.name = name })
}

// SetAliases replaces the other names that the object answers to.
func (o *Object) SetAliases(aliases ...string) {
	tx := &o.w.tx
	if most := maxAliases.In(o.w.limits); len(aliases) > most {
		tx.fail(tx.Refuse("An object may have {0} other names at most.", most))
	}
	tidy := make([]string, len(aliases))
	for i, alias := range aliases {
		tidy[i] = tx.tidyName(alias)
	}
	o.change(func(s *state) { s.aliases = tidy })
}

// SetKey gives the object its unique name for code and world files, or removes
// it if key is "". A key has no spaces and does not begin with #.
func (o *Object) SetKey(key string) {
	tx := &o.w.tx
	switch other := o.w.keys[key]; {
	case other != nil && other != o:
		tx.fail(tx.Refuse("The key {0} already belongs to {name 1}.", key, other))
	case key != "" && (key[0] == '#' || strings.ContainsFunc(key, unicode.IsSpace) || tx.tidyName(key) != key):
		tx.fail(tx.Refuse(`"{0}" cannot be a key: use one word that does not begin with #.`, key))
	default:
		o.change(func(s *state) { s.key = key })
	}
}

// SetOwner hands the object to a player, or to nobody.
func (o *Object) SetOwner(owner *Object) {
	if o.mayReferTo(owner) {
		o.change(func(s *state) { s.owner = owner })
	}
}

// SetDestination makes an exit lead to a room, or nowhere.
func (o *Object) SetDestination(room *Object) {
	if tx := &o.w.tx; o.kind != Exit || room != nil && room.kind != Room {
		tx.fail(tx.Refuse("Only an exit can lead somewhere, and only to a room."))
	} else if o.mayReferTo(room) {
		o.change(func(s *state) { s.destination = room })
	}
}

// SetParent makes the object inherit from another, or from none.
func (o *Object) SetParent(parent *Object) {
	tx, depth := &o.w.tx, 0
	for p := parent; p != nil; p = p.parent {
		if p == o {
			tx.fail(tx.Refuse("{name 0} cannot inherit from itself.", o))
			return
		}
		depth++
	}
	if most := maxNesting.In(o.w.limits); depth > most {
		tx.fail(tx.Refuse("An object may have {0} ancestors at most.", most))
	} else if o.mayReferTo(parent) {
		o.change(func(s *state) { s.parent = parent })
	}
}

// SetRole changes how far a player is trusted, with every character of their account.
func (o *Object) SetRole(role Role) {
	if tx := &o.w.tx; o.kind != Player || role > RoleAdmin {
		tx.fail(tx.Refuse("Only a player has a role, from guest to admin."))
		return
	}
	for _, character := range o.Characters() {
		character.change(func(s *state) { s.role = role })
	}
}

func (o *Object) mayReferTo(other *Object) bool {
	if other != nil && other.gone {
		o.w.tx.fail(o.w.tx.Refuse("{0} no longer {exist}.", other))
		return false
	}
	return true
}

// Destroy removes an object for good. What it held is left where it was; from
// a room, players go to the start and things go nowhere. Exits from and to it
// go with it, and its children inherit from its parent instead. It is the deed [Destroying].
// A player who is moved out is told why, and [Arrive] is fired on them even if they are offline.
func (tx *Tx) Destroy(o *Object) error {
	if !o.Exists() {
		return tx.Refuse("That no longer exists.")
	}
	return Destroying.Do(tx, Destruction{o})
}

// Destruction is an object's end.
type Destruction struct{ Object *Object }

// Destroying is the deed behind [Tx.Destroy], and so behind whatever eats, uses up or clears away a thing.
var Destroying = NewDeed("destroying", func(tx *Tx, d *Destruction) error { return tx.destroy(d.Object) })

func (tx *Tx) destroy(o *Object) error {
	switch {
	case !o.Exists():
		return tx.Refuse("That no longer exists.")
	case o.Online():
		return tx.Refuse("{0} {are} still connected.", o)
	case o == o.Account() && len(o.Characters()) > 1:
		return tx.Refuse("{0} cannot be destroyed before the other characters of that account.", o)
	case o == tx.Start():
		return tx.Refuse("New players appear in {0}, so it cannot be destroyed.", o)
	}
	for thing := range o.Contents() {
		tx.relocate(thing, o.location)
	}
	doomed := slices.Collect(o.Exits())
	if o.owned > 0 || o.HeirCount()+len(o.held().bound) > 0 {
		more, err := tx.detachFrom(o)
		if err != nil {
			return err
		}
		doomed = append(doomed, more...)
	}
	for _, exit := range doomed {
		if exit.gone { // it led from the room back into it, and so is listed twice
			continue
		}
		if err := tx.destroy(exit); err != nil {
			return err
		}
	}
	o.change(func(s *state) { s.gone = true })
	return nil
}

const placeIsGone styled.Markup = "The place where you were is gone, and you find yourself elsewhere."

// detachFrom ends every reference to o, and returns the exits that lead there.
func (tx *Tx) detachFrom(o *Object) (exits []*Object, err error) {
	if o.owned > 0 {
		// Not left ownerless, which would give its scripts the game's own rights.
		return nil, tx.Refuse("{0} still {own} {1}.", o, tx.w.objectsWhere(func(r *Object) bool { return r.owner == o })[0])
	}
	for _, r := range append(o.Heirs(), sortedByID(slices.Clone(o.held().bound))...) {
		if r.parent == o {
			r.SetParent(o.parent)
		}
		if r.destination == o {
			exits = append(exits, r)
		}
		if r.location == o && r.kind == Player {
			tx.Tell(r, placeIsGone)
			tx.relocate(r, tx.Start())
			if err := tx.As(r, func() error { return tx.Fire(r, Arrive) }); err != nil {
				return nil, err
			}
		}
	}
	return exits, nil
}

const places Table[ID] = "world"

// Start returns the room where new players appear, or nil.
func (tx *Tx) Start() *Object {
	id, _ := places.Get(tx, "start")
	return tx.Object(id)
}

// SetStart chooses the room where new players appear.
func (tx *Tx) SetStart(room *Object) {
	if !room.Exists() || room.kind != Room {
		tx.fail(tx.Refuse("Players can only start in a room."))
		return
	}
	places.Put(tx, "start", room.id)
}
