package diku

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

var (
	// The types by number, as far as the families agree, and then each one's own.
	sharedTypes = strings.Fields("other light scroll wand staff weapon other other treasure armor potion clothing other trash other container note drink key food money pen boat")
	circleTypes = slices.Concat(sharedTypes, []string{"fountain"})
	mercTypes   = slices.Concat(sharedTypes, strings.Fields("corpse corpse fountain pill"))
	romTypes    = slices.Concat(mercTypes, strings.Fields("other map portal warp_stone key gem jewelry jukebox"))
	typeWords   = map[string]string{
		"drinkcon": "drink", "drink_con": "drink", "liq container": "drink", "room_key": "key", "npc_corpse": "corpse", "pc_corpse": "corpse",
		"undefined": "other", "worn": "clothing", "furniture": "other", "paper": "note", "none": "other", "protect": "other",
	}

	// wearFlags begins with the flag for what can be taken.
	wearFlags = strings.Fields("take finger neck body head legs feet hands arms shield about waist wrist wield hold")
	liquids   = strings.Split("water,beer,wine,ale,dark ale,whisky,lemonade,firebreather,local speciality,slime mold juice,milk,tea,coffee,blood,salt water,water", ",")
	bonuses   = map[int]string{1: "strength", 2: "dexterity", 3: "intelligence", 4: "wisdom", 5: "constitution", 12: "maxmana", 13: "maxhp", 14: "maxstamina", 18: "accuracy", 19: "damage"}
)

// typeOf reads a type's number or name.
func (s *scanner) typeOf(word string) string {
	n, numeric := integer(word)
	table := circleTypes
	switch {
	case !numeric:
		word = strings.ToLower(word)
		return cmp.Or(typeWords[word], word)
	case s.rom:
		table = romTypes
	case s.Merc:
		table = mercTypes
	}
	if nth(table, n) == "" {
		s.skip(s.read, "unknown type", "the type %d is not known, and is taken for other", n)
	}
	return cmp.Or(nth(table, n), "other")
}

func (s *scanner) object(number int) {
	heading, text := s.heading(number)
	if s.skipped("unreadable object", fmt.Sprintf("object %d", number)) {
		return
	}
	o := newObject(heading)
	s.Objects = append(s.Objects, o)
	if s.objectNumbers(o); o.Type == "note" && !s.Merc {
		o.Text = text
	}
	if s.fault != nil {
		s.skip(s.fault.Line, "unknown layout of an object", "left out the numbers of object %d: %s", number, s.fault.Message)
		*o, s.fault = *newObject(heading), nil
	}
	s.rest("object", number, func(line string) bool { return s.objectPart(o, line) })
	s.skipped("unreadable object", fmt.Sprintf("the rest of object %d", number))
}

func newObject(h Heading) *Object {
	return &Object{Heading: h, Type: "other", Key: Nowhere, Bonuses: map[string]int{}}
}

