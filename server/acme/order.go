package acme

import (
	"context"
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/x509"
	"encoding/pem"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"time"

	"golang.org/x/crypto/acme"
)

// challengeTypes are the ways to prove that a name is ours, with the public port that each needs.
var challengeTypes = []struct {
	name string
	port int
}{{"tls-alpn-01", 443}, {"http-01", 80}}

// order asks for a certificate once, and returns it in PEM with its new key.
func (k *keeper) order(ctx context.Context, kept map[string][]byte) ([]byte, error) {
	ctx, cancel := context.WithTimeout(ctx, 5*time.Minute)
	defer cancel()
	client, err := k.logIn(ctx, kept[k.stored("account")])
	if err != nil {
		return nil, err
	}
	encoded, err := k.orderWith(ctx, client)
	if err != nil {
		return nil, refusal{err}
	}
	return encoded, nil
}

// logIn registers each time, which finds the account if the authority has it already.
func (k *keeper) logIn(ctx context.Context, account []byte) (*acme.Client, error) {
	key, err := decodeKey(account)
	if err != nil {
		if key, account, err = newKey(); err == nil {
			err = k.store.Put(ctx, k.stored("account"), account)
		}
		if err != nil {
			return nil, err
		}
	}
	client := &acme.Client{Key: key, DirectoryURL: k.directory, HTTPClient: k.http, UserAgent: "verbena", RetryBackoff: retryStaleNonce}
	if _, err := client.Register(ctx, &acme.Account{}, acme.AcceptTOS); err != nil && !errors.Is(err, acme.ErrAccountAlreadyExists) {
		return nil, fmt.Errorf("the authority at %s: %w", k.directory, err)
	}
	return client, nil
}

// retryStaleNonce leaves every other failure to [keeper.backOff], which logs it.
func retryStaleNonce(tries int, _ *http.Request, response *http.Response) time.Duration {
	if response.StatusCode != http.StatusBadRequest || tries > 20 {
		return 0
	}
	return 10 * time.Millisecond
}

func (k *keeper) orderWith(ctx context.Context, client *acme.Client) ([]byte, error) {
	order, err := client.AuthorizeOrder(ctx, acme.DomainIDs(k.names...))
	if err != nil {
		return nil, err
	}
	for _, url := range order.AuthzURLs {
		if err := k.prove(ctx, client, url); err != nil {
			return nil, err
		}
	}
	if _, err := client.WaitOrder(ctx, order.URI); err != nil {
		return nil, err
	}
	key, encoded, err := newKey()
	if err != nil {
		return nil, err
	}
	request, err := x509.CreateCertificateRequest(rand.Reader, &x509.CertificateRequest{DNSNames: k.names}, key)
	if err != nil {
		return nil, err
	}
	chain, _, err := client.CreateCertFromOrder(ctx, order, request, true)
	for _, cert := range chain {
		encoded = append(encoded, pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: cert})...)
	}
	return encoded, err
}

// prove meets one challenge. A failed one spoils its order, so the next order tries the other type.
func (k *keeper) prove(ctx context.Context, client *acme.Client, url string) error {
	authorization, err := client.GetAuthorization(ctx, url)
	if err != nil || authorization.Status == acme.StatusValid {
		return err
	}
	name := authorization.Identifier.Value
	for range challengeTypes {
		way := challengeTypes[k.way]
		i := slices.IndexFunc(authorization.Challenges, func(c *acme.Challenge) bool { return c.Type == way.name })
		if i >= 0 {
			if err = k.meet(ctx, client, authorization, authorization.Challenges[i]); err == nil {
				return nil
			}
		}
		if k.way = (k.way + 1) % len(challengeTypes); i >= 0 {
			return fmt.Errorf("%s, for which port %d of %s must lead here: %w", way.name, way.port, name, err)
		}
	}
	return fmt.Errorf("the authority offers neither tls-alpn-01 nor http-01 for %s", name)
}

func (k *keeper) meet(ctx context.Context, client *acme.Client, authorization *acme.Authorization, challenge *acme.Challenge) error {
	withdraw, err := k.proofs.offer(ctx, client, authorization.Identifier.Value, challenge.Token)
	if err != nil {
		return err
	}
	defer withdraw()
	if _, err := client.Accept(ctx, challenge); err != nil {
		return err
	}
	time.Sleep(100 * time.Millisecond) // a look that comes too early costs a second
	_, err = client.WaitAuthorization(ctx, authorization.URI)
	if failed, ok := errors.AsType[*acme.AuthorizationError](err); ok && len(failed.Errors) > 0 {
		return errors.Join(failed.Errors...)
	}
	return err
}

func newKey() (*ecdsa.PrivateKey, []byte, error) {
	key, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	if err != nil {
		return nil, nil, err
	}
	der, err := x509.MarshalECPrivateKey(key)
	return key, pem.EncodeToMemory(&pem.Block{Type: "EC PRIVATE KEY", Bytes: der}), err
}

func decodeKey(encoded []byte) (*ecdsa.PrivateKey, error) {
	block, _ := pem.Decode(encoded)
	if block == nil {
		return nil, errors.New("no key")
	}
	return x509.ParseECPrivateKey(block.Bytes)
}
