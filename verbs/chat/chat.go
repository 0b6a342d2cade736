// Package chat is the stock set of verbs for talking beyond one room: channels and
// tells with stored history, unread counts, search and deletion; whisper, away and ignore.
//
// [Install] adds them to a game with rooms, and [InstallLobby] makes a chat
// server of a game without. Both return a [Hub], through which Go code posts to
// channels and listens to them. A [Bridge] joins one to a place outside the game.
//
// What a player ignores is dropped at delivery, whichever verb sent it, and is
// left out of what is shown later: history, topics, invitations and kept tells.
// All that is kept for a guest goes when they do, but for what they said.
package chat

import (
	"strconv"
	"sync"

	"github.com/verbena-mud/verbena/dispatch"
	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/account"
)

// Posted is fired, on no object, after each message to a channel. Its arguments
// are the channel, the speaker's name and the text. A hook's refusal undoes it.
const Posted world.Event = "chat.posted"

// The headings under which help lists the verbs.
const (
	talking  = "Talking"
	channels = "Channels"
)

// Hub is a game's channels, as Go code reaches them.
type Hub struct {
	lobby string // the channel that cannot be closed, if there is one

	mu        sync.Mutex
	listeners map[*listener]struct{}
}

// Install adds the set to a game. Nobody is in a channel until they join one.
func Install(game *dispatch.Game) *Hub {
	h := &Hub{}
	h.install(game)
	game.Add(searchVerb("searchchat *"), deleteVerb("unsay *"), slowVerb("slowmode *"))
	return h
}

func (h *Hub) install(game *dispatch.Game) {
	h.listeners = map[*listener]struct{}{}
	hubOf.Set(game, h)
	h.installSpeaking(game)
	h.installOwning(game)
	installMembership(game)
	installInviting(game)
	installTopics(game)
	installHistory(game)
	installTells(game)
	game.Greet(welcomeBack)
	installAway(game)
	installIgnoring(game)
	installPreferences(game)
	installUnread(game)
	installViews(game)
	game.Add(whoisVerb(), purgeVerb())
	game.On(world.Changed, settle)
	game.On(world.Connect, func(tx *world.Tx, t world.Trigger) error { rosterOf(tx).enrol(t.Object); return nil })
	game.On(account.Renamed, func(tx *world.Tx, t world.Trigger) error {
		if t.Object.Room() == nil { // in a room, those present have been told
			tellNews(tx, channelMates(tx, t.Object), world.Note{System: true}, "<dim>-- {0} is now known as {name actor}.</>", t.Args[0])
		}
		return nil
	})
}

// parseNumber reads a player's number. No object has the 0 that anything else gives.
func parseNumber(text string) world.ID {
	id, err := strconv.ParseUint(text, 10, 63)
	if err != nil {
		return 0
	}
	return world.ID(id) //nolint:gosec // 63 bits fit
}