// objectNumbers reads TYPE FLAGS WEAR, the values, and WEIGHT COST. tbaMUD has four
// words for each set of flags. ROM has LEVEL WEIGHT COST and a letter.
func (s *scanner) objectNumbers(o *Object) {
	line := s.within()
	words, wearAt := strings.Fields(line), 2
	switch {
	case !s.Merc && (len(words) >= 9 || len(words) == 6):
		wearAt = 5
	case !s.Merc && len(words) == 5 && words[2] == "0" && words[4][0] == 'a', // EliteMUD and Eye of the Storm bar classes first
		s.Merc && len(words) == 6 && strings.Contains(s.peek(), "~"):
		wearAt = 4
	}
	if len(words) <= wearAt || !s.Merc && wearAt == 2 && len(words) > 5 {
		s.expected("TYPE FLAGS WEAR", line)
		return
	}
	flags, flagsOK := s.flags(words[1])
	wear, wearOK := s.flags(words[wearAt])
	if !flagsOK || !wearOK {
		s.expected("TYPE FLAGS WEAR", line)
		return
	}
	o.Type, o.Glows = s.typeOf(words[0]), flags.has(0)
	if wear.has(ackTake) && !wear.has(0) && s.Merc && len(words) == 4 {
		wear = ackWear(wear, o.Type)
	}
	s.wear(o, wear)
	if o.Traits, o.Against = flags.names(objectTraits), flags.names(barredSides); !s.Merc {
		o.Bars = flags.names(barredClasses)
	}
	if grantsAt := 9; !s.Merc && len(words) > grantsAt {
		s.grant(o, words[grantsAt], true)
	}
	line = s.within()
	values := splitValues(line)
	if len(values) < 4 {
		s.expected("four values", line)
		return
	}
	line = s.within()
	last := strings.Fields(line)
	sizes := integers(strings.Fields(fraction.ReplaceAllString(line, "")))
	switch {
	case len(sizes) == 0 || len(sizes) == 1 && !s.Merc:
		s.expected("WEIGHT COST", line)
		return
	case len(sizes) == 1: // ACK! prices a thing by its level
		sizes = append(sizes, 0)
	}
	hasLevel := s.Merc && len(sizes) == 3 && len(last) > 3
	if hasLevel {
		sizes = sizes[1:]
	}
	_, numeric := integer(words[0])
	o.Weight, o.Cost = max(sizes[0], 0), max(sizes[1], 0)
	if hasLevel && !numeric { // ROM 2.4 weighs in tenths of a pound
		s.rom, o.Weight = true, (o.Weight+9)/10
	}
	if timerAt := 4; !s.Merc && len(sizes) > timerAt {
		o.Timer = sizes[timerAt]
	}
	s.values(o, values, hasLevel)
}

var fraction = regexp.MustCompile(`\.\d+`)

// splitValues reads words, or Envy's texts, which may name spells.
func splitValues(line string) []string {
	if !strings.HasSuffix(line, "~") {
		return quotedWords(line)
	}
	values := strings.Split(strings.TrimSuffix(line, "~"), "~")
	for i := range values {
		values[i] = strings.TrimSpace(values[i])
	}
	return values
}

// ACK! 4.3 has wear flags of its own, from the head down.
const ackTake = 23

var ackFlags = numberedNames("3=head, 7=neck, 10=arms, 11=wrist, 12=hands, 13=finger, 15=hold, 16=about, 17=waist, 18=body, 20=legs, 21=feet, 23=take")

// ackWear returns the usual flags for those of ACK! 4.3, where a hand takes weapons and shields too.
func ackWear(own bits, kind string) (wear bits) {
	for _, name := range own.names(ackFlags) {
		if name == "hold" {
			name = cmp.Or(map[string]string{"weapon": "wield", "armor": "shield"}[kind], name)
		}
		wear |= 1 << slices.Index(wearFlags, name)
	}
	return wear
}

func (s *scanner) wear(o *Object, wear bits) {
	const floats = 16
	o.Fixed = !wear.has(0)
	for bit, slot := range wearFlags {
		if bit > 0 && wear.has(bit) {
			o.Slots = append(o.Slots, slot)
		}
	}
	if s.Merc && !s.smaug && wear.has(floats) {
		o.Slots = append(o.Slots, "float")
	}
	if o.Type == "light" {
		o.Slots = []string{"light"}
	}
}

