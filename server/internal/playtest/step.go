package playtest

import (
	"fmt"
	"regexp"
	"strings"
	"time"

	"github.com/verbena-mud/verbena/world"
)

type stepKind uint8

const (
	typeStep stepKind = iota
	tabStep
	joinStep
	dropStep
	waitStep
	restartStep
)

// step is one line of a transcript. Whoever types while they are offline joins first.
type step struct {
	Kind stepKind      `json:",omitempty"`
	Who  string        `json:",omitempty"`
	Line string        `json:",omitempty"`
	Role world.Role    `json:",omitempty"`
	Wait time.Duration `json:",omitempty"`
	// In is the room where a replay has found the typist before the line, for shrinking.
	In world.ID `json:",omitempty"`
}

func (s step) String() string {
	switch s.Kind {
	case tabStep:
		return "(" + s.Who + ` presses Tab after "` + s.Line + `")`
	case joinStep:
		return "(" + s.Who + " joins" + joinsAs[s.Role] + ")"
	case dropStep:
		return "(" + s.Who + " drops)"
	case waitStep:
		return "(" + s.Wait.String() + " later)"
	case restartStep:
		return "(the game restarts)"
	}
	return s.Who + "> " + s.Line
}

var joinsAs = [...]string{world.RoleBuilder: " as a builder", world.RoleAdmin: " as an admin"}

// usualRole is the role of someone of whom the transcript says no more than their name.
func usualRole(name string) world.Role {
	if strings.HasPrefix(name, "Guest") {
		return world.RoleGuest
	}
	return world.RolePlayer
}

// replyMark begins the lines of a transcript that show what the game answered.
const replyMark = "|"

var (
	typedLine = regexp.MustCompile(`^([^\s(>]+)>(?: (.*))?$`)
	tabLine   = regexp.MustCompile(`^\((\S+) presses Tab after "(.*)"\)$`)
	joinLine  = regexp.MustCompile(`^\((\S+) joins(?: as an? (builder|admin))?\)$`)
	dropLine  = regexp.MustCompile(`^\((\S+) drops\)$`)
	waitLine  = regexp.MustCompile(`^\((\S+) later\)$`)
)

func parseTranscript(text string) (steps []step, err error) {
	for i, line := range strings.Split(text, "\n") {
		if line = strings.TrimLeft(strings.TrimSuffix(line, "\r"), " \t"); line == "" || strings.HasPrefix(line, replyMark) {
			continue
		}
		s, ok := parseStep(line)
		if !ok {
			return nil, fmt.Errorf(`line %d of the transcript is neither a command such as "Ada> look" nor a note such as "(2s later)": %s`, i+1, line)
		}
		steps = append(steps, s)
	}
	return steps, nil
}

func parseStep(line string) (s step, ok bool) {
	if m := typedLine.FindStringSubmatch(line); m != nil {
		return step{Who: m[1], Line: m[2]}, true
	}
	if line = strings.TrimSpace(line); line == (step{Kind: restartStep}).String() {
		return step{Kind: restartStep}, true
	} else if m := tabLine.FindStringSubmatch(line); m != nil {
		return step{Kind: tabStep, Who: m[1], Line: m[2]}, true
	} else if m := joinLine.FindStringSubmatch(line); m != nil {
		s = step{Kind: joinStep, Who: m[1], Role: usualRole(m[1])}
		return s, m[2] == "" || s.Role.UnmarshalText([]byte(m[2])) == nil
	} else if m := dropLine.FindStringSubmatch(line); m != nil {
		return step{Kind: dropStep, Who: m[1]}, true
	} else if m := waitLine.FindStringSubmatch(line); m != nil {
		wait, err := time.ParseDuration(m[1])
		return step{Kind: waitStep, Wait: wait}, err == nil && wait >= 0
	}
	return step{}, false
}

func (s step) bringsStaff() bool { return s.Kind == joinStep && s.Role >= world.RoleBuilder }

func (s step) restarts() bool { return s.Kind == restartStep }

// word is what a step begins with: its verb, more or less.
func (s step) word() string {
	word, _, _ := strings.Cut(strings.TrimSpace(s.Line), " ")
	return [...]string{typeStep: strings.ToLower(word), tabStep: "(tab)", joinStep: "(join)", dropStep: "(drop)", waitStep: "(wait)", restartStep: "(restart)"}[s.Kind]
}
