package harness

import (
	"bufio"
	"compress/zlib"
	"fmt"
	"io"
	"net"
	"regexp"
	"strings"

	"github.com/onsi/ginkgo/v2"
	"github.com/onsi/gomega"
	"github.com/onsi/gomega/gbytes"
	"github.com/onsi/gomega/gexec"
)

// Telnet is a client that sends only what it is told to. Its buffer holds all that it has been
// sent, inflated, with commands spelled out as «WILL 1», «GA» and «SB 201 data». The buffer
// is closed when the connection ends.
type Telnet struct {
	Socket net.Conn
	Screen *gbytes.Buffer
}

var telnetCommands = map[byte]string{
	239: "EOR", 241: "NOP", 244: "IP", 246: "AYT", 247: "EC", 248: "EL", 249: "GA",
	250: "SB", 251: "WILL", 252: "WONT", 253: "DO", 254: "DONT",
}

// ServeTelnet has the server listen for telnet, and returns the address.
func (s *Server) ServeTelnet() string {
	ginkgo.GinkgoHelper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	gomega.Expect(err).NotTo(gomega.HaveOccurred())
	go func() { _ = s.Server.ServeTelnet(listener) }() // it ends with the server
	return listener.Addr().String()
}

// TelnetAddress waits for a program's start-up line about --telnet, and returns the address.
func TelnetAddress(program *gexec.Session) string {
	ginkgo.GinkgoHelper()
	found := Announced(program, `telnet (\S+) (\d+)\n`)
	return found[1] + ":" + found[2]
}

// Announced waits for a program to print something, and returns the submatches.
func Announced(program *gexec.Session, pattern string) []string {
	ginkgo.GinkgoHelper()
	gomega.Eventually(program.Out.Contents, Patience, "2ms").Should(gomega.MatchRegexp(pattern))
	return regexp.MustCompile(pattern).FindStringSubmatch(string(program.Out.Contents()))
}

// Socket opens a TCP connection, which is closed when the spec ends.
func Socket(address string) net.Conn {
	ginkgo.GinkgoHelper()
	socket, err := net.Dial("tcp", address)
	gomega.Expect(err).NotTo(gomega.HaveOccurred())
	ginkgo.DeferCleanup(func() { _ = socket.Close() })
	return socket
}

// NewTelnet starts reading a connection.
func NewTelnet(socket net.Conn) *Telnet {
	t := &Telnet{socket, gbytes.NewBuffer()}
	go func() {
		defer t.Screen.Close()
		defer socket.Close()
		for plain := bufio.NewReader(socket); t.spell(plain); {
			stream, err := zlib.NewReader(plain)
			if err != nil {
				return
			}
			inflated := bufio.NewReader(stream)
			t.spell(inflated)
			if _, err := inflated.ReadByte(); err == io.EOF {
				fmt.Fprint(t.Screen, "«END OF STREAM»")
			}
		}
	}()
	return t
}

// spell copies to the screen until the end, or until compression starts, which it reports.
func (t *Telnet) spell(in *bufio.Reader) (compressed bool) {
	next := func() byte { b, _ := in.ReadByte(); return b } // the loop notices the end
	var shown []byte
	for !compressed {
		b, err := in.ReadByte()
		if err != nil {
			break
		}
		if b != 255 {
			shown = append(shown, b)
		} else {
			switch b = next(); {
			case b == 255:
				shown = append(shown, b)
			case b == 240:
				shown = append(shown, "»"...)
				compressed = strings.HasSuffix(string(shown), "«SB 86 »")
			case b == 250:
				shown = fmt.Appendf(shown, "«SB %d ", next())
			case b > 250:
				shown = fmt.Appendf(shown, "«%s %d»", telnetCommands[b], next())
			default:
				shown = fmt.Appendf(shown, "«%s»", telnetCommands[b])
			}
		}
		if in.Buffered() == 0 || compressed {
			_, _ = t.Screen.Write(shown) // fails only once closed
			shown = shown[:0]
		}
	}
	return compressed
}

var spelled = regexp.MustCompile(`(?s)«([A-Z]+)(?: (\d+))?(?: (.*?))?»`)

// TelnetBytes turns spelled commands into bytes. Nothing is escaped.
func TelnetBytes(text string) []byte {
	return spelled.ReplaceAllFunc([]byte(text), func(command []byte) []byte {
		parts, raw := spelled.FindSubmatch(command), []byte{255}
		for code, name := range telnetCommands {
			if name == string(parts[1]) {
				raw = append(raw, code)
			}
		}
		var option byte
		if _, err := fmt.Sscan(string(parts[2]), &option); err == nil {
			raw = append(raw, option)
		}
		if string(parts[1]) == "SB" {
			raw = append(append(raw, parts[3]...), 255, 240)
		}
		return raw
	})
}

// Send writes text and spelled commands.
func (t *Telnet) Send(text string) *Telnet {
	ginkgo.GinkgoHelper()
	gomega.Expect(t.Socket.Write(TelnetBytes(text))).Error().NotTo(gomega.HaveOccurred())
	return t
}

// Sees waits for the text, and passes over all that came up to its end. A byte that is no UTF-8 stands for any such.
func (t *Telnet) Sees(text string) *Telnet {
	ginkgo.GinkgoHelper()
	gomega.Eventually(t.Screen, Patience, "2ms").Should(gbytes.Say("%s", regexp.QuoteMeta(string([]rune(text)))))
	return t
}

// Do sends a line and waits for the text.
func (t *Telnet) Do(line, text string) *Telnet {
	ginkgo.GinkgoHelper()
	return t.Send(line + "\r\n").Sees(text)
}

// All returns all that has come so far.
func (t *Telnet) All() string { return string(t.Screen.Contents()) }

// Ends waits for the server to hang up.
func (t *Telnet) Ends() {
	ginkgo.GinkgoHelper()
	gomega.Eventually(t.Screen.Closed, Patience, "2ms").Should(gomega.BeTrue())
}
