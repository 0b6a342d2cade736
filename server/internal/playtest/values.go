package playtest

import (
	"slices"
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
)

// valueKind is a way to make up an argument that names no object.
type valueKind uint8

const (
	suggested valueKind = iota
	aNumber
	aShownWord
	aNoun
	aPlayer
	aSentence
	oddText
	remembered // has worked in this slot, or in another of its name
	valueKinds
)

// slotHabit is how each kind of value has fared in one slot, and how far that has come through the vocabulary.
type slotHabit struct {
	tries, wins [valueKinds]float64
	// in has, for each room, how far the slot has come through each list of words. A word may work in one place only.
	in     map[world.ID]*[tiers]int
	edge   int // how far it has come through oddNumbers
	worked []string
}

type choice struct {
	slot *slotHabit
	name string
	kind valueKind
	text string
}

func (c choice) credit(x *search, worked, discovered bool) {
	const kept = 12
	if c.slot.tries[c.kind]++; !worked {
		return
	}
	c.slot.wins[c.kind]++
	keep := func(list []string) []string {
		switch {
		case len(c.text) > 40 || hasMark(c.text) || slices.Contains(list, c.text):
		case len(list) < kept:
			return append(list, c.text)
		case discovered || x.chance(5):
			list[x.rand.IntN(kept)] = c.text
		}
		return list
	}
	c.slot.worked, x.worked[c.name] = keep(c.slot.worked), keep(x.worked[c.name])
}

