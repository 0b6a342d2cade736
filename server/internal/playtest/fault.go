package playtest

import (
	"context"
	"fmt"
	"log/slog"
	"regexp"
	"strings"
	"sync"

	"github.com/verbena-mud/verbena/world"
)

type faultKind uint8

const (
	panicked faultKind = iota + 1
	logged
	brokenInvariant
	overworked
	tooSlow
	stuck
	crashed
	badLink
	leakedSecret
	leakedName
	changedByRestart
	lostByRestart
)

// fault is something that went wrong in the last of some steps.
type fault struct {
	Kind faultKind
	Key  string
	Text string
	// Transaction says which of its step's was too slow.
	Transaction int `json:",omitempty"`
	// Cause is the error that was logged, if any.
	Cause string `json:",omitempty"`
	// Reader is the actor who was shown what they should not have been, if any. For a name, Object is whose it is.
	Reader string   `json:",omitempty"`
	Object world.ID `json:",omitempty"`
	// MayBeListed says that the object is a player whom the game may well name from afar.
	MayBeListed bool `json:",omitempty"`
	// Concealed says that it was not seen, although the place was, and that nothing excuses naming it.
	Concealed bool   `json:",omitempty"`
	Steps     []step `json:",omitempty"`
}

func (f fault) id() string { return fmt.Sprint(f.Kind, " ", f.Key) }

// fatal reports whether the fault ends the process that meets it.
func (f fault) fatal() bool { return f.Kind == stuck || f.Kind == crashed }

// faultLog is the game's log. It turns panics, errors and failures into faults.
type faultLog struct {
	mu        sync.Mutex
	stage     *stage
	faults    []fault
	lastError string
	stopped   bool
	lines     []string // since the last step, to look for secrets in
}

// follow begins the log of another stage.
func (l *faultLog) follow(s *stage) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.stage, l.faults, l.lines, l.lastError, l.stopped = s, nil, nil, "", false
}

func (l *faultLog) Enabled(_ context.Context, level slog.Level) bool { return level >= slog.LevelInfo }

func (l *faultLog) WithAttrs([]slog.Attr) slog.Handler { return l }

func (l *faultLog) WithGroup(string) slog.Handler { return l }

// particulars are what differs between two occurrences of one logged failure.
var particulars = regexp.MustCompile(`\d+|"[^"]*"`)

func (l *faultLog) Handle(_ context.Context, r slog.Record) error {
	if strings.HasPrefix(r.Message, "game code is holding the world") { // by the time on the wall
		return nil
	}
	attrs, line := map[string]string{}, r.Message
	r.Attrs(func(a slog.Attr) bool {
		if attrs[a.Key] = a.Value.String(); a.Key != "stack" && a.Key != "moment" {
			line += fmt.Sprintf(" %s=%q", a.Key, attrs[a.Key])
		}
		return true
	})
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.lines = append(l.lines, line); l.stage == nil || strings.Contains(line, errWithheld.Error()) {
		return nil
	}
	// A failure is often logged again by whatever it brings down.
	again := attrs["error"] == world.ErrPanic.Error() || attrs["error"] != "" && attrs["error"] == l.lastError
	if f, ok := l.stage.judgeRecord(r, attrs, line); ok && !again {
		l.lastError = attrs["error"]
		l.faults = append(l.faults, f)
	}
	return nil
}

func (s *stage) judgeRecord(r slog.Record, attrs map[string]string, line string) (fault, bool) {
	word, _, _ := strings.Cut(s.step.Line, " ")
	_, panics := attrs["panic"]
	failure := attrs["error"] != "" || attrs["fault"] != ""
	mistake := r.Message == "game code made a mistake" // which is only noted, if a builder meets it
	if r.Level < slog.LevelError && !mistake && (r.Level < slog.LevelWarn || !failure || !s.watching || s.Tampered) {
		return fault{}, false
	}
	switch at := here(); {
	case panics && strings.HasPrefix(at.at, "playtest/") && !at.own:
		return fault{Kind: panicked, Key: at.at, Text: fmt.Sprintf("The playtester itself panics at %s: %s", at.at, attrs["panic"])}, true
	case !s.watching && s.verbs != nil && s.step.Kind != restartStep: // the search has asked for suggestions, and Tab will meet the same
	case s.Tampered && (at.own || !panics):
	case panics:
		return fault{Kind: panicked, Key: at.at, Text: fmt.Sprintf("A panic at %s: %s", at.at, attrs["panic"])}, true
	case strings.HasPrefix(r.Message, "work was stopped"):
		s.log.stopped = true
	case r.Level == slog.LevelWarn && at.direct: // the game's own warning
	case r.Level < slog.LevelWarn && s.verbs[attrs["in"]].tampers(attrs["in"]):
	case r.Level == slog.LevelWarn && attrs["fault"] != "" && s.verbs[word].tampers(word): // the script that this very line has set
	default:
		key := particulars.ReplaceAllString(r.Message, "") + " " + attrs["event"] + attrs["property"] + attrs["at"]
		if at.own {
			key += at.at
		}
		return fault{Kind: logged, Key: key, Text: "The game logged: " + line, Cause: attrs["error"]}, true
	}
	return fault{}, false
}

// take returns the faults since the last call.
func (l *faultLog) take() (faults []fault) {
	l.mu.Lock()
	defer l.mu.Unlock()
	for _, line := range l.lines {
		for word, secret := range l.stage.secretsIn(line) {
			if secret.Password {
				l.faults = append(l.faults, fault{Kind: leakedSecret, Key: "log " + secret.Verb,
					Text: fmt.Sprintf("The secret %s reached the log: %s", word, line)})
			}
		}
	}
	faults, l.faults, l.lines, l.lastError = l.faults, nil, l.lines[:0], ""
	return faults
}

// stoppedWork reports whether the limit work-steps has been met since the last call.
func (l *faultLog) stoppedWork() (stopped bool) {
	l.mu.Lock()
	defer l.mu.Unlock()
	stopped, l.stopped = l.stopped, false
	return stopped
}
