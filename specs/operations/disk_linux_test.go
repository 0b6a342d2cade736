package operations_test

import (
	"net/http"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gbytes"
	"golang.org/x/sys/unix"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

var _ = Describe("a server that cannot write", func() {
	var (
		p   *harness.Process
		ada *harness.Client
	)
	allow := func(bytes uint64) {
		GinkgoHelper()
		Expect(unix.Prlimit(p.Command.Process.Pid, unix.RLIMIT_FSIZE, &unix.Rlimit{Cur: bytes, Max: unix.RLIM_INFINITY}, nil)).To(Succeed())
	}
	health := func() int { status, _ := get(http.DefaultClient, "http://"+p.HTTP+"/healthz"); return status }

	BeforeEach(func() {
		p = harness.Serve()
		ada = admin(p).Do("@create teapot", "teapot")
		allow(1)
		ada.Do("drop teapot", "cannot save just now")
		Eventually(p.Err, harness.Patience).Should(gbytes.Say(`level=ERROR.*cannot be saved.*world\.db`))
		Expect(health()).To(Equal(http.StatusServiceUnavailable))
		Expect(string(ada.Screen.Contents())).NotTo(ContainSubstring("You drop"))
	})

	It("acknowledges the change once it can write again", func() {
		allow(unix.RLIM_INFINITY)
		ada.Sees("You drop the teapot.")
		Expect(health()).To(Equal(http.StatusOK))
		p.Crash()
		p.Start()
		p.Connect("Ada").Do("inventory", "carrying nothing")
	})

	It("fails on stopping, and has lost only what it never acknowledged", func() {
		Expect(p.Terminate().Wait(harness.Patience).ExitCode()).To(Equal(1))
		Eventually(ada.Screen.Closed, harness.Patience).Should(BeTrue())
		Expect(string(ada.Screen.Contents())).NotTo(ContainSubstring("You drop"))
		p.Start()
		p.Connect("Ada").Do("inventory", "carrying a teapot")
	})
})
