package load

import (
	"fmt"
	"os"
	"runtime"
	"strings"
	"time"

	"github.com/prometheus/procfs"
)

// Report is what a run measured.
type Report struct {
	Clients int `json:"clients"`
	// Dropped counts the connections that the server ended.
	Dropped int `json:"dropped"`
	// Seconds includes the wait for the last replies.
	Seconds float64 `json:"seconds"`
	// Sent counts commands; Received and Lost, the lines that they should cause.
	Sent     int64   `json:"sent"`
	Received int64   `json:"received"`
	Lost     int64   `json:"lost"`
	Rate     float64 `json:"rate"`
	P50      float64 `json:"p50_ms"`
	P99      float64 `json:"p99_ms"`
	Slowest  float64 `json:"slowest_ms"`
	// Server and Tool are nil where the process cannot be read.
	Server *Cost `json:"server,omitempty"`
	Tool   *Cost `json:"tool,omitempty"`
}

// Cost is what a run took of a process.
type Cost struct {
	// CPU is in percent of one core.
	CPU        float64 `json:"cpu_percent"`
	CPUPerLine float64 `json:"cpu_us_per_line"`
	Resident   float64 `json:"resident_mib"`
	// PerClient is the server's growth since before the first login.
	PerClient float64 `json:"kib_per_client,omitempty"`
}

// usage is a process's CPU seconds and resident bytes; zero if they are unknown.
type usage struct{ cpu, resident float64 }

func usageOf(pid int) (usage, error) {
	if pid == 0 || runtime.GOOS != "linux" {
		return usage{}, nil
	}
	process, err := procfs.NewProc(pid)
	if err != nil {
		return usage{}, fmt.Errorf("there is no process %d to measure: %w", pid, err)
	}
	stat, err := process.Stat()
	if err != nil {
		return usage{}, err
	}
	// Unlike stat's, the memory figure in status is exact.
	status, err := process.NewStatus()
	return usage{stat.CPUTime(), float64(status.VmRSS)}, err
}

func (r *run) report(took time.Duration, empty, server, own usage) Report {
	report := Report{
		Clients: r.Clients, Seconds: took.Seconds(),
		P50: r.latency.quantile(0.5).Seconds() * 1e3, P99: r.latency.quantile(0.99).Seconds() * 1e3,
		Slowest: r.latency.quantile(1).Seconds() * 1e3,
	}
	for _, p := range r.players {
		due := r.Work.due(r, p)
		got := min(p.got.Load(), due)
		report.Sent += p.sent.Load()
		report.Received += got
		report.Lost += due - got
		if p.gone.Load() {
			report.Dropped++
		}
	}
	report.Rate = float64(report.Received) / report.Seconds
	report.Tool = report.cost(os.Getpid(), own)
	if report.Server = report.cost(r.PID, server); report.Server != nil {
		report.Server.PerClient = (report.Server.Resident*1024 - empty.resident/1024) / float64(r.Clients)
	}
	return report
}

func (r Report) cost(pid int, before usage) *Cost {
	after, err := usageOf(pid)
	if err != nil || after.resident == 0 {
		return nil
	}
	cpu := after.cpu - before.cpu
	cost := &Cost{CPU: 100 * cpu / r.Seconds, Resident: after.resident / (1 << 20)}
	if r.Received > 0 {
		cost.CPUPerLine = 1e6 * cpu / float64(r.Received)
	}
	return cost
}

// String lays the report out for reading.
func (r Report) String() string {
	var b strings.Builder
	fmt.Fprintf(&b, "clients        %d for %.2f s, %d dropped\n", r.Clients, r.Seconds, r.Dropped)
	if r.Sent > 0 {
		fmt.Fprintf(&b, "commands       %d sent\nlines          %d received, %d lost\n", r.Sent, r.Received, r.Lost)
	}
	if r.Received > 0 {
		fmt.Fprintf(&b, "rate           %.0f lines/s\nlatency        p50 %.2f ms, p99 %.2f ms\n", r.Rate, r.P50, r.P99)
	}
	if s := r.Server; s != nil {
		fmt.Fprintf(&b, "server CPU     %.0f%% of a core, %.2f µs a line\n", s.CPU, s.CPUPerLine)
		fmt.Fprintf(&b, "server memory  %.1f MiB resident, %.1f KiB more a client\n", s.Resident, s.PerClient)
	}
	if r.Tool != nil {
		fmt.Fprintf(&b, "tool CPU       %.0f%% of a core, %.2f µs a line\n", r.Tool.CPU, r.Tool.CPUPerLine)
	}
	return b.String()
}
