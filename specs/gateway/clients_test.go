package gateway_test

import (
	"encoding/json"
	"io"
	"regexp"

	"github.com/gorilla/websocket"
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gbytes"
	gossh "golang.org/x/crypto/ssh"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

// browser speaks verbena.v1. Its screen holds each message's JSON on a line.
type browser struct{ *harness.Client }

func newBrowser(at harness.Addresses) browser {
	GinkgoHelper()
	socket, response, err := (&websocket.Dialer{Subprotocols: []string{"verbena.v1"}}).Dial("ws://"+at.HTTP+"/ws", nil)
	Expect(err).NotTo(HaveOccurred())
	Expect(response.Body.Close()).To(Succeed())
	DeferCleanup(func() { _ = socket.Close() })
	b := browser{&harness.Client{Socket: socket, Screen: gbytes.NewBuffer()}}
	go func() {
		defer b.Screen.Close()
		for {
			var messages []json.RawMessage
			if socket.ReadJSON(&messages) != nil {
				return
			}
			for _, message := range messages {
				_, _ = b.Screen.Write(append(message, '\n')) // fails only once closed
			}
		}
	}()
	return b
}

func (b browser) ask(kind, text string) browser {
	GinkgoHelper()
	field := map[bool]string{true: "token", false: "text"}[kind == "resume"]
	Expect(b.Socket.WriteJSON(map[string]string{"type": kind, field: text})).To(Succeed())
	return b
}

func (b browser) token() string {
	GinkgoHelper()
	token := regexp.MustCompile(`"token":"([^"]+)"`)
	Eventually(b.Screen.Contents).Should(MatchRegexp(token.String()))
	return token.FindStringSubmatch(screen(b.Client))[1]
}

func sshSession(at harness.Addresses, user string, keys ...gossh.Signer) *gossh.Session {
	GinkgoHelper()
	client, err := gossh.Dial("tcp", at.SSH, &gossh.ClientConfig{
		User: user, Auth: []gossh.AuthMethod{gossh.PublicKeys(keys...)}, HostKeyCallback: gossh.InsecureIgnoreHostKey(),
	})
	Expect(err).NotTo(HaveOccurred())
	harness.T().Cleanup(func() { _ = client.Close() })
	session, err := client.NewSession()
	Expect(err).NotTo(HaveOccurred())
	return session
}

// shell is an SSH session without a terminal.
type shell struct {
	*harness.Client
	keys io.Writer
}

func newShell(at harness.Addresses, user string, key gossh.Signer) shell {
	GinkgoHelper()
	session := sshSession(at, user, key)
	keys, err := session.StdinPipe()
	Expect(err).NotTo(HaveOccurred())
	s := shell{&harness.Client{Screen: gbytes.NewBuffer()}, keys}
	session.Stdout = s.Screen
	Expect(session.Shell()).To(Succeed())
	return s
}

func (s shell) do(line, text string) shell {
	GinkgoHelper()
	Expect(io.WriteString(s.keys, line+"\n")).Error().NotTo(HaveOccurred())
	s.Sees(text)
	return s
}
