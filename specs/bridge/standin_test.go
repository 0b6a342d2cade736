package bridge_test

import (
	"encoding/json"
	"fmt"
	"maps"
	"net/http"
	"net/http/httptest"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"
	"unicode/utf8"

	"github.com/gorilla/websocket"
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
)

const (
	botToken  = "the.bots.t0ken"
	botID     = "7"
	channelID = "42"
)

type object = map[string]any

// standIn plays Discord for one bot and one channel, by the published reference for version 10 of
// the API: the gateway's greeting, heartbeats, intents and resuming; messages, nonces and rate limits.
type standIn struct {
	*httptest.Server
	sync.Mutex
	messages []object // oldest first
	nonces   map[string]object
	lastID   int

	session string   // or "" if none can be resumed
	events  []object // of the session
	socket  *websocket.Conn

	identifies, resumes, exceeded, pings int
	remaining                            int // posts until reset
	reset                                time.Time

	// These are for a spec to set.
	noContent, noACKs bool
	// intercept may answer a post in the stand-in's place. Calling store has the post take effect.
	intercept func(w http.ResponseWriter, store func()) (answered bool)
}

func startDiscord() *standIn {
	GinkgoT().Setenv("VERBENA_DISCORD_TOKEN", botToken)
	d := &standIn{nonces: map[string]object{}, lastID: 990} // so that ids soon grow a digit
	mux := http.NewServeMux()
	mux.HandleFunc("GET /gateway", d.gateway)
	mux.HandleFunc("GET /resume", d.gateway)
	const messages = " /api/v10/channels/" + channelID + "/messages"
	for route, handle := range map[string]http.HandlerFunc{
		"GET /api/v10/gateway/bot": func(w http.ResponseWriter, _ *http.Request) {
			answer(w, http.StatusOK, object{"url": d.socketURL("/gateway"), "session_start_limit": object{"total": 1000, "remaining": 1000 - d.identifies}})
		},
		"GET" + messages: func(w http.ResponseWriter, r *http.Request) {
			limit, _ := strconv.Atoi(r.FormValue("limit"))
			latest := append([]object{}, d.messages[max(len(d.messages)-limit, 0):]...)
			slices.Reverse(latest)
			answer(w, http.StatusOK, latest)
		},
		"POST" + messages: d.post,
		"DELETE" + messages + "/{id}": func(w http.ResponseWriter, r *http.Request) {
			d.remove(r.PathValue("id"))
			w.WriteHeader(http.StatusNoContent)
		},
	} {
		mux.HandleFunc(route, func(w http.ResponseWriter, r *http.Request) {
			d.Lock()
			defer d.Unlock()
			if r.Header.Get("Authorization") != "Bot "+botToken || !strings.HasPrefix(r.UserAgent(), "DiscordBot (") {
				answer(w, http.StatusUnauthorized, object{"message": "401: Unauthorized", "code": 0})
				return
			}
			handle(w, r)
		})
	}
	d.Server = httptest.NewServer(mux)
	DeferCleanup(d.Close)
	return d
}

// flag is the only way in which a spec names Discord.
func (d *standIn) flag() string { return "lobby=discord://" + channelID + "?api=" + d.URL + "/api/v10" }

func (d *standIn) socketURL(path string) string {
	return "ws" + strings.TrimPrefix(d.URL, "http") + path
}

func answer(w http.ResponseWriter, status int, body any) {
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	_ = json.NewEncoder(w).Encode(body)
}

func (d *standIn) post(w http.ResponseWriter, r *http.Request) {
	var body struct {
		Content, Nonce string
		Enforce        bool                      `json:"enforce_nonce"`
		Allowed        *struct{ Parse []string } `json:"allowed_mentions"`
	}
	if time.Now().After(d.reset) {
		d.remaining, d.reset = 5, time.Now().Add(200*time.Millisecond)
	}
	d.remaining--
	wait := time.Until(d.reset).Seconds() + 0.001
	w.Header().Set("X-RateLimit-Remaining", strconv.Itoa(max(d.remaining, 0)))
	w.Header().Set("X-RateLimit-Reset-After", fmt.Sprintf("%.3f", wait))
	if d.remaining < 0 {
		d.exceeded++
		answer(w, http.StatusTooManyRequests, object{"message": "You are being rate limited.", "retry_after": wait, "global": false})
		return
	} else if json.NewDecoder(r.Body).Decode(&body) != nil || body.Content == "" || utf8.RuneCountInString(body.Content) > 2000 || len(body.Nonce) > 25 {
		answer(w, http.StatusBadRequest, object{"message": "Invalid Form Body", "code": 50035})
		return
	}
	store := func() {
		if body.Allowed == nil || len(body.Allowed.Parse) > 0 {
			d.pings++
		}
		if !body.Enforce || d.nonces[body.Nonce] == nil {
			d.nonces[body.Nonce] = d.add(object{"author": object{"id": botID, "username": "verbena", "bot": true}, "content": body.Content})
		}
	}
	if d.intercept == nil || !d.intercept(w, store) {
		store()
		answer(w, http.StatusOK, d.nonces[body.Nonce])
	}
}