// values reads the four or more words whose meaning depends on the type.
func (s *scanner) values(o *Object, words []string, rom bool) {
	var v [4]int
	for i := range v {
		var numeric bool
		if v[i], numeric = integer(words[i]); !numeric { // ROM's editor writes numbers as flags
			set, _ := s.flags(words[i])
			v[i] = int(int32(set)) //nolint:gosec // all 32 flags together are -1
		}
	}
	o.Values = v
	switch o.Type {
	case "light":
		const endless = 999
		if o.Hours = max(v[2], -1); rom && o.Hours == endless {
			o.Hours = -1
		}
	case "weapon":
		o.Damage, o.Attack = cmp.Or(dice(v[1], v[2], 0), "1d4"), s.attack(words[3])
	case "armor":
		o.Bonuses["armor"] = s.protection(o.Slots, v, rom)
	case "food":
		if o.Hours, o.Poisoned = max(v[0], 1), v[3] != 0; s.rom { // its first value is only how filling it is
			o.Hours = max(v[1], 1)
		}
	case "drink", "fountain":
		o.MostSips, o.Sips, o.Liquid, o.Poisoned = max(v[0], v[1], 0), max(v[1], -1), strings.ToLower(words[2]), v[3] != 0
		if _, numeric := integer(words[2]); numeric || words[2] == "" {
			o.Liquid = cmp.Or(nth(liquids, v[2]), liquids[0])
		}
		if o.Type == "fountain" || v[0] < 0 {
			o.Sips, o.MostSips = -1, 0
		}
	case "container":
		const lid, pickproof, closed, locked = 0, 1, 2, 3
		state := bits(max(v[1], 0))
		o.Capacity, o.Key, o.Locked = max(v[0], 0), reference(v[2]), state.has(locked)
		o.Closed = state.has(closed) || o.Locked
		o.Lid, o.Pickproof = state.has(lid) || o.Closed, state.has(pickproof)
	case "money":
		if o.Coins = max(v[0], 0); rom {
			o.Coins += 100 * min(max(v[1], 0), 1<<20)
		}
	case "scroll", "potion", "pill":
		o.Level = v[0]
		s.spells(o, words[1:min(len(words), 5)])
	case "wand", "staff":
		o.Level, o.Charges = v[0], max(v[2], 0)
		s.spells(o, words[3:4])
	}
}

// protection is what armour is worth, which is more where it covers more.
func (s *scanner) protection(slots []string, values [4]int, rom bool) int {
	worth := values[0]
	if rom {
		worth = (values[0] + values[1] + values[2]) / 3
	}
	switch {
	case slices.Contains(slots, "body"):
		return 3 * worth
	case slices.Contains(slots, "head"), slices.Contains(slots, "legs"), s.Merc && slices.Contains(slots, "about"):
		return 2 * worth
	}
	return worth
}

func (s *scanner) objectPart(o *Object, line string) bool {
	words := strings.Fields(line)
	if (line == "A" || line == "F" && s.Merc || line == "L" || line == "Z" || line == "S" && !s.Merc) && !s.ends(s.peek()) {
		words = append(words, strings.Fields(s.next())...)
	}
	switch numbers := integers(words[1:]); {
	case s.isExtra(line):
		o.Extras = append(o.Extras, s.extra(line))
	case words[0] == "A" && len(numbers) >= 2:
		s.bonus(o, numbers[0], numbers[1])
	case words[0] == "F" && s.Merc && len(words) == 5 && words[1] == "A" && len(integers(words[2:4])) == 2:
		s.bonus(o, integers(words[2:4])[0], integers(words[2:4])[1])
		s.grant(o, words[4], false)
	case words[0] == "F" && s.Merc:
		s.omit("magical effect")
	case words[0] == "L" && s.Merc && len(numbers) == 1:
		const perLevel = 20
		o.Cost = cmp.Or(o.Cost, perLevel*min(max(numbers[0], 0), 1000))
	case words[0] == "Q" && s.Merc && len(words) == 1:
		s.textsAndNumbers(6)
	case len(line) == 1 && numbers != nil:
		s.omit(ownLine)
	case line == "~":
	case line[0] == '\'': // SMAUG names a scroll's spells here
		s.spells(o, quotedWords(line))
	default:
		return false
	}
	return true
}

func (s *scanner) bonus(o *Object, where, amount int) {
	const charisma, armorClass = 6, 17
	switch {
	case where == 0 || amount == 0:
	case where == armorClass:
		o.Bonuses["armor"] -= amount
	case where == charisma && !s.Merc:
		o.Bonuses["charisma"] += amount
	case bonuses[where] != "":
		o.Bonuses[bonuses[where]] += amount
	default:
		s.omit("magical effect")
	}
}
