package server

import (
	gliderlabs "github.com/gliderlabs/ssh"

	"github.com/verbena-mud/verbena/server/internal/frontend/ssh"
)

// SSHHandler plays the game in the sessions of a gliderlabs/ssh server of your own,
// which decides who gets that far. No key counts as proven, and so everyone meets the
// login screen, unless that server also has the option [ProveSSHKeys].
func (s *Server) SSHHandler() gliderlabs.Handler { return s.front.ssh.Handle }

// ProveSSHKeys is an option for a gliderlabs/ssh server. It tells [Server.SSHHandler]
// which key a client signed with, if its PublicKeyHandler accepted one; the library's
// own Session.PublicKey may have been merely offered. Set it after any ServerConfigCallback.
func ProveSSHKeys(host *gliderlabs.Server) error {
	ssh.ProveKeys(host)
	return nil
}
