package discord

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math/rand/v2"
	"net"
	"net/http"
	"net/url"
	"runtime"
	"time"

	"github.com/gorilla/websocket"

	"github.com/verbena-mud/verbena/verbs/bridge"
)

// The gateway's opcodes.
const (
	opDispatch       = 0
	opHeartbeat      = 1
	opIdentify       = 2
	opResume         = 6
	opReconnect      = 7
	opInvalidSession = 9
	opHello          = 10
	opHeartbeatACK   = 11
)

// intents asks for the messages of servers, and for their content.
const intents = 1<<9 | 1<<15

// session is what resuming needs. The zero one cannot be resumed.
type session struct {
	ID  string `json:"session_id"`
	URL string `json:"resume_gateway_url"`
	Me  user   `json:"user"`
	seq *int64
}

type payload struct {
	Op    int             `json:"op"`
	Data  json.RawMessage `json:"d"`
	Seq   *int64          `json:"s"`
	Event string          `json:"t"`
}

// gateway is one connection.
type gateway struct {
	*link
	game    *bridge.Channel
	socket  *websocket.Conn
	ready   chan<- snowflake // takes the bot's own id; nil once it has
	beat    <-chan time.Time
	between time.Duration
	unheard bool // the last heartbeat has no answer yet
}

// listen deals with events until the connection ends. It never closes that
// with a code, so Discord keeps the session to be resumed.
func (l *link) listen(ctx context.Context, game *bridge.Channel, ready chan<- snowflake) error {
	socket, err := l.dial(ctx, game.Timeout())
	if err != nil {
		l.session = session{}
		return err
	}
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	context.AfterFunc(ctx, func() { _ = socket.Close() })
	payloads := make(chan payload)
	go func() { stop(read(ctx, socket, payloads)) }()
	g := &gateway{link: l, game: game, socket: socket, ready: ready}
	for tooLate := time.After(game.Timeout()); err == nil; {
		select {
		case p := <-payloads:
			err = g.handle(ctx, p)
		case <-g.beat:
			err = g.heartbeat()
		case <-tooLate:
			if g.ready != nil {
				err = errors.New("the gateway does not answer")
			}
		case <-ctx.Done():
			err = context.Cause(ctx)
		}
	}
	return g.explain(err)
}

func (l *link) dial(ctx context.Context, timeout time.Duration) (*websocket.Conn, error) {
	address := l.session.URL
	if address == "" {
		var found struct {
			URL   string `json:"url"`
			Limit struct {
				Total, Remaining int
			} `json:"session_start_limit"`
		}
		const spare = 10
		if err := l.api.get(ctx, "gateway/bot", &found); err != nil {
			return nil, err
		} else if found.Limit.Total > 0 && found.Limit.Remaining < spare {
			return nil, errors.New("the bot has nearly used up its sessions for the day")
		}
		address = found.URL
	}
	u, err := url.Parse(address)
	if err != nil || u.Scheme != "wss" && (u.Scheme != "ws" || !bridge.IsLoopback(u.Hostname())) {
		return nil, fmt.Errorf("%q is no address to send a token to", address)
	}
	if u.RawQuery = "v=10&encoding=json"; l.session.URL == "" {
		if err := l.identifies.Wait(ctx); err != nil {
			return nil, err
		}
	}
	return dialSocket(ctx, u.String(), timeout)
}

// dialSocket returns as soon as the context ends, which the library does only until it has a connection.
func dialSocket(ctx context.Context, address string, timeout time.Duration) (*websocket.Conn, error) {
	dialer := websocket.Dialer{Proxy: http.ProxyFromEnvironment, HandshakeTimeout: timeout}
	dialer.NetDialContext = func(dialing context.Context, network, address string) (net.Conn, error) {
		conn, err := new(net.Dialer).DialContext(dialing, network, address)
		if err == nil {
			context.AfterFunc(ctx, func() { _ = conn.Close() })
		}
		return conn, err
	}
	socket, _, err := dialer.DialContext(ctx, address, http.Header{"User-Agent": {userAgent}}) //nolint:bodyclose // it needs no closing
	return socket, err
}

