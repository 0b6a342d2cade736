package triggers

import (
	"maps"
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/verbs/triggers/internal/dg"
	"github.com/verbena-mud/verbena/world"
)

// command carries out a line, and is given what follows its first word.
type command func(r *run, text string)

// commandsOf has the commands of each kind of host, and under "" those of all.
var commandsOf map[string]map[string]command

func init() { // a command can run a trigger, which has commands
	commandsOf = map[string]map[string]command{
		"": {
			"set": (*run).set, "eval": (*run).eval, "unset": (*run).unset, "global": (*run).global, "remote": (*run).remote, "rdelete": (*run).rdelete,
			"extract": (*run).extract, "makeuid": (*run).makeUID, "wait": (*run).waitCommand, "attach": (*run).attach, "detach": (*run).detach,
			"dg_cast": (*run).cast, "dg_affect": (*run).affect,
			"nop":     func(*run, string) {},
			"halt":    func(r *run, _ string) { r.stopped = true },
			"context": func(r *run, text string) { r.Context = dg.Number(text) },
			"return": func(r *run, text string) {
				if text != "" {
					r.result = dg.Number(text)
				}
			},
		},
		mobile: {
			"mgoto": (*run).goTo, "mkill": (*run).kill, "mjunk": (*run).junk, "mhunt": (*run).hunt, "mfollow": (*run).follow,
			"mremember": (*run).remember, "mforget": (*run).forget, "mtransform": (*run).transform,
		},
		object: {"otimer": (*run).setTimer, "osetval": (*run).setValue, "omove": (*run).moveSelf, "otransform": (*run).transform},
		room:   {"wmove": (*run).moveThings},
	}
	for name, do := range map[string]command{
		"asound": (*run).soundAround, "at": (*run).at, "damage": (*run).damage, "door": (*run).door, "echo": (*run).echo, "echoaround": (*run).echoAround,
		"force": (*run).force, "load": (*run).load, "log": (*run).log, "purge": (*run).purge, "recho": (*run).rangeEcho, "send": (*run).send,
		"teleport": (*run).teleport, "zoneecho": (*run).zoneEcho,
	} {
		for kind, initial := range initials {
			commandsOf[kind][initial+name] = do
		}
	}
}

var initials = map[string]string{mobile: "m", object: "o", room: "w"}

// commandFor returns what a variable such as %echo% stands for. A host that has no such command echoes.
func commandFor(kind, name string) string {
	if commandsOf[kind][initials[kind]+name] == nil {
		name = "echo"
	}
	return initials[kind] + name
}

// commandNamed returns a command or nil. Those of objects and rooms can be cut short.
func commandNamed(kind, word string) command {
	if do := commandsOf[""][word]; do != nil {
		return do
	}
	if kind != mobile && commandsOf[kind][word] == nil {
		word = unabridged(word, slices.Sorted(maps.Keys(commandsOf[kind]))...)
	}
	return commandsOf[kind][word]
}

// obey carries out a line whose variables have been filled in.
func (r *run) obey(line string) {
	word, rest := dg.Cut(line)
	if word == "" || r.overdrawn != nil {
		return
	}
	switch do := commandNamed(kindOf(r.host), strings.ToLower(word)); {
	case dg.HasQuoted(word):
		r.slip("%.40q is a player's word or a name, so it is not run", word)
	case do != nil:
		do(r, rest)
	case r.host.Kind() == world.Creature:
		r.perform(r.host, line)
	default:
		r.slip("%.40q is no command", word)
	}
}

// at carries out a line in another room.
func (r *run) at(text string) {
	name, line := next(text)
	place := r.place(name)
	if place == nil || place != r.here() && !r.mayChange(place) {
		return
	}
	host, from, elsewhere := r.host, r.host.Location(), r.elsewhere
	if host.Kind() != world.Creature {
		r.elsewhere = place
		defer func() { r.elsewhere = elsewhere }()
	} else if place != from && r.outcome(r.tx.Place(host, place)) { // nobody sees it come or go
		defer func() {
			if host.Exists() && host.Location() == place {
				r.outcome(r.tx.Place(host, from))
			}
		}()
	}
	r.obey(line)
}

func (r *run) attach(text string) {
	number, id := dg.Cut(dg.Fold(text))
	trigger, host := triggerNamed(r.tx, number), r.byID(dg.Evaluate(id, r))
	switch {
	case trigger == nil:
		r.slip("there is no trigger %.40q", number)
	case host == nil || host.Kind() == world.Player || slices.Contains(triggersOf(host), trigger):
	case r.mayChange(host):
		setTriggers(host, append(triggersOf(host), trigger))
	}
}

func (r *run) detach(text string) {
	number, id := dg.Cut(dg.Fold(text))
	if host := r.byID(dg.Evaluate(id, r)); host != nil && Attached.Has(host) && r.mayChange(host) {
		left := slices.DeleteFunc(triggersOf(host), func(t *world.Object) bool { return number == "all" || t == triggerNamed(r.tx, number) })
		if setTriggers(host, left); len(left) == 0 {
			globals.Unset(host)
		}
	}
}

func setTriggers(host *world.Object, triggers []*world.Object) {
	words := []string{}
	for _, t := range triggers {
		if t.Key() != "" {
			words = append(words, t.Key())
		} else {
			words = append(words, t.ID().String())
		}
	}
	Attached.Set(host, words)
}
