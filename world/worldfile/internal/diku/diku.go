// Package diku reads the world files of DikuMUD's two families: CircleMUD and
// tbaMUD, and Merc, ROM and SMAUG. Both give the same records.
//
// Every derivative has changed the formats a little, so a line is known by its
// shape. What has no known shape is skipped and reported, never guessed at.
// Texts stay as the file has them; package prose reads their colours and layout.
package diku

// File is what one file holds. A record's Line counts from 1.
type File struct {
	// Merc says that the file is of that family, and not CircleMUD's.
	Merc    bool
	Rooms   []*Room
	Mobiles []*Mobile
	Objects []*Object
	Shops   []*Shop
	Zones   []*Zone
	Quests  []*Quest
	Helps   []Help
	// Compass has the directions by number, if the file names them. Otherwise [Directions] works them out.
	Compass []string

	Triggers    []*Trigger
	Attachments []Attachment
	// Specials has the name of each mobile's special procedure, without spec_.
	Specials map[int]string
	// Commands counts the resets by their letters, those left out too.
	Commands map[byte]int
	// Omitted is what was understood, but has no place in the records.
	Omitted []Omission
	// Skipped is what was not understood; the rest of the file is sound.
	Skipped []Fault
	// Faults is damage, after which the file cannot be trusted.
	Faults []Fault
	// Unended says that the one fault is the want of a $ at the end, which some derivatives never write.
	Unended bool
}

// Omission is one thing left out. What is its kind, in the singular.
type Omission struct {
	Line int
	What string
}

// Fault is a line that does not fit the format. Those of one Kind, which is in the singular, are alike.
type Fault struct {
	Line          int
	Kind, Message string
}

// DamagedRoom is the kind of a fault after which only a part of one room is missing.
const DamagedRoom = "damaged room"

// Nowhere is the number of no room or object.
const Nowhere = -1

// Room is a place.
type Room struct {
	Line, Number int
	Name, Desc   string
	Exits        []Exit
	Extras       []Extra

	Dark, Indoors, City, Safe, Barred, NoMagic bool
	// Pets says that it sells the mobiles that are reset in the room of the next number.
	Pets bool
	// Ground is "water" or "air" where nobody can walk.
	Ground string
}

// Exit is a way out. [Directions] says what its number means.
type Exit struct {
	Line, Direction int
	Desc, Keywords  string
	Door, Pickproof bool
	Key, To         int
}

// Extra is a part of a room or an object that can be looked at.
type Extra struct {
	Line           int
	Keywords, Desc string
}

// Heading is how a mobile or an object begins. Presence is its line in a room.
type Heading struct {
	Line, Number             int
	Keywords, Name, Presence string
}

// Mobile is a kind of creature. What the file leaves to its level is zero.
type Mobile struct {
	Heading
	Desc                                  string
	Level, Accuracy, Armor, Coins, Reward int
	Health, Damage                        string // dice, such as 2d6+10
	Attack, Position, Pronoun             string

	Wanders, Roams, Scavenges, Aggressive, Timid, Guards, Peaceful, Teaches bool

	Alignment int
	// Against are the alignments that it attacks, and Resists are percentages by kind.
	Traits, Against []string
	Resists         map[string]int
}

// Object is a kind of thing. Type says which of the later fields mean anything.
type Object struct {
	Heading
	Extras       []Extra
	Text         string // written on a note
	Type         string
	Slots        []string
	Fixed, Glows bool
	Weight, Cost int
	Bonuses      map[string]int

	Damage, Attack                 string
	Hours                          int // of light or of food; -1 is for ever
	Liquid                         string
	Sips, MostSips                 int // -1 is for ever
	Poisoned                       bool
	Capacity, Key, Coins           int
	Lid, Closed, Locked, Pickproof bool

	// Values and Timer are as the record has them, for triggers.
	Values [4]int
	Timer  int

	Spells         []string
	Level, Charges int
	// Traits are its own, and Grants its wearer's. Against and Bars are the alignments and the classes that cannot use it.
	Traits, Grants, Against, Bars []string
}

// Shop is the trade of one mobile. Markup and Offer are percentages of a cost.
type Shop struct {
	Line, Keeper  int
	Stock         []int
	Buys          []string
	Markup, Offer int
	Hours         [][2]int // from and through; none is always too
}

// Zone is rooms that are reset together.
type Zone struct {
	Line int
	// Number, Bottom and Top are CircleMUD's. Bottom is [Nowhere] where the zone
	// begins after the one below it. Merc's zone has the rooms of its file.
	Number, Bottom, Top int
	Name, Credits       string
	Minutes             int
	When                string // always, empty or never
	Resets              []Reset
}

// Reset is one command of a zone:
//
//	M  the mobile What, in the room Where
//	O  the object What, in the room Where
//	G  the object What, given to the last mobile
//	E  the same, worn on Slot
//	P  the object What, Count times, in the object Where
//	D  the door of the room Where in the direction What, put in State
//	R  the object What, removed from the room Where
type Reset struct {
	Line        int
	Command     byte
	What, Where int
	// Max bounds the copies in the world, and Count those of a mobile in its room. Zero is no bound.
	Max, Count  int
	Slot, State string
	// Never says that a mobile's maximum is 0, which only a few derivatives take for no bound.
	Never bool
}

// Help is a topic that players may read.
type Help struct {
	Line  int
	Names []string
	Text  string
}
