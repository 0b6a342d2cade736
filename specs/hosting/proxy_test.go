package hosting_test

import (
	"bufio"
	"io"
	"net"
	"net/netip"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	gossh "golang.org/x/crypto/ssh"

	"github.com/verbena-mud/verbena/server"
	"github.com/verbena-mud/verbena/specs/internal/harness"
	"github.com/verbena-mud/verbena/specs/internal/inn"
)

const (
	version1 = "PROXY TCP4 192.0.2.7 127.0.0.1 5000 4000\r\n"
	version2 = "\r\n\r\n\x00\r\nQUIT\n"
)

// peeked is a connection that has been read ahead.
type peeked struct {
	net.Conn
	in io.Reader
}

func (p peeked) Read(into []byte) (int, error) { return p.in.Read(into) }

var _ = Describe("the PROXY protocol", func() {
	behind := func(proxy string, limits ...string) *harness.Server {
		return harness.Open(inn.Game(), server.Config{Proxies: []netip.Prefix{netip.MustParsePrefix(proxy)}, Limits: harness.Limits(limits...)})
	}
	after := func(header, address string) net.Conn {
		socket := harness.Socket(address)
		Expect(io.WriteString(socket, header)).To(Equal(len(header)))
		return socket
	}

	DescribeTable("gives the address of a player on telnet or SSH",
		func(proxy, header, address string) {
			s := behind(proxy)
			harness.NewTelnet(after(header+"connect guest\r\n", s.ServeTelnet())).Do("address", "You come from "+address+".")
			conn, channels, requests, err := gossh.NewClientConn(after(header, s.SSH), "", sshConfig("x"))
			Expect(err).NotTo(HaveOccurred())
			session, err := gossh.NewClient(conn, channels, requests).NewSession()
			Expect(err).NotTo(HaveOccurred())
			Expect(session.Output("address")).To(ContainSubstring("You come from " + address + "."))
		},
		Entry("in version 1", "127.0.0.0/8", version1, "192.0.2.7"),
		Entry("for IPv6", "127.0.0.0/8", "PROXY TCP6 2001:db8::1 ::1 5000 4000\r\n", "2001:db8::1"),
		Entry("in version 2", "127.0.0.0/8", version2+"\x21\x11\x00\x0c\xc0\x00\x02\x09\x7f\x00\x00\x01\x13\x88\x0f\xa0", "192.0.2.9"),
		Entry("but the proxy's for its own checks", "127.0.0.0/8", version2+"\x20\x00\x00\x00", "127.0.0.1"),
		Entry("or if it sends no header", "127.0.0.0/8", "", "127.0.0.1"),
		Entry("and never on the word of anyone else", "198.51.100.0/24", version1, "127.0.0.1"),
	)

	It("counts connections by that address", func() {
		address := behind("127.0.0.0/8", "connections-per-address=1").ServeTelnet()
		harness.NewTelnet(after(version1, address)).Sees("Welcome")
		harness.NewTelnet(after(version1, address)).Sees("too many connections").Ends()
		harness.NewTelnet(after("PROXY TCP4 192.0.2.8 127.0.0.1 1 2\r\n", address)).Sees("Welcome")
	})

	It("greets a client that waits with no header, and takes one that comes with its first bytes", func() {
		s := behind("127.0.0.0/8")
		shell, patient, late := harness.Socket(s.SSH), harness.NewTelnet(after("\r\n", s.ServeTelnet())), harness.NewTelnet(harness.Socket(s.ServeTelnet()))
		patient.Sees("Welcome to the inn.").Do("connect guest", "Taproom").Do("address", "You come from 127.0.0.1.")
		late.Sees("Welcome to the inn.").Send(version1+"connect guest\r\n").Do("address", "You come from 192.0.2.7.")
		Expect(strings.Count(late.All(), "Welcome to the inn.")).To(Equal(1))

		greeted := bufio.NewReader(shell)
		Expect(greeted.Peek(7)).To(BeEquivalentTo("SSH-2.0"))
		Expect(io.WriteString(shell, version1)).To(Equal(len(version1)))
		conn, channels, requests, err := gossh.NewClientConn(peeked{shell, greeted}, "", sshConfig("x"))
		Expect(err).NotTo(HaveOccurred())
		session, err := gossh.NewClient(conn, channels, requests).NewSession()
		Expect(err).NotTo(HaveOccurred())
		Expect(session.Output("address")).To(ContainSubstring("You come from 192.0.2.7."))
	})

	It("counts a late header's connection by its address too, and logs one that is malformed", func() {
		s := behind("127.0.0.0/8", "connections-per-address=2")
		address := s.ServeTelnet()
		late, bad := harness.NewTelnet(harness.Socket(address)), harness.NewTelnet(harness.Socket(address))
		harness.NewTelnet(after(version1, address)).Sees("Welcome")
		harness.NewTelnet(after(version1, address)).Sees("Welcome")
		late.Sees("Welcome").Send(version1 + "connect guest\r\n").Sees("too many connections").Ends()
		bad.Sees("Welcome").Send("PROXY TCP4 nowhere\r\n").Ends()
		Expect(string(s.Log.Contents())).To(ContainSubstring("bad PROXY header"))
	})

	It("closes a connection whose header is malformed, and logs that", func() {
		s := behind("127.0.0.0/8")
		harness.NewTelnet(after("PROXY TCP4 nowhere\r\n", s.ServeTelnet())).Ends()
		Expect(string(s.Log.Contents())).To(ContainSubstring("bad PROXY header"))
	})
})
