package worldfile

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/worldfile/internal/diku"
)

// claimRooms comes first, so that every exit can find its room.
func (cv *converter) claimRooms(s *source) {
	for _, room := range s.Rooms {
		if cv.begin("room", world.Room, s.at(room.Line, roomKey(room.Number))) != nil {
			cv.rooms[room.Number] = room
		}
	}
}

// chooseStart picks the temple, or for rooms alone the first. Failing that, or if it has
// no way out, it picks the room from which most can be reached.
func (cv *converter) chooseStart(roomsOnly bool) {
	var numbers []int
	for _, s := range cv.sources {
		for _, room := range s.Rooms {
			numbers = append(numbers, room.Number)
		}
	}
	if numbers == nil || slices.ContainsFunc(cv.entries, func(e *entry) bool { return e.kind == world.Room && !e.zoned }) && (roomsOnly || cv.rooms[temple] == nil) {
		return // a world file's first room comes before these
	}
	best := temple
	if roomsOnly {
		best = numbers[0]
	}
	most := len(cv.reach(best))
	if most <= 1 {
		const effort = 50 // times the whole world
		seen, left := map[int]bool{}, effort*len(numbers)
		for _, number := range numbers {
			if seen[number] || left < 0 { // what an earlier room reaches, reaches no more than that did
				continue
			}
			reached := cv.reach(number)
			if left -= len(reached); len(reached) > most {
				best, most = number, len(reached)
			}
			maps.Copy(seen, reached)
		}
	}
	cv.usualStart = roomKey(best)
}

// reach returns the rooms that exits lead to from one, with itself.
func (cv *converter) reach(from int) map[int]bool {
	reached := map[int]bool{}
	for queue := []int{from}; len(queue) > 0; queue = queue[1:] {
		if room := cv.rooms[queue[0]]; room != nil && !reached[room.Number] {
			reached[room.Number] = true
			for _, exit := range room.Exits {
				queue = append(queue, exit.To)
			}
		}
	}
	return reached
}

func (cv *converter) furnishRooms(s *source) {
	for _, room := range s.Rooms {
		if cv.rooms[room.Number] != room {
			continue
		}
		e := cv.made[roomKey(room.Number)]
		e.put(nameField, cmp.Or(clip(s.Name(room.Name), longestName), "Room "+e.key))
		e.set(string(world.Desc), stated(s.Reflow(room.Desc)))
		e.set("dark", stated(room.Dark))
		e.set("outdoors", stated(!room.Indoors))
		e.set("unlit", stated(!room.Indoors && !room.City))
		e.set("safe", stated(room.Safe))
		e.set("barred", stated(room.Barred))
		e.set("magic.dead", stated(room.NoMagic))
		e.set("vehicle.ground", stated(room.Ground))
		for _, extra := range room.Extras {
			cv.read.of("extra description").add(e.at)
			cv.sight(s, e, extra)
		}
		for _, exit := range room.Exits {
			cv.exit(s, e, exit)
		}
	}
}

// direction returns the name of an exit's number, or "".
func (cv *converter) direction(s *source, number int, at position) string {
	names := cv.directions[s.Merc]
	for i := 0; names == nil && i < len(cv.sources); i++ {
		if cv.sources[i].Merc == s.Merc {
			names = cv.sources[i].Compass
			cv.directions[s.Merc] = names
		}
	}
	if names == nil {
		var usual bool
		if names, usual = diku.Directions(cv.rooms, s.Merc); !usual {
			at.key = ""
			cv.warn(at, "to fit these files' exits, D6 to D9 are taken for %s", strings.Join(names[6:10], ", "))
		}
		cv.directions[s.Merc] = names
	}
	if number < 0 || number >= len(names) {
		return ""
	}
	return names[number]
}

func (cv *converter) exit(s *source, room *entry, exit diku.Exit) {
	at, to := s.at(exit.Line, room.key), roomKey(exit.To)
	cv.read.of("exit").add(at)
	// A keyword such as "up" would make this exit answer to that direction.
	words := slices.DeleteFunc(s.keywords(exit.Keywords), func(word string) bool {
		_, isDirection := world.ParseDirection(word)
		return isDirection
	})
	name := cv.direction(s, exit.Direction, at)
	if name == "" && s.Merc && len(words) > 0 { // SMAUG's exit to somewhere
		name, words = words[0], words[1:]
	}
	switch {
	case name == "":
		cv.doubt("unknown direction", at, "left out the exit D%d, whose direction is not known", exit.Direction)
		return
	case exit.To == diku.Nowhere:
		cv.leftOut.of("exit that leads nowhere").add(at)
		cv.sight(s, room, diku.Extra{Line: exit.Line, Keywords: name + " " + strings.Join(words, " "), Desc: exit.Desc})
		return
	case cv.rooms[exit.To] == nil && !cv.hasElsewhere(world.Room, to):
		cv.doubt("exit to a missing room", at, "left out the exit %s, since room %s is in none of the files", name, to)
		return
	}
	e := &entry{at: at, kind: world.Exit, stated: true, zoned: true}
	room.exits = append(room.exits, e)
	e.put(nameField, name)
	e.put(toField, to)
	e.set(string(world.Desc), stated(s.Reflow(exit.Desc)))
	if exit.Door {
		door := doorName(words, s.Name(exit.Desc))
		words = slices.DeleteFunc(words, func(word string) bool { return word == door })
		e.set(string(world.Door), valueOf(door))
		e.number(door)
		cv.keyhole(e, exit.Key, exit.Pickproof)
	}
	e.alias(words)
}

