package triggers

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/triggers/internal/dg"
	"github.com/verbena-mud/verbena/world"
)

// uidMark and a number stand for an object. Quoted text cannot have the mark.
const uidMark = "}"

// globalRoom is the key of the room that keeps the variables of the whole world.
const globalRoom = "0"

func uid(o *world.Object) string {
	if o == nil {
		return ""
	}
	return uidMark + idOf(o)
}

func idOf(o *world.Object) string { return strconv.FormatInt(int64(o.ID()), 10) }

func byUID(tx *world.Tx, word string) *world.Object {
	if id, ok := strings.CutPrefix(word, uidMark); ok {
		return tx.Object(world.ID(dg.Number(id)))
	}
	return nil
}

func (r *run) byID(word string) *world.Object {
	o := r.tx.Object(world.ID(dg.Number(word)))
	if o == nil {
		r.slip("nothing has the id %.40q", word)
	}
	return o
}

// vnumOf returns the number in the key of an object or its prototype, or else that key, or else -1.
func vnumOf(o *world.Object) string {
	for ; o != nil; o = o.Parent() {
		if key := o.Key(); key != "" && !strings.Contains(key, "~") { // an export makes up keys with a tilde
			if kind, number, _ := strings.Cut(key, "."); dg.IsNumber(number) && kind == prefixOf(o) {
				return number
			}
			if dg.IsNumber(key) && o.Kind() != world.Room {
				break
			}
			return dg.Quote(key)
		}
	}
	return "-1"
}

// prefixOf returns how the importer would begin an object's key. Any other must not pass for one of its numbers.
func prefixOf(o *world.Object) string {
	switch key := o.Key(); {
	case kit.IsBeing(o):
		return "mob"
	case o.Authority().Trusted() && (strings.HasPrefix(key, "area.") || strings.HasPrefix(key, "quest.")):
		return key[:strings.IndexByte(key, '.')]
	}
	return "obj"
}

// keywordsOf returns the words that an object answers to.
func keywordsOf(o *world.Object) []string {
	words := slices.Collect(o.Aliases())
	if name := o.Name(); len(words) == 0 || !strings.Contains(name, " ") {
		return append(strings.Fields(name), words...)
	}
	return words
}

// isCalled reports whether a word is an object's uid, or begins one of its keywords.
func isCalled(o *world.Object, word string) bool {
	if strings.HasPrefix(word, uidMark) {
		return byUID(o.Tx(), word) == o
	}
	word = dg.Fold(word)
	return word != "" && slices.ContainsFunc(keywordsOf(o), func(keyword string) bool { return strings.HasPrefix(strings.ToLower(keyword), word) })
}

// arrival is someone for whom a room's enter triggers are being asked. To triggers, they are there already.
type arrival struct{ who, from, to *world.Object }

var arrivals world.Local[arrival]

func (r *run) roomOf(o *world.Object) *world.Object {
	if a := arrivals.In(r.tx); a.who != nil && a.who.Room() == a.from && (o == a.who || o.Within(a.who)) {
		return a.to
	}
	return o.Room()
}

// here returns the room in which the trigger acts, or nil.
func (r *run) here() *world.Object { return cmp.Or(r.elsewhere, r.roomOf(r.host)) }

// people returns the players who are connected and the creatures in a room, the last to come first.
func (r *run) people(place *world.Object) []*world.Object {
	list := kit.Beings(place)
	if a := arrivals.In(r.tx); a.who != nil && a.who.Room() == a.from {
		if list = slices.DeleteFunc(list, func(o *world.Object) bool { return o == a.who }); place == a.to {
			list = append(list, a.who)
		}
	}
	r.Spend(4 * len(list))
	slices.Reverse(list)
	return list
}

// contents returns the things directly in a place, the last to come first. A room's extra descriptions are none of them.
func (r *run) contents(place *world.Object) (list []*world.Object) {
	for o := range place.Contents() {
		if kit.IsThing(o) && (o.Parent() != nil || !world.Hidden.Get(o)) {
			list = append(list, o)
		}
	}
	r.Spend(4 * len(list))
	slices.Reverse(list)
	return list
}

