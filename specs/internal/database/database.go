//go:build unix

// Package database runs a PostgreSQL server for specs, on loopback and in a
// temporary folder.
package database

import (
	"context"
	"fmt"
	"net"
	"os"
	"os/exec"
	"os/user"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"

	"github.com/jackc/pgx/v5"
	"github.com/onsi/ginkgo/v2"
	"github.com/onsi/gomega"
	"github.com/onsi/gomega/gexec"

	"github.com/verbena-mud/verbena/specs/internal/harness"
	"github.com/verbena-mud/verbena/specs/internal/tcpproxy"
)

// Password is that of the role "mud", which owns the databases and is no superuser.
const Password = "s3cret-of-the-store"

// Server is a PostgreSQL server.
type Server struct {
	// Addr is where it listens, as host:port.
	Addr string

	programs, dir string
	as            *syscall.Credential
	process       *gexec.Session
	frozen        []int
	worlds        int
}

// Shared returns a function that gives a suite's one server, which is made when
// first asked for and removed after the suite. Call it at the top level.
func Shared() func() *Server {
	var s *Server
	ginkgo.AfterSuite(func() {
		if s != nil {
			s.Remove()
		}
	})
	return func() *Server {
		ginkgo.GinkgoHelper()
		if s == nil {
			s = New()
		} else if s.Thaw(); s.process.ExitCode() >= 0 { // as a spec that failed may leave it
			s.Start()
		}
		return s
	}
}

// New makes and starts a server. The spec
// is skipped if PostgreSQL is not installed. The caller must Remove it.
func New() *Server {
	ginkgo.GinkgoHelper()
	debian, _ := filepath.Glob("/usr/lib/postgresql/*/bin/postgres") // the pattern is sound
	slices.Reverse(debian)
	program := must(filepath.EvalSymlinks(harness.Need(append([]string{"postgres"}, debian...)...)))
	s := prepare(filepath.Dir(program))
	s.run(filepath.Join(s.programs, "initdb"), "--pgdata=data", "--username=admin", "--encoding=UTF8", "--locale=C", "--no-sync", "--wal-segsize=1")
	rules := "host all,replication admin 127.0.0.1/32 trust\nhost all all 127.0.0.1/32 scram-sha-256\n"
	gomega.Expect(os.WriteFile(filepath.Join(s.dir, "data", "pg_hba.conf"), []byte(rules), 0o600)).To(gomega.Succeed())
	s.Start()
	gomega.Expect(s.exec("postgres", "CREATE ROLE mud LOGIN PASSWORD '"+Password+"'")).To(gomega.Succeed())
	gomega.Expect(s.exec("postgres", "CREATE DATABASE mud OWNER mud")).To(gomega.Succeed())
	return s
}

// prepare finds a folder and a port for a server.
func prepare(programs string) *Server {
	ginkgo.GinkgoHelper()
	s := &Server{programs: programs, dir: must(os.MkdirTemp("", "verbena-postgres-"))}
	if os.Getuid() == 0 { // as whom PostgreSQL refuses to run
		nobody := must(user.Lookup("nobody"))
		uid, gid := must(strconv.Atoi(nobody.Uid)), must(strconv.Atoi(nobody.Gid))
		s.as = &syscall.Credential{Uid: uint32(uid), Gid: uint32(gid)}
		gomega.Expect(os.Chown(s.dir, uid, gid)).To(gomega.Succeed())
	}
	port := must(net.Listen("tcp", "127.0.0.1:0"))
	s.Addr = port.Addr().String()
	gomega.Expect(port.Close()).To(gomega.Succeed())
	return s
}

// Replica starts a streaming replica of the server, which is removed when the spec ends.
func (s *Server) Replica() *Server {
	ginkgo.GinkgoHelper()
	r := prepare(s.programs)
	r.run(filepath.Join(s.programs, "pg_basebackup"), "--dbname=postgres://admin@"+s.Addr, "--pgdata=data", "--write-recovery-conf", "--checkpoint=fast", "--no-sync")
	r.Start()
	ginkgo.DeferCleanup(r.Remove)
	return r
}

// Configure changes one of the server's settings, and waits until its sessions have been told.
func (s *Server) Configure(name, value string) {
	ginkgo.GinkgoHelper()
	s.Exec(fmt.Sprintf("ALTER SYSTEM SET %s = '%s'", name, value))
	s.Exec("SELECT pg_reload_conf()")
	gomega.Eventually(s.Count, harness.Patience).WithArguments(fmt.Sprintf("pg_settings WHERE name = '%s' AND setting = '%s'", name, value)).Should(gomega.Equal(1))
}

func (s *Server) command(program string, args ...string) *exec.Cmd {
	cmd := exec.Command(program, args...)
	cmd.Dir, cmd.SysProcAttr = s.dir, &syscall.SysProcAttr{Credential: s.as}
	return cmd
}

func (s *Server) run(program string, args ...string) {
	ginkgo.GinkgoHelper()
	output, err := s.command(program, args...).CombinedOutput()
	gomega.Expect(err).NotTo(gomega.HaveOccurred(), string(output))
}

