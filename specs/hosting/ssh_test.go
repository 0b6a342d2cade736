package hosting_test

import (
	"errors"
	"io"
	"net"
	"strings"

	"github.com/gliderlabs/ssh"
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gbytes"
	gossh "golang.org/x/crypto/ssh"

	"github.com/verbena-mud/verbena/server"
	"github.com/verbena-mud/verbena/specs/internal/harness"
	"github.com/verbena-mud/verbena/specs/internal/inn"
)

var _ = Describe("the SSH handshake", func() {
	It("offers no algorithm that is listed as insecure", func() {
		socket := harness.Socket(harness.Open(inn.Game(), server.Config{}).SSH)
		offer := harness.NewTelnet(socket).Send("SSH-2.0-spec\r\n").Sees("curve25519-sha256").Sees("hmac-sha2-256").Sees("none").All()
		insecure := gossh.InsecureAlgorithms()
		for _, names := range [][]string{insecure.KeyExchanges, insecure.Ciphers, insecure.MACs, insecure.HostKeys} {
			for _, name := range names {
				Expect(offer).NotTo(ContainSubstring(name))
			}
		}
	})
})

// pretender offers someone else's key, and cannot sign for it.
type pretender struct {
	gossh.Signer
	claimed gossh.PublicKey
}

func (p pretender) PublicKey() gossh.PublicKey { return p.claimed }

// Sign gives a signature of a kind that makes the server refuse this attempt, and allow another.
func (p pretender) Sign(io.Reader, []byte) (*gossh.Signature, error) {
	return &gossh.Signature{Format: "none"}, nil
}

var _ = Describe("a program's own SSH server", func() {
	var game *harness.Server
	var key gossh.Signer
	BeforeEach(func() {
		game, key = harness.Open(inn.Game(), server.Config{Limits: harness.Limits("connections-per-address=2")}), harness.NewKey()
	})

	// host plays the game, but for the command "own".
	host := func(options ...ssh.Option) string {
		own := &ssh.Server{
			HostSigners:                []ssh.Signer{harness.NewKey()},
			PublicKeyHandler:           func(ssh.Context, ssh.PublicKey) bool { return true },
			KeyboardInteractiveHandler: func(ssh.Context, gossh.KeyboardInteractiveChallenge) bool { return true },
			Handler: func(s ssh.Session) {
				if s.RawCommand() != "own" {
					game.SSHHandler()(s)
				} else if s.PublicKey() != nil {
					_, _ = s.Write(gossh.MarshalAuthorizedKey(s.PublicKey()))
				}
			},
		}
		for _, option := range options {
			Expect(own.SetOption(option)).To(Succeed())
		}
		listener, err := net.Listen("tcp", "127.0.0.1:0")
		Expect(err).NotTo(HaveOccurred())
		go func() { _ = own.Serve(listener) }()
		DeferCleanup(func() { _ = own.Close() })
		return listener.Addr().String()
	}
	dial := func(address string, keys ...gossh.Signer) *gossh.Client {
		conn, channels, requests, err := gossh.NewClientConn(harness.Socket(address), "", sshConfig("Ada", gossh.PublicKeys(keys...)))
		Expect(err).NotTo(HaveOccurred())
		return gossh.NewClient(conn, channels, requests)
	}
	session := func(client *gossh.Client) *gossh.Session {
		s, err := client.NewSession()
		Expect(err).NotTo(HaveOccurred())
		return s
	}
	script := func(client *gossh.Client, lines string) string {
		s, out := session(client), new(strings.Builder)
		s.Stdin, s.Stdout = strings.NewReader(lines), out
		Expect(errors.Join(s.Shell(), s.Wait())).To(Succeed())
		return out.String()
	}
	shell := func(client *gossh.Client) (s *gossh.Session, keys io.Writer, screen *gbytes.Buffer) {
		s, screen = session(client), gbytes.NewBuffer()
		s.Stdout, s.Stderr = screen, screen
		keys, err := s.StdinPipe()
		Expect(errors.Join(err, s.RequestPty("xterm", 24, 80, nil), s.Shell())).To(Succeed())
		return s, keys, screen
	}

	It("logs in by a key that was proven, and never by one that was only offered", func() {
		address := host(server.ProveSSHKeys)
		Expect(script(dial(address, key), "yes\n")).To(ContainSubstring("Welcome, Ada"))
		Expect(script(dial(address, key), "")).To(ContainSubstring("Welcome, Ada"))
		thief := dial(address, pretender{harness.NewKey(), key.PublicKey()})
		Expect(session(thief).Output("own")).To(Equal(gossh.MarshalAuthorizedKey(key.PublicKey())), "the library believes the offer")
		Expect(script(thief, "look\n")).To(And(ContainSubstring("Log in first"), Not(ContainSubstring("Ada"))))
	})

	It("counts no key as proven without the option", func() {
		Expect(script(dial(game.SSH, key), "yes\n")).To(ContainSubstring("Welcome, Ada"))
		Expect(script(dial(host(), key), "look\n")).To(ContainSubstring("Log in first"))
	})

	It("gives a command's exit status, and leaves the connection to its owner", func() {
		client := dial(host())
		Expect(session(client).Output("look")).To(ContainSubstring("Taproom"))
		Expect(session(client).Run("xyzzy")).To(MatchError(ContainSubstring("status 1")))
		Expect(session(client).Run("own")).To(Succeed())
	})

	It("edits lines at a terminal, follows its size, counts sessions and says goodbye", func() {
		client := dial(host())
		s, keys, screen := shell(client)
		Expect(io.WriteString(keys, "connect guesx\x7ft\r")).Error().NotTo(HaveOccurred())
		Eventually(screen).Should(gbytes.Say("Taproom"))
		Expect(s.WindowChange(24, 20)).To(Succeed())
		Eventually(func() *gbytes.Buffer {
			_, _ = io.WriteString(keys, "recite 1\r")
			return screen
		}, harness.Patience, "50ms").Should(gbytes.Say("Verse 1: la la la la\r\n"))
		_, _, second := shell(client)
		Eventually(second).Should(gbytes.Say("Welcome to the inn"))
		_, _, third := shell(client)
		Eventually(third).Should(gbytes.Say("too many connections"))
		Expect(game.Close()).To(Succeed())
		Eventually(screen).Should(gbytes.Say("shutting down"))
	})

	It("logs out a player who closes only the session", func() {
		witness := game.Dial().Do("connect guest", "Taproom")
		client := dial(host())
		s, keys, screen := shell(client)
		Expect(io.WriteString(keys, "connect guest\r")).Error().NotTo(HaveOccurred())
		Eventually(screen).Should(gbytes.Say("Taproom"))
		Expect(s.Close()).To(Succeed())
		witness.Sees("Guest2 has disconnected")
		Expect(session(client).Run("own")).To(Succeed())
	})
})
