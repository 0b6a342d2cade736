package abilities

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/styled"
)

// Ability is a spell or a skill. Its parts work on each target in this order: Does, Cures,
// Restores, Makes, the effect that Lasts, Harm and Heal.
type Ability struct {
	// Name is given by [Declare], or by the key of the thing that defines it.
	Name string `json:"-"`
	// Aliases are other names that it answers to.
	Aliases []string `json:"aliases,omitempty"`
	// Help adds to what players are told from its numbers.
	Help styled.Markup `json:"help,omitempty"`
	// Skill says that it is no magic, and that players type its name. A spell is cast.
	Skill  bool   `json:"skill,omitempty"`
	Target Target `json:"target,omitempty"`

	Mana    int `json:"mana,omitempty"`
	Stamina int `json:"stamina,omitempty"`
	// Time is how long a player takes over it, up to a minute. Cooldown is how long they must then wait to use it again.
	Time     Seconds `json:"time,omitempty"`
	Cooldown Seconds `json:"cooldown,omitempty"`

	// Says tells the room of it, in place of the usual sentence: {0} is the user, and {1} the target.
	Says styled.Markup `json:"says,omitempty"`
	// Kind is the sort of harm or of effect, such as "fire" or "poison", for resistances and cures. It is "magic" unless set.
	Kind styled.Markup `json:"kind,omitempty"`
	// Harm and Heal are health. What a hostile ability heals is its user.
	Harm Amount `json:"harm,omitempty"`
	Heal Amount `json:"heal,omitempty"`
	// Restores gives back "mana" or "stamina".
	Restores map[string]Amount `json:"restores,omitempty"`
	// Cures ends the effects of these names or kinds.
	Cures []string `json:"cures,omitempty"`
	// Makes is the key of a thing, of which the target gets a copy.
	Makes string `json:"makes,omitempty"`

	// Lasts is the life of what it makes, or else of its effect, which has the ability's name and gives Bonuses
	// and Traits. With Every, Harm and Heal come at each tick of the effect, and not at once.
	Lasts   Seconds           `json:"lasts,omitempty"`
	Bonuses map[string]Amount `json:"bonuses,omitempty"`
	Traits  []string          `json:"traits,omitempty"`
	Every   Seconds           `json:"every,omitempty"`

	// Does names the [Action]s that do what data cannot.
	Does []string `json:"does,omitempty"`
	// Holds says that it works on another player only with their consent.
	Holds bool `json:"holds,omitempty"`
	// Quiet says that, though hostile, it starts a fight only if it fails.
	Quiet bool `json:"quiet,omitempty"`

	// source is the thing that defines it, or nil if Go does.
	source *world.Object
}

// Target is what an ability is used on.
type Target string

// The targets. An ability that names none is for a [Friend].
const (
	// Friend is someone here, and the user if nobody is named.
	Friend Target = "friend"
	// Self is the user. From a thing or from [Invoke], it is as [Friend].
	Self Target = "self"
	// Foe is someone here who may be attacked, and the user's opponent if nobody is named.
	Foe Target = "foe"
	// Friends are the user's [Allies], and Foes all the others here who may be attacked.
	Friends Target = "group"
	Foes    Target = "foes"
	// Carried is a thing that the user has, and Lock a door or a container.
	Carried Target = "thing"
	Lock    Target = "lock"
	// Afar is any player who is online, or the nearest creature of the name.
	Afar Target = "afar"
	// Words are whatever is typed. The ability lands on its user.
	Words Target = "words"
)

var targets = []Target{Friend, Self, Foe, Friends, Foes, Carried, Lock, Afar, Words}

// Hostile reports whether using the ability is an attack.
func (a Ability) Hostile() bool { return a.Target == Foe || a.Target == Foes }

// Trusted reports whether no builder has a say in the ability.
func (a Ability) Trusted() bool { return a.source.Authority().Trusted() }

func (a Ability) kind() string { return string(cmp.Or(a.Kind, "magic")) }

// Action is a part of an ability that is written in Go. Any ability can name it in Does, a builder's too.
type Action struct {
	// Check, if set, refuses a use on its Target before it costs anything. It may change the use, but not the world.
	Check func(tx *world.Tx, u *Use) error
	// Do, if set, works on one target, and may change what the rest of the ability will do to them. With
	// [world.SkipDeed] it keeps the rest from them. Whatever else it touches, it must ask [Use.Reaches] about.
	Do func(tx *world.Tx, i *Impact) error
	// Holds is as in [Ability]. A builder's ability or thing never does it to a player.
	Holds bool
}

// Definition is an ability that a thing with the key "ability.NAME" defines. The game's own
// thing takes the place of an ability that Go has declared, and a builder's does not.
const Definition world.Prop[Ability] = "defines.ability"

const (
	keyPrefix = "ability."
	mostLevel = 1000
	// longestDefinition is in bytes, and keeps a builder's ability cheap to read.
	longestDefinition = 2000
)

var (
	declared = dispatch.NewSetting[map[string]*Ability](nil) // by name and by alias
	actions  = dispatch.NewSetting[map[string]Action](nil)
)

// Declare adds abilities to a game, in place of any of the same names. The names are translated as
// other texts are. A faulty one, or one that names an action before [DeclareAction] has, keeps the game from starting.
// A misspelt trait, bonus or key is logged at each start.
func Declare(game *dispatch.Game, list map[styled.Markup]Ability) {
	all := map[string]*Ability{}
	maps.Copy(all, declared.Of(game))
	for _, name := range slices.Sorted(maps.Keys(list)) {
		a := list[name]
		a.Name = canonical(string(name))
		if err := a.check(actions.Of(game)); err != nil {
			game.Fail(fmt.Errorf("the ability %s: %w", name, err))
		}
		if old := all[a.Name]; old != nil && old.Name == a.Name {
			*old = a // so that its aliases follow
		}
		all[a.Name] = &a
		for _, alias := range a.Aliases {
			all[canonical(alias)] = &a
		}
	}
	declared.Set(game, all)
}

// DeclareAction adds an action to a game, in place of any of that name.
func DeclareAction(game *dispatch.Game, name string, action Action) {
	all := map[string]Action{}
	maps.Copy(all, actions.Of(game))
	all[name] = action
	actions.Set(game, all)
}

// canonical returns a name as it is stored: in lower case, and with spaces for hyphens.
func canonical(name string) string {
	return strings.Join(strings.Fields(strings.ToLower(strings.ReplaceAll(name, "-", " "))), " ")
}

// Named returns the ability with that whole name or alias, and whether there is one.
func Named(tx *world.Tx, name string) (Ability, bool) {
	name = canonical(name)
	stock := declared.In(tx)[name]
	if stock != nil {
		name = stock.Name
	}
	o := tx.ByKey(keyPrefix + strings.ReplaceAll(name, " ", "-"))
	trusted := o.Authority().Trusted()
	if v, _ := o.Stored(string(Definition)); v.String() != "" && (trusted || stock == nil && len(v.String()) <= longestDefinition) {
		if a := Definition.ReadOr(o, Ability{Name: "unreadable"}); a.Name == "" {
			a.Name, a.source = name, o
			if a.check(actions.In(tx)) == nil {
				return a, true
			}
		}
	}
	if stock == nil {
		return Ability{}, false
	}
	return *stock, true
}
