package ssh

import (
	"errors"
	"strings"

	"github.com/gliderlabs/ssh"
	gossh "golang.org/x/crypto/ssh"
)

const (
	// provenKey names the permission that holds the key a client signed with.
	provenKey = "proven-key"
	// maxAuthTries lets an agent offer all of its keys and still reach the login screen.
	maxAuthTries = 64
)

var errUnwantedKey = errors.New("this key is of no use for this name")

// keyAuth accepts the keys that the engine has a use for. Refusing the others
// makes a client go on to its next key, which may be the bound one.
func (s *Server) keyAuth(ssh.Context) *gossh.ServerConfig {
	return &gossh.ServerConfig{
		MaxAuthTries: maxAuthTries,
		PublicKeyCallback: func(client gossh.ConnMetadata, key gossh.PublicKey) (*gossh.Permissions, error) {
			if !s.site.Engine.WantsKey(client.User(), keyText(key), false) {
				return nil, errUnwantedKey
			}
			return &gossh.Permissions{}, nil
		},
		// Anyone can offer anyone's public key. Only this callback follows a good
		// signature, and its fresh permissions belong to that one attempt.
		VerifiedPublicKeyCallback: func(client gossh.ConnMetadata, key gossh.PublicKey, _ *gossh.Permissions, _ string) (*gossh.Permissions, error) {
			if !s.site.Engine.WantsKey(client.User(), keyText(key), true) {
				return nil, errUnwantedKey
			}
			return &gossh.Permissions{Extensions: map[string]string{provenKey: keyText(key)}}, nil
		},
	}
}

func admitAnyone(ssh.Context, gossh.KeyboardInteractiveChallenge) bool { return true }

// identity returns the name that the client got in under, and the key that it proved, if any.
func identity(client *gossh.ServerConn) (user, key string) {
	if client.Permissions != nil {
		key = client.Permissions.Extensions[provenKey]
	}
	return client.User(), key
}

// keyText names a key. A certificate counts as the key inside it, which is what
// the client signs with: no authority is trusted here, and a renewal must not
// lock its holder out.
func keyText(key gossh.PublicKey) string {
	if certificate, ok := key.(*gossh.Certificate); ok {
		key = certificate.Key
	}
	return strings.TrimSpace(string(gossh.MarshalAuthorizedKey(key)))
}
