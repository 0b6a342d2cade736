// Package workshop answers the browser's map and forms for building. They only read through
// it, and change the world by sending the lines that a builder would type.
//
// The workshop and the editor use ordinary events and messages, as docs/protocol.md describes
// them, so they work behind a gateway, and another client can offer them too.
//
// # Events that the game sends
//
// verbena.edit with {id, title, text, script} opens an editor, and has code if the text is a script in another
// language. With verbena.views it also has
// base, draft if the text is unsaved, and theirs after a conflict. If a save is refused, the
// event comes again with fault: {line, column, message}; line and column count from 1, and are 0
// if the fault has no place. {id, closed: true} closes the editor. If that has a fault and the
// text too, the text was saved with a mistake, and the editor may stay open to mark it.
//
// verbena.workshop with {allowed, open, operations, properties} says whether to offer the
// workshop, whether to open it now, which operations scripts have, and which properties the game
// declares. It comes when a builder logs in or types @workshop, and when a player's role changes.
//
// verbena.workshop.data is an answer or an update, with any of index, here, rooms, gone, form,
// found, more and error. If it has stale, so much has changed that the client should ask for the
// index again.
//
// # Messages that the client sends
//
// verbena.edit has {id, text, action}. The id names a property, as in #12.desc. The action is
// save, draft (store the draft), keep (store it and close) or cancel. Add as base the version
// that the form gave the property, or its unset, so that another builder's change is noticed.
//
// verbena.workshop has one of these:
//
//	{ask: "index"}       asks for the numbers of all rooms, and starts updates
//	{ask: "rooms", ids}  asks about up to 500 rooms
//	{ask: "form", id}    chooses an object
//	{ask: "find", text}  searches
//	{ask: "close"}       stops the updates
//
// The game follows one chosen object for each builder. With two tabs open, only the later
// choice is kept up to date.
package workshop
