package spells

import (
	"github.com/verbena-mud/verbena/verbs/abilities"
	"github.com/verbena-mud/verbena/world/styled"
)

type (
	bonuses = map[string]abilities.Amount
	names   = []string
)

const (
	self, foe, foes, group = abilities.Self, abilities.Foe, abilities.Foes, abilities.Friends
	carried                = abilities.Carried
)

var list = map[styled.Markup]abilities.Ability{
	// Harm
	"magic missile":    {Target: foe, Mana: 5, Harm: "1d6+1+level", Kind: "force"},
	"chill touch":      {Target: foe, Mana: 8, Harm: "2d4+level", Kind: "cold", Lasts: 30, Bonuses: bonuses{"strength": "-2"}},
	"burning hands":    {Target: foe, Mana: 9, Harm: "3d4+2+level", Kind: "fire"},
	"shocking grasp":   {Target: foe, Mana: 11, Harm: "3d6+3+level", Kind: "lightning"},
	"lightning bolt":   {Target: foe, Mana: 14, Harm: "4d6+level*3/2", Kind: "lightning"},
	"color spray":      {Target: foe, Mana: 17, Harm: "5d6+level*3/2", Kind: "light", Aliases: names{"colour spray"}},
	"fireball":         {Target: foe, Mana: 25, Time: 2, Harm: "10d6+level*3", Kind: "fire"},
	"acid blast":       {Target: foe, Mana: 30, Harm: "8d8+level*2", Kind: "acid"},
	"energy drain":     {Target: foe, Mana: 22, Harm: "3d8+level", Heal: "1d8+level/2", Kind: "draining"},
	"heat metal":       {Target: foe, Mana: 16, Lasts: 8, Every: 2, Harm: "1d6+level/2", Kind: "fire"},
	"cause light":      {Target: foe, Mana: 6, Harm: "1d6+level/2", Kind: "wounding"},
	"cause serious":    {Target: foe, Mana: 10, Harm: "2d8+level/2", Kind: "wounding"},
	"cause critical":   {Target: foe, Mana: 15, Harm: "3d8+level", Kind: "wounding"},
	"harm":             {Target: foe, Mana: 32, Time: 2, Harm: "10d8+level*2", Kind: "wounding"},
	"flamestrike":      {Target: foe, Mana: 24, Harm: "6d8+level", Kind: "fire"},
	"call lightning":   {Target: foe, Mana: 20, Harm: "7d8+level", Kind: "lightning", Does: names{"outdoors"}, Help: "It needs the open sky."},
	"dispel evil":      {Target: foe, Mana: 18, Harm: "6d8+level", Kind: "light", Does: names{"only evil"}, Help: "It touches only the evil."},
	"dispel good":      {Target: foe, Mana: 18, Harm: "6d8+level", Kind: "draining", Does: names{"only good"}, Help: "It touches only the good."},
	"earthquake":       {Target: foes, Mana: 22, Time: 2, Harm: "3d8+level", Kind: "force"},
	"general purpose":  {Target: foe, Mana: 30, Harm: "10d10", Kind: "force"},
	"high explosive":   {Target: foe, Mana: 35, Harm: "12d10", Kind: "force"},
	"acid breath":      {Target: foe, Mana: 40, Harm: "4d8+level*2", Kind: "acid"},
	"fire breath":      {Target: foes, Mana: 50, Harm: "4d8+level*3/2", Kind: "fire"},
	"frost breath":     {Target: foes, Mana: 50, Harm: "4d8+level*3/2", Kind: "cold"},
	"gas breath":       {Target: foes, Mana: 50, Harm: "4d8+level*3/2", Kind: "poison"},
	"lightning breath": {Target: foe, Mana: 40, Harm: "4d8+level*2", Kind: "lightning"},

	// Afflictions
	"blindness":    {Target: foe, Mana: 12, Lasts: 40, Kind: "blindness", Traits: names{"blind"}, Bonuses: bonuses{"accuracy": "-10"}},
	"poison":       {Target: foe, Mana: 12, Lasts: 60, Every: 6, Harm: "1+level/5", Kind: "poison", Bonuses: bonuses{"strength": "-2", "mending": "-100"}},
	"plague":       {Target: foe, Mana: 20, Lasts: 120, Every: 10, Harm: "2+level/4", Kind: "disease", Bonuses: bonuses{"strength": "-4", "mending": "-100"}},
	"curse":        {Target: foe, Mana: 14, Lasts: 300, Kind: "curse", Bonuses: bonuses{"accuracy": "-2-level/8", "damage": "-1-level/10"}},
	"weaken":       {Target: foe, Mana: 12, Lasts: 120, Bonuses: bonuses{"strength": "-4-level/5"}},
	"faerie fire":  {Target: foe, Mana: 6, Lasts: 120, Traits: names{"outlined"}, Bonuses: bonuses{"armor": "-20-level"}},
	"dispel magic": {Target: foe, Mana: 15, Cures: names{"magic"}, Help: "It ends the effects of most spells."},

	// Holds
	"sleep":          {Target: foe, Mana: 15, Lasts: 60, Kind: "sleep", Quiet: true, Does: names{"sleep"}, Help: "The target sleeps until it ends, or until they are harmed."},
	"charm person":   {Target: foe, Mana: 30, Time: 2, Lasts: 600, Kind: "charm", Quiet: true, Does: names{"charm"}, Aliases: names{"charm"}, Help: "A creature of no higher level follows you and fights for you. A player only follows."},
	"summon":         {Target: abilities.Afar, Mana: 30, Time: 3, Kind: "summon", Does: names{"summon"}, Help: "It brings them to you. A creature goes back after two minutes."},
	"teleport":       {Target: self, Mana: 25, Time: 2, Holds: true, Does: names{"teleport"}, Help: "It takes you somewhere in the same area."},
	"word of recall": {Target: self, Mana: 15, Time: 2, Holds: true, Does: names{"recall"}, Help: "It takes you home, even from a fight."},
	"group recall":   {Target: group, Mana: 50, Time: 3, Holds: true, Does: names{"recall"}, Help: "It takes you home, even from a fight."},
	"change sex":     {Mana: 15, Lasts: 600, Holds: true, Traits: names{"other-sex"}},
	"cancellation":   {Mana: 20, Holds: true, Cures: names{"magic"}, Help: "It ends the effects of most spells."},

	// Healing
	"cure light":     {Mana: 7, Heal: "1d8+3+level/2"},
	"cure serious":   {Mana: 12, Heal: "2d8+6+level"},
	"cure critical":  {Mana: 18, Heal: "3d8+12+level*3/2", Aliases: names{"cure critic"}},
	"heal":           {Mana: 40, Time: 2, Heal: "3d8+100+level", Cures: names{"blindness"}},
	"group heal":     {Target: group, Mana: 70, Time: 3, Heal: "3d8+80+level"},
	"refresh":        {Mana: 10, Restores: bonuses{"stamina": "15+level"}, Help: "It gives back stamina."},
	"cure blindness": {Mana: 6, Cures: names{"blindness"}, Aliases: names{"cure blind"}},
	"remove poison":  {Mana: 8, Cures: names{"poison"}, Aliases: names{"cure poison"}},
	"cure disease":   {Mana: 15, Cures: names{"disease"}},
	"remove curse":   {Mana: 12, Cures: names{"curse"}},

	// Protection and strength
	"armor":          {Mana: 10, Lasts: 900, Bonuses: bonuses{"armor": "20"}, Aliases: names{"armour"}},
	"group armor":    {Target: group, Mana: 25, Lasts: 900, Bonuses: bonuses{"armor": "20"}},
	"shield":         {Mana: 14, Lasts: 600, Bonuses: bonuses{"armor": "20"}},
	"stone skin":     {Target: self, Mana: 25, Lasts: 600, Bonuses: bonuses{"armor": "40"}},
	"bless":          {Mana: 10, Lasts: 600, Bonuses: bonuses{"accuracy": "2+level/10"}},
	"giant strength": {Mana: 15, Lasts: 600, Bonuses: bonuses{"strength": "4+level/10"}, Aliases: names{"strength"}},
	"haste":          {Mana: 35, Lasts: 120, Traits: names{"hasted"}, Help: "It gives one more blow in each round."},
	"sanctuary":      {Mana: 60, Lasts: 180, Bonuses: bonuses{"resist.all": "50"}, Help: "It halves all harm."},
	"control weather": {Target: group, Mana: 25, Time: 3, Lasts: 300, Bonuses: bonuses{"resist.fire": "25"}, Does: names{"outdoors"},
		Says: "{0} {call} down a drenching rain.", Help: "It needs the open sky. Those whom the rain has soaked take less harm from fire."},
	"protection from evil": {Mana: 12, Lasts: 900, Traits: names{"wards-evil"}, Aliases: names{"protection evil"}},
	"protection from good": {Mana: 12, Lasts: 900, Traits: names{"wards-good"}, Aliases: names{"protection good"}},

	// Seeing and being seen
	"invisibility":        {Mana: 14, Lasts: 600, Traits: names{"invisible"}, Aliases: names{"invis", "invisible"}},
	"mass invisibility":   {Target: group, Mana: 35, Lasts: 600, Traits: names{"invisible"}, Aliases: names{"mass invis"}},
	"detect invisibility": {Mana: 6, Lasts: 900, Traits: names{"sees-invisible"}, Aliases: names{"detect invis"}},
	"detect hidden":       {Mana: 6, Lasts: 900, Traits: names{"sees-hidden"}},
	"sense life":          {Mana: 8, Lasts: 900, Traits: names{"sees-hidden"}},
	"infravision":         {Mana: 6, Lasts: 900, Traits: names{"infravision"}},
	"detect magic":        {Mana: 5, Lasts: 900, Traits: names{"sees-magic"}},
	"detect poison":       {Mana: 5, Lasts: 900, Traits: names{"sees-poison"}},
	"detect alignment":    {Mana: 6, Lasts: 900, Traits: names{"sees-evil", "sees-good"}, Aliases: names{"detect align"}},
	"detect evil":         {Mana: 5, Lasts: 900, Traits: names{"sees-evil"}},
	"detect good":         {Mana: 5, Lasts: 900, Traits: names{"sees-good"}},
	"know alignment":      {Mana: 6, Does: names{"aura"}},
	"faerie fog":          {Target: self, Mana: 12, Lasts: 60, Traits: names{"outlined"}, Does: names{"reveal"}, Help: "It shows everyone who is here."},
	"farsight":            {Target: abilities.Words, Mana: 10, Does: names{"farsight"}, Help: "It shows who is in the rooms around."},
	"identify":            {Target: carried, Mana: 12, Does: names{"identify"}},
	"locate object":       {Target: abilities.Words, Mana: 15, Does: names{"locate"}, Help: "It finds things of a name that are not far off."},

	// Getting about, and making
	"fly":            {Mana: 14, Lasts: 900, Traits: names{"flying"}},
	"waterwalk":      {Mana: 10, Lasts: 900, Traits: names{"waterwalking"}},
	"pass door":      {Target: self, Mana: 25, Lasts: 120, Traits: names{"passes-doors"}, Help: "You walk through any door that could be picked."},
	"create food":    {Target: self, Mana: 8, Makes: "spell.bread", Lasts: 1800},
	"create spring":  {Target: self, Mana: 20, Cooldown: 60, Makes: "spell.spring", Lasts: 300},
	"create water":   {Target: carried, Mana: 5, Does: names{"fill"}, Help: "It fills a flask."},
	"enchant weapon": {Target: carried, Mana: 80, Time: 4, Does: names{"enchant"}, Help: "It makes plain gear better, for good."},
	"enchant armor":  {Target: carried, Mana: 80, Time: 4, Does: names{"enchant"}, Help: "It makes plain gear better, for good.", Aliases: names{"enchant armour"}},
}
