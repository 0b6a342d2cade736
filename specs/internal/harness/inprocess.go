package harness

import (
	"log/slog"
	"net"
	"net/http/httptest"
	"strings"

	"github.com/onsi/ginkgo/v2"
	"github.com/onsi/gomega"
	"github.com/onsi/gomega/gbytes"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/server"
	"github.com/verbena-mud/verbena/world/limit"
)

// Server is a server inside the spec's own process, on real sockets.
type Server struct {
	*server.Server
	Addresses
	Log *gbytes.Buffer
}

// Open serves a game on free ports. It fills in the data folder, the log and the
// claim code if the config leaves them out.
func Open(game *dispatch.Game, config server.Config) *Server {
	ginkgo.GinkgoHelper()
	s := &Server{Log: gbytes.NewBuffer()}
	if config.Data == "" {
		config.Data = ginkgo.GinkgoT().TempDir()
	}
	if config.Log == nil {
		config.Log = slog.New(slog.NewTextHandler(s.Log, nil))
	}
	if config.ClaimCode == "" {
		config.ClaimCode = ClaimCode
	}
	var err error
	s.Server, err = server.Open(game, config)
	gomega.Expect(err).NotTo(gomega.HaveOccurred())
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	gomega.Expect(err).NotTo(gomega.HaveOccurred())
	stopped := make(chan error, 1)
	go func() { stopped <- s.ServeSSH(listener) }()
	pages := httptest.NewServer(s.Handler())
	s.Addresses = Addresses{listener.Addr().String(), pages.Listener.Addr().String()}
	ginkgo.DeferCleanup(func() {
		gomega.Expect(s.Close()).To(gomega.Succeed())
		pages.Close()
		gomega.Eventually(stopped, Patience).Should(gomega.Receive(gomega.Succeed()))
	})
	return s
}

// Limits returns settings from choices of the form "name=value".
func Limits(choices ...string) limit.Settings {
	ginkgo.GinkgoHelper()
	byName := map[string]string{}
	for _, choice := range choices {
		name, value, _ := strings.Cut(choice, "=")
		byName[name] = value
	}
	settings, err := limit.Parse(byName)
	gomega.Expect(err).NotTo(gomega.HaveOccurred())
	return settings
}
