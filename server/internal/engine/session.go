package engine

import (
	"strings"
	"sync/atomic"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server/internal/wire"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/account"
	"github.com/verbena-mud/verbena/world/styled"
)

// outcome is how an input ended, whether the dispatcher or the login screen took it.
type outcome = dispatch.Result

// session is one connection. It implements [wire.Session] and [world.Sink].
type session struct {
	inbox
	e       *Engine
	client  wire.Client
	key     string // names a relayed session, and is empty for any other
	link    *world.Link
	browser bool        // it has a login form of its own, and a token
	ended   atomic.Bool // Close has been sent to the client
	flooded atomic.Int32

	// Used only inside transactions.
	loginScreen  *loginScreen // until login
	player       *world.Object
	game         *dispatch.Session
	profile      wire.Profile
	prompt       string
	interruption interruption
	guest        bool // counted among the engine's guests
	gone         bool // logged out or timed out: no more input runs
}

func newSession(e *Engine, hello wire.Hello, client wire.Client) *session {
	s := &session{e: e, client: client, browser: hello.Rich, inbox: inbox{pace: newPace(e.limits)}}
	s.link = world.NewLink(world.Peer{Address: hello.Address, Key: hello.Key, Rich: hello.Rich, Once: hello.Once, Editor: hello.Editor, Views: hello.Views}, s)
	s.loginScreen = &loginScreen{session: s, user: hello.User}
	return s
}

func (s *session) conn() *world.Conn { return s.link.Conn() }

// start meets a new connection, before any input.
func (s *session) start() {
	err := s.e.World.Run(func(tx *world.Tx) {
		tx.Label("login")
		s.loginScreen.open(tx)
		s.updatePrompt(tx, "")
		s.link.Refresh(tx)
	})
	if err != nil {
		s.fail(err, s.e.notice("The game is not taking connections. Try again soon."))
	}
}

// take runs one turn, and reports whether it is finished.
func (s *session) take(t turn) bool {
	switch {
	case t.Kind == wire.Complete:
		s.complete(t)
		return true
	case t.refused > 0:
		s.drop(t.refused, "")
		return true
	case t.Kind == wire.Message || t.Kind == wire.Events:
		return s.transact(func(tx *world.Tx) outcome { return s.takeMessage(tx, t.Input) })
	case t.Kind == wire.Overlong || len(t.Text) > wire.LineLength.In(s.e.limits):
		s.drop(1, "That line is too long, so it was dropped: the limit is {0} bytes.", wire.LineLength.In(s.e.limits))
		return true
	case t.Kind == wire.Paste:
		t.Text = strings.Trim(cleanAroundTabs(t.Text), "\n")
	default:
		t.Text = styled.CleanLine(t.Text)
	}
	return s.transact(func(tx *world.Tx) outcome {
		if s.interruption != (interruption{}) {
			return s.takeInterrupted(tx, t.Input)
		}
		return s.takeLine(tx, t.Input)
	})
}

// drop answers so many inputs without reading them.
func (s *session) drop(count int, why styled.Markup, args ...any) {
	_ = s.e.World.Run(func(tx *world.Tx) { // a closed world has hung up on everyone
		if why != "" && !s.kicked() {
			s.say(tx, tx.Format(why, args...))
		}
		answer := &wire.Output{Kind: wire.Done, Failed: true, Secret: true, Retry: s.conn().Peer().Views}
		for range count {
			s.post(tx, answer)
		}
	})
}

func (s *session) takeLine(tx *world.Tx, in wire.Input) outcome {
	switch {
	case s.loginScreen != nil:
		tx.Label("login")
		return s.loginScreen.take(tx, in.Kind, styled.CleanLine(in.Text))
	case in.Kind == wire.Resume:
		return outcome{Failed: true, Secret: true, SecretPrompt: s.prompt}
	}
	began := tx.Now()
	s.link.Touch(began)
	tx.Label("dispatch")
	o := s.game.RunLine(tx, dispatch.Line{Text: in.Text, Pasted: in.Kind == wire.Paste, To: in.To})
	if s.e.observer != nil {
		s.e.observer.Command(o.Verb, o.Failed, tx.Now().Sub(began))
	}
	return o
}

// transact runs a step of an input and then answers the input, unless slow work
// is still to come. It reports whether the input is finished.
func (s *session) transact(step func(*world.Tx) outcome) (finished bool) {
	finished = true
	err := s.e.World.Run(func(tx *world.Tx) {
		if s.kicked() {
			s.link.Post(tx, done(true, true))
			return
		}
		began := s.pace.start()
		o := step(tx)
		if o.Switch != nil {
			o.SecretPrompt = s.play(tx, o.Switch)
		}
		if s.pace.charge(began); s.e.watch != nil {
			s.e.watch(o)
		}
		if s.kicked() { // by quit; the hangup is already in the outbox, so it serves as the answer
			s.leave(tx, true)
			return
		}
		s.updateProfile(tx, s.profile.Token)
		s.updatePrompt(tx, o.SecretPrompt)
		s.link.Refresh(tx)
		if o.Work != nil {
			if s.relayed() && s.loginScreen == nil { // a login only hashes, so it can safely start over
				s.post(tx, &wire.Output{Kind: wire.Working, Secret: o.Secret})
			}
			s.later(tx, o.Work, o.Secret)
			finished = false
			return
		}
		s.link.Post(tx, done(o.Failed || o.Asking && s.conn().Peer().Once, o.Secret))
	})
	if err != nil {
		s.fail(err, s.e.notice(wire.CannotGoOn))
	}
	return finished || err != nil
}

