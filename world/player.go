package world

import (
	"maps"
	"slices"
	"unicode/utf8"

	"github.com/verbena-mud/verbena/world/internal/names"
	"github.com/verbena-mud/verbena/world/limit"
)

var maxPlayerName = limit.New("player-name-length", 24, "Characters in a player's name")

// CreatePlayer makes a player in the starting room, and fires [Join].
func (tx *Tx) CreatePlayer(name string, role Role) (*Object, error) {
	return tx.createPlayer(name, role, func(*Object) {})
}

func (tx *Tx) createPlayer(name string, role Role, prepare func(*Object)) (*Object, error) {
	name, err := tx.checkName(name, nil, role)
	if err != nil {
		return nil, err
	}
	var player *Object
	err = tx.Try(func() error {
		player = tx.create(&state{kind: Player, name: name, role: role})
		tx.relocate(player, tx.Start())
		prepare(player)
		return tx.As(player, func() error { return tx.Fire(player, Join) })
	})
	if err != nil {
		return nil, err
	}
	return player, nil
}

// Player returns the player with that name, in any case, online or not; or nil.
func (tx *Tx) Player(name string) *Object { return tx.w.names.Find(name) }

// Players returns every player, online or not, oldest first.
func (tx *Tx) Players() []*Object {
	tx.walk(len(tx.w.names.Exact))
	return sortedByID(slices.Collect(maps.Values(tx.w.names.Exact)))
}

// CheckName returns why a new account could not have this name, or nil. A name
// is one word in any script, and may not look like a name that is taken, or
// like the names of guests: "Guest" and a number.
func (tx *Tx) CheckName(name string) error {
	_, err := tx.checkName(name, nil, RolePlayer)
	return err
}

// checkName returns the name in its normal form, if self could take it in that role.
func (tx *Tx) checkName(name string, self *Object, role Role) (string, error) {
	name = names.Normal(name)
	if most := maxPlayerName.In(tx.w.limits); utf8.RuneCountInString(name) > most {
		return "", tx.Refuse("That name is too long: use {0} characters at most.", most)
	}
	if !names.WellSpelled(name) {
		return "", tx.Refuse("A name begins with a letter, and has only letters, digits, hyphens and underscores.")
	}
	if role != RoleGuest && names.LikeGuest(name) {
		return "", tx.Refuse("That name is kept for guests. Choose another.")
	}
	if other := tx.Player(name); other != nil && other != self {
		return "", tx.Refuse("The name {name 0} is taken. Choose another.", other)
	}
	if other := tx.w.names.Like(name, self); other != nil {
		return "", tx.Refuse("That name looks too much like {name 0}. Choose another.", other)
	}
	if names.LikeReserved(name) {
		return "", tx.Refuse("That name means something else here. Choose another.")
	}
	return name, nil
}
