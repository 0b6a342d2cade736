package ssh

import (
	"fmt"
	"slices"

	gossh "golang.org/x/crypto/ssh"
)

// withSafeAlgorithms leaves out the algorithms that the library offers by default
// though it lists them as insecure.
func withSafeAlgorithms(config *gossh.ServerConfig) *gossh.ServerConfig {
	safe := gossh.SupportedAlgorithms()
	config.SetDefaults() // which also leave out the costliest key exchanges
	config.KeyExchanges = slices.DeleteFunc(config.KeyExchanges, func(name string) bool { return !slices.Contains(safe.KeyExchanges, name) })
	config.Ciphers, config.MACs = safe.Ciphers, safe.MACs
	config.PublicKeyAuthAlgorithms = safe.PublicKeyAuths
	return config
}

// signingSafely keeps an operator's own RSA host key from signing with SHA-1.
func signingSafely(key gossh.Signer) (gossh.Signer, error) {
	rsa, ok := key.(gossh.AlgorithmSigner)
	if !ok || key.PublicKey().Type() != gossh.KeyAlgoRSA {
		return key, nil
	}
	safe, err := gossh.NewSignerWithAlgorithms(rsa, []string{gossh.KeyAlgoRSASHA512, gossh.KeyAlgoRSASHA256})
	if err != nil {
		return nil, fmt.Errorf("use the SSH host key: %w", err)
	}
	return safe, nil
}
