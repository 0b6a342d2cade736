// Package discord bridges a channel to one on Discord, as a bot. It is written from Discord's
// reference for version 10 of its API, and has been tried only against a stand-in.
//
// It has a small client of its own, since discordgo can neither resume at the address that
// Discord gives, nor send the nonce which keeps a message from being posted twice.
package discord

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/url"
	"regexp"
	"strings"
	"time"

	"golang.org/x/sync/errgroup"
	"golang.org/x/time/rate"

	"github.com/verbena-mud/verbena/verbs/bridge"
)

// Network returns the network of discord://CHANNEL_ID.
func Network() bridge.Network {
	// Discord resets the token of a bot that begins 1,000 sessions in a day.
	identifies := rate.NewLimiter(rate.Every(2*time.Minute), 20)
	return bridge.Network{Schemes: []string{"discord"}, Central: true, Open: func(a *bridge.Address) (bridge.Link, error) { return open(a, identifies) }}
}

// link is what outlasts a connection.
type link struct {
	api        *api
	channel    string
	identifies *rate.Limiter
	session    session
	// fetched holds the messages of the latest catching up, which the gateway may bring as well.
	fetched  map[snowflake]bool
	position snowflake
}

var channelID = regexp.MustCompile(`^[0-9]{1,20}$`)

func open(a *bridge.Address, identifies *rate.Limiter) (*link, error) {
	if !channelID.MatchString(a.URL.Host) || strings.Trim(a.URL.Path, "/") != "" {
		return nil, errors.New("write discord://CHANNEL_ID, with the number that Copy Channel ID gives")
	}
	base, err := url.Parse(cmp.Or(a.Option("api"), "https://discord.com/api/v10"))
	if err != nil || base.Host == "" || base.Scheme != "https" && (base.Scheme != "http" || !bridge.IsLoopback(base.Hostname())) {
		return nil, errors.New("the option api is an https:// URL, or an http:// one on this machine")
	}
	token, err := a.Secret("token")
	if err != nil {
		return nil, err
	} else if token == "" {
		return nil, fmt.Errorf("put the bot's token in %s, or in a file that %[1]s_FILE names", a.Variable("token"))
	}
	return &link{api: newAPI(base, strings.TrimPrefix(token, "Bot ")), channel: a.URL.Host, identifies: identifies}, nil
}

func (l *link) String() string { return "discord://" + l.channel }

func (l *link) messages() string { return "channels/" + l.channel + "/messages" }

// Serve implements [bridge.Link].
func (l *link) Serve(ctx context.Context, game *bridge.Channel) error {
	l.api.client.Timeout = game.Timeout()
	group, ctx := errgroup.WithContext(ctx)
	ready := make(chan snowflake, 1)
	group.Go(func() error { return l.listen(ctx, game, ready) })
	group.Go(func() error {
		select {
		case me := <-ready:
			return (&sender{link: l, game: game, me: me, doubtful: time.Now()}).run(ctx)
		case <-ctx.Done():
			return nil
		}
	})
	return group.Wait()
}

func sleep(ctx context.Context, d time.Duration) error {
	select {
	case <-time.After(d):
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}
