package compare

import (
	"context"
	"errors"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
)

// The peers, by the names that pick them.
const (
	webSocket = "websocket"
	secure    = "ssh"
	telnet    = "telnet"
	tinyMUX   = "tinymux"
	bare      = "bare"
)

const module = "github.com/verbena-mud/verbena"

// start starts a peer afresh in dir. Only Verbena has a use for the trial.
func (c *comparison) start(ctx context.Context, peer, dir string, t trial) (*server, error) {
	addresses, err := freeAddresses()
	if err != nil {
		return nil, err
	}
	switch peer {
	case tinyMUX:
		return c.startTinyMUX(ctx, dir, addresses[0])
	case bare:
		self, err := os.Executable()
		if err != nil {
			return nil, err
		}
		return c.launch(ctx, command(ctx, dir, self, "bare", "--listen", addresses[0]), "ws", addresses[0])
	}
	return c.startVerbena(ctx, peer, dir, t, addresses[0], addresses[1])
}

// build makes a program with the go command, once.
func (c *comparison) build(ctx context.Context, name, pkg string, how ...string) (string, error) {
	program := filepath.Join(c.dir, name+".exe") // Windows needs the suffix, and others do not mind it
	if _, err := os.Stat(program); err == nil {
		return program, nil
	}
	if _, err := execute(ctx, "", "go", append(how, "-o", program, module+"/"+pkg)...); err != nil {
		return "", errors.Join(errors.New("the comparison builds Verbena, so run it inside a checkout that compiles"), err)
	}
	return program, nil
}

// program returns the Verbena that a trial runs on.
func (c *comparison) program(ctx context.Context, t trial) (_ string, err error) {
	switch {
	case t.earlier:
		return c.Against, nil
	case t.sightGame:
		return c.build(ctx, "sightgame", "cmd/verbena-load/internal/sightgame", "build")
	case c.Verbena == "":
		c.Verbena, err = c.build(ctx, "verbena", "cmd/verbena", "build")
	}
	return c.Verbena, err
}

func (c *comparison) startVerbena(ctx context.Context, peer, dir string, t trial, address, metrics string) (s *server, err error) {
	program, err := c.program(ctx, t)
	if err != nil {
		return nil, err
	}
	imported, err := c.imported(ctx, program, t)
	if err != nil {
		return nil, err
	}
	if err := copyDurably(filepath.Join(dir, "data"), imported); err != nil {
		return nil, err
	}
	scheme, args := "ws", []string{"serve", "--http", address, "--ssh", "off"}
	switch peer {
	case secure:
		scheme, args = "ssh", []string{"serve", "--ssh", address, "--http", "off"}
	case telnet:
		scheme, args = "tcp", []string{"serve", "--telnet", address, "--ssh", "off", "--http", "off"}
	}
	if t.classic {
		args = append(args, "--game", "classic", "--claim-code", claimCode)
	}
	if args = append(args, "--no-limits", "--data", "data"); c.Profile != "" {
		args = append(args, "--metrics", metrics)
	}
	cmd := command(ctx, dir, program, args...)
	if t.rules {
		cmd.Env = append(cmd.Env, "SIGHT_RULES=1")
	}
	if s, err = c.launch(ctx, cmd, scheme, address); err == nil && c.Profile != "" {
		s.metrics = metrics
	}
	return s, err
}

// copyDurably copies a folder of files and flushes them, or the server's first
// commit would pay for that.
func copyDurably(to, from string) error {
	if err := os.CopyFS(to, os.DirFS(from)); err != nil {
		return err
	}
	entries, err := os.ReadDir(to)
	for _, entry := range entries {
		if file, openErr := os.OpenFile(filepath.Join(to, entry.Name()), os.O_RDWR, 0); openErr == nil {
			err = errors.Join(err, file.Sync(), file.Close())
		}
	}
	return err
}

// tinyMUXInstaller also looks where Debian puts it, which is not on everyone's path.
func tinyMUXInstaller() (string, error) {
	for _, name := range []string{"tinymux-install", "/usr/games/tinymux-install"} {
		if path, err := exec.LookPath(name); err == nil {
			return path, nil
		}
	}
	return "", skipped("TinyMUX is not installed (on Debian: apt-get install tinymux)")
}

const tinyMUXSettings = `
ip_address 127.0.0.1
hostnames no
command_quota_max 100000000
command_quota_increment 100000000
pcreate_per_hour 1000000
output_limit 1048576
`

func (c *comparison) startTinyMUX(ctx context.Context, dir, address string) (*server, error) {
	installer, err := tinyMUXInstaller()
	if err != nil {
		return nil, err
	}
	if _, err := execute(ctx, dir, installer); err != nil {
		return nil, err
	}
	game := filepath.Join(dir, "tinymux", "game")
	path := filepath.Join(game, "netmux.conf")
	settings, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	_, port, _ := net.SplitHostPort(address)
	settings = regexp.MustCompile(`(?m)^port\s.*$`).ReplaceAll(settings, []byte("port "+port))
	if err := os.WriteFile(path, append(settings, tinyMUXSettings...), 0o600); err != nil {
		return nil, err
	}
	// Not Startmux, which would put the server out of reach in the background.
	cmd := command(ctx, game, filepath.Join(game, "bin", "netmux"), "-c", "netmux.conf", "-p", "netmux.pid", "-e", ".")
	cmd.Env = append(cmd.Env, "LD_LIBRARY_PATH=bin")
	return c.launch(ctx, cmd, "tcp", address)
}
