package worldfile

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/worldfile/internal/diku"
	"github.com/verbena-mud/verbena/world/worldfile/internal/prose"
)

// source is a file of CircleMUD or Merc. Its records become entries only at the
// import, since they depend on each other's files and on what the world has.
type source struct {
	*diku.File
	*prose.Palette
	name string
}

func (s *source) at(line int, key string) position { return position{s.name, line, 1, key} }

// temple is where players start in both families.
const temple = 3001

func roomKey(number int) string   { return strconv.Itoa(number) }
func mobileKey(number int) string { return "mob." + strconv.Itoa(number) }
func objectKey(number int) string { return "obj." + strconv.Itoa(number) }

// converter turns sources into entries, with the properties that the classic game's sets read.
type converter struct {
	*Content
	tx          *world.Tx
	made        map[string]*entry
	order       []*entry
	rooms       map[int]*diku.Room
	directions  map[bool][]string   // by whether the family is Merc's
	stock       map[string][]string // by keeper
	offers      map[string][]string // by giver
	filled      map[int]bool        // the objects that things are put in
	unended     int                 // the files that lack their last line
	fewDamaged  bool                // of the rooms
	attached    map[string][]string // the triggers of each host
	resetting   map[string]bool     // the triggers that a reset sets off
	readsValues func() bool
	read        tallies
	leftOut     tallies
	doubts      sieve
}

// convert returns the content with its sources' entries added, and fills in the report's summary.
func (c *Content) convert(tx *world.Tx, report *Report) *Content {
	if len(c.sources) == 0 {
		return c
	}
	whole := *c
	whole.entries, whole.additions, whole.byKey = slices.Clone(c.entries), slices.Clone(c.additions), maps.Clone(c.byKey)
	whole.problems = slices.Clone(c.problems)
	cv := &converter{
		Content: &whole, tx: tx, made: map[string]*entry{}, rooms: map[int]*diku.Room{},
		directions: map[bool][]string{}, stock: map[string][]string{}, offers: map[string][]string{}, filled: map[int]bool{},
		attached: map[string][]string{}, resetting: map[string]bool{},
	}
	cv.readsValues = sync.OnceValue(cv.findValueFields)
	for _, kind := range []string{"area", "room", "exit", "extra description", "mobile", "object", "shop", "quest", "trigger", "help topic"} {
		cv.read.of(kind)
	}
	cv.weighFaults()
	for _, step := range []func(*source){
		cv.notes, cv.noteFilled, cv.claimRooms, cv.objects, cv.lockContainers, cv.mobiles, cv.furnishRooms, cv.shops, cv.petShops, cv.procedures, cv.claimQuests, cv.quests,
		cv.triggers, cv.attachments, cv.helps,
	} {
		for _, s := range c.sources {
			step(s)
		}
	}
	cv.areas()
	for _, e := range cv.order {
		whole.add(e)
	}
	cv.summarize(report)
	return &whole
}

// habit is how many files must lack their last line for that to be the derivative's way.
const habit = 3

// weighFaults finds those that need not stop an import. An old world of thousands
// of rooms has a few that its own server misread too.
func (cv *converter) weighFaults() {
	const oneIn = 200
	rooms, damaged := 0, 0
	for _, s := range cv.sources {
		if rooms += len(s.Rooms); s.Unended {
			cv.unended++
		}
		for _, fault := range s.Faults {
			if fault.Kind == diku.DamagedRoom {
				damaged++
			}
		}
	}
	cv.fewDamaged = damaged*oneIn <= rooms
}

func (cv *converter) notes(s *source) {
	for _, fault := range s.Faults {
		switch {
		case s.Unended && cv.unended >= habit:
		case fault.Kind == diku.DamagedRoom && cv.fewDamaged:
			cv.doubt(fault.Kind, s.at(fault.Line, ""), "left out a part of this room: %s", fault.Message)
		default:
			cv.doubts.add(fault.Kind, s.at(fault.Line, "").problem(fault.Message))
			cv.unread = true
		}
	}
	for _, fault := range s.Skipped {
		cv.doubt(fault.Kind, s.at(fault.Line, ""), "%s", fault.Message)
	}
	for _, omission := range s.Omitted {
		cv.leftOut.of(omission.What).add(s.at(omission.Line, ""))
	}
}

