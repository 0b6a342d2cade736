package engine

import (
	"errors"
	"strings"
	"time"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server/internal/wire"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/account"
	"github.com/verbena-mud/verbena/world/limit"
	"github.com/verbena-mud/verbena/world/styled"
)

var loginTime = limit.New("login-time", 10*time.Minute, "Time that a connection may stay at the login screen")

const instructions styled.Markup = `  <cyan>create NAME PASSWORD</>    make an account
  <cyan>connect NAME PASSWORD</>   come back to yours
  <cyan>connect guest</>           look around without one
Leave out the password to be asked for it privately.`

// door is the login screen of one connection. Nothing about it is stored, so
// nobody who is half-way in is logged in by a restart.
type door struct {
	*session
	user    string
	offered bool // the name in user may be claimed with the connection's key
	// password takes the next line, when one has been asked for.
	password func(tx *world.Tx, password string) (outcome, error)
	timeout  *time.Timer
}

// wait readies the screen for lines, and shows nothing.
func (d *door) wait(tx *world.Tx) {
	d.stopClock()
	d.timeout = time.AfterFunc(loginTime.In(d.e.limits), d.expire)
	d.offered = d.conn().Peer().Key != "" && tx.CheckName(d.user) == nil
}

func (d *door) stopClock() {
	if d.timeout != nil {
		d.timeout.Stop()
	}
}

func (d *door) open(tx *world.Tx) {
	d.wait(tx)
	peer := d.conn().Peer()
	var err error
	switch player := keyHolder(tx, d.user, peer.Key); {
	case player != nil:
		err = d.admit(tx, dispatch.Visitor{Player: player}, "", func() (*world.Object, error) { return player, nil })
	case peer.Once:
		err = d.admitGuest(tx)
	case peer.Rich: // which has a form of its own
		d.say(tx, d.e.Dispatcher.Banner())
	default:
		d.say(tx, tx.Format("{0}\n\n{1}", d.e.Dispatcher.Banner(), tx.Format(instructions)))
		if d.offered {
			d.say(tx, tx.Format("\nThe name <bold>{0}</> is free. Type <cyan>yes</> to make it your account, with your SSH key and no password.", d.user))
		}
	}
	if err != nil {
		d.explain(tx, err)
		d.shut(tx, wire.ThrownOut)
	}
}

func (d *door) expire() {
	_ = d.e.World.Run(func(tx *world.Tx) { // a closed world has hung up on everyone
		if d.session.door == d && !d.gone {
			d.say(tx, tx.Format("You took too long to log in. Connect again when you are ready."))
			d.shut(tx, wire.ThrownOut)
		}
	})
}

func (d *door) shut(tx *world.Tx, how *wire.Output) {
	d.post(tx, how)
	d.leave(tx, true)
}

// take deals with one input. Any line here may hold a password, so none is
// logged, quoted back or kept in a history.
func (d *door) take(tx *world.Tx, kind wire.InputKind, line string) outcome {
	o, err := d.route(tx, kind, strings.TrimSpace(line))
	return d.conclude(tx, o, err)
}

func (d *door) conclude(tx *world.Tx, o outcome, err error) outcome {
	if err != nil {
		d.explain(tx, err)
	}
	o.Secret, o.Failed = true, err != nil
	return o
}

func (d *door) explain(tx *world.Tx, err error) {
	if refusal, ok := errors.AsType[*world.Refusal](err); ok {
		d.say(tx, refusal.Text)
	} else {
		d.say(tx, styled.Plain(tx.Reworded(err.Error())))
	}
}

func (d *door) route(tx *world.Tx, kind wire.InputKind, line string) (outcome, error) {
	asked := d.password
	d.password = nil
	switch {
	case kind == wire.Resume:
		return outcome{}, d.resume(tx, line)
	case asked != nil && line == "":
		return outcome{}, tx.Refuse("No password was given. Start again with create or connect.")
	case asked != nil:
		return asked(tx, line)
	}
	command, rest := cutWord(strings.TrimPrefix(line, d.e.Dispatcher.Prefix()))
	name, password := cutWord(rest)
	switch command = strings.ToLower(command); {
	case command == "":
		return outcome{}, nil
	case command == "guest" || abbreviates(command, "connect") && strings.EqualFold(name, "guest"):
		return outcome{}, d.admitGuest(tx)
	case name != "" && (abbreviates(command, "connect") || command == "login"):
		return d.connect(tx, name, password)
	case name != "" && (abbreviates(command, "create") || command == "register"):
		return d.create(tx, name, password)
	case d.offered && (command == "yes" || command == "y"):
		return outcome{}, d.register(tx, d.user, func(p *world.Object) error { return account.AddKey(tx, p, d.conn().Peer().Key) })
	case command == "quit" || command == "exit":
		d.say(tx, tx.Format("Goodbye."))
		d.shut(tx, goodbye)
		return outcome{}, nil
	case command == "help" || d.offered && (command == "no" || command == "n"):
		d.say(tx, tx.Format(instructions))
		return outcome{}, nil
	}
	return outcome{}, tx.Refuse("Log in first:\n{0}", tx.Format(instructions))
}

func (d *door) complete(line string) (from int, options []string) {
	for _, command := range []string{"connect", "create", "help", "quit"} {
		if d.password == nil && strings.HasPrefix(command, strings.ToLower(line)) {
			options = append(options, command)
		}
	}
	return 0, options
}

func cutWord(s string) (word, rest string) {
	word, rest, _ = strings.Cut(s, " ")
	return word, strings.TrimLeft(rest, " ")
}

func abbreviates(typed, word string) bool { return len(typed) >= 2 && strings.HasPrefix(word, typed) }
