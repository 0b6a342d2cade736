package dev

import (
	"bytes"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
)

// goTool runs the go command. If that fails, its error is what it printed.
func goTool(ctx context.Context, args ...string) ([]byte, error) {
	output, err := exec.CommandContext(ctx, "go", args...).Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok && len(exit.Stderr) > 0 {
		return nil, errors.New(string(bytes.TrimSpace(exit.Stderr)))
	} else if errors.Is(err, exec.ErrNotFound) {
		return nil, fmt.Errorf("dev builds the game, so it needs Go: %w", err)
	}
	return output, err
}

// findPackage returns the main package to build: the one that is named, or else
// this folder, or else the program below it that is alone or has the module's name.
func findPackage(ctx context.Context, named string) (string, error) {
	patterns := []string{".", "./..."}
	if named != "" {
		if _, err := os.Stat(named); err == nil && !filepath.IsAbs(named) && !strings.HasPrefix(named, ".") {
			named = "./" + named // go would take cmd/game for an import path
		}
		patterns = []string{named}
	}
	for _, pattern := range patterns {
		// A file that does not parse leaves its package without a name. The build reports it.
		const format = `{{if and .Module (or (eq .Name "main") (and .InvalidGoFiles (not .Name)))}}{{.ImportPath}} {{.Module.Path}}{{end}}`
		output, err := goTool(ctx, "list", "-e", "-find", "-f", format, pattern)
		if err != nil {
			return "", fmt.Errorf("%w\nRun dev in the folder of a game's Go module", err)
		}
		var programs []string
		for line := range strings.Lines(string(output)) {
			pkg, module, _ := strings.Cut(strings.TrimSpace(line), " ")
			if path.Base(pkg) == path.Base(module) {
				return pkg, nil
			}
			programs = append(programs, pkg)
		}
		if len(programs) == 1 {
			return programs[0], nil
		} else if len(programs) > 1 {
			return "", fmt.Errorf("name the game to run, one of: %s", strings.Join(programs, ", "))
		}
	}
	return "", fmt.Errorf("there is no main package in %q; run dev in a game's folder, or name the game's package", patterns[0])
}

// build is a compiled game.
type build struct {
	path   string
	digest [sha256.Size]byte
}

// compile gives each build a file of its own, since Windows cannot replace one that is running.
func compile(ctx context.Context, pkg, dir string, number int) (*build, error) {
	b := &build{path: filepath.Join(dir, strconv.Itoa(number), path.Base(pkg))}
	if runtime.GOOS == "windows" {
		b.path += ".exe"
	}
	// Without debugging tables the linker is much quicker, and stack traces lose
	// nothing. Without a build ID, an edit that changes no code gives the same file.
	if _, err := goTool(ctx, "build", "-buildvcs=false", "-ldflags=-s -w -buildid=", "-o", b.path, pkg); err != nil {
		return nil, err
	}
	program, err := os.ReadFile(b.path)
	b.digest = sha256.Sum256(program)
	return b, err
}

func (b *build) remove() {
	if b != nil {
		_ = os.RemoveAll(filepath.Dir(b.path)) // what is left goes when dev ends
	}
}
