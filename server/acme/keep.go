package acme

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"slices"
	"strings"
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

// rest ends early if the certificate will not do or expires meanwhile, and another process stores one that will.
func (k *keeper) rest(ctx context.Context, pause time.Duration) {
	ctx, cancel := context.WithTimeout(ctx, pause)
	defer cancel()
	if cert := k.current.Load(); k.fitness(cert) == fit {
		valid, cancel := context.WithDeadline(ctx, cert.Leaf.NotAfter)
		defer cancel()
		<-valid.Done()
	}
	for k.fitness(k.current.Load()) != fit {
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
	err = k.store.Put(context.WithoutCancel(ctx), k.storedCertificate(), encoded)
	k.use(&cert, encoded, "got a certificate")
	if err != nil {
		return fmt.Errorf("cannot store it: %w", err)
	} else if k.untilDue() <= 0 {
		return refusal{errors.New("the new one is already due for renewal; check this machine's clock")}
	}
	return nil
}

// reconcile serves the best of the certificates that have our first name, and stores it again if it has gone.
// It returns all that is stored.
func (k *keeper) reconcile(ctx context.Context) (map[string][]byte, error) {
	kept, err := k.store.All(ctx)
	if err != nil {
		return nil, err
	}
	var best *tls.Certificate
	var bestEncoded []byte
	for name, encoded := range kept {
		if !strings.HasPrefix(name, k.stored("")) || !strings.HasSuffix(name, ".pem") {
			continue
		}
		if cert, damage := tls.X509KeyPair(encoded, encoded); damage != nil {
			k.log.Warn("the stored certificate is damaged, and will be replaced", "name", name, "error", damage)
			err = errors.Join(err, k.store.Put(ctx, name, nil))
		} else if k.better(&cert, best) {
			best, bestEncoded = &cert, encoded
		}
	}
	if served := k.current.Load(); k.better(best, served) {
		k.use(best, bestEncoded, "using the stored certificate")
	} else if k.better(served, best) {
		err = errors.Join(err, k.store.Put(ctx, k.storedCertificate(), k.encoded))
	}
	return kept, err
}

func (k *keeper) use(cert *tls.Certificate, encoded []byte, news string) {
	k.encoded = encoded
	k.current.Store(cert)
	if k.fitness(cert) > expired {
		k.settle()
	}
	k.log.Info(news, "expires", cert.Leaf.NotAfter)
}

// fitness says how well a certificate serves our names. More is better.
type fitness int

const (
	absent fitness = iota
	expired
	lacksName
	fit
)

func (k *keeper) fitness(cert *tls.Certificate) fitness {
	switch {
	case cert == nil:
		return absent
	case !time.Now().Before(cert.Leaf.NotAfter):
		return expired
	case slices.ContainsFunc(k.names, func(name string) bool { return cert.Leaf.VerifyHostname(name) != nil }):
		return lacksName
	}
	return fit
}

// better reports whether a is fitter than b, or as fit and newer. Either may be nil.
func (k *keeper) better(a, b *tls.Certificate) bool {
	if first, second := k.fitness(a), k.fitness(b); first != second || first == absent {
		return first > second
	}
	return a.Leaf.NotBefore.After(b.Leaf.NotBefore)
}

// untilDue returns the time until the certificate has a third of its life left, or 0 if it is not fit.
func (k *keeper) untilDue() time.Duration {
	cert := k.current.Load()
	if k.fitness(cert) != fit {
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
	if cert := k.current.Load(); k.fitness(cert) > expired {
		k.log.Warn("cannot renew the certificate", "error", err, "retry", pause, "expires", cert.Leaf.NotAfter)
	} else {
		k.log.Error("cannot get a certificate, so HTTPS and TLS telnet do not work yet", "error", err, "retry", pause)
	}
}
