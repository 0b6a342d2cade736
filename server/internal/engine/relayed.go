package engine

import (
	"iter"
	"slices"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server/internal/wire"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/account"
	"github.com/verbena-mud/verbena/world/styled"
)

// Relay carries the sessions whose connections are in other processes, and so
// outlast this one. Its methods are called inside transactions.
type Relay interface {
	// Load is called first, as the world opens.
	Load(tx *world.Tx, e *Engine)
	// Adopt takes a session that was logged in when the game stopped, and returns
	// its client; or nil if its connection is known to have gone.
	Adopt(key string, session Relayed) wire.Client
	// Seal ends each transaction. The relay's sessions get the transaction's
	// outputs in this way only. Whatever goes elsewhere has a nil client.
	Seal(tx *world.Tx, changed bool, outputs iter.Seq2[wire.Client, *wire.Output])
}

// savedLogins holds the logins of relayed sessions, by key. It changes in the same
// transaction as the login does, so it alone says who comes back logged in.
const savedLogins world.Table[savedLogin] = "server.stays"

type savedLogin struct {
	Key    string `json:"-"`
	Player world.ID
	Peer   world.Peer
	Since  time.Time
	// Events says that it asked for them, though its peer did not begin as Rich.
	Events bool `json:",omitempty"`
	// Suspended holds the player's credentials while their gateway is silent.
	Suspended string `json:",omitempty"`
}

// Relayed is a session of the [Relay].
// One goroutine at a time calls its methods.
type Relayed struct {
	*session
	suspended *bool
}

// NewRelayed returns a session that waits for Start or Resume. Its key must
// never have been used for another connection.
func (e *Engine) NewRelayed(key string, hello wire.Hello, client wire.Client) Relayed {
	s := newSession(e, hello, client)
	s.key = key
	return Relayed{s, new(bool)}
}

// Start meets a new connection.
func (r Relayed) Start() { r.start() }

// Resume goes on with a connection that an earlier run of the game had met. It
// comes before any input.
func (r Relayed) Resume(from wire.Resumption) {
	r.Wake()
	_ = r.e.World.Run(func(tx *world.Tx) { // after a closed world, the next run resumes it
		tx.Label("resume")
		switch {
		case r.kicked():
			return
		case r.loginScreen == nil:
			r.resumeLogin(tx, from)
		case from.Profile == nil:
			r.loginScreen.wait(tx)
		default:
			r.say(tx, tx.Format("Your login ended while the game was away. Connect again."))
			r.loginScreen.shut(tx, wire.GoingAway)
			return
		}
		if from.Events && !r.conn().Peer().Rich {
			r.showEvents(tx)
		}
		r.prompt, r.interruption = from.Prompt, newInterruption(from)
		if from.Asked && from.Held == 0 {
			r.post(tx, r.e.notice("The game has forgotten what it asked you. Press Enter, and then start again."))
		}
	})
}

func (s *session) resumeLogin(tx *world.Tx, from wire.Resumption) {
	s.link.Touch(tx.Now().Add(-from.Idle))
	if from.Profile != nil {
		s.profile = *from.Profile
	}
	if s.link.Refresh(tx); from.Status && len(s.e.Dispatcher.Rules().Status) == 0 { // the earlier game had one
		s.post(tx, &wire.Output{Kind: wire.Status, Status: &world.Status{}})
	}
	if s.browser && s.profile.Token == "" { // the relay stores no token with an output
		s.updateProfile(tx, account.NewToken(tx, s.player))
	} else {
		s.updateProfile(tx, s.profile.Token)
	}
}

// restoreLogins puts relayed players back online before anything else happens, so
// that they miss nothing while their gateways are finding this run of the game.
func (e *Engine) restoreLogins(tx *world.Tx) {
	var all []savedLogin
	for key, saved := range savedLogins.All(tx) {
		saved.Key = key
		all = append(all, saved)
	}
	slices.SortStableFunc(all, func(a, b savedLogin) int { return a.Since.Compare(b.Since) })
	for _, saved := range all {
		if player := tx.Object(saved.Player); e.relay == nil || player == nil || !e.restore(tx, saved, player) {
			savedLogins.Delete(tx, saved.Key)
		}
	}
}

