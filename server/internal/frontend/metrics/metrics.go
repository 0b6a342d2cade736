// Package metrics measures a server for Prometheus, and serves Go's profiles.
package metrics

import (
	"cmp"
	"net/http"
	"net/http/pprof"
	"sync/atomic"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promauto"
	"github.com/prometheus/client_golang/prometheus/promhttp"

	"github.com/verbena-mud/verbena/server/internal/frontend"
)

// Metrics is one server's measurements. It implements engine.Observer.
type Metrics struct {
	registry *prometheus.Registry
	make     promauto.Factory

	commands       *prometheus.CounterVec
	latency        *prometheus.HistogramVec
	commits        prometheus.Histogram
	commitFailures prometheus.Counter

	byVerb map[string]*verbSeries // commands run one at a time
}

type verbSeries struct {
	done, refused prometheus.Counter
	latency       prometheus.Observer
}

// New returns metrics with nothing counted yet.
func New() *Metrics {
	registry := prometheus.NewRegistry()
	registry.MustRegister(collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}))
	f := promauto.With(registry)
	return &Metrics{
		registry: registry, make: f, byVerb: map[string]*verbSeries{},
		commands: f.NewCounterVec(prometheus.CounterOpts{
			Name: "verbena_commands_total", Help: "Commands, by verb and by whether they were done or refused.",
		}, []string{"verb", "outcome"}),
		latency: f.NewHistogramVec(prometheus.HistogramOpts{
			Name: "verbena_command_seconds", Help: "Time for which a command held the world.",
			Buckets: prometheus.ExponentialBuckets(1e-6, 4, 11),
		}, []string{"verb"}),
		commits: f.NewHistogram(prometheus.HistogramOpts{
			Name: "verbena_commit_seconds", Help: "Time to write one group of changes to disk.",
			Buckets: prometheus.ExponentialBuckets(1e-4, 2, 16),
		}),
		commitFailures: f.NewCounter(prometheus.CounterOpts{
			Name: "verbena_commit_failures_total", Help: "Writes to disk that failed.",
		}),
	}
}

// Watch adds the connections of a site.
func (m *Metrics) Watch(site *frontend.Site) {
	m.make.NewGaugeFunc(prometheus.GaugeOpts{Name: "verbena_connections", Help: "Open connections."},
		func() float64 { return float64(site.Connections()) })
	for reason, count := range map[string]*atomic.Int64{"stalled": &site.Stalled, "silent": &site.Silent, "refused": &site.Refused} {
		m.make.NewCounterFunc(prometheus.CounterOpts{
			Name: "verbena_drops_total", Help: "Connections dropped or turned away.", ConstLabels: prometheus.Labels{"reason": reason},
		}, func() float64 { return float64(count.Load()) })
	}
}

// Command counts a command. Its verb is "" if the line named none.
func (m *Metrics) Command(verb string, failed bool, took time.Duration) {
	series := m.series(cmp.Or(verb, "(none)"))
	series.latency.Observe(took.Seconds())
	if failed {
		series.refused.Inc()
	} else {
		series.done.Inc()
	}
}

func (m *Metrics) series(verb string) *verbSeries {
	const most = 500 // builders can name verbs without end
	if m.byVerb[verb] == nil && len(m.byVerb) >= most {
		verb = "(other)"
	}
	series := m.byVerb[verb]
	if series == nil {
		series = &verbSeries{m.commands.WithLabelValues(verb, "done"), m.commands.WithLabelValues(verb, "refused"), m.latency.WithLabelValues(verb)}
		m.byVerb[verb] = series
	}
	return series
}

// Commit counts a write to disk.
func (m *Metrics) Commit(took time.Duration, err error) {
	m.commits.Observe(took.Seconds())
	if err != nil {
		m.commitFailures.Inc()
	}
}

// Handler serves /metrics and /debug/pprof/.
func (m *Metrics) Handler() http.Handler {
	mux := http.NewServeMux()
	mux.Handle("/metrics", promhttp.HandlerFor(m.registry, promhttp.HandlerOpts{}))
	mux.HandleFunc("/debug/pprof/", pprof.Index)
	mux.HandleFunc("/debug/pprof/profile", pprof.Profile)
	mux.HandleFunc("/debug/pprof/trace", pprof.Trace)
	return mux
}