func (d *standIn) add(m object) object {
	d.lastID++
	m["id"], m["channel_id"], m["timestamp"], m["edited_timestamp"] = strconv.Itoa(d.lastID), channelID, time.Now(), nil
	d.messages = append(d.messages, m)
	d.dispatch("MESSAGE_CREATE", m)
	return m
}

func (d *standIn) remove(id string) {
	d.messages = slices.DeleteFunc(d.messages, func(m object) bool { return m["id"] == id })
	d.dispatch("MESSAGE_DELETE", object{"id": id, "channel_id": channelID})
}

func (d *standIn) dispatch(event string, data object) {
	if d.session != "" {
		d.events = append(d.events, object{"op": 0, "t": event, "s": len(d.events) + 1, "d": maps.Clone(data)})
		d.write(d.events[len(d.events)-1])
	}
}

func (d *standIn) write(payload object) {
	if d.socket != nil {
		_ = d.socket.WriteJSON(payload)
	}
}

// hangUp ends the connection with a close code.
func (d *standIn) hangUp(code int) {
	_ = d.socket.WriteMessage(websocket.CloseMessage, websocket.FormatCloseMessage(code, ""))
	d.socket = nil
}

func (d *standIn) gateway(w http.ResponseWriter, r *http.Request) {
	socket, err := new(websocket.Upgrader).Upgrade(w, r, nil)
	if err != nil {
		return
	}
	defer socket.Close()
	_ = socket.WriteJSON(object{"op": 10, "d": object{"heartbeat_interval": 400}})
	for {
		var p struct {
			Op int
			D  json.RawMessage
		}
		if socket.ReadJSON(&p) != nil {
			return
		}
		var data struct {
			Token        string
			Session      string `json:"session_id"`
			Intents, Seq int
		}
		_ = json.Unmarshal(p.D, &data) // a heartbeat's is a number
		d.with(func() {
			if p.Op == 1 {
				if !d.noACKs {
					_ = socket.WriteJSON(object{"op": 11})
				}
				return
			}
			switch d.socket = socket; {
			case r.FormValue("v") != "10" || r.FormValue("encoding") != "json":
				d.hangUp(4012)
			case data.Token != botToken:
				d.hangUp(4004)
			case p.Op == 2 && data.Intents != 1<<9|1<<15:
				d.hangUp(4013)
			case p.Op == 2 && d.noContent:
				d.hangUp(4014)
			case p.Op == 2:
				d.identifies++
				d.session, d.events = fmt.Sprint("session-", d.identifies), nil
				d.dispatch("READY", object{"user": object{"id": botID}, "session_id": d.session, "resume_gateway_url": d.socketURL("/resume")})
			case p.Op == 6 && data.Session == d.session && r.URL.Path == "/resume":
				d.resumes++
				for _, event := range d.events[data.Seq:] {
					d.write(event)
				}
				d.dispatch("RESUMED", nil)
			default:
				d.write(object{"op": 9, "d": false})
				d.socket = nil
			}
		})
	}
}

func (d *standIn) with(change func()) {
	d.Lock()
	defer d.Unlock()
	change()
}

func person(id, name string) object { return object{"id": id, "username": name} }

// say posts as dora, and returns the message's id.
func (d *standIn) say(content string) (id string) {
	return d.send(object{"author": person("100", "dora"), "content": content})
}

func (d *standIn) send(m object) (id string) {
	d.with(func() { id = d.add(m)["id"].(string) })
	return id
}

func (d *standIn) edit(id, content string) {
	d.with(func() {
		m := d.messages[slices.IndexFunc(d.messages, func(m object) bool { return m["id"] == id })]
		m["content"], m["edited_timestamp"] = content, time.Now()
		d.dispatch("MESSAGE_UPDATE", m)
	})
}

// posted returns the bot's messages that are in the channel.
func (d *standIn) posted() (contents []string) {
	d.with(func() {
		for _, m := range d.messages {
			if m["author"].(object)["id"] == botID {
				contents = append(contents, m["content"].(string))
			}
		}
	})
	return contents
}

func (d *standIn) has(contents ...string) {
	GinkgoHelper()
	Eventually(d.posted).Should(HaveExactElements(contents))
}

func (d *standIn) count(of *int) (n int) {
	d.with(func() { n = *of })
	return n
}
