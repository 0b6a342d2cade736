package worldfile

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
	"github.com/verbena-mud/verbena/world/worldfile/internal/diku"
)

// call gives an entry its name, article, other names and line in a room.
func (s *source) call(e *entry, h diku.Heading) {
	words := s.keywords(h.Keywords)
	name := cmp.Or(clip(s.Name(h.Name), longestName), clip(strings.Join(words, " "), longestName), e.key)
	article, rest, several := strings.Cut(name, " ")
	if article = strings.ToLower(article); several && slices.Contains([]string{"a", "an", "the", "some"}, article) {
		name = rest
	} else {
		article = "none"
	}
	e.put(nameField, name)
	e.alias(slices.DeleteFunc(words, func(word string) bool { return strings.EqualFold(word, name) }))
	single, proper := article == "a" || article == "an", strings.IndexFunc(name, unicode.IsUpper) == 0
	if needless := single && !proper || article == "none" && proper; !needless {
		e.set(string(world.Article), valueOf(article))
	}
	if !single && !proper && !strings.Contains(name, " of ") {
		e.number(name)
	}
	presence, hidden := strings.CutPrefix(h.Presence, ".")
	if hidden = hidden && !s.Merc; !hidden { // tbaMUD lists nothing whose line begins so
		presence = h.Presence
	}
	e.set(string(world.Hidden), stated(hidden))
	e.set("presence", stated(s.Line(presence)))
}

const mostLevel = 1000

// roll is dice as text, or a plain number as a number.
func roll(dice string) world.Value {
	var n int
	if _, err := fmt.Sscan(dice, &n); err == nil && !strings.Contains(dice, "d") {
		return stated(n)
	}
	return stated(dice)
}

func (cv *converter) mobiles(s *source) {
	for _, m := range s.Mobiles {
		e := cv.begin("mobile", world.Creature, s.at(m.Line, mobileKey(m.Number)))
		if e == nil {
			continue
		}
		s.call(e, m.Heading)
		e.set(string(world.Desc), stated(s.Reflow(m.Desc)))
		e.set("level", stated(min(m.Level, mostLevel)))
		e.set("maxhp", roll(m.Health))
		e.set("damage", roll(m.Damage))
		e.set("accuracy", stated(m.Accuracy))
		e.set("armor", stated(m.Armor))
		e.set("attack", stated(m.Attack))
		e.set("coins", stated(m.Coins))
		e.set("reward", stated(m.Reward))
		e.set("position", stated(m.Position))
		e.set("pronouns", stated(m.Pronoun))
		e.set("wanders", stated(m.Wanders))
		e.set("roams", stated(m.Roams))
		e.set("scavenges", stated(m.Scavenges))
		e.set("aggressive", stated(m.Aggressive))
		e.set("timid", stated(m.Timid))
		e.set("guards", stated(m.Guards))
		e.set("peaceful", stated(m.Peaceful))
		e.set("align.value", stated(m.Alignment))
		e.set("align.against", stated(m.Against))
		e.mark("trait.", m.Traits)
		e.setEach("resist.", m.Resists)
		if m.Teaches {
			e.set("class.teaches", stated([]string{"all"}))
		}
	}
}

func (cv *converter) objects(s *source) {
	for _, o := range s.Objects {
		kind := world.Thing
		// What a reset puts things in must hold them, whatever its type.
		if o.Type == "container" || cv.filled[o.Number] {
			kind = world.Container
		}
		e := cv.begin("object", kind, s.at(o.Line, objectKey(o.Number)))
		if e == nil {
			continue
		}
		if stored := cv.tx.ByKey(e.key); stored != nil && stored.Kind() == world.Container {
			e.kind = world.Container
		}
		heading := o.Heading
		heading.Keywords += " " + cv.describe(s, e, o)
		if name := strings.ToLower(s.Name(heading.Name)); o.Type == "drink" && o.Sips != 0 && name != "" &&
			!strings.Contains(name, o.Liquid) && !strings.Contains(name, " of ") {
			heading.Name += " of " + o.Liquid // a bar's bottles differ in nothing else
		}
		s.call(e, heading)
		e.set(string(world.Fixed), stated(o.Fixed))
		e.set("type", stated(o.Type))
		e.set("weight", stated(o.Weight))
		e.set("value", stated(o.Cost))
		e.set("slot", stated(strings.Join(o.Slots, " ")))
		e.set("glows", stated(o.Glows))
		e.set("board", stated(s.isBoard(o)))
		e.set("bank.teller", stated(s.isTeller(o)))
		e.setEach("bonus.", o.Bonuses)
		e.set("align.against", stated(o.Against))
		e.set("class.bars", stated(o.Bars))
		e.mark("trait.", o.Traits)
		e.mark("grants.", o.Grants)
		e.byType(o)
		cv.keepValues(e, o)
	}
}

// setEach gives the entry a family of numbers.
func (e *entry) setEach(family string, numbers map[string]int) {
	for _, name := range slices.Sorted(maps.Keys(numbers)) {
		e.set(family+name, stated(numbers[name]))
	}
}

// mark gives the entry a family of properties that are true.
func (e *entry) mark(family string, names []string) {
	for _, name := range slices.Compact(slices.Sorted(slices.Values(names))) {
		e.set(family+name, valueOf(true))
	}
}