// Start starts a stopped server, and waits until it takes connections.
func (s *Server) Start() {
	ginkgo.GinkgoHelper()
	_, port, _ := strings.Cut(s.Addr, ":")
	args := []string{"-D", "data", "-h", "127.0.0.1", "-p", port, "-k", "", "-c", "shared_buffers=32MB", "-c", "dynamic_shared_memory_type=mmap"}
	s.process = nil
	gomega.Eventually(func() error {
		if s.process == nil || s.process.ExitCode() >= 0 { // it refuses to start until a crashed server's processes have gone
			s.process = must(gexec.Start(s.command(filepath.Join(s.programs, "postgres"), args...), harness.Output(), harness.Output()))
		}
		return s.exec("postgres", "")
	}, harness.Patience, "20ms").Should(gomega.Succeed())
}

// Stop shuts the server down in good order.
func (s *Server) Stop() { s.process.Signal(syscall.SIGINT).Wait(harness.Patience) }

// Crash kills the server and each of its sessions.
func (s *Server) Crash() {
	s.Freeze()
	s.signal(syscall.SIGKILL)
	s.frozen = nil
	s.process.Wait(harness.Patience)
}

// Freeze stops all of the server's processes until Thaw.
func (s *Server) Freeze() {
	ginkgo.GinkgoHelper()
	s.frozen = []int{s.process.Command.Process.Pid}
	gomega.Expect(s.with("postgres", func(ctx context.Context, conn *pgx.Conn) error {
		rows, _ := conn.Query(ctx, `SELECT pid FROM pg_stat_activity WHERE pid <> pg_backend_pid()`) // the rows bring the error
		children, err := pgx.CollectRows(rows, pgx.RowTo[int])
		s.frozen = append(s.frozen, children...)
		return err
	})).To(gomega.Succeed())
	s.signal(syscall.SIGSTOP)
}

// Thaw undoes Freeze.
func (s *Server) Thaw() {
	s.signal(syscall.SIGCONT)
	s.frozen = nil
}

// signal goes to the processes one by one, since each leads a group of its own.
func (s *Server) signal(signal syscall.Signal) {
	for _, pid := range s.frozen {
		_ = syscall.Kill(pid, signal) // it may just have ended
	}
}

// Remove stops the server and deletes its files.
func (s *Server) Remove() {
	if s.process.ExitCode() < 0 {
		s.Thaw()
		s.process.Signal(syscall.SIGQUIT).Wait(harness.Patience)
	}
	gomega.Expect(os.RemoveAll(s.dir)).To(gomega.Succeed())
}

// World returns the URL of a world that no spec has used.
func (s *Server) World() string {
	s.worlds++
	return fmt.Sprintf("postgres://mud:%s@%s/mud?sslmode=disable&world=w%d", Password, s.Addr, s.worlds)
}

// Through returns a world's URL by way of a new proxy.
func (s *Server) Through(world string) (string, *tcpproxy.Proxy) {
	c := tcpproxy.New(s.Addr)
	return strings.Replace(world, s.Addr, c.Addr, 1), c
}

// Fork copies the server's files. The function that it returns puts
// them back, as a failover does to a replica that has had nothing since.
func (s *Server) Fork() (failOver func()) {
	s.Stop()
	s.run("cp", "-a", "data", "replica")
	s.Start()
	return func() {
		s.Stop()
		defer s.Start()
		data := filepath.Join(s.dir, "data")
		gomega.Expect(os.RemoveAll(data)).To(gomega.Succeed())
		gomega.Expect(os.Rename(filepath.Join(s.dir, "replica"), data)).To(gomega.Succeed())
	}
}

// Exec runs statements in the worlds' database, as a superuser.
func (s *Server) Exec(statements string) {
	ginkgo.GinkgoHelper()
	gomega.Expect(s.exec("mud", statements)).To(gomega.Succeed())
}

// Count returns the number of rows in a table, which may be followed by a condition.
func (s *Server) Count(table string) (n int) {
	ginkgo.GinkgoHelper()
	gomega.Expect(s.with("mud", func(ctx context.Context, conn *pgx.Conn) error {
		return conn.QueryRow(ctx, "SELECT count(*) FROM "+table).Scan(&n)
	})).To(gomega.Succeed())
	return n
}

func (s *Server) exec(database, statements string) error {
	return s.with(database, func(ctx context.Context, conn *pgx.Conn) error {
		_, err := conn.Exec(ctx, statements)
		return err
	})
}

func (s *Server) with(database string, fn func(context.Context, *pgx.Conn) error) error {
	ctx, cancel := context.WithTimeout(context.Background(), harness.Patience)
	defer cancel()
	conn, err := pgx.Connect(ctx, "postgres://admin@"+s.Addr+"/"+database+"?sslmode=disable")
	if err != nil {
		return err
	}
	defer conn.Close(ctx)
	return fn(ctx, conn)
}

func must[T any](value T, err error) T {
	ginkgo.GinkgoHelper()
	gomega.Expect(err).NotTo(gomega.HaveOccurred())
	return value
}
