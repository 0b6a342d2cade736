package workshop

import (
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/verbs/building/internal/build"
	"github.com/verbena-mud/verbena/verbs/locks"
	"github.com/verbena-mud/verbena/world"
)

// mapRoom is a room as the workshop's map needs it.
type mapRoom struct {
	ID    world.ID  `json:"id"`
	Name  string    `json:"name"`
	Area  string    `json:"area,omitempty"`
	Exits []mapExit `json:"exits,omitempty"`
}

type mapExit struct {
	ID   world.ID `json:"id"`
	Name string   `json:"name"`
	To   world.ID `json:"to"`
	Door bool     `json:"door,omitempty"`
}

func describeRooms(tx *world.Tx, ids []world.ID) (n news) {
	const mostExits, longest = 16, 60
	for _, id := range ids {
		room := tx.Object(id)
		if room == nil || room.Kind() != world.Room {
			n.Gone = append(n.Gone, id)
			continue
		}
		r := mapRoom{ID: id, Name: shorten(room.Name(), longest), Area: shorten(build.AreaName(tx, room.Area()), longest)}
		for exit := range room.Exits() {
			if len(r.Exits) == mostExits {
				break
			}
			r.Exits = append(r.Exits, mapExit{exit.ID(), shorten(exit.Name(), longest/2), exit.Destination().ID(), stored(exit, string(world.Door)) != ""})
		}
		n.Rooms = append(n.Rooms, r)
	}
	return n
}

// ref names an object that the workshop can choose.
type ref struct {
	ID   world.ID `json:"id"`
	Name string   `json:"name"`
	Kind string   `json:"kind"`
	Room world.ID `json:"room,omitempty"`
}

func refTo(o *world.Object) *ref {
	if o == nil {
		return nil
	}
	return &ref{o.ID(), o.Name(), o.Kind().String(), o.Room().ID()}
}

// hit is what a search has found, with enough to tell it from others of its name.
type hit struct {
	ref
	Key string `json:"key,omitempty"`
	// Place is the name of what it is in, or of a room's area.
	Place     string `json:"place,omitempty"`
	Prototype bool   `json:"prototype,omitempty"`
	Copy      bool   `json:"copy,omitempty"`
}

func hitOf(o *world.Object) hit {
	h := hit{ref: *refTo(o), Key: o.Key()}
	switch {
	case o.Kind() == world.Room:
		h.Place = build.AreaName(o.Tx(), o.Area())
	case o.Location() != nil:
		h.Place = o.Location().Name()
	}
	h.Prototype = o.HeirCount() > 0 || o.Location() == nil && o.Kind() != world.Room && o.Kind() != world.Player
	h.Copy = !h.Prototype && o.Parent() != nil
	return h
}

// form is all that the workshop shows of the chosen object.
type form struct {
	ref
	Aliases  []string `json:"aliases,omitempty"`
	Key      string   `json:"key,omitempty"`
	Owner    string   `json:"owner,omitempty"`
	Editable bool     `json:"editable"`
	Parent   *ref     `json:"parent,omitempty"`
	Location *ref     `json:"location,omitempty"`
	// Version is the description's, for saving it without overwriting another's work.
	Version string `json:"version"`
	// Unset is the version of a property that the object lacks.
	Unset string `json:"unset"`
	Area  string `json:"area,omitempty"`
	// Drafts are the builder's, by property. Only the description's has its text.
	Drafts   map[string]formDraft `json:"drafts,omitempty"`
	Exits    []formExit           `json:"exits,omitempty"`
	Contents []ref                `json:"contents,omitempty"`
	Props    []formProp           `json:"props,omitempty"`
	// More says that some exits, contents or properties are left out.
	More bool `json:"more,omitempty"`
}

type formExit struct {
	ref
	To     *ref   `json:"to,omitempty"`
	Door   string `json:"door,omitempty"`
	Locked bool   `json:"locked,omitempty"`
	Key    string `json:"key,omitempty"`
}

type formProp struct {
	Name    string `json:"name"`
	Value   string `json:"value"`
	Script  bool   `json:"script,omitempty"`
	Code    bool   `json:"code,omitempty"`
	Version string `json:"version"`
	// Cut says that Value is only the start.
	Cut  bool `json:"cut,omitempty"`
	From *ref `json:"from,omitempty"`
	// Mistake is the first that an object's own value has.
	Mistake string `json:"mistake,omitempty"`
}

