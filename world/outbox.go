package world

import (
	"encoding/json"
	"fmt"
	"iter"
	"runtime/debug"
	"slices"

	"github.com/verbena-mud/verbena/world/styled"
)

// Filter reports whether a player is to hear what another player has caused.
type Filter func(actor, hearer *Object) bool

type delivery struct {
	to      Sink
	message *Message
}

func (w *World) deliver(outbox []delivery) {
	for _, d := range outbox {
		d.to.Deliver(d.message)
	}
}

// Show sends text to one connection, past any filter. The text must not be changed afterwards.
func (tx *Tx) Show(c *Conn, text styled.Text) { tx.post(c, &Message{Text: text, Note: tx.note}) }

func (tx *Tx) post(c *Conn, m *Message) {
	tx.mustBeActive()
	tx.outbox = append(tx.outbox, delivery{c.sink, m})
}

// Afterwards calls fn once the transaction's changes are on disk, in order with
// its messages, and never if it fails. The world waits for fn, which must be
// quick and must not use the world: for anything more, let it start a goroutine.
func (tx *Tx) Afterwards(fn func()) {
	if tx.mustBeActive(); tx.w.withhold == nil || !tx.w.withhold(fn) {
		tx.outbox = append(tx.outbox, delivery{to: callback{tx.w, fn}})
	}
}

type callback struct {
	w  *World
	fn func()
}

func (c callback) Deliver(*Message) {
	defer func() {
		if r := recover(); r != nil {
			c.w.log.Error("game code panicked after a commit", "panic", fmt.Sprint(r), "stack", string(debug.Stack()))
		}
	}()
	c.fn()
}

// Hears reports whether the filters let a player hear what the actor causes.
func (tx *Tx) Hears(hearer *Object) bool { return tx.w.hears(hearer, tx.actor) }

// Hears is [Tx.Hears] for any speaker. Everyone hears a nil one, which is the game.
func (o *Object) Hears(speaker *Object) bool { return speaker == nil || speaker.w.hears(o, speaker) }

func (w *World) hears(hearer, speaker *Object) bool {
	if speaker == nil || speaker == hearer {
		return true
	}
	var master *Object // who answers for a builder's creature
	if speaker.kind == Creature {
		master = speaker.Authority().Builder()
	}
	for _, hears := range w.rules.Filters {
		if !hears(speaker, hearer) || master != nil && master != hearer && !hears(master, hearer) {
			return false
		}
	}
	return true
}

// Act words an action for the actor and for everyone in the actor's room:
//
//	tx.Act("{actor} {give} {0} to {1}.", lamp, bob)
//
// reads "You give the brass lamp to Bob.", "Ada gives the brass lamp to you."
// or "Ada gives the brass lamp to Bob." [Tx.Format] describes formats.
func (tx *Tx) Act(format styled.Markup, args ...any) {
	if room := tx.actor.Room(); room != nil {
		tx.Announce(room, format, args...)
	} else {
		tx.Tell(tx.actor, format, args...)
	}
}

// Announce words a message for everyone in a room who is aware of it.
func (tx *Tx) Announce(room *Object, format styled.Markup, args ...any) {
	if len(tx.w.rules.Awareness) > 0 || puppets.Len(tx) > 0 {
		tx.TellAll(room.Witnesses(), format, args...)
	} else {
		tx.tell(room.held().players, format, args)
	}
}

// Tell words a message for one player, wherever they are. It does nothing for
// someone who is offline, or for an object that is neither a player nor a puppet.
func (tx *Tx) Tell(who *Object, format styled.Markup, args ...any) {
	tx.tell([]*Object{who}, format, args)
}

// TellAll words a message for each of the players.
func (tx *Tx) TellAll(players iter.Seq[*Object], format styled.Markup, args ...any) {
	hearers := slices.AppendSeq(tx.hearers, players)
	tx.hearers = nil // borrowed, in case a filter tells someone something
	tx.tell(hearers, format, args)
	tx.hearers = recycle(hearers)
}

