package dev

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"net/url"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"sync"
	"time"
)

// stopTime is how long a game has to save and stop. One that is stuck in a loop is then killed.
const stopTime = 3 * time.Second

// game is a running build.
type game struct {
	process *os.Process
	stdin   io.Closer // closing it stops the game
	done    chan struct{}
	routes  *url.URL // set before it is serving
}

// startGame returns once the game is serving, or has failed to. Only a game's
// first start shows its start-up lines.
func startGame(ctx context.Context, program string, args, env []string, first bool) (*game, error) {
	cmd := exec.Command(program, slices.Concat([]string{"serve", "--until-eof"}, args)...)
	cmd.Env, cmd.Stderr = env, os.Stderr
	stdin, err := cmd.StdinPipe()
	if err != nil {
		return nil, err
	}
	output, err := cmd.StdoutPipe()
	if err != nil {
		return nil, err
	}
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	g, serving := &game{process: cmd.Process, stdin: stdin, done: make(chan struct{})}, make(chan struct{})
	go g.forward(output, first, sync.OnceFunc(func() { close(serving) }))
	go func() {
		defer close(g.done)
		_, _ = cmd.Process.Wait() // not cmd.Wait, which would cut its last output short
		_ = stdin.Close()
	}()
	select {
	case <-serving:
		return g, nil
	case <-g.done:
		return nil, errors.New("the game stopped before it was serving")
	case <-ctx.Done():
		g.stop()
		return nil, ctx.Err()
	}
}

var startUpLine = regexp.MustCompile(`^(.* is running, with its data in |  To become its admin)`)

// forward copies a game's output, and learns from it when the game is serving.
func (g *game) forward(output io.ReadCloser, first bool, serving func()) {
	defer output.Close()
	for lines := bufio.NewReader(output); ; {
		line, err := lines.ReadString('\n')
		if address, ok := strings.CutPrefix(line, "  In a browser:"); ok && g.routes == nil {
			g.routes, _ = url.Parse(strings.TrimSpace(address)) // the game has just made it
		} else if strings.HasPrefix(line, "  For gateways:") {
			serving()
		} else if first || !startUpLine.MatchString(line) {
			fmt.Print(line)
		}
		if err != nil {
			return
		}
	}
}

// exited is closed when the game has stopped. For no game, it never is.
func (g *game) exited() <-chan struct{} {
	if g == nil {
		return nil
	}
	return g.done
}

func (g *game) stop() {
	if g == nil {
		return
	}
	_ = g.stdin.Close() // fails only if the game has gone already
	defer time.AfterFunc(stopTime, func() { _ = g.process.Kill() }).Stop()
	<-g.done
}