func read(ctx context.Context, socket *websocket.Conn, payloads chan<- payload) error {
	socket.SetReadLimit(largest)
	for {
		var p payload
		if err := socket.ReadJSON(&p); err != nil {
			return err
		}
		select {
		case payloads <- p:
		case <-ctx.Done():
			return nil
		}
	}
}

// explain says what the end of a connection means, and forgets a session that cannot be resumed.
func (g *gateway) explain(err error) error {
	switch {
	case websocket.IsCloseError(err, 4004):
		return fmt.Errorf("the token is wrong; %w", bridge.ErrGiveUp)
	case websocket.IsCloseError(err, 4014):
		return fmt.Errorf("turn on the bot's Message Content intent in the Developer Portal; %w", bridge.ErrGiveUp)
	case websocket.IsCloseError(err, 4010, 4011, 4012, 4013):
		return fmt.Errorf("%w; %w", err, bridge.ErrGiveUp)
	case websocket.IsCloseError(err, 4003, 4007, 4009), g.ready != nil:
		g.session = session{}
	}
	return err
}

func (g *gateway) write(op int, data any) error {
	_ = g.socket.SetWriteDeadline(time.Now().Add(g.game.Timeout())) // it cannot fail
	return g.socket.WriteJSON(map[string]any{"op": op, "d": data})
}

func (g *gateway) heartbeat() error {
	if g.unheard {
		return errors.New("the gateway has stopped answering heartbeats")
	}
	g.unheard, g.beat = true, time.After(g.between)
	return g.write(opHeartbeat, g.session.seq)
}

func (g *gateway) handle(ctx context.Context, p payload) error {
	switch p.Op {
	case opHello:
		return g.greet(p.Data)
	case opHeartbeat:
		return g.write(opHeartbeat, g.session.seq)
	case opHeartbeatACK:
		g.unheard = false
	case opReconnect:
		return errors.New("the gateway asks for a new connection")
	case opInvalidSession:
		if string(p.Data) != "true" {
			g.session = session{}
		}
		return errors.New("the gateway has ended the session")
	case opDispatch:
		g.unheard = false // the answer may be behind a run of events
		if err := g.dispatch(ctx, p); err != nil {
			g.session = session{} // the next one catches up from what is stored
			return err
		}
		g.session.seq = p.Seq
	}
	return nil
}

func (g *gateway) greet(hello json.RawMessage) error {
	var h struct {
		Interval int `json:"heartbeat_interval"`
	}
	if err := json.Unmarshal(hello, &h); err != nil || h.Interval <= 0 || h.Interval > int(time.Hour/time.Millisecond) {
		return errors.New("the gateway's greeting makes no sense")
	}
	g.between = time.Duration(h.Interval) * time.Millisecond
	g.beat = time.After(rand.N(g.between)) //nolint:gosec // only to spread clients out
	if g.session.ID != "" {
		return g.write(opResume, map[string]any{"token": g.api.token, "session_id": g.session.ID, "seq": g.session.seq})
	}
	return g.write(opIdentify, map[string]any{
		"token": g.api.token, "intents": intents, "properties": map[string]string{"os": runtime.GOOS, "browser": "verbena", "device": "verbena"},
	})
}

func (g *gateway) dispatch(ctx context.Context, p payload) error {
	switch p.Event {
	case "READY":
		if err := json.Unmarshal(p.Data, &g.session); err != nil {
			return err
		} else if err := g.catchUp(ctx); err != nil {
			return err
		}
		fallthrough
	case "RESUMED":
		if g.ready != nil {
			g.ready <- g.session.Me.ID
			g.ready = nil
			g.game.Connected()
		}
	case "MESSAGE_CREATE", "MESSAGE_UPDATE", "MESSAGE_DELETE", "MESSAGE_DELETE_BULK":
		var m message
		if json.Unmarshal(p.Data, &m) == nil && m.Channel == g.channel {
			return g.follow(p.Event, m)
		}
	}
	return nil
}
