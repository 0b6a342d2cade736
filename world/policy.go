package world

import (
	"slices"
	"strconv"
	"strings"
	"time"
)

// Policy decides what builders, and so their things, may do. A game has one, which
// is [StockPolicy] unless it sets another. Code does not call it, but asks an [Authority].
type Policy interface {
	// Trusts reports whether all that a player owns counts as the game's own.
	Trusts(owner *Object) bool
	// MayChange reports whether a player may change an object.
	MayChange(player, o *Object) bool
	// Stopped reports whether an object, with its heirs, is kept from acting; for a
	// builder, whether all that they own is.
	Stopped(o *Object) bool
}

// StockPolicy trusts admins, lets builders change what they own or share, and
// stops what is halted or banned. Embed it in a [Policy] to change a part.
type StockPolicy struct{}

// Halted stops the object that has it, and its heirs. On a builder it stops all that they own.
const Halted Prop[bool] = "_verbena.halted"

// Trusts reports whether the owner is an admin.
func (StockPolicy) Trusts(owner *Object) bool { return owner.role == RoleAdmin }

// Stopped reports whether the object is [Halted], or is a player of an account that is banned or has one who is.
func (StockPolicy) Stopped(o *Object) bool {
	if o == nil || o.kind != Player {
		return Halted.Has(o)
	}
	return slices.ContainsFunc(o.Characters(), Halted.Has) || o.Banned()
}

// MayChange lets an admin change anything, and a builder their own and what another has
// shared with them. An admin's is never shared, since a script on it has an admin's rights.
func (StockPolicy) MayChange(player, o *Object) bool {
	switch owner := o.owner; {
	case player.role != RoleBuilder:
		return player.role == RoleAdmin
	case owner == player:
		return true
	case owner == nil || owner.role != RoleBuilder:
		return false
	}
	area := o.Area()
	return area != "" && slices.Contains(SharedWith(area).Get(o.owner), player.id)
}

// SharedWith is the property of a builder that lists who else may change what they have in an area.
func SharedWith(area string) Prop[[]ID] {
	var name strings.Builder
	for _, r := range strings.ToLower(area) { // an area's name may have what a property's may not
		if 'a' <= r && r <= 'z' || '0' <= r && r <= '9' {
			name.WriteRune(r)
		} else {
			name.WriteString("-" + strconv.FormatInt(int64(r), 36) + "-")
		}
	}
	return Prop[[]ID]("_verbena.shared." + name.String())
}

// Area returns the property "area" of the room that the object is, or stands in.
// What a player carries is in no area, and gives "".
func (o *Object) Area() string {
	for ; o != nil && o.kind != Player; o = o.location {
		if o.kind == Room {
			name, _ := o.Stored(string(Area))
			return name.String()
		}
	}
	return ""
}

// BanTable has an entry for each banned [Object.Account], by [ID.String]. The set that bans may add fields to "until".
const BanTable = "admin.bans"

const bans Table[struct {
	Until time.Time `json:"until"` // zero for no end
}] = BanTable

// Banned reports whether the object is a player whose account is banned. A ban on
// an address or a key does not count, since it is on no one player.
func (o *Object) Banned() bool {
	if o == nil || o.kind != Player || bans.Len(&o.w.tx) == 0 {
		return false
	}
	ban, ok := bans.Get(&o.w.tx, o.Account().id.String())
	return ok && (ban.Until.IsZero() || ban.Until.After(o.w.tx.Now()))
}

// TrustedAsOwner reports whether a player's things have every right. Nil is the game, whose things do.
// To ask about a thing, use [Authority.Trusted].
func (o *Object) TrustedAsOwner() bool { return o == nil || o.w.rules.Policy.Trusts(o) }

// MayChange reports whether the game's [Policy] lets a player change an object.
func (o *Object) MayChange(target *Object) bool { return o.w.rules.Policy.MayChange(o, target) }
