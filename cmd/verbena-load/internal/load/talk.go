package load

import (
	"context"
	"errors"
	"fmt"
	"time"
)

// Talk has the first clients speak, each again when a listener of its own has
// heard. Every client but the speaker is due each line; the speaker's copy is
// not counted, since a terminal's echo looks the same.
type Talk struct {
	Speakers int
	// Say is the line to send. A word that names the speaker is added to it.
	Say string
}

// A speaker's word is the mark and a number: nothing that a game reads as markup.
const (
	mark         = "zq"
	digits       = 3
	mostSpeakers = 1000
)

func (t Talk) line(speaker int) string { return fmt.Sprintf("%s %s%0*d", t.Say, mark, digits, speaker) }

func (t Talk) check(plan Plan) error {
	if t.Speakers < 1 || t.Speakers > mostSpeakers {
		return fmt.Errorf("there must be 1 to %d speakers", mostSpeakers)
	}
	if plan.Clients < 2*t.Speakers {
		return errors.New("each speaker needs a listener, so there must be twice as many clients as speakers")
	}
	return nil
}

func (t Talk) listen(r *run, p *player) error {
	paced := p.number - t.Speakers
	word, line := []byte(mark), t.line(paced)
	for {
		number, err := p.Await(word, digits)
		if err != nil {
			return err
		}
		speaker, ok := decimal(number)
		if !ok || speaker >= t.Speakers || speaker == p.number || r.began.Load() == 0 {
			continue
		}
		if speaker == paced {
			r.latency.add(r.now() - time.Duration(r.players[paced].sentAt.Load()))
			r.send(r.players[paced], line)
		}
		p.got.Add(1)
	}
}

func decimal(text []byte) (n int, ok bool) {
	for _, digit := range text {
		if digit < '0' || digit > '9' {
			return 0, false
		}
		n = 10*n + int(digit-'0')
	}
	return n, true
}

func (t Talk) drive(ctx context.Context, r *run) {
	for _, p := range r.players[:t.Speakers] {
		r.send(p, t.line(p.number))
	}
	pause(ctx, r.Duration)
}

func (t Talk) due(r *run, p *player) (lines int64) {
	for _, speaker := range r.players[:t.Speakers] {
		lines += speaker.sent.Load()
	}
	return lines - p.sent.Load()
}