func (cv *converter) doubt(kind string, at position, format string, args ...any) {
	cv.doubts.add(kind, at.warning(fmt.Sprintf(format, args...)))
}

// summarize gives a whole MUD a summary. Rooms alone get a warning for each kind left out.
func (cv *converter) summarize(report *Report) {
	cv.problems = append(cv.problems, cv.doubts.problems()...)
	roomsOnly := !slices.ContainsFunc(cv.sources, func(s *source) bool { return kindOfFile(s.name) != "wld" })
	if cv.chooseStart(roomsOnly); roomsOnly {
		for _, t := range cv.leftOut {
			cv.problems = append(cv.problems, t.warning("left out "+plural(t.kind)+" (%d in all; this is the first)")...)
		}
		return
	}
	slices.SortStableFunc(cv.leftOut, func(a, b *tally) int { return cmp.Compare(b.count, a.count) })
	counts := func(ts tallies) (counts []string) {
		for _, t := range ts {
			if t.count > 0 {
				counts = append(counts, countOf(t.count, t.kind))
			}
		}
		return counts
	}
	report.Read, report.LeftOut = counts(cv.read), counts(cv.leftOut)
	if resets := cv.commands(); resets != "" {
		report.Read = append(report.Read, resets)
	}
	for _, t := range cv.doubts.all {
		report.LeftOut = append(report.LeftOut, countOf(t.count, t.kind))
	}
}

// commands counts the zones' resets by letter, or gives "" if there are none.
func (cv *converter) commands() string {
	total, byLetter := 0, map[byte]int{}
	for _, s := range cv.sources {
		for letter, n := range s.Commands {
			total, byLetter[letter] = total+n, byLetter[letter]+n
		}
	}
	if total == 0 {
		return ""
	}
	var parts []string
	for _, letter := range slices.Sorted(maps.Keys(byLetter)) {
		parts = append(parts, fmt.Sprintf("%c %d", letter, byLetter[letter]))
	}
	return countOf(total, "reset") + " (" + strings.Join(parts, ", ") + ")"
}

// begin returns a new entry, or nil if an earlier record has its key.
func (cv *converter) begin(what string, kind world.Kind, at position) *entry {
	if first := cv.made[at.key]; first != nil {
		cv.doubt("record with a repeated number", at, "left out this %s, since its number is already used at %s", what, first.at)
		return nil
	}
	cv.read.of(what).add(at)
	return cv.keep(&entry{key: at.key, at: at, kind: kind, stated: true, zoned: true})
}

func (cv *converter) keep(e *entry) *entry {
	cv.made[e.key], cv.order = e, append(cv.order, e)
	return e
}

// has reports whether the files or the world have an object of that key.
func (cv *converter) has(key string) bool {
	return cv.made[key] != nil || cv.byKey[key] != nil || cv.tx.ByKey(key) != nil
}

// hasElsewhere reports whether the world or a YAML file has an object of that kind and key.
func (cv *converter) hasElsewhere(kind world.Kind, key string) bool {
	o, e := cv.tx.ByKey(key), cv.byKey[key]
	return o != nil && o.Kind() == kind || e != nil && e.kind == kind
}

// extend returns the entry to which facts about an object can be added, or nil if
// there is no such object. For one that is not in the sources, it only adds.
func (cv *converter) extend(kind world.Kind, at position) *entry {
	if e := cv.made[at.key]; e != nil {
		return e
	}
	if !cv.hasElsewhere(kind, at.key) {
		return nil
	}
	e := cv.keep(&entry{key: at.key, at: at, kind: kind, stated: true, zoned: true})
	if o := cv.tx.ByKey(at.key); o != nil {
		e.restateDoors(o)
	}
	return e
}

