package chat

import (
	"slices"
	"time"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/account"
)

// Tells that wait are held back while their sender is muted, and are new again afterwards.

// heldBack has the accounts whose mute may be keeping a tell from someone who is online.
var heldBack world.Memo[map[*world.Object]bool]

// shownTo returns the id up to which a reader can have been shown the conversation.
func (cv *conversation) shownTo(tx *world.Tx, reader *world.Object) int {
	mine, other := cv.sides(reader.ID())
	if mine.Read == cv.Next || ignores(reader, other.ID) || heeds(tx, reader, other.ID, time.Time{}) {
		return cv.Next
	}
	if sender := tx.Object(other.ID).Account(); account.Muted(sender) {
		if all := heldBack.In(tx); *all == nil {
			*all = map[*world.Object]bool{sender: true}
		} else {
			(*all)[sender] = true
		}
	}
	return mine.Read
}

// releaseHeld shows what a player's mute has held back, if that has just ended.
func releaseHeld(tx *world.Tx, p *world.Object) {
	all := *heldBack.In(tx)
	if !all[p] || p.Exists() && account.Muted(p) {
		return
	}
	delete(all, p)
	for _, reader := range partnersOnline(tx, p.Characters()...) {
		if hearsAll(reader) {
			for _, line := range takeUnreadTells(tx, reader) {
				_ = tx.As(tx.Object(line.note.From), func() error { tellAt(tx, reader, line.note, line.text); return nil })
			}
		}
		sendViews(tx, reader)
	}
}

// partnersOnline returns those who are online and have a conversation with any of the players.
func partnersOnline(tx *world.Tx, players ...*world.Object) (partners []*world.Object) {
	for _, p := range players {
		for _, id := range bookmarksOf(tx, p).Partners {
			if other := tx.Object(id); other != nil && other.Online() && !slices.Contains(partners, other) {
				partners = append(partners, other)
			}
		}
	}
	return partners
}
