package world

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/mtibben/confusables"
	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"

	"github.com/verbena-mud/verbena/world/limit"
)

var maxPlayerName = limit.New("player-name-length", 24, "Characters in a player's name")

// reservedNames are words that commands and messages use for someone else.
var reservedNames = []string{"me", "myself", "self", "you", "here", "it", "them", "all", "everything", "everyone", "someone", "guest"}

// CreatePlayer makes a player in the starting room, and fires [Join].
func (tx *Tx) CreatePlayer(name string, role Role) (*Object, error) {
	name, err := tx.checkName(name, nil, role)
	if err != nil {
		return nil, err
	}
	var player *Object
	err = tx.Try(func() error {
		player = tx.create(&state{kind: Player, name: name, role: role})
		tx.relocate(player, tx.Start())
		return tx.As(player, func() error { return tx.Fire(player, Join) })
	})
	if err != nil {
		return nil, err
	}
	return player, nil
}

// Player returns the player with that name, in any case, online or not; or nil.
func (tx *Tx) Player(name string) *Object { return tx.w.names.exact[foldName(name)] }

// Players returns every player, online or not, oldest first.
func (tx *Tx) Players() []*Object {
	tx.walk(len(tx.w.names.exact))
	return slices.SortedFunc(maps.Values(tx.w.names.exact), func(a, b *Object) int { return cmp.Compare(a.id, b.id) })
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
	name = norm.NFC.String(name)
	if most := maxPlayerName.In(tx.w.limits); utf8.RuneCountInString(name) > most {
		return "", tx.Refuse("That name is too long: use {0} characters at most.", most)
	}
	if !wellSpelled(name) {
		return "", tx.Refuse("A name begins with a letter, and has only letters, digits, hyphens and underscores.")
	}
	alike := looks(name)
	if role != RoleGuest && slices.ContainsFunc(alike[:], guestLook.MatchString) {
		return "", tx.Refuse("That name is kept for guests. Choose another.")
	}
	if other := tx.Player(name); other != nil && other != self {
		return "", tx.Refuse("The name {name 0} is taken. Choose another.", other)
	}
	for _, look := range alike {
		if other := tx.w.names.alike[look]; other != nil && other != self {
			return "", tx.Refuse("That name looks too much like {name 0}. Choose another.", other)
		}
		if slices.Contains(reservedLooks, look) {
			return "", tx.Refuse("That name means something else here. Choose another.")
		}
	}
	return name, nil
}

// guestLook has o and l, since they are the looks of 0 and 1.
var guestLook = regexp.MustCompile(`^guest[\p{Nd}ol]+$`)

var reservedLooks = func() (all []string) {
	for _, name := range reservedNames {
		all = append(all, looks(name)[0])
	}
	return all
}()

func wellSpelled(name string) bool {
	marks := 0
	for i, r := range name {
		if marks++; !unicode.IsMark(r) {
			marks = 0
		}
		switch {
		case unicode.In(r, unicode.Other_Default_Ignorable_Code_Point, unicode.Variation_Selector):
			return false // letters and marks that show nothing
		case unicode.Is(unicode.Me, r):
			return false // marks that draw over their neighbours
		case unicode.IsLetter(r):
		case i == 0 || marks > 3:
			return false
		case marks == 0 && !unicode.IsDigit(r) && r != '-' && r != '_':
			return false
		}
	}
	return name != ""
}

func foldName(name string) string { return cases.Fold().String(norm.NFKC.String(name)) }

// looks returns what a name could be mistaken for, by Unicode's table of
// confusable characters. There are two, since case changes the look: "I" is
// like "l", and "i" is not.
func looks(name string) [2]string {
	return [2]string{
		hiddenDots.Replace(strings.ToLower(confusables.Skeleton(foldName(name)))),
		hiddenDots.Replace(confusables.Skeleton(foldName(confusables.Skeleton(name)))),
	}
}

// hiddenDots drops a dot above from the letters on which it does not show.
var hiddenDots = strings.NewReplacer("i\u0307", "i", "j\u0307", "j", "l\u0307", "l")

type nameIndex struct{ exact, alike map[string]*Object }

func (n nameIndex) add(player *Object) {
	n.exact[foldName(player.name)] = player
	for _, look := range looks(player.name) {
		n.alike[look] = player
	}
}

func (n nameIndex) remove(player *Object) {
	delete(n.exact, foldName(player.name))
	for _, look := range looks(player.name) {
		delete(n.alike, look)
	}
}