func (tx *Tx) tell(hearers []*Object, format styled.Markup, args []any) {
	tx.mustBeActive()
	tx.Spend(stepsPerMessage + len(hearers)/4)
	if len(hearers) == 0 {
		return
	}
	// The size of a crowd is not the speaker's doing, so only the hearer who is dearest to word it for is counted.
	before, dearest := tx.work.spent, 0
	defer func() { tx.work.spent = max(tx.work.spent, before+dearest) }()
	var shared *Message
	var seen views
	for _, hearer := range hearers {
		dearest, tx.work.spent = max(dearest, tx.work.spent-before), before
		conns := hearer.connList()
		if len(conns) == 0 || !tx.Hears(hearer) {
			continue
		}
		word := func() *Message { return tx.told(tx.word(hearer, format, args)) }
		m := shared
		switch {
		case hearer == tx.actor || mentions(args, hearer):
			m = word()
		case tx.w.perceives():
			m = seen.of(hearer, tx.actor, args, word)
		case m == nil:
			shared = word()
			m = shared
		}
		for _, c := range conns {
			tx.outbox = append(tx.outbox, delivery{c.sink, m})
		}
	}
}

func mentions(args []any, o *Object) bool {
	for _, arg := range args {
		switch arg := arg.(type) {
		case *Object:
			if arg == o {
				return true
			}
		case []*Object:
			if slices.Contains(arg, o) {
				return true
			}
		}
	}
	return false
}

// Alert tells a player of a fault even if the transaction fails, as when their
// script goes wrong under someone else's command.
func (tx *Tx) Alert(who *Object, text styled.Text) {
	m := &Message{Text: text}
	for c := range who.Conns() {
		tx.alerts = append(tx.alerts, delivery{c.sink, m})
	}
}

// Rich reports whether the player has a connection that shows events.
func (o *Object) Rich() bool {
	return slices.ContainsFunc(o.connList(), func(c *Conn) bool { return c.peer.Rich })
}

// Emit sends a named event, with data that encoding/json can write, to those
// of the players' connections that show events.
func (tx *Tx) Emit(event string, data any, players ...*Object) {
	var m *Message
	for _, player := range players {
		if !player.Rich() || !tx.Hears(player) {
			continue
		}
		if m == nil {
			if m = tx.event(event, data); m == nil {
				return
			}
		}
		for c := range player.Conns() {
			if c.peer.Rich {
				tx.post(c, m)
			}
		}
	}
}

// EmitTo sends an event to one connection, whether or not it shows others.
func (tx *Tx) EmitTo(c *Conn, event string, data any) {
	if m := tx.event(event, data); m != nil {
		tx.post(c, m)
	}
}

func (tx *Tx) event(name string, data any) *Message {
	encoded, err := json.Marshal(data)
	if err != nil {
		tx.mistake(fmt.Errorf("event %s: %w", name, err))
		return nil
	}
	return &Message{Event: name, Data: encoded}
}

// Panel is a titled list beside the browser's scrollback. One without items is removed.
type Panel struct {
	// ID tells which panel this one replaces.
	ID    string      `json:"id"`
	Title string      `json:"title"`
	Items []PanelItem `json:"items"`
}

// PanelItem is one line of a Panel.
type PanelItem struct {
	Text string `json:"text"`
	// Command is the line that a click sends.
	Command string `json:"command,omitempty"`
	Note    string `json:"note,omitempty"`
	Active  bool   `json:"active,omitempty"`
	// ID and Kind say which object the line stands for, if it stands for one.
	ID   ID     `json:"id,omitempty"`
	Kind string `json:"kind,omitempty"`
}

// ShowPanel emits a panel to the players.
func (tx *Tx) ShowPanel(p Panel, players ...*Object) { tx.Emit("panel", p, players...) }

// Refusal is an error in styled words, made by [Tx.Refuse].
type Refusal struct{ Text styled.Text }

func (r *Refusal) Error() string { return r.Text.String() }

// Refuse returns an error worded for the actor, for a handler or hook to return.
func (tx *Tx) Refuse(format styled.Markup, args ...any) error {
	return &Refusal{tx.word(tx.actor, format, args)}
}
