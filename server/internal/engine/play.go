package engine

import (
	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/account"
)

const changedCharacter = "You changed character on another connection, so that was dropped."

// play moves connections to another character, at the end of one's command.
// It returns the secret prompt of that one's greeting, if there is one.
func (s *session) play(tx *world.Tx, change *dispatch.Switch) (secretPrompt string) {
	var moved []*session
	for _, conn := range change.Conns {
		if other := s.e.playing[conn]; other != nil && !other.kicked() && other.player != change.To {
			other.become(tx, change.To)
			moved = append(moved, other)
		}
	}
	for _, other := range moved {
		prompt := ""
		if !other.conn().Peer().Once && !other.kicked() {
			prompt = other.game.Greet(tx).SecretPrompt
		}
		if other == s {
			secretPrompt = prompt
			continue
		}
		if other.prompt != "" { // a password may be on its way
			other.interruption.refusal = changedCharacter
		}
		other.updatePrompt(tx, prompt)
	}
	return secretPrompt
}

func (s *session) become(tx *world.Tx, player *world.Object) {
	s.e.log.Info("switch", "player", player.Name(), "was", s.player.Name(), "address", s.conn().Peer().Address)
	s.player, s.game = player, s.e.Dispatcher.NewSession(s.conn())
	s.updateProfile(tx, s.profile.Token)
	account.MoveToken(player, s.profile.Token)
	account.SwitchedAt.Set(player, tx.Now().UTC())
	if saved, ok := savedLogins.Get(tx, s.key); ok {
		saved.Player = player.ID()
		savedLogins.Put(tx, s.key, saved)
	}
	s.link.Switch(tx, player)
}

// choose returns the character that a login is to enter.
func choose(tx *world.Tx, named *world.Object, resumed bool) (*world.Object, error) {
	login := account.Login{Player: named, Resumed: resumed}
	_, err := account.Entering.Run(tx, &login)
	if !login.Player.Exists() || login.Player.Account() != named.Account() {
		return named, err
	}
	return login.Player, err
}
