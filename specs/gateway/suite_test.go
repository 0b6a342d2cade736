package gateway_test

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

func TestGateway(t *testing.T) {
	RegisterFailHandler(Fail)
	SetDefaultEventuallyTimeout(harness.Patience)
	SetDefaultEventuallyPollingInterval(2 * time.Millisecond)
	RunSpecs(t, "gateways and dev")
}

// guest logs in without the cost of hashing a password, and returns the name that it is given.
func guest(at harness.Addresses) (*harness.Client, string) {
	GinkgoHelper()
	c := at.Dial().Do("connect guest", "Welcome, Guest").Do("inventory", "carrying")
	return c, regexp.MustCompile(`Welcome, (\w+)`).FindStringSubmatch(screen(c))[1]
}

// screen returns all that a client has been sent.
func screen(c *harness.Client) string { return string(c.Screen.Contents()) }

// numbered returns lines made from a format and the numbers from first to last.
func numbered(format string, first, last int) string {
	var lines []string
	for n := first; n <= last; n++ {
		lines = append(lines, strings.ReplaceAll(format, "%d", strconv.Itoa(n)))
	}
	return strings.Join(lines, "\n")
}

// hasEachOnce checks that the client gets the texts numbered 1 to last: each once, and in order.
func hasEachOnce(c *harness.Client, format string, last int) {
	GinkgoHelper()
	Eventually(func() string { return screen(c) }).Should(ContainSubstring(fmt.Sprintf(format, last)))
	pattern := regexp.MustCompile(strings.ReplaceAll(regexp.QuoteMeta(format), "%d", `\d+`))
	Expect(strings.Join(pattern.FindAllString(screen(c), -1), "\n")).To(Equal(numbered(format, 1, last)))
}

// whoIs returns the reply to who.
func whoIs(c *harness.Client) string {
	GinkgoHelper()
	c.Do("who\ninventory", " connected:").Sees("carrying")
	all := screen(c)
	return all[strings.LastIndex(all, " connected:"):]
}
