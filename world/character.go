package world

import (
	"cmp"
	"errors"
)

// An account is its first character. Each later one names the first, which lists them.
const (
	firstCharacter  Prop[*Object] = "_verbena.account"
	laterCharacters Prop[[]ID]    = "_verbena.characters"
)

// Account returns the first character of a player's account, which stands for the
// account and keeps what is the account's. For anything else, and for every player of
// a game with one character to an account, it is the object itself. It is for no other player to learn.
func (o *Object) Account() *Object {
	if o == nil || !o.w.hasCharacters || o.kind != Player {
		return o
	}
	return cmp.Or(firstCharacter.Get(o), o)
}

// Characters returns all the players of this one's account, oldest first.
func (o *Object) Characters() []*Object {
	first := o.Account()
	all := []*Object{first}
	if o != nil && o.w.hasCharacters {
		for _, id := range laterCharacters.Get(first) {
			if later := o.w.objects[id]; later != nil {
				all = append(all, later)
			}
		}
	}
	return all
}

// CreateCharacter is [Tx.CreatePlayer] for one more player of the same account as another.
func (tx *Tx) CreateCharacter(name string, of *Object) (*Object, error) {
	if !of.Exists() || of.kind != Player || of.role == RoleGuest {
		return nil, errors.New("world: only an account can have another character")
	}
	return tx.createPlayer(name, of.role, func(player *Object) {
		var later []ID
		for _, other := range of.Characters()[1:] {
			later = append(later, other.id)
		}
		tx.w.hasCharacters = true
		firstCharacter.Set(player, of.Account())
		laterCharacters.Set(of.Account(), append(later, player.id))
	})
}
