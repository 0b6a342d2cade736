package web

import (
	"net/http"
	"strconv"
	"strings"

	"github.com/gorilla/websocket"
)

// extras are what a client of verbena.v1 has asked for, by offering further
// subprotocols. They are not in the URL, where a proxy would log a hold's key.
type extras struct {
	notes, views, editor, held, spare bool
	// key names the hold that the client comes back to, and seen counts the messages that it has had from it.
	key  string
	seen int
}

func extrasOf(r *http.Request) (e extras) {
	for _, offer := range websocket.Subprotocols(r) {
		switch offer {
		case "verbena.notes":
			e.notes = true
		case "verbena.views":
			e.notes, e.views = true, true
		case "verbena.editor":
			e.editor = true
		case "verbena.spare":
			e.spare = true
		case "verbena.hold":
			e.held = true
		default:
			rest, isHold := strings.CutPrefix(offer, "verbena.hold.")
			key, count, _ := strings.Cut(rest, ".")
			if seen, err := strconv.Atoi(count); isHold && err == nil {
				e.held, e.key, e.seen = true, key, seen
			}
		}
	}
	return e
}
