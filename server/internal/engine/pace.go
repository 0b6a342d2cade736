package engine

import (
	"time"

	"golang.org/x/time/rate"

	"github.com/verbena-mud/verbena/world/limit"
)

var (
	commandRate  = limit.NewTraffic("command-rate", 30, "Commands a second from one connection; faster ones wait")
	commandBurst = limit.NewTraffic("command-burst", 200, "Commands that may run at once before that rate applies")
	commandTime  = limit.NewTraffic("command-time", 50, "Milliseconds of the world's time a second for one connection, with five seconds' worth at once; beyond them it waits")
)

// pace bounds a connection's commands, by their number and by the time for which
// they hold the world. Only the goroutine whose turn it is uses it.
type pace struct {
	commands *rate.Limiter // nil when the limit is lifted
	// share is the part of the world's time that it may have, or 0 for any.
	share float64
	// paidUntil is when the time that it has used will have been earned.
	paidUntil time.Time
}

// credit is for how long a connection may save up its share.
const credit = 5 * time.Second

func newPace(limits limit.Settings) (p pace) {
	if perSecond := commandRate.In(limits); perSecond != limit.Lifted {
		p.commands = rate.NewLimiter(rate.Limit(perSecond), commandBurst.In(limits))
	}
	if ms := commandTime.In(limits); ms != limit.Lifted {
		p.share = float64(ms) / 1000
	}
	return p
}

// delay counts a command, and returns how long it has to wait.
func (p *pace) delay() (wait time.Duration) {
	if p.commands != nil {
		wait = p.commands.Reserve().Delay()
	}
	if p.share > 0 {
		wait = max(wait, time.Until(p.paidUntil.Add(-credit)))
	}
	return wait
}

// start returns the time from which [pace.charge] counts.
func (p *pace) start() (began time.Time) {
	if p.share > 0 {
		began = time.Now()
	}
	return began
}

// charge counts the time since began. One command never costs more than a short wait,
// since a pause of the whole process may have fallen in it.
func (p *pace) charge(began time.Time) {
	if p.share == 0 {
		return
	}
	if p.paidUntil.Before(began) {
		p.paidUntil = began
	}
	p.paidUntil = p.paidUntil.Add(min(time.Duration(float64(time.Since(began))/p.share), credit))
}
