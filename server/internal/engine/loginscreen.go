package engine

import (
	"errors"
	"strings"
	"time"

	"github.com/verbena-mud/verbena/server/internal/wire"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/account"
	"github.com/verbena-mud/verbena/world/grammar"
	"github.com/verbena-mud/verbena/world/limit"
	"github.com/verbena-mud/verbena/world/styled"
)

var loginTime = limit.New("login-time", 10*time.Minute, "Time that a connection may stay at the login screen")

const instructions styled.Markup = `  <cyan>create NAME PASSWORD</>    make an account
  <cyan>connect NAME PASSWORD</>   come back to yours
  <cyan>connect guest</>           look around without one
Leave out the password to be asked for it privately.`

// loginScreen is where a connection is until it logs in. Nothing about it is stored, so
// nobody who is half-way in is logged in by a restart.
type loginScreen struct {
	*session
	user    string
	offered bool // the name in user may be claimed with the connection's key
	// password takes the next line, when one has been asked for.
	password func(tx *world.Tx, password string) (outcome, error)
	timeout  *time.Timer
}

// wait readies the screen for lines, and shows nothing.
func (l *loginScreen) wait(tx *world.Tx) {
	l.stopClock()
	l.timeout = time.AfterFunc(loginTime.In(l.e.limits), l.expire)
	l.offered = l.conn().Peer().Key != "" && tx.CheckName(l.user) == nil
}

func (l *loginScreen) stopClock() {
	if l.timeout != nil {
		l.timeout.Stop()
	}
}

func (l *loginScreen) open(tx *world.Tx) {
	l.wait(tx)
	peer := l.conn().Peer()
	var err error
	switch player := keyHolder(tx, l.user, peer.Key); {
	case player != nil:
		err = l.logIn(tx, player, "")
	case peer.Once:
		err = l.admitGuest(tx)
	case peer.Rich: // which has a form of its own
		l.say(tx, l.e.Dispatcher.Banner())
	default:
		l.say(tx, tx.Format("{0}\n\n{1}", l.e.Dispatcher.Banner(), tx.Format(instructions)))
		if l.offered {
			l.say(tx, tx.Format("\nThe name <bold>{0}</> is free. Type <cyan>yes</> to make it your account, with your SSH key and no password.", l.user))
		}
	}
	if err != nil {
		l.explain(tx, err)
		l.shut(tx, wire.ThrownOut)
	}
}

func (l *loginScreen) expire() {
	_ = l.e.World.Run(func(tx *world.Tx) { // a closed world has hung up on everyone
		if l.session.loginScreen == l && !l.gone {
			l.say(tx, tx.Format("You took too long to log in. Connect again when you are ready."))
			l.shut(tx, wire.ThrownOut)
		}
	})
}

func (l *loginScreen) shut(tx *world.Tx, how *wire.Output) {
	l.post(tx, how)
	l.leave(tx, true)
}

// take deals with one input. Any line here may hold a password, so none is
// logged, quoted back or kept in a history.
func (l *loginScreen) take(tx *world.Tx, kind wire.InputKind, line string) outcome {
	o, err := l.route(tx, kind, strings.TrimSpace(line))
	return l.conclude(tx, o, err)
}

func (l *loginScreen) conclude(tx *world.Tx, o outcome, err error) outcome {
	if err != nil {
		l.explain(tx, err)
	}
	o.Secret, o.Failed = true, err != nil
	return o
}

func (l *loginScreen) explain(tx *world.Tx, err error) {
	if refusal, ok := errors.AsType[*world.Refusal](err); ok {
		l.say(tx, refusal.Text)
	} else {
		l.say(tx, styled.Plain(tx.Reworded(err.Error())))
	}
}

func (l *loginScreen) route(tx *world.Tx, kind wire.InputKind, line string) (outcome, error) {
	asked := l.password
	l.password = nil
	switch {
	case kind == wire.Resume:
		return outcome{}, l.resume(tx, line)
	case asked != nil && line == "":
		return outcome{}, tx.Refuse("No password was given. Start again with create or connect.")
	case asked != nil:
		return asked(tx, line)
	}
	command, rest := cutWord(strings.TrimPrefix(line, l.e.Dispatcher.Prefix()))
	name, password := cutWord(rest)
	switch command = strings.ToLower(command); {
	case command == "":
		return outcome{}, nil
	case command == "guest" || abbreviates(command, "connect") && strings.EqualFold(name, "guest"):
		return outcome{}, l.admitGuest(tx)
	case name != "" && (abbreviates(command, "connect") || command == "login"):
		return l.connect(tx, name, password, false)
	case name != "" && (abbreviates(command, "create") || command == "register"):
		return l.create(tx, name, password)
	case l.offered && (command == "yes" || command == "y"):
		return outcome{}, l.register(tx, l.user, func(p *world.Object) error { return account.AddKey(tx, p, l.conn().Peer().Key) })
	case command == "quit" || command == "exit":
		l.say(tx, tx.Format("Goodbye."))
		l.shut(tx, goodbye)
		return outcome{}, nil
	case command == "help" || l.offered && (command == "no" || command == "n"):
		l.say(tx, tx.Format(instructions))
		return outcome{}, nil
	}
	return outcome{}, tx.Refuse("Log in first:\n{0}", tx.Format(instructions))
}

// cancelled reports whether an answer calls off the question, and if so says that it has.
func (l *loginScreen) cancelled(tx *world.Tx, answer string) bool {
	cancels := grammar.OneOf(strings.TrimPrefix(answer, l.e.Dispatcher.Prefix()), tx.Language().Words().Cancel...)
	if cancels {
		l.say(tx, tx.Format("Cancelled."))
	}
	return cancels
}

func (l *loginScreen) complete(line string) (from int, options []string) {
	for _, command := range []string{"connect", "create", "help", "quit"} {
		if l.password == nil && strings.HasPrefix(command, strings.ToLower(line)) {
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
