package engine

import (
	"context"
	"errors"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/account"
	"github.com/verbena-mud/verbena/world/limit"
)

var (
	maxFailures    = limit.NewTraffic("failed-logins", 10, "Wrong passwords and claim codes from one address in ten minutes")
	maxNewAccounts = limit.NewTraffic("new-accounts", 50, "New accounts from one address in an hour")

	errTooManyFailures = errors.New(tooManyFailures)
)

const (
	failureWindow = 10 * time.Minute
	accountWindow = time.Hour

	tooManyFailures = "There have been too many failed attempts from your address. Wait ten minutes and try again."
)

// admit asks the game's gates, gets the player, and logs them in; or changes nothing.
func (l *loginScreen) admit(tx *world.Tx, v dispatch.Visitor, token string, get func() (*world.Object, error)) error {
	v.Peer = l.conn().Peer()
	var player *world.Object
	err := tx.Try(func() (err error) {
		if err := l.e.Dispatcher.Admit(tx, v); err != nil {
			return err
		}
		if player, err = get(); err != nil || !v.Guest {
			return err
		}
		return tx.As(player, func() error { return tx.Fire(nil, account.GuestCame, v.Address.String(), v.Key) })
	})
	if err == nil {
		l.enter(tx, player, token)
	}
	return err
}

func (l *loginScreen) resume(tx *world.Tx, token string) error {
	player := account.Redeem(tx, token)
	if player == nil {
		return tx.Refuse("That login has ended. Please log in again.")
	}
	return l.logIn(tx, player, token)
}

// logIn admits someone who has proved the named player's account, by a token if there is one.
func (l *loginScreen) logIn(tx *world.Tx, named *world.Object, token string) error {
	player, err := choose(tx, named, token != "")
	if err != nil {
		return err
	}
	visitor := dispatch.Visitor{Player: player, Guest: token != "" && player.Role() == world.RoleGuest}
	return l.admit(tx, visitor, token, func() (*world.Object, error) { return player, nil })
}

// askFor has the next line taken as the password.
func (l *loginScreen) askFor(label string, then func(*world.Tx, string) (outcome, error)) (outcome, error) {
	l.password = then
	return outcome{SecretPrompt: label}, nil
}

// afterHashing hashes outside the transaction, and then goes on inside another.
func (l *loginScreen) afterHashing(hash func(context.Context) error, then func(*world.Tx) error) (outcome, error) {
	return outcome{Work: func(ctx context.Context) func(*world.Tx) outcome {
		err := hash(ctx)
		return func(tx *world.Tx) outcome {
			if err == nil {
				err = then(tx)
			}
			return l.conclude(tx, outcome{}, err)
		}
	}}, nil
}

// connect tries even the answer "cancel" as a password first, since an account may have it.
func (l *loginScreen) connect(tx *world.Tx, name, password string, asked bool) (outcome, error) {
	if password == "" {
		return l.askFor("Password:", func(tx *world.Tx, password string) (outcome, error) { return l.connect(tx, name, password, true) })
	}
	// Counted before the answer is known, so that many guesses at once gain nothing.
	address := l.conn().Peer().Address
	if !l.e.failures.take(address, tx.Now()) {
		return outcome{}, tx.Refuse(tooManyFailures)
	}
	player := tx.Player(name)
	if (player == nil || account.Password(player) == "") && asked && l.cancelled(tx, password) {
		return outcome{}, nil
	}
	if player == nil || player.Role() == world.RoleGuest {
		return outcome{}, tx.Refuse("There is no account of that name. Check the spelling, or create a new account.")
	}
	hash, right := account.Password(player), false
	if hash == "" {
		return outcome{}, tx.Refuse("That account has no password. Log in with its SSH key, and set one with the password command.")
	}
	return l.afterHashing(func(ctx context.Context) (err error) {
		right, err = hash.Matches(ctx, l.e.limits, password)
		return err
	}, func(tx *world.Tx) error {
		if !right || !player.Exists() || account.Password(player) != hash {
			if asked && l.cancelled(tx, password) {
				return nil
			}
			l.e.log.Warn("wrong password", "player", player.Name(), "address", address)
			return tx.Refuse("That is the wrong password. Try again.")
		}
		l.e.failures.giveBack(address)
		return l.logIn(tx, player, "")
	})
}

func (l *loginScreen) create(tx *world.Tx, name, password string) (outcome, error) {
	peer := l.conn().Peer()
	// Whatever would refuse the account is asked before the password is typed or hashed.
	if err := tx.Try(func() error { return l.e.Dispatcher.Admit(tx, dispatch.Visitor{Peer: peer}) }); err != nil {
		return outcome{}, err
	}
	if err := tx.CheckName(name); err != nil {
		return outcome{}, err
	}
	if l.e.accounts.spent(peer.Address, tx.Now()) {
		return outcome{}, tooManyAccounts(tx)
	}
	if password == "" {
		return l.askFor("Choose a password:", func(tx *world.Tx, password string) (outcome, error) {
			if l.cancelled(tx, password) {
				return outcome{}, nil
			}
			return l.create(tx, name, password)
		})
	}
	if err := account.VetPassword(tx, password); err != nil {
		return outcome{}, err
	}
	var hash account.Hash
	return l.afterHashing(func(ctx context.Context) (err error) {
		hash, err = account.HashPassword(ctx, l.e.limits, password)
		return err
	}, func(tx *world.Tx) error {
		return l.register(tx, name, func(player *world.Object) error {
			account.SetPassword(player, hash)
			return nil
		})
	})
}

// register makes an account, gives it its credentials, and logs in to it.
func (l *loginScreen) register(tx *world.Tx, name string, equip func(*world.Object) error) error {
	return l.admit(tx, dispatch.Visitor{}, "", func() (*world.Object, error) {
		player, err := tx.CreatePlayer(name, world.RolePlayer)
		if err != nil {
			return nil, err
		}
		if !l.e.accounts.take(l.conn().Peer().Address, tx.Now()) {
			return nil, tooManyAccounts(tx)
		}
		return player, equip(player)
	})
}

// countAccount holds a guest who registers to the same limit as the login screen.
func (e *Engine) countAccount(tx *world.Tx, t world.Trigger) error {
	for conn := range t.Object.Conns() {
		if !e.accounts.take(conn.Peer().Address, tx.Now()) {
			return tooManyAccounts(tx)
		}
	}
	return nil
}

func tooManyAccounts(tx *world.Tx) error {
	return tx.Refuse("Too many accounts have been made from your address. Wait an hour and try again.")
}
