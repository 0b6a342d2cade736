package irc

import (
	"context"
	"errors"
	"strconv"
	"strings"
	"time"

	"golang.org/x/time/rate"

	"github.com/verbena-mud/verbena/verbs/bridge"
	"github.com/verbena-mud/verbena/world/limit"
)

var lineRate = limit.NewTraffic("irc-lines-per-minute", 120, "Lines a minute that a bridge sends to IRC, after five at once")

const (
	// lineSize is the protocol's limit, which counts the sender's name that the server puts in front.
	lineSize = 512
	// longSource allows for a host name that the server changes after the bridge has joined.
	longSource = 120
	// fresh is how long an answer to a PING shows that the server is still reading.
	fresh = 250 * time.Millisecond
	// returnTime is how long messages wait for the others to come back to a deserted channel.
	returnTime = 30 * time.Second
	// mostRefusals is how often one line is tried, so that one which a filter dislikes does not hold up the rest.
	mostRefusals = 8
)

// sendNext sends one line, unless what it was to send has gone by the time that it can.
func (s *session) sendNext(ctx context.Context) error {
	out, err := s.next(ctx)
	if err != nil {
		return err
	}
	awaited := time.Until(s.deserted.Add(returnTime))
	switch {
	case !s.joined:
		return s.wait(ctx, func() bool { return s.joined }, nil, nil)
	case s.others.empty() && awaited > 0:
		return s.wait(ctx, func() bool { return !s.others.empty() }, time.After(awaited), nil)
	case s.ponged.Before(s.entered) || s.ponged.Before(out.Time) || time.Since(s.ponged) > fresh:
		if err := s.sync(ctx); err != nil || !s.joined || s.others.empty() && time.Since(s.deserted) < returnTime {
			return err
		}
	}
	command, target, text, used := s.word(out)
	if stands, err := s.game.Take(out, used, ""); err != nil {
		return errors.Join(err, s.game.PutBack(out))
	} else if !stands || text == "" {
		return nil
	}
	s.refusal, s.newModes = nil, false
	if s.write(command, target, text); s.writeError != nil {
		return errors.Join(s.writeError, s.game.PutBack(out))
	}
	return s.confirm(ctx, out)
}

func (s *session) next(ctx context.Context) (bridge.Outgoing, error) {
	var out bridge.Outgoing
	var failure error
	ready := make(chan struct{})
	waiting, stop := context.WithCancel(ctx)
	go func() {
		defer close(ready)
		out, failure = s.game.Next(waiting)
	}()
	err := s.wait(ctx, nil, nil, ready)
	stop()
	if <-ready; err == nil {
		err = failure
	}
	return out, err
}

// confirm keeps to the pace, and then learns whether the server has refused the line. With
// only one line under way, the bridge also goes as slowly as any server wants it to.
func (s *session) confirm(ctx context.Context, out bridge.Outgoing) error {
	if s.pace == nil {
		s.pace = rate.NewLimiter(rate.Limit(lineRate.In(s.game.Limits()))/60, 4)
	}
	refused := func() bool { return s.refusal != nil }
	err := s.wait(ctx, refused, time.After(s.pace.Reserve().Delay()), nil)
	if err == nil && !refused() {
		err = s.sync(ctx)
	}
	if !refused() {
		if s.refusals = 0; err != nil && ctx.Err() == nil {
			s.game.Warn(errors.New("the last line may not have arrived, and is not sent again"))
		}
		return err
	}
	s.game.Warn(s.refusal)
	if s.refusals++; s.refusals%mostRefusals != 0 {
		err = errors.Join(err, s.game.PutBack(out))
	}
	if err != nil {
		return err
	}
	return s.wait(ctx, func() bool { return s.newModes }, time.After(s.game.Backoff(s.refusals)), nil)
}

// sync returns once the server has dealt with all that was sent.
func (s *session) sync(ctx context.Context) error {
	s.pings++
	s.ponged = time.Time{}
	s.write("PING", s.pingToken())
	return s.expect(ctx, func() bool { return !s.ponged.IsZero() })
}

func (s *session) pingToken() string { return user + strconv.Itoa(s.pings) }

// word makes a line of the start of a message. Each line of a player's begins with their name,
// so none can pass for another's, or be a command to a bot. A blank line gives no text.
func (s *session) word(out bridge.Outgoing) (command, target, text string, used int) {
	command, target = "PRIVMSG", s.channel
	lead := "<" + out.From + "> "
	switch {
	case out.To != "" && !s.others.has(out.To):
		return command, target, "", len(out.Text)
	case out.To != "":
		command, target, lead = "NOTICE", out.To, ""
	case out.From == "":
		lead = "-- "
	case out.Emote:
		lead = "* " + out.From + " "
	}
	room := lineSize - max(len(s.source), longSource) - len(": "+command+" "+target+" :"+lead+"\r\n")
	line, _, more := strings.Cut(out.Text, "\n")
	if text, used = bridge.Cut(line, max(room, 16)); more && used == len(line) {
		used++
	}
	if strings.TrimSpace(text) == "" {
		return command, target, "", used
	}
	return command, target, lead + text, used
}