// isBoard goes by the name, since the old servers list their boards in their code.
func (s *source) isBoard(o *diku.Object) bool {
	return o.Fixed && strings.HasSuffix(strings.ToLower(s.Name(o.Name)), "bulletin board")
}

// isTeller knows the objects that CircleMUD's and tbaMUD's code makes banks. Another world may have others of those numbers.
func (s *source) isTeller(o *diku.Object) bool {
	return !s.Merc && slices.Contains([]int{115, 334, 336, 3034, 3036, 3907, 10640, 10751, 25758}, o.Number) &&
		slices.ContainsFunc(s.keywords(o.Keywords), func(word string) bool { return word == "atm" || word == "bank" || word == "banks" })
}

// lockContainers comes after every object is known, since a key may be in a later file.
func (cv *converter) lockContainers(s *source) {
	for _, o := range s.Objects {
		if e := cv.made[objectKey(o.Number)]; o.Lid && e.at == s.at(o.Line, e.key) {
			cv.keyhole(e, o.Key, o.Pickproof)
		}
	}
}

func (e *entry) byType(o *diku.Object) {
	e.set("poisoned", stated(o.Poisoned))
	if e.set("magic.spells", stated(o.Spells)); o.Spells != nil {
		e.set("magic.level", valueOf(max(1, min(o.Level, mostLevel))))
		e.set("magic.charges", stated(o.Charges))
	}
	switch o.Type {
	case "potion":
		e.set("potion", valueOf(true))
	case "pill":
		e.set("food", valueOf(0))
	case "weapon":
		e.set("damage", roll(o.Damage))
		e.set("attack", stated(o.Attack))
	case "light":
		e.set("light", valueOf(o.Hours))
	case "food":
		e.set("food", valueOf(o.Hours))
	case "drink", "fountain":
		e.set("liquid", stated(o.Liquid))
		e.set("sips", valueOf(o.Sips))
		e.set("sips.max", stated(o.MostSips))
	case "money":
		e.set("coins", stated(o.Coins))
	case "container":
		e.set("capacity", stated(o.Capacity))
		e.set(string(world.Closed), stated(o.Closed))
		e.set(lockedProp, stated(o.Locked))
	}
	if e.kind == world.Container && !o.Lid {
		e.set(lockPrefix+"close", valueOf(false))
	}
}

// describe makes what an object's own names call up its description, and its other
// extras scenery. It returns any further names that the description has.
func (cv *converter) describe(s *source, e *entry, o *diku.Object) (names string) {
	own := s.keywords(o.Keywords)
	var paragraphs []string
	add := func(text styled.Markup) {
		if text != "" && !slices.Contains(paragraphs, string(text)) {
			paragraphs = append(paragraphs, string(text))
		}
	}
	for _, extra := range o.Extras {
		cv.read.of("extra description").add(e.at)
		words, text := s.keywords(extra.Keywords), s.Reflow(extra.Desc)
		if s.isBoard(o) && strings.Contains(string(text), "not working") { // CircleMUD shows the notes in its place
			continue
		}
		others := slices.DeleteFunc(slices.Clone(words), func(word string) bool { return slices.Contains(own, word) })
		if len(others) == 0 || len(others) < len(words) && len(paragraphs) == 0 {
			add(text)
			names += " " + strings.Join(others, " ")
		} else if name := listName(world.SceneryPrefix, others); name != "" && e.field(propMark+name) == nil {
			e.set(name, stated(text))
		}
	}
	add(s.Reflow(o.Text))
	e.set(string(world.Desc), stated(styled.Markup(strings.Join(paragraphs, "\n\n"))))
	return names
}

func (cv *converter) shops(s *source) {
	for _, shop := range s.Shops {
		at := s.at(shop.Line, mobileKey(shop.Keeper))
		cv.read.of("shop").add(at)
		e := cv.extend(world.Creature, at)
		if e == nil {
			cv.leftOut.of("shop with no keeper").add(at)
			continue
		}
		if _, twice := cv.stock[e.key]; twice {
			cv.leftOut.of("second shop of one keeper").add(at)
			continue
		}
		cv.stock[e.key] = nil
		for _, number := range shop.Stock {
			cv.sell(e, objectKey(number), at)
		}
		var hours []string
		for _, span := range shop.Hours {
			if span != [2]int{0, 23} {
				hours = append(hours, fmt.Sprintf("%d-%d", span[0], span[1]))
			}
		}
		e.lend("shop", valueOf(true))
		e.lend("shop.stock", stated(cv.stock[e.key]))
		e.lend("shop.buys", stated(slices.Compact(slices.Sorted(slices.Values(shop.Buys)))))
		e.lend("shop.markup", stated(shop.Markup))
		e.lend("shop.offer", valueOf(shop.Offer))
		e.lend("shop.hours", stated(strings.Join(hours, " ")))
	}
}

// sell adds to what a keeper never runs out of.
func (cv *converter) sell(keeper *entry, key string, at position) {
	switch {
	case !cv.has(key):
		cv.leftOut.of("missing ware of a shop").add(at)
	case !slices.Contains(cv.stock[keeper.key], key):
		cv.stock[keeper.key] = append(cv.stock[keeper.key], key)
		keeper.lend("shop.stock", stated(cv.stock[keeper.key]))
	}
}
