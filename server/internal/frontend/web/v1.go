package web

import (
	"bytes"
	"encoding/json"
	"strings"

	"github.com/verbena-mud/verbena/server/internal/wire"
	"github.com/verbena-mud/verbena/world"
)

// subprotocol is the JSON protocol that docs/protocol.md describes.
const subprotocol = "verbena.v1"

// request is a message from a client.
type request struct {
	Type  string          `json:"type"`
	Text  string          `json:"text"`
	To    string          `json:"to"`
	Token string          `json:"token"`
	Name  string          `json:"name"`
	Data  json.RawMessage `json:"data"`
}

// message is a message to a client. Its type says which other fields count.
type message struct {
	Type    string          `json:"type"`
	Spans   []span          `json:"spans,omitzero"`
	Blocks  []block         `json:"blocks,omitzero"`
	Note    *note           `json:"note,omitzero"`
	Gauges  []gauge         `json:"gauges,omitzero"`
	Name    string          `json:"name,omitzero"`
	Data    json.RawMessage `json:"data,omitzero"`
	Label   string          `json:"label,omitzero"`
	Text    string          `json:"text,omitzero"`
	From    *int            `json:"from,omitzero"`
	Options []string        `json:"options,omitzero"`
	Failed  bool            `json:"failed,omitzero"`
	Secret  bool            `json:"secret,omitzero"`
	Retry   bool            `json:"retry,omitzero"`

	Guest        bool     `json:"guest,omitzero"`
	Character    world.ID `json:"character,omitzero"`
	Prefix       string   `json:"prefix,omitzero"`
	NoColor      bool     `json:"noColor,omitzero"`
	ScreenReader bool     `json:"screenReader,omitzero"`
	Token        string   `json:"token,omitzero"`
}

// The replies that the frontend gives by itself, known by their address.
var (
	pong      = &wire.Output{Kind: wire.Event}
	malformed = &wire.Output{Kind: wire.Event}
	stashed   = &wire.Output{Kind: wire.Event} // is not sent
)

// parseRequest returns the input for the engine, or else a reply for the client.
func parseRequest(frame []byte) (wire.Input, *wire.Output) {
	var r request
	if json.Unmarshal(frame, &r) != nil {
		return wire.Input{}, malformed
	}
	switch r.Type {
	case "line":
		return wire.Input{Kind: wire.Line, Text: r.Text, To: r.To}, nil
	case "complete":
		return wire.Input{Kind: wire.Complete, Text: r.Text}, nil
	case "resume":
		return wire.Input{Kind: wire.Resume, Text: r.Token}, nil
	case "paste":
		return wire.Input{Kind: wire.Paste, Text: r.Text, To: r.To}, nil
	case "message":
		if r.Name == "" || strings.Contains(r.Name, " ") {
			break
		}
		return wire.Input{Kind: wire.Message, Text: strings.TrimSpace(r.Name + " " + string(r.Data))}, nil
	case "stash":
		return wire.Input{Text: string(r.Data)}, stashed
	case "ping":
		return wire.Input{}, pong
	}
	return wire.Input{}, malformed
}

// appendMessage adds an output to a frame: a JSON array, which the caller closes.
func appendMessage(frame *bytes.Buffer, out *wire.Output, notes bool) {
	if frame.Len() == 0 {
		frame.WriteByte('[')
	} else {
		frame.WriteByte(',')
	}
	if notes && out.Kind == wire.Text {
		frame.Write(out.Rendered(wire.Rendition{Medium: "verbena.notes"}, encodeNoted))
	} else {
		frame.Write(out.Rendered(wire.Rendition{Medium: subprotocol}, encode))
	}
}

func encodeNoted(out *wire.Output) []byte {
	m := message{Type: "text", Spans: linked(out.Text), Blocks: each(out.Text.Blocks(), blockFor), Note: noteFor(out.Note)}
	encoded, _ := json.Marshal(m) // nothing in it can fail to encode
	return encoded
}

func encode(out *wire.Output) []byte {
	encoded, err := json.Marshal(messageFor(out))
	if err != nil { // only an event's data can be at fault
		encoded, _ = json.Marshal(message{Type: "error", Text: "The data of the event " + out.Name + " is not JSON."})
	}
	return encoded
}

func messageFor(out *wire.Output) message {
	switch out {
	case pong:
		return message{Type: "pong"}
	case malformed:
		return message{Type: "error", Text: `Send one JSON object a frame, such as {"type":"line","text":"look"}. ` +
			"The types are line, paste, complete, message, resume and ping."}
	}
	switch out.Kind {
	case wire.Text:
		return message{Type: "text", Spans: spans(out.Text)}
	case wire.Event:
		if len(out.Data) == 0 {
			return message{Type: "event", Name: out.Name, Data: json.RawMessage("null")}
		}
		return message{Type: "event", Name: out.Name, Data: out.Data}
	case wire.Status:
		return message{Type: "status", Spans: spans(out.Status.Prompt), Gauges: each(out.Status.Gauges, gaugeFor)}
	case holdKind:
		return message{Type: "hold", Data: out.Data}
	case wire.Prompt:
		return message{Type: "prompt", Label: out.Name, Secret: out.Secret}
	case wire.Done:
		return message{Type: "done", Failed: out.Failed, Secret: out.Secret, Retry: out.Retry}
	case wire.Completion:
		return message{Type: "completion", From: &out.From, Options: append([]string{}, out.Options...)}
	case wire.Login:
		p := out.Profile
		return message{Type: "login", Name: p.Name, Guest: p.Guest, Character: p.Character, Prefix: p.Prefix,
			NoColor: p.NoColor, ScreenReader: p.ScreenReader, Token: p.Token}
	}
	return message{Type: "close", Failed: out.Failed, Retry: out.Retry}
}
