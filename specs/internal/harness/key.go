package harness

import (
	"crypto/ed25519"

	"github.com/onsi/ginkgo/v2"
	"github.com/onsi/gomega"
	"golang.org/x/crypto/ssh"
)

// NewKey returns a fresh SSH key.
func NewKey() ssh.Signer {
	ginkgo.GinkgoHelper()
	_, private, err := ed25519.GenerateKey(nil)
	gomega.Expect(err).NotTo(gomega.HaveOccurred())
	key, err := ssh.NewSignerFromKey(private)
	gomega.Expect(err).NotTo(gomega.HaveOccurred())
	return key
}