func (e *Engine) restore(tx *world.Tx, saved savedLogin, player *world.Object) bool {
	r := e.NewRelayed(saved.Key, wire.Hello{Address: saved.Peer.Address, Key: saved.Peer.Key, Rich: saved.Peer.Rich, Once: saved.Peer.Once, Editor: saved.Peer.Editor, Views: saved.Peer.Views}, nil)
	if saved.Events {
		r.link.ShowEvents()
	}
	if r.client = e.relay.Adopt(saved.Key, r); r.client == nil {
		return false
	}
	e.playing[r.conn()] = r.session
	if saved.Suspended != "" {
		r.loginScreen, r.game, *r.suspended = nil, e.Dispatcher.NewSession(r.conn()), true
		return true
	}
	if !r.loginScreen.readmit(tx, saved.Peer, player) {
		return false
	}
	r.loginScreen, r.player, r.game = nil, player, e.Dispatcher.NewSession(r.conn())
	e.guestArrives(r.session)
	r.link.Reattach(tx, player, saved.Since)
	return true
}

// readmit asks the game's gates about a saved login, and ends the connection if they refuse.
func (l *loginScreen) readmit(tx *world.Tx, peer world.Peer, player *world.Object) bool {
	visitor := dispatch.Visitor{Peer: peer, Player: player, Guest: player.Role() == world.RoleGuest}
	err := tx.Try(func() error { return l.e.Dispatcher.Admit(tx, visitor) })
	if err != nil {
		l.explain(tx, err)
		l.shut(tx, wire.ThrownOut)
	}
	return err == nil
}

// seal shows the relay what a transaction sends.
func (e *Engine) seal(tx *world.Tx, changed bool, outbox iter.Seq2[world.Sink, *world.Message]) {
	e.relay.Seal(tx, changed, func(yield func(wire.Client, *wire.Output) bool) {
		for sink, m := range outbox {
			var client wire.Client
			var out *wire.Output
			if s, ok := sink.(*session); ok && s.relayed() {
				if client, out = s.client, e.outputOf(m); out.Kind == wire.Close {
					savedLogins.Delete(tx, s.key) // a kick must hold even if the game stops before the session ends
				}
			}
			if !yield(client, out) {
				return
			}
		}
	})
}

func (s *session) relayed() bool { return s.key != "" }

// interruption says how to treat a session's next lines, after a restart in the middle of a command or a question.
type interruption struct {
	// refusal, if set, is the answer to the next line, which must not run.
	refusal styled.Markup
	// maybeSecret counts the lines that were typed while a password was being asked for or checked.
	maybeSecret int
}

func newInterruption(from wire.Resumption) (l interruption) {
	switch {
	case from.Working != nil:
		l.refusal = "The game restarted in the middle of that command, so it did not finish. Check what it has done before you try again."
	case from.Asked:
		l.refusal = "The game restarted after it asked you that, so your answer was not used. Start again."
	}
	if from.Asked || from.Working != nil && from.Working.Secret {
		l.maybeSecret = from.Held
	}
	return l
}

// takeInterrupted deals with a line that a restart has left in doubt. One that may be
// a password runs only if it could not be heard as speech, and enters no history.
func (s *session) takeInterrupted(tx *world.Tx, in wire.Input) outcome {
	refusal := s.interruption.refusal
	s.interruption = interruption{maybeSecret: max(s.interruption.maybeSecret-1, 0)}
	first, _ := utf8.DecodeRuneInString(in.Text)
	prefix := s.e.Dispatcher.Prefix()
	if refusal == "" && s.loginScreen == nil && (in.Kind == wire.Paste || !strings.HasPrefix(in.Text, prefix) || prefix == "" && first != '@' && !unicode.IsLetter(first)) {
		refusal = "A line that might have been a password was not used. If it was not one, type it again."
	}
	if refusal != "" {
		s.post(tx, s.e.notice(refusal))
		return outcome{Failed: true, Secret: true}
	}
	o := s.takeLine(tx, in)
	o.Secret = true
	return o
}
