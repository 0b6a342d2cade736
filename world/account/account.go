// Package account keeps the credentials of players: passwords, as argon2id
// hashes, SSH keys, and the tokens with which a browser resumes a login.
//
// They are private properties of the account's first character, so they change with its
// transaction, and no builder, script or export sees them. Any of its characters may be given for it.
package account

import (
	"cmp"
	"crypto/rand"
	"crypto/sha256"
	"crypto/subtle"
	"encoding/base64"
	"encoding/hex"
	"errors"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
)

var (
	maxKeys   = limit.New("keys", 20, "SSH keys on one account")
	maxTokens = limit.New("tokens", 20, "Browser logins remembered for one account; the oldest is forgotten")
	tokenLife = limit.New("token-time", 7*24*time.Hour, "Time for which a browser can resume a login that it is not using")
)

const (
	password world.Prop[Hash]     = "_password"
	keys     world.Prop[[]string] = "_keys"
	tokens   world.Prop[[]token]  = "_tokens"
)

// How a player likes their output, on every connection.
const (
	NoColor      world.Prop[bool] = "_no-color"
	ScreenReader world.Prop[bool] = "_screen-reader"
	// Pager has a terminal show the player's long replies a screen at a time.
	Pager world.Prop[bool] = "_verbena.pager"
)

// The events that a verb fires on a player whose account it has changed.
const (
	// Registered is fired on a guest who has become an account. A refusal undoes it.
	Registered world.Event = "account.registered"
	// Renamed is fired on a player with the name that they had before.
	Renamed world.Event = "account.renamed"
)

// GuestCame is fired by the server as a guest logs in, before anyone is told of
// them. The guest is the actor, and the arguments are their address and the SSH
// key that they proved, or "". It is fired on no object, so no script sees those.
const GuestCame world.Event = "verbena.guest-came"

// Password returns the hash of the player's password, or "" if there is none.
func Password(player *world.Object) Hash { return password.Get(player.Account()) }

// SetPassword gives the player a password. If it replaces one, every token is
// revoked, since whoever knew the old one may hold some.
func SetPassword(player *world.Object, hash Hash) {
	if Password(player) != "" {
		RevokeTokens(player)
	}
	password.Set(player.Account(), hash)
}

// Keys returns the player's SSH keys, each as "TYPE BASE64".
func Keys(player *world.Object) (plain []string) {
	for _, key := range keys.Get(player.Account()) {
		if key = plainKey(key); !slices.Contains(plain, key) {
			plain = append(plain, key)
		}
	}
	return plain
}

// AddKey lets an SSH key, given as "TYPE BASE64", log in as the player. Of a
// certificate it takes the key inside.
func AddKey(tx *world.Tx, player *world.Object, key string) error {
	have, key := Keys(player), plainKey(key)
	if slices.Contains(have, key) {
		return tx.Refuse("That key is already on the account.")
	}
	if most := maxKeys.In(tx.Limits()); len(have) >= most {
		return tx.Refuse("An account may have {0} keys. Remove one first.", most)
	}
	keys.Set(player.Account(), append(have, key))
	return nil
}

// RemoveKey takes an SSH key off the account, unless it is the only way in.
func RemoveKey(player *world.Object, key string) error {
	left := slices.DeleteFunc(Keys(player), func(k string) bool { return k == plainKey(key) })
	if len(left) == 0 && Password(player) == "" {
		return errors.New("That key is the only way into the account. Set a password or add another key first.")
	}
	keys.Set(player.Account(), left)
	return nil
}

// Fingerprint returns what ssh-keygen -l prints for a key given as "TYPE BASE64",
// such as "SHA256:mVPw...", or "" if it is not in that form.
func Fingerprint(key string) string {
	_, encoded, _ := strings.Cut(key, " ")
	blob, err := base64.StdEncoding.DecodeString(encoded)
	if err != nil || len(blob) == 0 {
		return ""
	}
	sum := sha256.Sum256(blob)
	return "SHA256:" + b64.EncodeToString(sum[:])
}

// token is stored as a digest, so that a copy of the database logs nobody in.
type token struct {
	Digest  string    `json:"digest"`
	Expires time.Time `json:"expires"`
	// Player is the character that it resumes, or 0 for the account's first.
	Player world.ID `json:"player,omitempty"`
}

func digest(secret string) string {
	sum := sha256.Sum256([]byte(secret))
	return hex.EncodeToString(sum[:])
}

func (t token) is(secret string) bool {
	return subtle.ConstantTimeCompare([]byte(t.Digest), []byte(digest(secret))) == 1
}

// NewToken returns a secret that [Redeem] takes in place of the player's password.
func NewToken(tx *world.Tx, player *world.Object) string {
	secret := strconv.FormatInt(int64(player.Account().ID()), 10) + "." + rand.Text()
	renew(tx, player, secret)
	return secret
}

func renew(tx *world.Tx, player *world.Object, secret string) {
	kept := slices.DeleteFunc(tokens.Get(player.Account()), func(t token) bool { return t.is(secret) || !t.Expires.After(tx.Now()) })
	kept = append(kept, token{digest(secret), tx.Now().Add(tokenLife.In(tx.Limits())).UTC(), laterID(player)})
	tokens.Set(player.Account(), kept[max(0, len(kept)-maxTokens.In(tx.Limits())):])
}

// Redeem returns the player whose token this is, and renews it. It returns nil
// for a token that is unknown, expired or revoked.
func Redeem(tx *world.Tx, secret string) *world.Object {
	number, _, _ := strings.Cut(secret, ".")
	id, _ := strconv.ParseInt(number, 10, 64) // no object has the 0 that an error gives
	player := tx.Object(world.ID(id))
	for _, t := range tokens.Get(player) {
		if t.is(secret) && t.Expires.After(tx.Now()) {
			player = cmp.Or(tx.Object(t.Player), player)
			renew(tx, player, secret)
			return player
		}
	}
	return nil
}

// MoveToken makes a token of the player's account resume that player.
func MoveToken(player *world.Object, secret string) {
	all := tokens.Get(player.Account())
	if i := slices.IndexFunc(all, func(t token) bool { return t.is(secret) }); i >= 0 {
		all[i].Player = laterID(player)
		tokens.Set(player.Account(), all)
	}
}

func laterID(player *world.Object) world.ID {
	if player == player.Account() {
		return 0
	}
	return player.ID()
}

// RevokeToken ends one token.
func RevokeToken(player *world.Object, secret string) {
	tokens.Set(player.Account(), slices.DeleteFunc(tokens.Get(player.Account()), func(t token) bool { return t.is(secret) }))
}

// RevokeTokens ends all of the player's tokens.
func RevokeTokens(player *world.Object) { tokens.Unset(player.Account()) }
