package world

import (
	"context"
	"fmt"
	"log/slog"
	"runtime"
	"strings"
	"time"
)

// mistakeError is a wrong call in the game's code.
type mistakeError struct{ error }

func (m mistakeError) Unwrap() error { return m.error }

// Mistake marks the error for package dispatch, which keeps its words from players.
func (mistakeError) Mistake() {}

// mistakeKey is a line of Go or a failure, and how gravely it was logged.
type mistakeKey struct {
	at    string
	level slog.Level
}

// mistake fails the transaction for a wrong call, and logs where it was made. Each line
// of Go is logged once an hour at most. All scripts come through a few such lines, so
// they can neither fill the log nor keep the game's own mistakes out of it.
func (tx *Tx) mistake(err error) {
	if tx.err != nil { // this may only follow from that
		return
	}
	if tx.fail(mistakeError{err}); tx.w.checking {
		return
	}
	key, now := mistakeKey{gameCaller(), slog.LevelError}, tx.Now()
	if tx.actor != nil && tx.actor.role >= RoleBuilder { // who reads the reason, and may have typed the format
		key.level = slog.LevelInfo
	}
	if last, logged := tx.w.mistakes[key]; logged && now.Sub(last) < time.Hour {
		return
	}
	tx.w.mistakes[key] = now
	name, player := tx.w.watchdog.label()
	tx.w.log.Log(context.Background(), key.level, "game code made a mistake",
		"in", name, "error", fmt.Sprintf("%.500s", err), "player", player, "at", key.at)
}

// logFailure logs the same failure once a minute at most, since a player may be able to repeat it.
func (tx *Tx) logFailure(message string, err error) {
	const remembered = 1000
	key, now := mistakeKey{fmt.Sprintf("%s: %.500s", message, err), slog.LevelWarn}, tx.Now()
	if last, logged := tx.w.mistakes[key]; logged && now.Sub(last) < time.Minute {
		return
	}
	if len(tx.w.mistakes) >= remembered {
		clear(tx.w.mistakes)
	}
	tx.w.mistakes[key] = now
	name, player := tx.w.watchdog.label()
	tx.w.log.Warn(message, "in", name, "error", fmt.Sprintf("%.500s", err), "player", player)
}

// gameCaller returns the file and line of the nearest caller outside packages world and dispatch.
func gameCaller() string {
	const module = "github.com/verbena-mud/verbena/"
	var callers [32]uintptr
	frames := runtime.CallersFrames(callers[:runtime.Callers(2, callers[:])])
	for {
		f, more := frames.Next()
		if !more || !strings.HasPrefix(f.Function, module+"world.") && !strings.HasPrefix(f.Function, module+"dispatch.") {
			return fmt.Sprintf("%s:%d", f.File, f.Line)
		}
	}
}