// restateDoors gives an entry the doors that its room has from a file, so that resets can swing them.
func (e *entry) restateDoors(room *world.Object) {
	for exit := range room.Exits() {
		if door, to := own(exit, string(world.Door)), exit.Destination(); door.True() && exit.Owner() == nil && to != nil && to.Key() != "" {
			again := &entry{at: e.at, kind: world.Exit, stated: true, zoned: true}
			again.put(nameField, exit.Name())
			again.put(toField, to.Key())
			again.set(string(world.Door), door)
			e.exits = append(e.exits, again)
		}
	}
}

func (e *entry) put(name, text string) {
	e.fields = append(e.fields, field{name: name, at: e.at, text: text})
}

// stated is a value as a property, or no value if it is zero, false or empty.
func stated[T any](value T) world.Value {
	v, _ := world.ValueOf(value) // the converter's types all encode
	if !v.True() {
		return world.Value{}
	}
	return v
}

// set gives the entry a property, unless there is no value.
func (e *entry) set(name string, v world.Value) {
	if v.Kind() != world.NoValue {
		e.fields = append(e.fields, field{name: propMark + name, at: e.at, value: v})
	}
}

// lend gives the entry a property that comes from another record than its own, or
// with no value takes one away.
func (e *entry) lend(name string, v world.Value) {
	if f := e.field(propMark + name); f != nil {
		f.value = v
	} else {
		e.fields = append(e.fields, field{name: propMark + name, at: e.at, value: v, lent: true})
	}
}

// clip cuts a name down to what the world's default limits allow.
func clip(name string, most int) string {
	if len(name) <= most {
		return name
	}
	return strings.TrimSpace(strings.ToValidUTF8(name[:most], ""))
}

const longestName = 190

// keywords returns each word once, in lower case and without the marks around it.
func (s *source) keywords(text string) (words []string) {
	const most, longest = 60, 60
	for word := range strings.FieldsFuncSeq(strings.ToLower(s.Name(text)), func(r rune) bool { return r == ' ' || r == ',' || r == ';' }) {
		if word = clip(strings.Trim(word, `.:!?'"()`), longest); word != "" && !slices.Contains(words, word) && len(words) < most {
			words = append(words, word)
		}
	}
	return words
}

func (e *entry) alias(words []string) {
	if len(words) > 0 {
		e.put(aliasesField, strings.Join(words, "\n"))
	}
}

// number guesses from a noun's ending whether it is plural: "the gates are closed".
func (e *entry) number(noun string) {
	stem, ok := strings.CutSuffix(noun, "s")
	e.set(string(world.Plural), stated(ok && len(stem) > 2 && !strings.ContainsAny(stem[len(stem)-1:], "sui'")))
}

// foreignHelp ends each topic, since many are about commands and rules of the old server.
const foreignHelp = "\n\n<dim>This page came with the world, from another server. This game may lack what it tells of; help lists the commands that it has.</>"

func (cv *converter) helps(s *source) {
	const most = 900 // of the properties that one object may have
	for _, help := range s.Helps {
		at := s.at(help.Line, "")
		name, text := listName(world.TopicPrefix, help.Names), s.Reflow(help.Text)
		if name == "" || text == "" {
			continue
		}
		if topics := cv.ownTopics(at); len(topics.fields) >= most || topics.field(propMark+name) != nil {
			cv.leftOut.of("help topic with no place of its own").add(at)
		} else {
			cv.read.of("help topic").add(at)
			topics.set(name, valueOf(text+foreignHelp))
		}
	}
}

// ownTopics is a second entry for topics, so that the content's own is never changed.
func (cv *converter) ownTopics(at position) *entry {
	if e := cv.made[helpKey]; e != nil {
		return e
	}
	return cv.keep(&entry{key: helpKey, at: at, topical: true})
}

// listName names the property for scenery or a topic, by as many of its names as fit.
func listName(prefix string, names []string) string {
	packed := packNames(names)
	for len(prefix+packed) > longestName {
		packed = packed[:max(strings.LastIndexByte(packed, '.'), 0)]
	}
	if packed == "" {
		return ""
	}
	return prefix + packed
}
