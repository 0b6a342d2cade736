package classes

import (
	"github.com/verbena-mud/verbena/world/styled"
)

var stock = map[styled.Markup]Class{
	"mage": {
		Help:  "Frail, with spells that burn, bind and hide.",
		Gains: map[string]float64{"maxhp": -2, "maxmana": 8},
		Learns: map[string]int{
			"magic missile": 1, "detect magic": 1, "detect invisibility": 2, "armor": 2, "chill touch": 3, "infravision": 3,
			"invisibility": 4, "burning hands": 4, "giant strength": 5, "locate object": 6, "shocking grasp": 6, "sleep": 7,
			"faerie fire": 7, "blindness": 8, "lightning bolt": 8, "refresh": 8, "detect poison": 9, "fly": 10, "color spray": 10,
			"weaken": 11, "shield": 11, "energy drain": 12, "identify": 12, "curse": 13, "poison": 13, "teleport": 13, "fireball": 14,
			"dispel magic": 15, "charm person": 15, "enchant weapon": 16, "enchant armor": 16, "haste": 18, "mass invisibility": 20,
			"pass door": 22, "stone skin": 24, "acid blast": 26,
		},
	},
	"cleric": {
		Help:  "Heals and shields companions, and smites at need.",
		Gains: map[string]float64{"maxmana": 6},
		Learns: map[string]int{
			"cure light": 1, "armor": 1, "cause light": 1, "create food": 2, "create water": 2, "detect poison": 3, "bless": 3,
			"detect alignment": 4, "cure blindness": 4, "cure serious": 5, "refresh": 5, "cause serious": 6, "detect invisibility": 6,
			"blindness": 6, "infravision": 7, "protection from evil": 7, "protection from good": 7, "remove poison": 7, "poison": 8,
			"group armor": 8, "cure critical": 9, "word of recall": 10, "summon": 10, "earthquake": 10, "identify": 11, "waterwalk": 11,
			"cause critical": 12, "remove curse": 12, "cure disease": 12, "dispel evil": 13, "dispel good": 13, "sanctuary": 14, "call lightning": 15,
			"heal": 16, "sense life": 16, "create spring": 17, "control weather": 17, "harm": 18, "flamestrike": 20, "group heal": 22, "group recall": 24,
		},
	},
	"thief": {
		Help:   "Strikes first from the shadows, and opens what is locked.",
		Gains:  map[string]float64{"maxstamina": 2, "accuracy": 0.25},
		Learns: map[string]int{"backstab": 1, "sneak": 1, "pick lock": 1, "hide": 2, "steal": 3, "track": 4, "kick": 5},
	},
	"warrior": {
		Help:   "Hits hard, lasts long, and stands between others and harm.",
		Gains:  map[string]float64{"maxhp": 3, "maxstamina": 2, "damage": 0.25},
		Learns: map[string]int{"kick": 1, "rescue": 2, "bash": 3, "track": 6},
	},
}

func isStock(name string) bool { _, ok := stock[styled.Markup(name)]; return ok }