func first(list []*world.Object, test func(*world.Object) bool) *world.Object {
	if i := slices.IndexFunc(list, test); i >= 0 {
		return list[i]
	}
	return nil
}

func named(list []*world.Object, word string) *world.Object {
	return first(list, func(o *world.Object) bool { return isCalled(o, word) })
}

// search returns the object of a uid, or else the first of that name: among the near ones, or in the zone.
func (r *run) search(word string, near []*world.Object, inRoom func(*world.Object) []*world.Object) *world.Object {
	if strings.HasPrefix(word, uidMark) || word == "" {
		return byUID(r.tx, word)
	}
	if word = dg.Fold(word); word == "self" || word == "me" {
		return r.host
	}
	found := named(near, word)
	for _, place := range roomsOf(zoneOf(r.here())) {
		if found != nil || r.overdrawn != nil || dg.IsNumber(word) {
			break
		}
		found = named(inRoom(place), word)
	}
	return found
}

// being returns the player or the creature that a word stands for, or nil. A player's whole name finds them anywhere.
func (r *run) being(word string) *world.Object {
	near := r.people(r.here())
	if player := r.tx.Player(dg.Plain(word)); player != nil && player.Online() && (named(near, word) == nil || slices.Contains(near, player)) {
		return player
	}
	if o := r.search(word, near, r.people); kit.IsBeing(o) {
		return o
	}
	return nil
}

// thing returns the thing that a word stands for, or nil.
func (r *run) thing(word string) *world.Object {
	near := slices.Concat(r.contents(r.host), r.contents(r.host.Location()), r.contents(r.here()))
	if o := r.search(word, near, r.contents); kit.IsThing(o) {
		return o
	}
	return nil
}

// roomNamed returns the room of a uid, a number or a key, or nil.
func (r *run) roomNamed(word string) *world.Object {
	o := cmp.Or(byUID(r.tx, word), record(r.tx, "", dg.Fold(word)))
	if o != nil && o.Kind() == world.Room {
		return o
	}
	return nil
}

// entity returns whatever a word stands for, or nil.
func (r *run) entity(word string) *world.Object {
	if word = strings.TrimSpace(word); strings.HasPrefix(word, uidMark) || word == "" {
		return byUID(r.tx, word)
	}
	if o := r.roomNamed(word); o != nil || dg.IsNumber(word) {
		return o
	}
	if o := named(r.contents(r.host), word); o != nil {
		return o
	}
	if o := r.being(word); o != nil {
		return o
	}
	return r.thing(word)
}

// place returns the room that a word names, or in which what it names is. It notes a slip if there is none.
func (r *run) place(word string) *world.Object {
	if o := r.entity(word); o != nil && r.roomOf(o) != nil {
		return r.roomOf(o)
	}
	r.slip("%.40q is no room", word)
	return nil
}

// target is [run.being] for a command, and notes a slip if there is nobody.
func (r *run) target(word string) *world.Object {
	o := r.being(word)
	if o == nil {
		r.slip("there is nobody called %.40q", word)
	}
	return o
}

// targets is [run.target], or with "all" everyone here.
func (r *run) targets(word string) []*world.Object {
	if word == "all" {
		return r.people(r.here())
	}
	if o := r.target(word); o != nil {
		return []*world.Object{o}
	}
	return nil
}

// countIn counts the things of a uid, a number or a name in a place, at any depth.
func (r *run) countIn(place *world.Object, word string) (n int) {
	for _, o := range r.contents(place) {
		if dg.IsNumber(word) && vnumOf(o) == dg.Plain(word) || !dg.IsNumber(word) && isCalled(o, word) {
			n++
		}
		n += r.countIn(o, word)
	}
	return n
}

// next returns the first of a command's words that is not a small one, such as "to", and the rest.
func next(text string) (word, rest string) {
	word, rest = dg.Cut(text)
	for slices.Contains([]string{"in", "from", "with", "the", "on", "at", "to"}, dg.Fold(word)) {
		word, rest = dg.Cut(rest)
	}
	return word, rest
}
