package acme

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"slices"
	"time"

	"golang.org/x/crypto/acme"

	"github.com/verbena-mud/verbena/server/internal/cli"
	"github.com/verbena-mud/verbena/world/limit"
)

var longestPause = limit.New("certificate-retry", time.Hour, "Longest pause between tries for a certificate, unless the authority asks for more")

// keeper is the state of [domain.Keep].
type keeper struct {
	*domain
	store cli.Certificates

	encoded  []byte // the current certificate and its key, as stored
	refusals int    // orders that have failed since the last success
	outages  int    // other failures since then
	way      int    // which of challengeTypes to try next
}

func (d *domain) Keep(ctx context.Context, store cli.Certificates) {
	defer d.settle()
	d.proofs.share(store, d.stored("challenge"))
	k := &keeper{domain: d, store: store}
	for {
		pause, err := k.step(ctx)
		if ctx.Err() != nil {
			return
		} else if err != nil {
			pause = k.backOff(err)
			k.report(err, pause)
		}
		k.rest(ctx, pause)
	}
}

// rest ends early if there is no certificate, and another process stores one.
func (k *keeper) rest(ctx context.Context, pause time.Duration) {
	ctx, cancel := context.WithTimeout(ctx, pause)
	defer cancel()
	if k.current.Load() != nil {
		<-ctx.Done()
	}
	for k.current.Load() == nil {
		select {
		case <-ctx.Done():
			return
		case <-time.After(2 * time.Second):
			_, _ = k.reconcile(ctx) // the next step reports what is wrong
		}
	}
}

// step does whatever is due, and returns how long to rest.
func (k *keeper) step(ctx context.Context) (time.Duration, error) {
	if _, err := k.reconcile(ctx); err != nil {
		return 0, err
	}
	if k.untilDue() <= 0 {
		unlock, err := k.store.TryLock(ctx)
		if unlock == nil {
			return time.Second, err // another process is asking
		}
		defer unlock()
		if err := k.renew(ctx); err != nil {
			return 0, err
		}
	}
	k.refusals, k.outages = 0, 0
	return min(k.untilDue(), time.Hour), nil // no longer, since the clock may be set, or the stored copy deleted
}

// renew is called with the lock.
func (k *keeper) renew(ctx context.Context) error {
	kept, err := k.reconcile(ctx) // another process may just have finished
	if err != nil || k.untilDue() > 0 {
		return err
	}
	k.log.Info("asking for a certificate", "authority", k.directory)
	encoded, err := k.order(ctx, kept)
	if err != nil {
		return err
	}
	cert, err := tls.X509KeyPair(encoded, encoded)
	if err != nil {
		return refusal{fmt.Errorf("the authority's certificate cannot be used: %w", err)}
	}
	// Stored before any client sees it, and even if the server is stopping.
	err = k.store.Put(context.WithoutCancel(ctx), k.stored("pem"), encoded)
	k.use(&cert, encoded, "got a certificate")
	if err != nil {
		return fmt.Errorf("cannot store it: %w", err)
	} else if k.untilDue() <= 0 {
		return refusal{errors.New("the new one is already due for renewal; check this machine's clock")}
	}
	return nil
}

// reconcile makes the newer of the served and the stored certificate both. It returns all that is stored.
func (k *keeper) reconcile(ctx context.Context) (map[string][]byte, error) {
	kept, err := k.store.All(ctx)
	if err != nil {
		return nil, err
	}
	encoded, found := kept[k.stored("pem")]
	cert, damage := tls.X509KeyPair(encoded, encoded)
	switch served := k.current.Load(); {
	case damage == nil && (served == nil || cert.Leaf.NotBefore.After(served.Leaf.NotBefore)):
		k.use(&cert, encoded, "using the stored certificate")
	case served != nil && (damage != nil || served.Leaf.NotBefore.After(cert.Leaf.NotBefore)):
		err = k.store.Put(ctx, k.stored("pem"), k.encoded)
	case damage != nil && found:
		k.log.Warn("the stored certificate is damaged, and will be replaced", "name", k.stored("pem"), "error", damage)
		err = k.store.Put(ctx, k.stored("pem"), nil)
	}
	return kept, err
}

func (k *keeper) use(cert *tls.Certificate, encoded []byte, news string) {
	k.encoded = encoded
	k.current.Store(cert)
	if time.Now().Before(cert.Leaf.NotAfter) {
		k.settle()
	}
	k.log.Info(news, "expires", cert.Leaf.NotAfter)
}

// untilDue returns the time until the certificate has a third of its life left, or 0 if it lacks a name.
func (k *keeper) untilDue() time.Duration {
	cert := k.current.Load()
	if cert == nil || slices.ContainsFunc(k.names, func(name string) bool { return cert.Leaf.VerifyHostname(name) != nil }) {
		return 0
	}
	return time.Until(cert.Leaf.NotAfter) - cert.Leaf.NotAfter.Sub(cert.Leaf.NotBefore)/3
}

// refusal is a failure that an authority counts against its rate limits.
type refusal struct{ error }

func (r refusal) Unwrap() error { return r.error }

// backOff returns the pause after a failure. It grows quickly after refusals, and stays short otherwise.
func (k *keeper) backOff(err error) time.Duration {
	pause := min(time.Second<<min(k.outages, 6), time.Minute)
	if _, refused := errors.AsType[refusal](err); refused {
		pause = 5 * time.Second << (2 * min(k.refusals/len(challengeTypes), 10))
		if k.refusals++; k.refusals%len(challengeTypes) != 0 {
			pause = time.Second // the other type of challenge may work
		}
	} else {
		k.outages++
	}
	pause = min(pause, longestPause.In(k.limits))
	if problem, ok := errors.AsType[*acme.Error](err); ok {
		asked, _ := acme.RateLimit(problem)
		pause = max(pause, min(asked, 24*time.Hour))
	}
	return pause
}

func (k *keeper) report(err error, pause time.Duration) {
	k.settle()
	if cert := k.current.Load(); cert != nil && time.Now().Before(cert.Leaf.NotAfter) {
		k.log.Warn("cannot renew the certificate", "error", err, "retry", pause, "expires", cert.Leaf.NotAfter)
	} else {
		k.log.Error("cannot get a certificate, so HTTPS and TLS telnet do not work yet", "error", err, "retry", pause)
	}
}
