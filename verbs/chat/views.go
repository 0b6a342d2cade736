package chat

import (
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
)

// The events and messages of a client with views. docs/protocol.md describes them.
const (
	viewsEvent   = "verbena.chat.views"
	topicEvent   = "verbena.chat.topic"
	deletedEvent = "verbena.chat.deleted"
	// Each of these is a message, and also an event.
	showName = "verbena.chat.show"
	pageName = "verbena.chat.page"
	readName = "verbena.chat.read"
)

// pageLength is how many messages a client gets when it asks for older ones.
const pageLength = 50

// hasLobby says that the game is a chat server. Only there do clients have a view for each thread.
var hasLobby = dispatch.NewSetting(false)

type viewList struct {
	Me      world.ID    `json:"me"`
	Admin   bool        `json:"admin,omitempty"`
	Zone    string      `json:"zone,omitempty"`
	NoTimes bool        `json:"noTimes,omitempty"`
	Lobby   bool        `json:"lobby,omitempty"`
	Current string      `json:"current,omitempty"`
	Views   []viewState `json:"views,omitempty"`
}

type viewState struct {
	View     string `json:"view"`
	Title    string `json:"title"`
	Topic    string `json:"topic,omitempty"`
	Bridged  string `json:"bridged,omitempty"`
	Invited  bool   `json:"invited,omitempty"`
	Read     int    `json:"read,omitempty"`
	Newest   int    `json:"newest,omitempty"`
	Unread   int    `json:"unread,omitempty"`
	Mentions int    `json:"mentions,omitempty"`
	// Held says that some of what is unread cannot be shown yet.
	Held bool `json:"held,omitempty"`
}

// place is a view and, for some messages, the id of a message in it.
type place struct {
	View  string `json:"view"`
	Title string `json:"title,omitempty"`
	ID    int    `json:"id,omitempty"`
	More  bool   `json:"more,omitempty"`
}

func installViews(game *dispatch.Game) {
	dispatch.Receive(game, readName, markRead)
	game.On(world.Startup, func(tx *world.Tx, _ world.Trigger) error {
		for p := range tx.Online() { // behind a gateway, whose pages must say again what they show
			sendViews(tx, p)
		}
		return nil
	})
}

func installLobbyViews(game *dispatch.Game) {
	hasLobby.Set(game, true)
	dispatch.Receive(game, showName, func(c *dispatch.Call, at place) error {
		// It is kept even if it names nothing, so that what is typed next is refused rather than said elsewhere.
		const longest = 256
		view := at.View[:min(len(at.View), longest)]
		c.SpeakIn(view)
		setView(c.Tx, c.Conn(), view)
		return nil
	})
	dispatch.Receive(game, pageName, sendPage)
	game.Add(dispatch.Verb1("query|dm *", calleeArg, query).Yields().Group(talking).
		Help("Open your conversation with a player.\nIn a browser, what you then type goes to them."))
}

// inViews reports whether the actor's client shows one thread at a time, and fetches its history by itself.
func inViews(c *dispatch.Call) bool { return c.Conn().Peer().Views && hasLobby.In(c.Tx) }

// viewOf returns the view that a connection shows, or "".
func viewOf(tx *world.Tx, conn *world.Conn) string {
	if s := rosterOf(tx).seats[conn.Player()]; s != nil && conn != nil {
		return s.views[conn]
	}
	return ""
}

func setView(tx *world.Tx, conn *world.Conn, view string) {
	s := rosterOf(tx).enrol(conn.Player())
	if s == nil || !conn.Peer().Views {
		return
	}
	if s.views == nil {
		s.views = map[*world.Conn]string{}
	}
	s.views[conn] = view
	showMembers(tx, conn)
}

// switchView asks a connection to show a thread, if it has views. It answers when it has.
func switchView(tx *world.Tx, conn *world.Conn, view, title string) {
	if conn.Peer().Views && hasLobby.In(tx) {
		tx.EmitTo(conn, showName, place{View: view, Title: title})
	}
}

func query(c *dispatch.Call, whom callee) error {
	p := whom.player
	if p == c.Actor() {
		return c.Refuse("That is you. Name someone else.")
	}
	t := whom.in(c, between(c.Tx, c.Actor().ID(), p.ID()))
	if inViews(c) {
		switchView(c.Tx, c.Conn(), t.view, t.title)
		return nil
	}
	replay(c, t, recap.In(c.Limits()))
	name := p.Name()
	if whom.masked(c) {
		name = t.title[strings.LastIndexByte(t.title, ' ')+1:] // tell takes one word
	}
	c.Reply("Speak to {0} with {1} TEXT. Anything else that you type goes to your channel.", whom.called(), c.Command("tell "+name))
	return nil
}

