package hosting_test

import (
	"testing"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	gossh "golang.org/x/crypto/ssh"

	"github.com/verbena-mud/verbena/specs/internal/harness"
)

func TestHosting(t *testing.T) {
	RegisterFailHandler(Fail)
	SetDefaultEventuallyTimeout(harness.Patience)
	SetDefaultEventuallyPollingInterval(2 * time.Millisecond)
	RunSpecs(t, "ports, proxies and a program's own servers")
}

var noQuestions = gossh.KeyboardInteractive(func(string, string, []string, []bool) ([]string, error) { return nil, nil })

func sshConfig(user string, methods ...gossh.AuthMethod) *gossh.ClientConfig {
	return &gossh.ClientConfig{User: user, Auth: append(methods, noQuestions), HostKeyCallback: gossh.InsecureIgnoreHostKey()}
}
