package bridge_test

import (
	"bufio"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gbytes"
	"github.com/onsi/gomega/gexec"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

// ngircd is a real IRC server on loopback.
type ngircd struct {
	addr, config string
	session      *gexec.Session
}

func freeAddress() string {
	l, err := net.Listen("tcp", "127.0.0.1:0")
	Expect(err).NotTo(HaveOccurred())
	defer l.Close()
	return l.Addr().String()
}

func portOf(address string) string { return address[strings.LastIndexByte(address, ':')+1:] }

// startIRC adds lines to the configuration. It turns the server's penalties off, which would cost seconds.
func startIRC(more ...string) *ngircd {
	GinkgoHelper()
	n := &ngircd{addr: freeAddress(), config: filepath.Join(GinkgoT().TempDir(), "ngircd.conf")}
	Expect(os.WriteFile(n.config, fmt.Appendf(nil, `[Global]
Name = irc.test
Info = A server for specs
Listen = 127.0.0.1
Ports = %s
MotdPhrase = Hello
[Limits]
MaxConnectionsIP = 0
MaxPenaltyTime = 0
[Options]
DNS = no
Ident = no
PAM = no
IncludeDir = %s
%s
`, portOf(n.addr), GinkgoT().TempDir(), strings.Join(more, "\n")), 0o600)).To(Succeed())
	n.start()
	return n
}

func (n *ngircd) start() {
	GinkgoHelper()
	session, err := gexec.Start(exec.Command(harness.Need("ngircd", "/usr/sbin/ngircd"), "--nodaemon", "--config", n.config), GinkgoWriter, GinkgoWriter)
	Expect(err).NotTo(HaveOccurred())
	DeferCleanup(func() { session.Kill().Wait() })
	n.session = session
	Eventually(func() error {
		conn, err := net.Dial("tcp", n.addr)
		if err == nil {
			err = conn.Close()
		}
		return err
	}).Should(Succeed())
}

func (n *ngircd) crash() { n.session.Kill().Wait() }

// to returns a value for --bridge.
func to(address, channel string) string { return "lobby=irc://" + address + "/" + channel }

// peer is one end of an IRC connection, with all that it has been sent.
type peer struct {
	conn  net.Conn
	heard *gbytes.Buffer
}

func newPeer(conn net.Conn) *peer {
	p := &peer{conn, gbytes.NewBuffer()}
	DeferCleanup(func() { _ = conn.Close() })
	go func() {
		defer p.heard.Close()
		for lines := bufio.NewReader(conn); ; {
			line, err := lines.ReadString('\n')
			if _, _ = p.heard.Write([]byte(line)); err != nil {
				return
			}
			if token, ok := strings.CutPrefix(line, "PING "); ok {
				_, _ = fmt.Fprint(conn, "PONG irc.test ", token)
			}
		}
	}()
	return p
}

// join connects a person, who is the channel's operator if they come first.
func (n *ngircd) join(nick, channels string) *peer {
	GinkgoHelper()
	p := newPeer(harness.Socket(n.addr)).send("NICK "+nick, "USER person 0 * :A person").sees(" 001 ")
	return p.send("JOIN " + channels).settle()
}

func (p *peer) send(lines ...string) *peer {
	GinkgoHelper()
	for _, line := range lines {
		Expect(fmt.Fprint(p.conn, line, "\r\n")).Error().NotTo(HaveOccurred())
	}
	return p
}

// say speaks in #hall.
func (p *peer) say(lines ...string) *peer {
	GinkgoHelper()
	for _, line := range lines {
		p.send("PRIVMSG #hall :" + line)
	}
	return p
}

func (p *peer) sees(text string) *peer {
	GinkgoHelper()
	says(p.heard, text)
	return p
}

// settle returns once the server has dealt with all that was sent.
func (p *peer) settle() *peer {
	GinkgoHelper()
	return p.send("PING :settled").sees("settled")
}

// lines returns what others have said in a channel.
func (p *peer) lines(channel string) (said []string) {
	for _, found := range regexp.MustCompile(`PRIVMSG `+channel+` :(.*)\r\n`).FindAllSubmatch(p.heard.Contents(), -1) {
		said = append(said, string(found[1]))
	}
	return said
}