func closeConversation(c *dispatch.Call, with world.ID) {
	cv := between(c.Tx, c.Actor().ID(), with)
	mine, _ := cv.sides(c.Actor().ID())
	mine.Closed, mine.Read = true, cv.shownTo(c.Tx, c.Actor())
	cv.save(c.Tx)
	switchToCurrent(c.Tx, c.Conn())
	sendViews(c.Tx, c.Actor())
}

func switchToCurrent(tx *world.Tx, conn *world.Conn) {
	view := currentView(conn.Player())
	switchView(tx, conn, view, view)
}

func currentView(p *world.Object) string {
	if name := joined.last(p); name != "" {
		return "#" + name
	}
	return ""
}

// viewers returns those of the players' connections that have views.
func viewers(players ...*world.Object) (conns []*world.Conn) {
	for _, p := range players {
		for conn := range p.Conns() {
			if conn.Peer().Views {
				conns = append(conns, conn)
			}
		}
	}
	return conns
}

// sendViews tells a player's clients which views there are, and what is unread in each.
func sendViews(tx *world.Tx, p *world.Object) {
	conns := viewers(p)
	if len(conns) == 0 {
		return
	}
	list := viewList{Me: p.ID(), Admin: p.Role() == world.RoleAdmin, Zone: string(timezone.of(p)), NoTimes: timestamps.of(p) == off}
	if hasLobby.In(tx) {
		list.Lobby, list.Current, list.Views = true, currentView(p), viewsOf(tx, p)
	}
	for _, conn := range conns {
		tx.EmitTo(conn, viewsEvent, list)
	}
}

func viewsOf(tx *world.Tx, p *world.Object) (views []viewState) {
	b, room := bookmarksOf(tx, p), allow(tx)
	state := func(t thread, read int) viewState {
		u := t.unreadAfter(tx, p, read, room)
		return viewState{View: t.view, Title: t.title, Read: read, Newest: t.Next, Unread: u.messages, Mentions: u.mentions}
	}
	for _, cv := range conversationsOf(tx, p) {
		if mine, _ := cv.sides(p.ID()); !mine.Closed {
			v := state(cv.thread(tx, p.ID()), mine.Read)
			v.Held = cv.shownTo(tx, p) < cv.Next
			views = append(views, v)
		}
	}
	for _, ch := range channelsOf(tx, p) {
		v := state(ch.thread(), b.readIn(ch))
		v.Topic, v.Bridged = ch.topicFor(tx, p), ch.bridgeNotice(tx).String()
		views = append(views, v)
	}
	for _, name := range invited.all(p) {
		views = append(views, viewState{View: "#" + name, Title: "#" + name, Invited: true})
	}
	return views
}

func parseView(c *dispatch.Call, view string) (*thread, error) {
	if !strings.HasPrefix(view, "#") && !strings.HasPrefix(view, "@") || len(view) > 256 {
		return nil, c.Refuse("There is no such view.")
	}
	return parseThread(c, view)
}

// sendPage sends the messages before an id, or the newest if that is 0.
func sendPage(c *dispatch.Call, at place) error {
	t, err := parseView(c, at.View)
	if err != nil {
		return err
	}
	if at.ID <= 0 {
		at.ID = newest
	}
	found, more := t.latest(c.Tx, c.Actor(), 0, at.ID, pageLength, allow(c.Tx))
	for i := range found {
		line := t.recall(c.Tx, &found[i], c.Actor())
		line.note.Past = true
		c.Noting(line.note, func() { c.Show(c.Conn(), line.text) })
	}
	c.EmitTo(c.Conn(), pageName, place{View: t.view, More: more})
	return nil
}

// markRead notes that the actor has seen a thread up to an id, and tells their other clients.
func markRead(c *dispatch.Call, at place) error {
	me := c.Actor()
	if name, isChannel := strings.CutPrefix(at.View, "#"); isChannel {
		ch, exists := allChannels.Get(c.Tx, name)
		if !exists || !joined.has(me, name) {
			return nil // they have left it meanwhile
		}
		b := bookmarksOf(c.Tx, me)
		b.Read[name], b.Live = max(b.Read[name], min(at.ID, ch.Next)), hearsAll(me)
		b.save(c.Tx, me)
	} else {
		cv := between(c.Tx, me.ID(), parseNumber(strings.TrimPrefix(at.View, "@")))
		mine, _ := cv.sides(me.ID())
		if !mine.Keeps {
			return nil
		}
		mine.Read = max(mine.Read, min(at.ID, cv.shownTo(c.Tx, me)))
		cv.save(c.Tx)
	}
	for _, conn := range slices.DeleteFunc(viewers(me), func(conn *world.Conn) bool { return conn == c.Conn() }) {
		c.EmitTo(conn, readName, place{View: at.View, ID: at.ID})
	}
	return nil
}