func (s *session) kicked() bool { return s.gone || s.player != nil && s.conn().Player() == nil }

func (s *session) complete(t turn) {
	_ = s.e.World.Run(func(tx *world.Tx) { // a closed world has hung up on everyone
		out := &wire.Output{Kind: wire.Completion, From: len(t.Text)}
		switch {
		case s.kicked() || t.refused > 0 || len(t.Text) > wire.LineLength.In(s.e.limits):
		case s.loginScreen != nil:
			out.From, out.Options = s.loginScreen.complete(t.Text)
		default:
			began := s.pace.start()
			out.From, out.Options = s.game.Complete(tx, t.Text)
			s.pace.charge(began)
		}
		for i, option := range out.Options {
			out.Options[i] = styled.CleanLine(option)
		}
		for range max(t.refused, 1) {
			s.post(tx, out)
		}
	})
}

// enter logs the connection in.
func (s *session) enter(tx *world.Tx, player *world.Object, token string) {
	s.loginScreen.stopClock()
	s.loginScreen, s.player, s.game = nil, player, s.e.Dispatcher.NewSession(s.conn())
	s.e.playing[s.conn()] = s
	peer := s.conn().Peer()
	if token == "" && s.browser {
		token = account.NewToken(tx, player)
	}
	account.MoveToken(player, token)
	s.updateProfile(tx, token)
	if s.relayed() {
		saved := savedLogin{Player: player.ID(), Peer: peer, Since: tx.Now().UTC()}
		saved.Peer.Rich, saved.Events = s.browser, peer.Rich && !s.browser
		savedLogins.Put(tx, s.key, saved)
	}
	s.e.log.Info("login", "player", player.Name(), "address", peer.Address)
	s.e.guestArrives(s)
	s.link.Attach(tx, player)
	if !peer.Once && !s.kicked() {
		s.game.Greet(tx)
	}
}

// leave logs the connection out. ForGood says that it will not be resumed.
func (s *session) leave(tx *world.Tx, forGood bool) {
	if s.loginScreen != nil {
		s.loginScreen.stopClock()
	}
	player := s.player
	s.gone, s.player = true, nil
	delete(s.e.playing, s.conn())
	if player == nil {
		return
	}
	tx.Label("logout")
	if s.relayed() {
		savedLogins.Delete(tx, s.key)
	}
	s.link.Detach(tx)
	s.e.log.Info("logout", "player", player.Name(), "address", s.conn().Peer().Address)
	if forGood && s.profile.Token != "" && player.Exists() {
		account.RevokeToken(player, s.profile.Token)
	}
	s.e.guestLeaves(tx, s, player, forGood || s.profile.Token == "")
}

// finish ends a session whose connection has gone and whose inputs have run.
func (s *session) finish() {
	_ = s.e.World.Run(func(tx *world.Tx) { s.leave(tx, s.kicked()) }) // a closed world has nobody online
	s.e.mu.Lock()
	delete(s.e.sessions, s)
	s.e.mu.Unlock()
}

// renewingToken runs a step of a command. If that changes the player's password,
// which revokes every token, this connection alone is given a new one.
func (s *session) renewingToken(tx *world.Tx, step func(*world.Tx) outcome) outcome {
	if s.profile.Token == "" {
		return step(tx)
	}
	before := account.Password(s.player)
	o := step(tx)
	if before != "" && before != account.Password(s.player) && !s.kicked() {
		s.updateProfile(tx, account.NewToken(tx, s.player))
	}
	return o
}

func (s *session) updateProfile(tx *world.Tx, token string) {
	if s.player == nil {
		return
	}
	now := wire.Profile{
		Name: s.player.Name(), Guest: s.player.Role() == world.RoleGuest, Prefix: s.e.Dispatcher.Prefix(),
		NoColor: account.NoColor.Get(s.player), ScreenReader: account.ScreenReader.Get(s.player), Pager: account.Pager.Get(s.player), Token: token,
	}
	if s.player != s.player.Account() {
		now.Character = s.player.ID()
	}
	if now != s.profile {
		s.profile = now
		s.post(tx, &wire.Output{Kind: wire.Login, Profile: new(now)})
	}
}

func (s *session) updatePrompt(tx *world.Tx, secretLabel string) {
	if secretLabel != s.prompt {
		s.prompt = secretLabel
		s.post(tx, &wire.Output{Kind: wire.Prompt, Name: styled.CleanLine(tx.Reworded(secretLabel)), Secret: secretLabel != ""})
	}
}
