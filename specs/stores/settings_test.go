//go:build unix

package stores_test

import (
	"context"
	"crypto/tls"
	"fmt"
	"io"
	"net"
	"os/exec"
	"strings"
	"syscall"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gexec"
	"golang.org/x/sys/unix"

	"github.com/verbena-mud/verbena/specs/internal/harness"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/postgres"
)

var _ = Describe("the settings of PostgreSQL", func() {
	var url string
	BeforeEach(func() { url = postgreSQL().World() })

	It("cannot be reloaded to a weaker synchronous_commit, but can to a stronger", func() {
		DeferCleanup(postgreSQL().Configure, "synchronous_commit", "on")
		s := hold(url)
		write(s, object(1, 0))
		postgreSQL().Exec(`ALTER TABLE ` + schema(url) + `.records ADD durability text DEFAULT current_setting('synchronous_commit')`)
		n := 0
		commit := func(level string) int {
			n++
			write(s, object(1, n))
			return postgreSQL().Count(fmt.Sprintf(`(SELECT * FROM %s.records WHERE shelf = 4 ORDER BY number DESC LIMIT 1) AS last WHERE durability = '%s'`, schema(url), level))
		}
		postgreSQL().Configure("synchronous_commit", "off")
		Expect(commit("on")).To(Equal(1))
		postgreSQL().Configure("synchronous_commit", "remote_apply")
		Eventually(commit).WithArguments("remote_apply").Should(Equal(1))
		postgreSQL().Configure("synchronous_commit", "off")
		Expect(commit("remote_apply")).To(Equal(1))
	})

	It("let a role that cannot write read the primary", func() {
		write(hold(url), object(1, 1))
		Expect(load(readOnly(url + "&default_transaction_read_only=on"))).To(Equal(holding(object(1, 1))))
	})

	It("take psql's parameters for finding a server and keeping it", func() {
		_, port, _ := strings.Cut(postgreSQL().Addr, ":")
		more := "&hostaddr=127.0.0.1&keepalives=1&keepalives_count=7&gssencmode=prefer&sslcompression=0&fallback_application_name=mine"
		for _, host := range []string{"localhost:1", ""} {
			conn := must(address(strings.Replace(url, postgreSQL().Addr, host, 1) + "&port=" + port + more).Connect(context.Background()))
			DeferCleanup(conn.Close, context.Background())
			Expect(conn.PgConn().ParameterStatus("application_name")).To(Equal("mine"))
			Expect(must(conn.PgConn().Conn().(syscall.Conn).SyscallConn()).Control(func(fd uintptr) {
				Expect(unix.GetsockoptInt(int(fd), unix.IPPROTO_TCP, unix.TCP_KEEPCNT)).To(Equal(7))
			})).To(Succeed())
		}
	})
})

var _ = DescribeTable("a PostgreSQL URL has the TLS that it asks for", func(form, name string, versions ...uint16) {
	listener := must(net.Listen("tcp", "127.0.0.1:0"))
	DeferCleanup(listener.Close)
	hello := make(chan *tls.ClientHelloInfo, 1)
	go func() {
		if socket, err := listener.Accept(); err == nil {
			defer socket.Close()
			_, _ = io.ReadFull(socket, make([]byte, 8)) // the request for TLS
			_, _ = socket.Write([]byte("S"))
			_ = tls.Server(socket, &tls.Config{GetConfigForClient: func(h *tls.ClientHelloInfo) (*tls.Config, error) {
				hello <- h
				return nil, io.EOF
			}}).Handshake()
		}
	}()
	Expect(address(fmt.Sprintf(form, listener.Addr().(*net.TCPAddr).Port)).Connect(context.Background())).Error().To(HaveOccurred())
	Expect(hello).To(Receive(And(HaveField("ServerName", name), HaveField("SupportedVersions", versions))))
},
	Entry(nil, "postgres://db.invalid:%d/mud?sslmode=verify-full&hostaddr=127.0.0.1&ssl_min_protocol_version=TLSv1.3", "db.invalid", uint16(tls.VersionTLS13)),
	Entry(nil, "postgres:///mud?port=%d&sslmode=require&hostaddr=127.0.0.1&ssl_max_protocol_version=TLSv1.2", "", uint16(tls.VersionTLS12)),
)

var _ = DescribeTable("a PostgreSQL URL names what it cannot honour", func(setting string) {
	url := "postgres://db/mud"
	name, value, _ := strings.Cut(setting, "=")
	if strings.HasPrefix(setting, "PG") {
		GinkgoT().Setenv(name, value)
	} else {
		url += "?" + setting
	}
	Expect(postgres.Parse(url, "village")).Error().To(MatchError(ContainSubstring(name)))
},
	Entry(nil, "gssencmode=require"), Entry(nil, "PGGSSENCMODE=require"), Entry(nil, "sslcrl=revoked.pem"), Entry(nil, "PGREQUIRESSL=1"),
	Entry(nil, "hostaddr=db"), Entry(nil, "hostaddr=127.0.0.1,127.0.0.2"), Entry(nil, "keepalives_idle=soon"),
	Entry(nil, "ssl_min_protocol_version=SSLv3"), Entry(nil, "channel_binding=maybe"),
)

var _ = It("deletes a world from PostgreSQL, and no other", func() {
	url := postgreSQL().World()
	lower, upper := url+"chat", url+"Chat"
	write(hold(lower), object(1, 1))
	doomed := hold(upper)
	write(doomed, object(1, 2))
	Expect(harness.Run("", "delete", upper).Err).To(ContainSubstring("in use"))
	Expect(doomed.Close()).To(Succeed())
	Expect(harness.Run("", "delete", strings.Split(url, "&world")[0]).Err).To(ContainSubstring("?world=NAME"))
	postgreSQL().Exec(`CREATE VIEW report AS SELECT * FROM "` + schema(upper) + `".objects`)
	Expect(harness.Run("", "delete", upper).Err).To(ContainSubstring("nothing was deleted"))
	postgreSQL().Exec(`DROP VIEW report`)
	Expect(harness.Run("", "delete", upper).Out).To(HavePrefix("Deleted"))
	Expect(harness.Run("", "delete", upper).Err).To(ContainSubstring("there is no world"))
	Expect(load(readOnly(lower))).To(Equal(holding(object(1, 1))))
})

var _ = It("keeps a standby from running the wrong game on a world that it could not ask before", func() {
	url := postgreSQL().World()
	holder := hold(url)
	standby := must(gexec.Start(exec.Command(harness.Verbena(), "serve", "--standby", "--store", url, "--ssh", "off", "--http", "127.0.0.1:0"), GinkgoWriter, GinkgoWriter))
	DeferCleanup(func() { standby.Kill().Wait() })
	harness.Announced(standby, "village is standing by")
	write(holder, world.Row{Table: "server.game", Key: "name", Data: []byte(`"chat"`)})
	Expect(holder.Close()).To(Succeed())
	Eventually(standby).Should(gexec.Exit(1))
	Expect(string(standby.Err.Contents())).To(ContainSubstring("--game chat"))
	harness.Announced(harness.Serve("--store", url).Session, "chat is running")
})
