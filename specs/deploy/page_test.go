package deploy_test

import (
	"crypto/tls"
	"net"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/gorilla/websocket"
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

// block returns the page's block of code that has a text.
func block(text string) string {
	GinkgoHelper()
	for _, m := range regexp.MustCompile("(?s)```\\w+\n(.*?)```").FindAllStringSubmatch(read(harness.Root(), "docs/operators/deploying.md"), -1) {
		if strings.Contains(m[1], text) {
			return m[1]
		}
	}
	Fail("the page has no block with " + text)
	return ""
}

// machine is a folder that stands for a server's root.
type machine string

func newMachine() machine {
	GinkgoHelper()
	root := GinkgoT().TempDir()
	Expect(os.MkdirAll(filepath.Join(root, "usr/local/bin"), 0o755)).To(Succeed())
	Expect(os.Symlink(harness.Need("litestream"), filepath.Join(root, "usr/local/bin/litestream"))).To(Succeed())
	return machine(root)
}

func (m machine) rooted(text string) string {
	return regexp.MustCompile(`([ =])(/usr/local|/etc|/var)/`).ReplaceAllString(text, "$1"+string(m)+"$2/")
}

// follow runs a block of the page. If that starts the service, it does so as systemd would.
func (m machine) follow(dir, commands string) (service process) {
	GinkgoHelper()
	const standIns = `sudo() { "$@"; }; systemctl() { echo "systemctl $*"; }; journalctl() { :; }` + "\n"
	if !strings.Contains(run(dir, nil, "bash", "-ec", standIns+m.rooted(commands)), "systemctl enable --now mygame") {
		return service
	}
	config := filepath.Join(string(m), "etc/mygame.litestream.yml")
	write(config, m.rooted(read(config)))
	var env, command []string
	for line := range strings.SplitSeq(m.rooted(read(string(m), "etc/systemd/system/mygame.service")), "\n") {
		switch key, value, _ := strings.Cut(line, "="); key {
		case "Environment":
			env = append(env, value)
		case "EnvironmentFile":
			env = append(env, strings.Fields(read(value))...)
		case "StateDirectory":
			Expect(os.MkdirAll(filepath.Join(string(m), "var/lib", value), 0o700)).To(Succeed())
		case "ExecStart":
			command = strings.Fields(value)
		}
	}
	return start(env, command[0], command[1:]...)
}

// newGame follows the page's first block, and returns the game's folder.
func newGame(commands string) string {
	GinkgoHelper()
	dir := GinkgoT().TempDir()
	path := "PATH=" + filepath.Dir(harness.Verbena()) + string(filepath.ListSeparator) + os.Getenv("PATH")
	run(dir, []string{path, "GOPROXY=off", "GOWORK=off", "GOFLAGS=-buildvcs=false -ldflags=-s"}, "bash", "-ec", commands)
	return filepath.Join(dir, "mygame")
}

var _ = Describe("the page on deploying", func() {
	It("takes a new game to HTTPS, SSH and telnet with a copy, and brings it back on an empty machine", func() {
		first, ca, bucket := newMachine(), newAuthority(months), "file://"+GinkgoT().TempDir()
		game := newGame(strings.Replace(block("verbena new"), "CGO_ENABLED=0 GOOS=linux GOARCH=amd64 ", "", 1)) // which would compile much again
		onLoopback := strings.NewReplacer("=:", "="+ca.host+":", "s3://my-bucket/mygame", bucket)
		write(filepath.Join(game, "mygame.env"), onLoopback.Replace(block("VERBENA_DOMAIN")+
			"VERBENA_SSH=:4022\nVERBENA_HTTP=:"+tlsPort+"\nVERBENA_REDIRECT=:"+httpPort+"\nVERBENA_ACME="+ca.flags[1]+"\nVERBENA_ACME_CA="+ca.flags[3]))
		trusting := &tls.Config{RootCAs: ca.roots, ServerName: name}

		first.follow(game, block("install -D mygame"))
		service := first.follow(game, block("journalctl"))
		code := harness.Announced(service.Session, `@claim (\S+)`)[1]
		Eventually(service.log).Should(ContainSubstring("got a certificate"))
		Expect(service.log()).To(And(ContainSubstring("no world was restored"), Not(ContainSubstring("no SSH host key"))))
		key := hostKey(ca.at("4022"))
		telnetTLS(ca.at("4001"), trusting).Do("create Ada "+harness.Password, "Welcome, Ada").Do("@claim "+code, "admin").Do("@create anchor", "You create")
		harness.NewTelnet(harness.Socket(ca.at("4000"))).Do("guest\r\nwho", "Ada")
		first.follow(game, block("sudo cat"))

		Eventually(func() string {
			Expect(os.RemoveAll(filepath.Join(game, "data"))).To(Succeed())
			return run(game, nil, "bash", "-c", onLoopback.Replace(block("litestream restore"))+"true")
		}, harness.Patience, "200ms").Should(ContainSubstring("anchor"))
		service.crash()
		Expect(os.RemoveAll(string(first))).To(Succeed())

		second := newMachine()
		second.follow(game, block("install -D mygame"))
		service = second.follow(game, block("install -D -m 600 ssh_host_key"))
		ca.serial(tlsPort, name)
		Expect(hostKey(ca.at("4022"))).To(Equal(key))
		browser := websocket.Dialer{TLSClientConfig: trusting, NetDial: func(string, string) (net.Conn, error) { return net.Dial("tcp", ca.at(tlsPort)) }}
		socket, response, err := browser.Dial("wss://"+name+"/ws", map[string][]string{"Origin": {"https://" + name}})
		Expect(err).NotTo(HaveOccurred())
		defer response.Body.Close()
		defer socket.Close()
		Expect(socket.WriteMessage(websocket.TextMessage, []byte("connect Ada "+harness.Password+"\ninventory\nquit"))).To(Succeed())
		var screen []byte
		for _, frame, err := socket.ReadMessage(); err == nil; _, frame, err = socket.ReadMessage() {
			screen = append(screen, frame...)
		}
		Expect(string(screen)).To(ContainSubstring("anchor"))

		Expect(service.log()).NotTo(Or(ContainSubstring("no SSH host key"), ContainSubstring("no world was restored")))
		service.crash()

		By("warning when the key has been forgotten")
		keyless := newMachine()
		keyless.follow(game, block("install -D mygame"))
		service = keyless.follow(game, block("journalctl"))
		Eventually(service.log).Should(ContainSubstring("has players but had no SSH host key"))
		service.crash()

		By("starting no new world when the copy is not found")
		write(filepath.Join(game, "mygame.env"), strings.Replace(read(game, "mygame.env"), bucket, bucket+"-mistyped", 1))
		third := newMachine()
		third.follow(game, block("install -D mygame"))
		Eventually(third.follow(game, block("install -D -m 600 ssh_host_key")).log).Should(ContainSubstring("the database is missing"))
	})
})