var (
	oddNumbers = []string{"0", "-1", "-5", "-100", "1000", "65536", "1000000", "1000000000", "2147483648", "9223372036854775807", "-9223372036854775808", "1.5", "two"}
	oddTexts   = []string{
		"{0}", "{actor} {", "<red>red", "</>", "%s %d", `"`, `"a b"`, "'", `\`, "=", "a=b", ",", "#", "#0", "#1", "*", "-", ".", "..", "?", "(", "[1,", "{}", "x",
		"ñandú", "日本語", "É", "😀", "a  b", "all", "me", "it", "here", "0", strings.Repeat("long", 70), strings.Repeat("a b ", 300),
	}
	someTimes = []string{"1s", "30s", "10m", "2h", "3d"}
	// someScripts are for builders: one that is constant, one that acts, one that fails and one that is no script.
	someScripts = []string{"hello", "(add 1 2)", "(say (name actor))", "(get this nothing)", "(div 1 0)", "(wen", "true", "false"}
)

func namesPlayer(slot dispatch.SyntaxArg) bool { return slot.Name == "player" || slot.Name == "person" }

// mark returns a new word that is to stay secret or private.
func (x *search) mark(stem string) string {
	x.marks++
	return stem + strconv.Itoa(x.marks)
}

// argument returns the text of an argument, and the object that it names, if any.
func (c *composer) argument(f *dispatch.Syntax, i int, later *world.Object) (string, *world.Object) {
	slot := f.Args[i]
	switch {
	case slot.Optional && c.chance(30):
		return "", nil
	case slot.Secret && (isStock(f.File) || c.chance(50)):
		return c.mark(passwordStem), nil
	case slot.Verbatim && !slot.Secret && f.Protected && len(f.Args) == 2 && namesPlayer(f.Args[1-i]) && c.chance(60):
		return c.mark(privateStem), nil
	}
	objects, preferred, words := f.Suggest(c.me, i, later)
	if !slot.Objects || len(words) > 0 && c.chance(30) {
		if c.breadth *= 4; !c.verb(f.Verb.Name).succeeded { // it may want one word of many
			c.breadth *= 5
		}
		return c.values(&c.habit.slots[i], slot, words), nil
	}
	c.breadth *= float64(max(1, min(len(objects), 8)))
	target := c.target
	if other := c.partner(c.p); other != nil && !slices.Contains(objects, target) && c.chance(70) {
		target = other.player(c.tx)
	}
	if target != nil && target != later && slices.Contains(objects, target) {
		return target.NameFor(c.me), target
	}
	if len(preferred) > 0 && c.chance(70) {
		objects = preferred
	}
	if c.wild && c.me.Role() >= world.RoleBuilder && c.chance(10) {
		return c.anyID(), nil
	} else if len(objects) == 0 || c.chance(5) {
		c.hopeless = c.hopeless || len(objects) == 0
		return c.noun(), nil
	}
	o := pick(c.search, objects)
	for range 2 { // things have more to them than exits and rooms, and a heap is only one thing
		if other := pick(c.search, objects); o.Kind() == world.Exit && c.chance(40) || o.Kind() == world.Room || o == c.me || o == later || o.Parent() != nil && o.Parent().HeirCount() > 20 {
			o = other
		}
	}
	return c.phrase(o, objects), o
}

func (c *composer) anyID() string { return world.ID(1 + c.rand.Int64N(int64(c.newest)+1)).String() }

// phrase names an object in one of the ways that players do.
func (c *composer) phrase(o *world.Object, among []*world.Object) string {
	name, w := o.NameFor(c.me), c.tx.Language().Words()
	if c.chance(85) {
		return name
	}
	one := func(words []string) string { return pick(c.search, words[:min(len(words), 1)]) }
	switch c.rand.IntN(10) {
	case 0, 1:
		return one(w.All)
	case 2:
		return pick(c.search, append(slices.Collect(o.Aliases()), name[strings.LastIndexByte(name, ' ')+1:]))
	case 3:
		return pick(c.search, []string{one(w.It), one(w.Them), one(w.Me), one(w.Here)})
	case 4:
		return strconv.Itoa(1+c.rand.IntN(3)) + "." + name
	case 5, 6:
		return c.number() + " " + name
	case 7:
		return one(w.All) + " " + pick(c.search, []string{"", one(w.But) + " "}) + name
	case 8:
		return name + " " + one(w.And) + " " + pick(c.search, among).NameFor(c.me)
	}
	return name + ", " + name
}

// values fills a slot whose name may list several things, as "player text" does.
func (c *composer) values(h *slotHabit, slot dispatch.SyntaxArg, suggestions []string) string {
	if slot.Verbatim && slot.Name == "text" && c.chance(90) { // whose completions are only players' names
		suggestions = slices.DeleteFunc(suggestions, func(s string) bool { return c.tx.Player(s) != nil })
	}
	names := strings.Fields(slot.Name)
	if len(names) < 2 || c.chance(25) {
		return c.value(h, slot.Name, suggestions)
	}
	for i, name := range names {
		if c.parts[name] == nil {
			c.parts[name] = &slotHabit{}
		}
		names[i], suggestions = c.value(c.parts[name], name, suggestions), nil
	}
	return strings.Join(names, " ")
}

func (c *composer) value(h *slotHabit, name string, suggestions []string) string {
	if (name == "number" || h.wins[aNumber] > h.tries[aNumber]/4+1) && h.edge < 2*len(oddNumbers) && c.chance(40) {
		h.edge++
		return oddNumbers[h.edge%len(oddNumbers)]
	}
	if text, ok := c.byName(name); ok && c.chance(75) {
		return text
	}
	weights := [valueKinds]float64{suggested: 10, aNumber: 2, aShownWord: 8, aNoun: 1.5, aPlayer: 1, aSentence: 1, oddText: 0.7, remembered: 2}
	if len(suggestions) == 0 {
		weights[suggested] = 0
	}
	if len(c.worked[name]) == 0 {
		weights[remembered] = 0
	}
	var sum float64
	for k := range weights {
		weights[k] *= 0.06 + (h.wins[k]+1)/(h.tries[k]+2)
		sum += weights[k]
	}
	kind, left := suggested, sum*c.rand.Float64()
	for ; kind < valueKinds-1 && left >= weights[kind]; kind++ {
		left -= weights[kind]
	}
	var text string
	switch kind {
	case suggested:
		text = pick(c.search, suggestions)
	case aNumber:
		text = c.number()
	case aShownWord:
		text = c.shownWord(c.p, h)
	case aNoun:
		text = c.noun()
	case aPlayer:
		text = c.someone()
	case aSentence:
		text = c.sentence(h)
	case oddText:
		text = pick(c.search, oddTexts)
	default:
		if text = pick(c.search, h.worked); text == "" || c.chance(40) {
			text = pick(c.search, c.worked[name])
		}
	}
	c.choices = append(c.choices, choice{h, name, kind, text})
	return text
}

// byName returns a value for a slot whose name says what it takes.
func (c *composer) byName(name string) (string, bool) {
	switch name {
	case "number", "count", "amount":
		return c.number(), true
	case "player", "person":
		return c.someone(), true
	case "thing", "things", "container", "object":
		return c.noun(), true
	case "time":
		return pick(c.search, someTimes), true
	case "direction":
		return pick(c.search, []string{"north", "south", "east", "west", "up", "down"}), true
	case "script":
		return pick(c.search, someScripts), true
	case "object.property":
		return c.noun() + "." + c.property(), true
	case "value":
		return pick(c.search, []string{c.number(), c.number(), "true", c.shownWord(c.p, &c.loose), "-10", "1d6"}), true
	}
	return "", false
}

func (c *composer) property() string {
	if c.declared == nil {
		c.declared = []string{"desc", "on.enter", "on.take", "verb.poke", "lock.take"}
		for _, d := range c.tx.Declarations() {
			c.declared = append(c.declared, d.Name)
		}
	}
	return pick(c.search, c.declared)
}

func (c *composer) number() string {
	switch {
	case c.chance(45):
		return strconv.Itoa(1 + min(c.rand.IntN(10), c.rand.IntN(10)))
	case c.chance(35):
		return pick(c.search, oddNumbers)
	case c.chance(50): // such as all that the player has
		clues := c.words.lists[clueWord]
		shown := slices.Concat(strings.Fields(c.p.conn.Status().Prompt.String()), slices.Concat(c.p.recent...), clues[max(0, len(clues)-50):])
		if shown = slices.DeleteFunc(shown, func(word string) bool { return strings.Trim(word, "0123456789") != "" }); len(shown) > 0 {
			return pick(c.search, shown)
		}
	}
	return strconv.Itoa(c.rand.IntN(pick(c.search, []int{25, 101, 1000})))
}

func (c *composer) someone() string {
	other := c.partner(c.p)
	if other == nil || c.chance(30) {
		other = pick(c.search, c.players)
	}
	if other.conn != nil {
		c.person = other.ID
		return other.conn.Name()
	}
	return "Ada"
}

// noun returns the name of something near, wherever it is.
func (c *composer) noun() string {
	room, near := c.me.Room(), around(c.me, 30)
	if len(near) > 0 && c.chance(20) {
		near = slices.AppendSeq(near, pick(c.search, near).Contents())
	}
	if room != nil && (len(near) == 0 || c.chance(30)) {
		near = slices.AppendSeq(slices.AppendSeq(append(near, room), room.Exits()), room.Players())
	}
	if o := pick(c.search, near); o != nil {
		return c.phrase(o, near)
	}
	return c.someone()
}

func (c *composer) sentence(h *slotHabit) string {
	words := []string{c.shownWord(c.p, h)}
	for c.chance(60) {
		switch {
		case c.chance(15):
			words = append(words, c.number())
		case c.chance(16):
			words = append(words, c.someone())
		case c.chance(10):
			words = append(words, pick(c.search, []string{"|", "?", "=", "and", ","}))
		default:
			words = append(words, c.shownWord(c.p, h))
		}
	}
	return strings.Join(words, " ")
}
