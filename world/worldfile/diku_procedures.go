package worldfile

import (
	"encoding/json"
	"maps"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/worldfile/internal/diku"
)

// repertoires has the abilities of the procedures that cast, each under the level from which it is used.
var repertoires = map[string]map[int]string{
	"cast_mage": {0: "magic missile", 3: "chill touch", 6: "burning hands", 7: "weaken", 8: "blindness", 10: "shocking grasp",
		11: "color spray", 12: "lightning bolt", 13: "energy drain", 15: "fireball", 20: "acid blast", 21: "plague"},
	"cast_cleric": {0: "cause light", 2: "blindness", 3: "cause serious", 7: "earthquake", 9: "cause critical", 12: "curse",
		13: "flamestrike", 15: "harm", 16: "plague"},
	"cast_undead":      {0: "curse", 3: "weaken", 6: "chill touch", 9: "blindness", 12: "poison", 15: "energy drain", 18: "harm", 20: "plague"},
	"cast_judge":       {0: "high explosive"},
	"breath_acid":      {0: "acid breath"},
	"breath_fire":      {0: "fire breath"},
	"breath_frost":     {0: "frost breath"},
	"breath_gas":       {0: "gas breath"},
	"breath_lightning": {0: "lightning breath"},
	"breath_any":       {-4: "acid breath", -3: "fire breath", -2: "frost breath", -1: "gas breath", 0: "lightning breath"},
	"poison":           {0: "venom"},
	"king":             {-3: "color spray", -2: "harm", -1: "fireball", 0: "heal"},
}

// procedureProps has the other properties of each procedure, as JSON.
var procedureProps = map[string]string{
	"cast_adept":     `{"conduct.tends": ["cure-blindness", "remove-poison", "cure-disease", "cure-light", "refresh", "armor", "bless"]}`,
	"thief":          `{"conduct.steals": true}`,
	"nasty":          `{"conduct.steals": true, "aggressive": true, "timid": true}`,
	"janitor":        `{"conduct.sweeps": true}`,
	"fido":           `{"conduct.devours": true}`,
	"guard":          `{"guards": true}`,
	"executioner":    `{"guards": true}`,
	"king":           `{"guards": true}`,
	"patrolman":      `{"conduct.polices": true}`,
	"troll_member":   `{"conduct.gang": "trolls"}`,
	"ogre_member":    `{"conduct.gang": "ogres"}`,
	"mage guard":     `{"blocks": ["south"], "conduct.admits": ["mage"]}`,
	"cleric guard":   `{"blocks": ["north"], "conduct.admits": ["cleric"]}`,
	"thief guard":    `{"blocks": ["east"], "conduct.admits": ["thief"]}`,
	"warrior guard":  `{"blocks": ["east"], "conduct.admits": ["warrior"]}`,
	"treasury guard": `{"blocks": ["east"], "guards": true}`,
	"hoard guard":    `{"blocks": ["west"]}`,
	"postmaster":     `{"dialogue": {"start": {"say": "Letters go free, and from anywhere. Type mail to see yours, or mail with a name and a subject to write one."}}}`,
	"innkeeper":      `{"dialogue": {"start": {"say": "There is nothing to pay. Quit wherever you like, and your things will be there when you return."}}}`,
}

// stop is one entry of the property conduct.rounds.
type stop struct {
	Hour int      `json:"hour"`
	To   string   `json:"to"`
	Do   []string `json:"do,omitempty"`
	// called is a word of the stock room's name.
	called string
}

var stockRounds = map[string][]stop{
	"mayor": {
		{6, "3041", []string{"open east", "say Good morning! The east gate is open."}, "gate"},
		{6, "3040", []string{"open west", "say Good morning! The west gate is open."}, "gate"},
		{6, "3138", nil, "mayor"},
		{20, "3041", []string{"close east", "say That is the east gate shut for the night."}, "gate"},
		{20, "3040", []string{"close west", "say That is the west gate shut for the night."}, "gate"},
		{20, "3138", nil, "mayor"},
	},
	"king": {
		{8, "15017", []string{"say The court is in session."}, "throne"},
		{21, "15051", nil, "bedroom"},
	},
}

// procedures gives mobiles the properties that stand for their special procedures.
func (cv *converter) procedures(s *source) {
	levels := map[int]int{}
	for _, m := range s.Mobiles {
		levels[m.Number] = m.Level
	}
	for _, number := range slices.Sorted(maps.Keys(s.Specials)) {
		name, at := s.Specials[number], s.at(1, mobileKey(number))
		props := cv.procedure(name, levels[number])
		if len(props) == 0 || !cv.has(at.key) {
			cv.leftOut.of("special procedure").add(at)
			continue
		}
		e := cv.extend(world.Creature, at)
		if e == nil {
			continue
		}
		cv.read.of("special procedure").add(at)
		if name == "innkeeper" {
			cv.leftOut.of("charge of rent").add(at)
		}
		for _, prop := range slices.Sorted(maps.Keys(props)) {
			e.lend(prop, stated(props[prop]))
		}
	}
	// tbaMUD's dump is a trigger.
	const dump = 3030
	scripted := slices.ContainsFunc(s.Attachments, func(a diku.Attachment) bool { return a.To == dump })
	if room := cv.rooms[dump]; !s.Merc && room != nil && slices.Contains(s.Rooms, room) && s.Name(room.Name) == "The Dump" && !scripted {
		cv.made[roomKey(dump)].set("conduct.dump", valueOf(true))
		cv.read.of("special procedure").add(s.at(room.Line, ""))
	}
}

func (cv *converter) procedure(name string, level int) map[string]any {
	props := map[string]any{}
	_ = json.Unmarshal([]byte(procedureProps[name]), &props) // one that only casts has none
	if rounds := stockRounds[name]; rounds != nil && !slices.ContainsFunc(rounds, cv.isNotStock) {
		props["conduct.rounds"], props["position"] = rounds, "" // a sleeper makes none
	}
	if name == "mayor" {
		name = "cast_mage"
	}
	var spells []string
	for _, from := range slices.Sorted(maps.Keys(repertoires[name])) {
		if from <= max(level, 0) {
			spells = append(spells, repertoires[name][from])
		}
	}
	const strongest = 6
	if spells != nil {
		props["magic.spells"] = spells[max(0, len(spells)-strongest):]
	}
	return props
}

func (cv *converter) isNotStock(s stop) bool {
	name := ""
	if e := cv.made[s.To]; e != nil {
		name = e.text(nameField)
	} else if room := cv.tx.ByKey(s.To); room != nil {
		name = room.Name()
	}
	return !strings.Contains(strings.ToLower(name), s.called)
}