// declared is a property that the form offers.
type declared struct {
	Name    string   `json:"name"`
	Help    string   `json:"help"`
	Takes   string   `json:"takes"`
	Default string   `json:"default,omitempty"`
	OneOf   []string `json:"oneOf,omitempty"`
	Kinds   []string `json:"kinds"`
}

func declarations(tx *world.Tx) (all []declared) {
	for _, d := range build.Declarations(tx) {
		offered := declared{Name: d.Name, Help: d.Help, Takes: d.Takes, Default: d.Default.String(), OneOf: d.OneOf}
		for kind := range world.Exit + 1 {
			if d.Suits(kind) {
				offered.Kinds = append(offered.Kinds, kind.String())
			}
		}
		all = append(all, offered)
	}
	return all
}

// formOf runs no builder's script, since it is called whenever the object changes.
func formOf(builder, o *world.Object) *form {
	const most = 100
	f := &form{
		ref: *refTo(o), Aliases: slices.Collect(o.Aliases()), Key: o.Key(), Editable: builder.MayChange(o),
		Parent: refTo(o.Parent()), Location: refTo(o.Location()), Version: build.Property{Object: o, Name: string(world.Desc)}.Version(),
	}
	f.Unset, f.Area, f.Drafts = build.Property{Object: o}.Version(), build.AreaName(o.Tx(), o.Area()), draftsOn(builder, o)
	if o.Owner() != nil {
		f.Owner = o.Owner().Name()
	}
	fits := func(n int) bool { f.More = f.More || n == most; return n < most }
	for exit := range o.Exits() {
		if !fits(len(f.Exits)) {
			break
		}
		f.Exits = append(f.Exits, formExit{*refTo(exit), refTo(exit.Destination()),
			shorten(stored(exit, string(world.Door)), most), stored(exit, string(locks.Locked)) == "true", shorten(stored(exit, string(locks.Key)), most)})
	}
	for thing := range o.Contents() {
		if !fits(len(f.Contents)) {
			break
		}
		f.Contents = append(f.Contents, *refTo(thing))
	}
	if _, holder := o.Stored(string(world.Desc)); holder != nil {
		f.Props = append(f.Props, propOf(build.Property{Object: o, Name: string(world.Desc)}, holder, 16<<10))
	}
	build.EachProperty(o, func(name string, _ world.Value, holder *world.Object) bool {
		if name != string(world.Desc) && fits(len(f.Props)) {
			f.Props = append(f.Props, propOf(build.Property{Object: o, Name: name}, holder, 300))
		}
		return len(f.Props) < most || !f.More
	})
	noteMistakes(o, f.Props)
	return f
}

// formDraft is a builder's unsaved text, and the version that it started from.
type formDraft struct {
	Text string `json:"text"`
	Base string `json:"base"`
}

func draftsOn(builder, o *world.Object) map[string]formDraft {
	all := map[string]formDraft{}
	for _, id := range build.DraftIDs.Get(builder) {
		name, isIts := strings.CutPrefix(id, o.ID().String()+".")
		if d, _ := build.Drafts.Get(o.Tx(), build.DraftKey(builder, id)); isIts && d.Changed && name == string(world.Desc) {
			all[name] = formDraft{d.Text, d.Base}
		} else if isIts && d.Changed {
			all[name] = formDraft{}
		}
	}
	return all
}

func noteMistakes(o *world.Object, props []formProp) {
	bytesLeft := 16 << 10 // since whoever changes the object waits for it
	for i, prop := range props {
		if size := len(stored(o, prop.Name)); prop.From == nil && size <= bytesLeft {
			bytesLeft -= size
			if mistakes := o.Mistakes(prop.Name); mistakes != nil {
				props[i].Mistake = shorten(mistakes[0].Error(), 300)
			}
		}
	}
}

func propOf(p build.Property, holder *world.Object, longest int) formProp {
	text, isScript := p.Written()
	prop := formProp{Name: p.Name, Value: shorten(text, longest), Script: isScript, Code: p.IsCode(), Version: p.Version(), Cut: len(text) > longest}
	if holder != p.Object {
		prop.From = refTo(holder)
	}
	return prop
}

func stored(o *world.Object, name string) string {
	value, _ := o.Stored(name)
	return value.String()
}

func shorten(text string, bytes int) string {
	if len(text) <= bytes {
		return text
	}
	return strings.ToValidUTF8(text[:bytes], "") + "…"
}
