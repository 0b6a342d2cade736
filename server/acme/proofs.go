package acme

import (
	"context"
	"crypto/x509"
	"encoding/json"
	"errors"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/crypto/acme"

	"github.com/verbena-mud/verbena/server/internal/cli"
)

// proof answers a challenge of either type.
type proof struct {
	Name string
	// Path and Body are for HTTP.
	Path, Body string
	// Certificate and Key are for TLS, in DER.
	Certificate, Key []byte
}

// proofs holds the answer to the open challenge. It is stored too, since the
// authority may reach any of the gateways that share an address.
type proofs struct {
	own atomic.Pointer[proof]

	mu     sync.Mutex
	store  cli.Certificates // nil until the keeper starts
	name   string
	stored proof
	read   time.Time // when the reading of stored began
}

// readPause is the least time between two readings of the store, which anyone can cause.
const readPause = 250 * time.Millisecond

func (p *proofs) share(store cli.Certificates, name string) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.store, p.name = store, name
}

func (p *proofs) offer(ctx context.Context, client *acme.Client, name, token string) (withdraw func(), err error) {
	cert, err := client.TLSALPN01ChallengeCert(token, name)
	if err != nil {
		return nil, err
	}
	key, keyErr := x509.MarshalPKCS8PrivateKey(cert.PrivateKey)
	body, bodyErr := client.HTTP01ChallengeResponse(token)
	answer := &proof{Name: name, Path: client.HTTP01ChallengePath(token), Body: body, Certificate: cert.Certificate[0], Key: key}
	encoded, err := json.Marshal(answer)
	if err = errors.Join(keyErr, bodyErr, err); err == nil {
		err = p.store.Put(ctx, p.name, encoded)
	}
	if err != nil {
		return nil, err
	}
	p.own.Store(answer)
	return func() {
		p.own.Store(nil)
		_ = p.store.Put(ctx, p.name, nil) // one that stays proves nothing more
	}, nil
}

// current returns the open challenge's answer, which is zero if there is none.
func (p *proofs) current() proof {
	if own := p.own.Load(); own != nil {
		return *own
	}
	asked := time.Now()
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.store != nil && p.read.Before(asked) { // all who waited meanwhile share this reading
		time.Sleep(readPause - time.Since(p.read))
		p.read, p.stored = time.Now(), proof{}
		ctx, cancel := context.WithTimeout(context.Background(), 5*time.Second)
		defer cancel()
		kept, _ := p.store.All(ctx) // the process that is asking reports the failed challenge
		_ = json.Unmarshal(kept[p.name], &p.stored)
	}
	return p.stored
}
