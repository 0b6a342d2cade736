package telnet

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/verbena-mud/verbena/server/internal/frontend/terminal"
	"github.com/verbena-mud/verbena/server/internal/wire"
)

// gmcp is what a client that takes GMCP has been told.
type gmcp struct {
	// unwanted has the modules that the client has removed. All others are sent, listed or
	// not, since clients list few of those that their players' scripts use.
	unwanted     [len(modules)]bool
	offeredLogin bool
	name         string
	room, vitals []byte // as last sent
	roomID       int64
	items
}

var modules = [...]string{"char.vitals", "char.items", "room", "comm.channel"}

const moduleVitals, moduleItems, moduleRoom, moduleChannels = 0, 1, 2, 3

func appendGMCP(dst []byte, name string, data []byte) []byte {
	dst = appendEscaped(append(dst, iac, sb, optGMCP), []byte(name))
	if len(data) > 0 {
		dst = appendEscaped(append(dst, ' '), data)
	}
	return append(dst, iac, se)
}

// marshal is for this package's own messages, which always encode.
func marshal[T any](body T) []byte {
	var data bytes.Buffer
	encoder := json.NewEncoder(&data)
	encoder.SetEscapeHTML(false) // not every client's parser reads \u003c
	_ = encoder.Encode(body)
	return bytes.TrimSpace(data.Bytes())
}

func (c *console) startGMCP() (terminal.Action, wire.Input) {
	c.gmcp = &gmcp{}
	c.replies = c.gmcp.appendVitals(c.gmcp.appendName(c.replies, c.profile), c.screen.status)
	return c.submit(unseen, wire.Input{Kind: wire.Events})
}

// takeGMCP deals with a client's message, or passes it on to the game.
func (c *console) takeGMCP(message []byte) (action terminal.Action, input wire.Input) {
	name, data := message, []byte(nil)
	if at := bytes.IndexFunc(message, unicode.IsSpace); at >= 0 {
		name, data = message[:at], bytes.TrimSpace(message[at:])
	}
	switch known := strings.ToLower(string(name)); known {
	case "", "core.hello", "core.keepalive":
	case "core.ping":
		c.replies = appendGMCP(c.replies, "Core.Ping", nil)
	case "core.supports.set", "core.supports.add", "core.supports.remove":
		c.takeSupports(strings.TrimPrefix(known, "core.supports."), data)
	case "char.login.credentials":
		return c.takeCredentials(data)
	case "char.items.inv":
		c.gmcp.carried.wanted = true
	case "char.items.room":
		c.gmcp.here.wanted = true
	case "char.items.contents":
		if id, err := strconv.ParseInt(strings.Trim(string(data), `"`), 10, 64); err == nil {
			return c.submit(unseen, wire.Input{Kind: wire.Message, Text: fmt.Sprintf(`%s {"id":%d}`, contents, id)})
		}
	default:
		if len(data) == 0 {
			data = []byte("null")
		}
		if len(name)+1+len(data) <= c.typing.most {
			return c.submit(unseen, wire.Input{Kind: wire.Message, Text: string(name) + " " + string(data)})
		}
	}
	return action, input
}

func (c *console) takeSupports(change string, data []byte) {
	var list []string
	if json.Unmarshal(data, &list) != nil {
		return
	}
	g := c.gmcp
	if change == "set" {
		clear(g.unwanted[:])
	}
	for _, entry := range list {
		listed, _, _ := strings.Cut(strings.ToLower(entry), " ")
		for i, module := range modules {
			if module == listed || strings.HasPrefix(module, listed+".") {
				g.unwanted[i] = change == "remove"
			}
		}
		if listed == "char.login" && change != "remove" && c.profile == nil && !g.offeredLogin {
			c.replies, g.offeredLogin = appendGMCP(c.replies, "Char.Login.Default", []byte(`{"type":["password-credentials"]}`)), true
		}
	}
}

// takeCredentials types the login screen's connect for the player. It does so only when that
// is sure to reach the login screen as a command, and not a room or a password prompt.
func (c *console) takeCredentials(data []byte) (action terminal.Action, input wire.Input) {
	var saved struct{ Account, Password string }
	switch {
	case json.Unmarshal(data, &saved) != nil || saved.Account == "" || saved.Password == "": // the login screen is showing
	case c.profile != nil || c.screen.label != "" || slices.ContainsFunc(c.purposes, func(p purpose) bool { return p != unseen }):
		c.replies = appendLoginResult(c.replies, false, "A login has already begun on this connection.")
	case strings.ContainsFunc(saved.Account, func(r rune) bool { return r == ' ' || !unicode.IsPrint(r) }):
		c.replies = appendLoginResult(c.replies, false, "There is no account of that name. Check the spelling, or create a new account.")
	default:
		return c.submit(credentials, wire.Input{Kind: wire.Line, Text: "connect " + saved.Account + " " + saved.Password})
	}
	return action, input
}

func appendLoginResult(dst []byte, success bool, why string) []byte {
	if success {
		why = ""
	}
	return appendGMCP(dst, "Char.Login.Result", marshal(struct {
		Success bool   `json:"success"`
		Message string `json:"message,omitempty"`
	}{success, why}))
}
