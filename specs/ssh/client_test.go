package ssh_test

import (
	"errors"
	"io"
	"net"
	"regexp"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gbytes"
	gossh "golang.org/x/crypto/ssh"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

var noQuestions = gossh.KeyboardInteractive(func(_, _ string, questions []string, _ []bool) ([]string, error) {
	if len(questions) > 0 {
		return nil, errors.New("the server asked a question")
	}
	return nil, nil
})

func socketTo(s *harness.Server) net.Conn {
	GinkgoHelper()
	socket, err := net.Dial("tcp", s.SSH)
	Expect(err).NotTo(HaveOccurred())
	DeferCleanup(func() { socket.Close() })
	return socket
}

// handshake offers the keys, if any, and then keyboard-interactive, as OpenSSH does.
func handshake(socket net.Conn, user string, keys ...gossh.Signer) (*gossh.Client, error) {
	conn, channels, requests, err := gossh.NewClientConn(socket, "", &gossh.ClientConfig{
		User: user, Auth: []gossh.AuthMethod{gossh.PublicKeys(keys...), noQuestions},
		HostKeyCallback: gossh.InsecureIgnoreHostKey(),
	})
	if err != nil {
		return nil, err
	}
	return gossh.NewClient(conn, channels, requests), nil
}

func dial(s *harness.Server, user string, keys ...gossh.Signer) *gossh.Client {
	GinkgoHelper()
	client, err := handshake(socketTo(s), user, keys...)
	Expect(err).NotTo(HaveOccurred())
	return client
}

func newSession(client *gossh.Client) *gossh.Session {
	GinkgoHelper()
	session, err := client.NewSession()
	Expect(err).NotTo(HaveOccurred())
	return session
}

func exitStatus(err error) int {
	if exit, ok := errors.AsType[*gossh.ExitError](err); ok {
		return exit.ExitStatus()
	} else if err != nil {
		return 255
	}
	return 0
}

// run is "ssh host COMMAND".
func run(client *gossh.Client, command string) (output string, status int) {
	GinkgoHelper()
	out, err := newSession(client).Output(command)
	return string(out), exitStatus(err)
}

// pipe is "ssh -T host < input".
func pipe(client *gossh.Client, input string) (output string, status int) {
	GinkgoHelper()
	session, out := newSession(client), new(strings.Builder)
	session.Stdin, session.Stdout = strings.NewReader(input), out
	Expect(session.Shell()).To(Succeed())
	status = exitStatus(session.Wait())
	return out.String(), status
}

// shell is a session in progress.
type shell struct {
	*gossh.Session
	in     io.Writer
	out    *gbytes.Buffer
	status chan int
}

// startShell starts a shell, whose output also goes to any writers given.
func startShell(session *gossh.Session, also ...io.Writer) *shell {
	GinkgoHelper()
	in, err := session.StdinPipe()
	Expect(err).NotTo(HaveOccurred())
	sh := &shell{session, in, gbytes.NewBuffer(), make(chan int, 1)}
	session.Stdout = io.MultiWriter(append(also, sh.out)...)
	Expect(session.Shell()).To(Succeed())
	go func() { sh.status <- exitStatus(session.Wait()) }()
	return sh
}

// press sends each string in a packet of its own.
func (sh *shell) press(keys ...string) *shell {
	GinkgoHelper()
	for _, k := range keys {
		Expect(io.WriteString(sh.in, k)).To(Equal(len(k)))
	}
	return sh
}

// sees waits for the text, and passes over all that came up to its end.
func (sh *shell) sees(text string) *shell {
	GinkgoHelper()
	Eventually(sh.out).Should(gbytes.Say("%s", regexp.QuoteMeta(text)))
	return sh
}

// guest is a shell without a terminal, logged in.
func guest(client *gossh.Client) *shell {
	GinkgoHelper()
	return startShell(newSession(client)).press("connect guest\n").sees("Great Hall")
}
