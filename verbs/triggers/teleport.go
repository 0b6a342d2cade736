package triggers

import (
	"slices"

	"github.com/verbena-mud/verbena/verbs/basics"
	"github.com/verbena-mud/verbena/verbs/travel"
	"github.com/verbena-mud/verbena/world"
)

// teleport takes someone, or "all", and a room. They do not see where they are until they look.
func (r *run) teleport(text string) {
	name, text := next(text)
	number, _ := next(text)
	if to := r.place(number); to != nil {
		for _, who := range r.targets(name) {
			r.bring(who, to)
		}
	}
}

func (r *run) goTo(text string) {
	name, _ := next(text)
	if to := r.place(name); to != nil {
		r.bring(r.host, to)
	}
}

func (r *run) bring(who, to *world.Object) {
	if !who.Exists() {
		return
	}
	if a := arrivals.In(r.tx); a.who == who {
		a.who = nil // from now on they are where they are
	}
	if !r.outcome(basics.WithoutLooking(r.tx, who, func() error { return r.script.Move(who, to) })) {
		return
	}
	if r.trusted() {
		*carriedOff.In(r.tx) = who
	}
	if who.Kind() == world.Player && !slices.Contains(r.moved, who) {
		r.moved = append(r.moved, who)
	}
	cause{kind: "enter", actor: who, with: variables{"direction": "none"}}.fire(r.tx, to)
}

func (r *run) follow(text string) {
	name, _ := next(text)
	if leader := r.target(name); leader != nil && r.mayTouch(leader) && r.mayChange(r.host) {
		switch {
		case leader == r.host:
			travel.SetLeader(r.host, nil)
		case leader.Kind() == world.Player && !r.trusted(): // who is told of it, and may not want to be followed
			r.perform(r.host, "follow "+leader.Name())
		default:
			travel.SetLeader(r.host, leader)
		}
	}
}
