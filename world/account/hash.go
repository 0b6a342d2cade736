package account

import (
	"context"
	"crypto/rand"
	"crypto/subtle"
	"encoding/base64"
	"errors"
	"fmt"
	"strings"
	"sync"
	"unicode/utf8"

	"golang.org/x/crypto/argon2"
	"golang.org/x/text/unicode/norm"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/limit"
)

var (
	minPassword = limit.New("password-length", 6, "Fewest characters in a new password")
	maxHashes   = limit.New("hashes", 2, "Password hashes under way at once, at 19 MiB each; others wait")
)

// Hash is a password's argon2id hash in the PHC string format, which records
// its own cost, so that old hashes work when the cost is raised.
type Hash string

type cost struct {
	memory, passes uint32
	threads        uint8
}

// standard is OWASP's recommended minimum for argon2id.
var standard = cost{memory: 19 << 10, passes: 2, threads: 1}

const (
	costFormat = "m=%d,t=%d,p=%d"
	keyLength  = 32
)

var b64 = base64.RawStdEncoding

// CheckPassword returns why a new password would be refused, or nil.
func CheckPassword(limits limit.Settings, password string) error {
	if least := minPassword.In(limits); utf8.RuneCountInString(password) < least {
		return fmt.Errorf("That password is too short: use at least %d characters.", least)
	}
	return nil
}

// VetPassword is [CheckPassword] in a transaction, where it can be worded for the player.
func VetPassword(tx *world.Tx, password string) error {
	if CheckPassword(tx.Limits(), password) != nil {
		return tx.Refuse("That password is too short: use at least {0} characters.", minPassword.In(tx.Limits()))
	}
	return nil
}

// HashPassword checks and hashes a new password. It is slow on purpose, so call
// it outside a transaction.
func HashPassword(ctx context.Context, limits limit.Settings, password string) (Hash, error) {
	if err := CheckPassword(limits, password); err != nil {
		return "", err
	}
	salt := []byte(rand.Text())[:16]
	key, err := derive(ctx, limits, password, salt, standard)
	if err != nil {
		return "", err
	}
	return Hash(fmt.Sprintf("$argon2id$v=19$"+costFormat+"$%s$%s",
		standard.memory, standard.passes, standard.threads, b64.EncodeToString(salt), b64.EncodeToString(key))), nil
}

// Matches reports whether this is the hash of the password. It is as slow as
// [HashPassword]. The empty Hash matches nothing.
func (h Hash) Matches(ctx context.Context, limits limit.Settings, password string) (bool, error) {
	if h == "" {
		return false, nil
	}
	damaged := errors.New("The stored password is damaged. Ask an admin to reset it.")
	fields := strings.Split(string(h), "$")
	if len(fields) != 6 || fields[1] != "argon2id" {
		return false, damaged
	}
	var c cost
	_, badCost := fmt.Sscanf(fields[3], costFormat, &c.memory, &c.passes, &c.threads)
	salt, badSalt := b64.DecodeString(fields[4])
	want, badKey := b64.DecodeString(fields[5])
	if errors.Join(badCost, badSalt, badKey) != nil || c.passes == 0 || c.threads == 0 {
		return false, damaged
	}
	got, err := derive(ctx, limits, password, salt, c)
	return err == nil && subtle.ConstantTimeCompare(got, want) == 1, err
}

// hashing is shared by the whole process, as the memory that it guards is.
var hashing struct {
	sync.Mutex
	turns map[int]chan struct{} // by the limit
}

func derive(ctx context.Context, limits limit.Settings, password string, salt []byte, c cost) ([]byte, error) {
	turns := turnsFor(maxHashes.In(limits))
	select {
	case turns <- struct{}{}:
	case <-ctx.Done():
		return nil, errors.New("The server is busy checking passwords. Try again in a moment.")
	}
	defer func() { <-turns }()
	// One form, since keyboards differ in how they send an accented letter.
	return argon2.IDKey([]byte(norm.NFC.String(password)), salt, c.passes, c.memory, c.threads, keyLength), nil
}

func turnsFor(most int) chan struct{} {
	hashing.Lock()
	defer hashing.Unlock()
	if hashing.turns == nil {
		hashing.turns = map[int]chan struct{}{}
	}
	if hashing.turns[most] == nil {
		hashing.turns[most] = make(chan struct{}, most)
	}
	return hashing.turns[most]
}
