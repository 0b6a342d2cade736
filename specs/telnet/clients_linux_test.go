package telnet_test

import (
	"fmt"
	"io"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"syscall"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gbytes"
	"golang.org/x/sys/unix"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

// program is a real client, on a terminal of its own.
type program struct {
	keyboard *os.File
	screen   *gbytes.Buffer
	dir      string
}

func atTerminal(path string, args ...string) *program {
	GinkgoHelper()
	keyboard, err := os.OpenFile("/dev/ptmx", os.O_RDWR|syscall.O_NOCTTY, 0)
	Expect(err).NotTo(HaveOccurred())
	fd := int(keyboard.Fd())
	Expect(unix.IoctlSetPointerInt(fd, unix.TIOCSPTLCK, 0)).To(Succeed())
	Expect(unix.IoctlSetWinsize(fd, unix.TIOCSWINSZ, &unix.Winsize{Row: 40, Col: 100})).To(Succeed())
	number, err := unix.IoctlGetUint32(fd, unix.TIOCGPTN)
	Expect(err).NotTo(HaveOccurred())
	tty, err := os.OpenFile(fmt.Sprint("/dev/pts/", number), os.O_RDWR|syscall.O_NOCTTY, 0)
	Expect(err).NotTo(HaveOccurred())
	defer tty.Close()

	p := &program{keyboard, gbytes.NewBuffer(), GinkgoT().TempDir()}
	cmd := exec.Command(path, args...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr, cmd.Dir = tty, tty, tty, p.dir
	cmd.Env = []string{"HOME=" + p.dir, "LANG=C.UTF-8", "TERM=xterm-256color"}
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true}
	Expect(cmd.Start()).To(Succeed())
	go func() { _, _ = io.Copy(p.screen, keyboard) }() // until the program has gone
	DeferCleanup(func() { _, _, _ = cmd.Process.Kill(), cmd.Wait(), keyboard.Close() })
	return p
}

func (p *program) sees(text string) *program {
	GinkgoHelper()
	Eventually(p.screen).Should(gbytes.Say("%s", regexp.QuoteMeta(text)))
	return p
}

func (p *program) do(line, text string) *program {
	GinkgoHelper()
	Expect(p.keyboard.WriteString(line + "\r")).Error().NotTo(HaveOccurred())
	return p.sees(text)
}

// register makes Ada's account after a failed login, so that there are two passwords to hide.
func (p *program) register() {
	GinkgoHelper()
	p.sees("privately").do("connect Ada", "Password:").do("hushhush", "no account")
	p.do("create Ada", "Choose a password:").do(harness.Password, "Welcome, Ada")
	Expect(string(p.screen.Contents())).To(And(ContainSubstring("create Ada"), Not(ContainSubstring("hushhush")), Not(ContainSubstring("horse"))))
}

// converse has Ada talk with a player on OpenSSH and one on the WebSocket.
func (p *program) converse(at harness.Addresses) {
	GinkgoHelper()
	host, port, _ := net.SplitHostPort(at.SSH)
	shell := atTerminal(harness.Need("ssh"), "-F", "none", "-o", "StrictHostKeyChecking=no", "-o", "UserKnownHostsFile=/dev/null", "-o", "PubkeyAuthentication=no", "-p", port, host)
	shell.sees("privately").do("connect guest", "Taproom")
	page := at.Dial().Do("connect guest", "Taproom")
	p.do("say café ÿ", "say, ")
	shell.sees("café ÿ").do("say from a shell", "say, ")
	page.Sees("café ÿ").Do("say from a page 日本", "say, ")
	p.sees("from a shell").sees("from a page 日本")
}

// tinTinScript has TinTin++ take GMCP, which it does only by script, and show what it makes of it.
const tinTinScript = `#config {charset} {UTF-8}
#event {CATCH IAC WILL GMCP} {#send {\xFF\xFD\xC9\}}
#event {IAC SB GMCP Room.Info IAC SE} {#var room {%0}; #show {mapped $room[name] as $room[num], north $room[exits][n].}}
#event {IAC SB GMCP Char.Vitals IAC SE} {#var vitals {%0}; #show {health $vitals[hp] of $vitals[maxhp]}}
#event {IAC SB MCCP2} {#show {inflating}}
`

func tinTin(command, address string) *program {
	GinkgoHelper()
	script := filepath.Join(GinkgoT().TempDir(), "game.tin")
	host, port, _ := net.SplitHostPort(address)
	Expect(os.WriteFile(script, []byte(tinTinScript+command+" game "+host+" "+port+"\n"), 0o600)).To(Succeed())
	return atTerminal(harness.Need("tt++", "/usr/games/tt++"), "-G", script)
}

var _ = Describe("real clients", func() {
	It("telnet makes a player with the password unseen, edits its own lines, and talks with others", func() {
		h := open()
		host, port, _ := net.SplitHostPort(h.address)
		p := atTerminal(harness.Need("telnet"), host, port)
		p.register()
		p.do("echo ax\x7fb", "[ab]").converse(h.Addresses)
		p.do("quit", "Connection closed")
	})

	It("TinTin++ does the same, compressed, and gets rooms and vitals", func() {
		h := open()
		p := tinTin("#session", h.address)
		p.register()
		p.converse(h.Addresses)
		p.do("north", "mapped Yard as ").do("stumble", "health 9 of 10").do("#info mccp", "MCCP2")
		north := regexp.MustCompile(`mapped Taproom as \d+, north (\d+)\.`).FindSubmatch(p.screen.Contents())
		Expect(north).NotTo(BeNil())
		Expect(string(p.screen.Contents())).To(ContainSubstring("mapped Yard as " + string(north[1]) + ","))
	})

	It("TinTin++ plays over TLS", func() {
		flags, _ := harness.Certificate()
		game := harness.Serve(append(flags, "--telnet-tls", "127.0.0.1:0")...)
		tinTin("#ssl", harness.Announced(game.Session, `By TLS telnet: +(\S+)\n`)[1]).sees("privately").do("connect guest", "mapped ")
	})
})