// keyhole lets a lock that has no key be picked in any case, or it would be shut for ever.
func (cv *converter) keyhole(e *entry, number int, pickproof bool) {
	if key := objectKey(number); cv.has(key) {
		if e.set(keyProp, valueOf(key)); pickproof {
			e.set("resist.pick", valueOf(100))
		}
	} else if number != diku.Nowhere {
		cv.leftOut.of("missing key of a lock").add(e.at)
	}
}

var (
	doorNouns = strings.Fields(`trapdoor gate gates gateway grate hatch portcullis door doors grating grille bars lid cover manhole panel
		curtain curtains drapes tapestry flap screen window shutter shutters drawbridge fence wall floor ceiling board boards
		rock rocks boulder stone slab tomb tombstone grave coffin sarcophagus altar statue throne bookcase bookshelf
		wardrobe closet cupboard cabinet fireplace mirror painting rug carpet bush bushes branches vines web cage vault airlock portal`)
	doorAdjectives = strings.Fields("secret hidden steel iron wooden oak marble cell")
	describedNoun  = regexp.MustCompile(`\b(?:the|an?) (?:\w+ )?(\w+)(?:[.,]| (?:is|lies|leads|blocks|stands|to|in|on|here)\b)`)
)

// doorName picks a name out of a door's keywords, such as "wooden gate". Players are
// shown it, and a keyword may be a password, so it is a known word or one that the
// door's description calls it by.
func doorName(words []string, desc string) string {
	for _, noun := range doorNouns {
		if slices.Contains(words, noun) {
			return noun
		}
	}
	desc = strings.ToLower(desc)
	nouns := describedNoun.FindAllStringSubmatch(desc, -1)
	for _, word := range words {
		switch {
		case slices.Contains(doorAdjectives, word) || strings.Contains(desc, " "+word+" door"):
			return word + " door"
		case slices.ContainsFunc(nouns, func(found []string) bool { return found[1] == word }):
			return word
		}
	}
	return "door"
}

// sight adds something that can only be looked at, keyed like 3001.sign.
func (cv *converter) sight(s *source, room *entry, extra diku.Extra) {
	words, desc := s.keywords(extra.Keywords), s.Reflow(extra.Desc)
	if desc == "" || len(words) == 0 {
		return
	}
	e := &entry{key: room.key + "." + words[0], at: s.at(extra.Line, room.key), stated: true, zoned: true}
	for twin := cv.made[e.key]; twin != nil; twin = cv.made[e.key] {
		if twin.field(propMark+string(world.Desc)).value == valueOf(desc) && twin.text(aliasesField) == strings.Join(words[1:], "\n") {
			return // some editors save each one many times
		}
		e.key += "." + strconv.Itoa(extra.Line-room.at.line)
	}
	e.set(string(world.Desc), valueOf(desc))
	e.put(nameField, words[0])
	e.put(inField, room.key)
	if d, ok := world.ParseDirection(words[0]); ok {
		words = append(words, d.Short)
	}
	e.alias(words[1:])
	e.number(words[0])
	e.set(string(world.Hidden), valueOf(true))
	e.set(string(world.Fixed), valueOf(true))
	cv.keep(e)
}

// stockPetShops are the rooms that tbaMUD's code makes pet shops.
var stockPetShops = []int{3031, 10738, 23281, 25722, 27155, 27616, 31523}

// petShops stocks each pet shop with the mobiles that are reset in the room after it.
func (cv *converter) petShops(s *source) {
	for _, zone := range s.Zones {
		stocks := map[int][]string{}
		for _, reset := range zone.Resets {
			shop, store, key := cv.rooms[reset.Where-1], cv.rooms[reset.Where], mobileKey(reset.What)
			if reset.Command != 'M' || shop == nil || store == nil || !cv.has(key) || slices.Contains(stocks[shop.Number], key) {
				continue
			}
			name := strings.ToLower(store.Name) // another world may have another room of the number
			if shop.Pets || !s.Merc && slices.Contains(stockPetShops, shop.Number) && strings.Contains(name, "pet") && strings.Contains(name, "store") {
				stocks[shop.Number] = append(stocks[shop.Number], key)
			}
		}
		for number, stock := range stocks {
			cv.made[roomKey(number)].set("pets.stock", stated(stock))
		}
	}
}
