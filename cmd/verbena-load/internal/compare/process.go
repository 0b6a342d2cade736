package compare

import (
	"context"
	"errors"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// longestStep bounds a build, an import or a start-up.
const longestStep = 15 * time.Minute

// command returns a command that is killed when ctx ends. It sees none of the
// caller's VERBENA_ settings, which would change what is measured.
func command(ctx context.Context, dir, program string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Dir = dir
	cmd.Env = slices.DeleteFunc(cmd.Environ(), func(v string) bool { return strings.HasPrefix(v, "VERBENA_") })
	endWithChildren(cmd)
	return cmd
}

// execute runs a program to its end, and returns its output.
func execute(ctx context.Context, dir, program string, args ...string) (string, error) {
	ctx, cancel := context.WithTimeout(ctx, longestStep)
	defer cancel()
	output, err := command(ctx, dir, program, args...).CombinedOutput()
	if err != nil {
		return "", fmt.Errorf("%s: %w\n%s", filepath.Base(program), err, output)
	}
	return string(output), nil
}

// server is a running peer.
type server struct {
	url, metrics string
	pid          int
	startup      time.Duration
}

// launch starts a server and waits for it to listen. It lives until ctx ends,
// and the comparison's children include it until it has gone.
func (c *comparison) launch(ctx context.Context, cmd *exec.Cmd, scheme, address string) (*server, error) {
	log, err := os.Create(filepath.Join(cmd.Dir, "output.txt"))
	if err != nil {
		return nil, err
	}
	defer log.Close()
	cmd.Stdout, cmd.Stderr = log, log
	began := time.Now()
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	ended := make(chan error, 1)
	c.children.Go(func() { ended <- cmd.Wait() })
	for time.Since(began) < longestStep {
		if conn, err := new(net.Dialer).DialContext(ctx, "tcp", address); err == nil {
			return &server{url: scheme + "://" + address + "/ws", pid: cmd.Process.Pid, startup: time.Since(began)}, conn.Close()
		}
		select {
		case err := <-ended:
			output, _ := os.ReadFile(log.Name())
			return nil, errors.Join(fmt.Errorf("%s ended before it listened: %s", filepath.Base(cmd.Path), output), err)
		case <-time.After(2 * time.Millisecond):
		}
	}
	return nil, fmt.Errorf("%s did not listen within %s", filepath.Base(cmd.Path), longestStep)
}

// freeAddresses returns two different loopback addresses that nothing listens on.
func freeAddresses() (addresses [2]string, err error) {
	for i := range addresses {
		l, err := net.Listen("tcp", "127.0.0.1:0")
		if err != nil {
			return addresses, err
		}
		defer l.Close()
		addresses[i] = l.Addr().String()
	}
	return addresses, nil
}
