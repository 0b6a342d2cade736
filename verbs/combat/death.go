package combat

import (
	"cmp"
	"slices"

	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/kit"
	"github.com/verbena-mud/verbena/verbs/vitals"
	"github.com/verbena-mud/verbena/world"
)

// Demise is the death of a player or a creature.
type Demise struct {
	// Killer may be nil.
	Victim, Killer *world.Object
	// Sharers are the players who share the experience. If it is nil, the setting [Sharers] decides.
	Sharers []*world.Object
	// Room and Corpse say, after the deed, where they died and what they left, which may be nil.
	// By then the victim is destroyed, out of play or back in the [Haven], without their things.
	Room, Corpse *world.Object
}

// Dying makes someone die. A rule prevents that by a refusal or, to keep what it has
// done instead, with [world.SkipDeed]; whoever was harmed to death then has 1 health at least.
//
// A creature leaves a corpse with its things. A player leaves one with their things,
// and comes back whole in the [Haven]; but one who dies in a builder's room, or by a
// builder's creature, loses nothing. A thing that a rule keeps from moving stays with them.
var Dying = world.NewDeed("dying", func(tx *world.Tx, d *Demise) error {
	victim, room := d.Victim, d.Victim.Room()
	if d.Room = room; hasDied(tx, victim) { // a rule has seen to it
		return world.SkipDeed
	}
	deathsIn(tx)[victim] = dead
	if victim.Kind() == world.Player {
		vitals.Rouse(victim)
	}
	announce(tx, room, "<bold><red>{0} {die}.</></>", victim)
	if d.Sharers == nil {
		d.Sharers = Sharers.In(tx)(tx, d.Killer, victim)
	}
	notify(tx, d.Killer, victim, Death)
	if !victim.Exists() { // its script has seen to the rest
		return nil
	}
	withdraw(victim, room)
	if victim.Kind() == world.Player {
		d.Corpse = fall(tx, victim, d.Killer.Authority().Trusted() && room.Authority().Trusted())
		return nil
	}
	for _, player := range d.Sharers {
		tx.Attempt("an award of experience", func() error {
			return vitals.Award(tx, player, Experience.In(tx)(tx, player, victim)/len(d.Sharers))
		})
	}
	d.Corpse = leaveCorpse(tx, victim, RotTime.In(tx))
	return slay(tx, d)
})

// fate is how far someone's death has come in the running transaction.
type fate uint8

const (
	alive  fate = iota
	doomed      // the rules are being asked
	dead        // even if, as a player, they have come back
)

var deaths world.Local[map[*world.Object]fate]

func deathsIn(tx *world.Tx) map[*world.Object]fate {
	all := deaths.In(tx)
	if *all == nil {
		*all = map[*world.Object]fate{}
	}
	return *all
}

// hasFallen reports whether someone is destroyed, or is a creature that has yet to come back.
func hasFallen(tx *world.Tx, who *world.Object) bool {
	if !who.Exists() || who.Location() != nil {
		return !who.Exists()
	}
	_, waiting := fallen.Get(tx, who.ID().String())
	return waiting
}

// isDead reports whether someone is past harming, so that nothing that their death sets off kills them again.
func isDead(tx *world.Tx, who *world.Object) bool {
	return (*deaths.In(tx))[who] != alive || hasFallen(tx, who)
}

// hasDied is [isDead] for [Dying] itself, to which one who is only doomed still lives.
func hasDied(tx *world.Tx, who *world.Object) bool {
	return deathsIn(tx)[who] == dead || hasFallen(tx, who)
}

// die does [Dying], unless that is under way or done, and reports whether it happened.
func die(tx *world.Tx, d Demise) (died bool, err error) {
	if isDead(tx, d.Victim) {
		return false, nil
	}
	deathsIn(tx)[d.Victim] = doomed
	if died, err = Dying.Run(tx, &d); !died {
		delete(deathsIn(tx), d.Victim)
	}
	return died, err
}

// Kill is [Dying] with experience only for the players who are fighting the victim. The
// killer may be nil. To harm someone, with credit to whoever did it, do [Harming].
func Kill(tx *world.Tx, victim, killer *world.Object) error {
	died, err := die(tx, Demise{Victim: victim, Killer: killer, Sharers: append([]*world.Object{}, fighting(victim)...)})
	if died { // its caller may take the death back, or mean another
		delete(deathsIn(tx), victim)
	}
	return err
}

// fighting returns the players who strike at someone.
func fighting(victim *world.Object) []*world.Object {
	return slices.DeleteFunc(slices.Collect(victim.Room().Players()), func(p *world.Object) bool { return foeOf.Get(p) != victim })
}

func slay(tx *world.Tx, d *Demise) error {
	creature, room := d.Victim, d.Victim.Room()
	if loot := slices.Collect(d.Corpse.Contents()); len(loot) > 0 {
		here := slices.DeleteFunc(slices.Clone(d.Sharers), func(p *world.Object) bool { return p.Room() != room })
		tx.TellAll(slices.Values(here), "You could {0} {a 1}.", kit.Hint(tx, "loot"), loot[:min(len(loot), 10)])
	}
	if kit.IsCopy(creature) {
		if _ = kit.Attempt(tx, "clearing away the dead", func() error { return tx.Destroy(creature) }); !creature.Exists() {
			return nil
		}
	}
	vitals.Dispel(tx, creature, func(e vitals.Effect) bool { return e.Every > 0 })
	// Nothing would make another, so this one comes back.
	fallen.Put(tx, creature.ID().String(), grave{creature.ID(), room.ID(), tx.Now().Add(RotTime.In(tx))})
	tx.Attempt("the return of the dead", func() error { startSweeping(tx); return nil })
	return tx.Place(creature, nil)
}

// fall does each part alone, so that nothing that a player has or is can keep them from dying.
func fall(tx *world.Tx, player *world.Object, costly bool) (corpse *world.Object) {
	part := func(do func()) { tx.Attempt("a part of a death", func() error { do(); return nil }) }
	if costly {
		part(func() {
			if lost := Forfeit.In(tx)(tx, player); lost > 0 {
				vitals.XP.Set(player, max(0, vitals.XP.Read(player)-lost))
				tx.Tell(player, "You lose {0} experience.", lost)
			}
		})
	}
	if costly && !kit.IsEmpty(player) {
		corpse = leaveCorpse(tx, player, PlayerRotTime.In(tx))
	}
	if corpse != nil {
		tx.Tell(player, "Your things lie with your corpse in {0}, where only you can take them.", player.Room().Name())
	}
	part(func() { vitals.Cure(tx, player) })
	part(func() { vitals.HP.Set(player, vitals.MaxHealthOf(tx, player)) })
	tx.Tell(player, "Darkness takes you, and then lets you go. You are alive again.")
	part(func() {
		haven := cmp.Or(Haven.In(tx)(tx, player), player.Room())
		if haven != player.Room() {
			tx.Announce(haven, "{0} {appear}, pale but alive.", player)
		}
		refusal := kit.Attempt(tx, "the way back from death", func() error { return tx.Move(player, haven) })
		if refusal != nil || player.Room() != haven { // no room's script or rule holds the dead
			tx.Fail(tx.Place(player, haven))
			basics.ShowRoom(tx, player)
		}
	})
	return corpse
}
