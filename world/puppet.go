package world

import "iter"

// puppets has each player who acts as a creature, and each such creature, with the number of the other.
const puppets Table[ID] = "verbena.puppets"

// SetPuppet has a player act as a creature, which is taken from whoever had it, or as
// themselves again if it is nil. Their lines are then the creature's, and they read
// what it hears in place of their own room. It lasts until they disconnect.
func (o *Object) SetPuppet(creature *Object) {
	tx := o.Tx()
	if o.kind != Player || creature != nil && creature.kind != Creature {
		tx.fail(tx.Refuse("Only a player can take over a creature, and nothing else."))
		return
	}
	for _, end := range []*Object{o, creature} {
		if other, tied := puppets.Get(tx, end.ID().String()); tied {
			puppets.Delete(tx, end.id.String())
			puppets.Delete(tx, other.String())
		}
	}
	if creature != nil {
		puppets.Put(tx, o.id.String(), creature.id)
		puppets.Put(tx, creature.id.String(), o.id)
	}
}

// Puppet returns the creature that a player acts as, or nil.
func (o *Object) Puppet() *Object { return o.otherEnd(Player) }

// Puppeteer returns the player who is online and acts as this creature, or nil.
func (o *Object) Puppeteer() *Object {
	if player := o.otherEnd(Creature); player != nil && player.Online() {
		return player
	}
	return nil
}

func (o *Object) otherEnd(own Kind) *Object {
	if o == nil || o.kind != own || puppets.Len(&o.w.tx) == 0 {
		return nil
	}
	id, _ := puppets.Get(&o.w.tx, o.id.String())
	return o.w.objects[id]
}

// Audience yields those in a room whose eyes someone is using: its [Object.Players],
// without any but the actor who have a puppet, and the puppets that are there.
func (o *Object) Audience() iter.Seq[*Object] {
	return func(yield func(*Object) bool) { o.eachInAudience(yield) } // small enough to inline, so that a loop allocates nothing
}

func (o *Object) eachInAudience(yield func(*Object) bool) {
	some := o != nil && puppets.Len(&o.w.tx) > 0
	for p := range o.Players() {
		if (!some || p.Puppet() == nil || p == o.w.tx.actor) && !yield(p) {
			return
		}
	}
	if !some {
		return
	}
	for _, id := range puppets.All(&o.w.tx) {
		if creature := o.w.objects[id]; creature.Puppeteer() != nil && creature.location == o && !yield(creature) {
			return
		}
	}
}
