// Where each message goes. A chat game has a view for each channel and conversation,
// with history from the server. Any other game has one stream.

import { signal } from "./alerts.js";
import { onEvent, onLogin, run, send } from "./bus.js";
import { once } from "./clicks.js";
import * as clock from "./clock.js";
import { element } from "./dom.js";
import * as drafts from "./drafts.js";
import * as nav from "./nav.js";
import * as place from "./place.js";
import * as reading from "./reading.js";
import * as scrollback from "./scrollback.js";
import { handDown } from "./storage.js";
import * as token from "./token.js";
import { t } from "./words.js";

/** @import {Deletion, Position, Text, ViewList, ViewState} from "./protocol.js" */
/** @import {Stream} from "./scrollback.js" */

/**
 * Loaded says that the newest stored messages have been fetched, back to the first that is unread, and
 * loading that only some have. Oldest is the id before which there are none, if that is known.
 * @typedef {Stream & Required<Omit<ViewState, "view">> & {id: string, loaded?: boolean, loading?: boolean, oldest?: number}} View
 */

/** The view of what the game says unasked, and in no channel. */
const NOTICES = "notices";
const PAGE = 50; // messages that the game sends at once
const HANDED_DOWN = 1_500_000; // characters of messages; a browser stores a few million

/** @type {Map<string, View>} */
const views = new Map();
/** @type {ViewList} */
let list = { me: 0 };
let prefix = "";
/** The id of the view on show, or "" if there is one stream. */
let open = "";
let fetching = false;

const left = handDown("views", () => (token.get() ? { list, open, streams: packed() } : null));

/** Brings back what was on show before a refresh. */
export function restore() {
  if (!left) return;
  ({ list, open } = left);
  clock.choose(list.zone ?? "", !list.noTimes);
  for (const stream of left.streams) if ("id" in stream) views.set(stream.id, stream);
  scrollback.show(left.streams[0] ?? scrollback.current());
  showNav();
}

/** The streams, the one on show first, cut to what storage will take. @returns {(View | Stream)[]} */
function packed() {
  let room = HANDED_DOWN;
  return [...new Set([scrollback.current(), ...views.values()])].map((stream) => {
    const first = stream.entries.findLastIndex((entry) => (room -= JSON.stringify(entry).length) < 0) + 1;
    return { ...stream, entries: stream.entries.slice(first), ...(first > 0 && { loaded: false, loading: false }) };
  });
}

/** @param {Text} text @param {boolean} replying whether it came while the player awaited an answer */
export function receive(text, replying) {
  const { view: id = "", id: number = 0, from, past, quoted, alert, mention, system } = text.note ?? {};
  const filed = Boolean(id && !quoted);
  if (alert && !past && !quoted) signal(text, list.lobby && filed && id !== open, () => id && list.lobby && enter(id));
  if (list.lobby && !filed && (system || !replying)) return notice(text);
  if (!list.lobby || !filed || !number) {
    if (filed && number) reading.saw(id, number);
    return scrollback.addText(text, (filed && views.get(id)) || undefined);
  }
  const view = viewFor(id, id.startsWith("@") && from !== list.me && !views.has(id) ? text.note?.speaker : undefined);
  const entry = { order: number, stored: true, text };
  if (past) return void (view.entries.some((other) => other.stored && other.order === number) || view.entries.push(entry));
  view.newest = number;
  if (from !== list.me || text.note?.bot) {
    view.unread++;
    if (mention || id.startsWith("@")) view.mentions++;
  }
  scrollback.append(entry, view);
  if (id.startsWith("@") && id !== open) scrollback.addText(text); // so that no tell goes unseen
  showNav();
}

/** Files a notice. It shows in the open channel too, but never in a conversation. @param {Text} text */
function notice(text) {
  const view = viewFor(NOTICES, t("Notices"));
  scrollback.addText(text, view);
  if (open.startsWith("@")) view.unread++;
  else if (open !== NOTICES) scrollback.addText(text);
  showNav();
}

export const inConversation = () => open.startsWith("@");

/** @param {string} id @param {string} [title] */
function viewFor(id, title) {
  const view = views.get(id) ?? { id, title: id, topic: "", bridged: "", invited: false, held: false, read: 0, newest: 0, unread: 0, mentions: 0, entries: [] };
  view.title = title ?? view.title;
  views.set(id, view);
  return view;
}

/** Shows a view, which is then where speech goes. @param {string} id @param {string} [title] */
export function enter(id, title) {
  reading.flush();
  const before = scrollback.current();
  /** @type {View | Stream} */
  const view = id ? viewFor(id, title) : { entries: [], newest: 0 };
  if (!open && view !== before) {
    // What came before there were views, such as the welcome, is a notice.
    const earlier = () => before.entries.map((entry) => ({ ...entry, order: view.newest + 0.5 }));
    if (id.startsWith("#")) view.entries.push(...earlier());
    if (id && id !== NOTICES) viewFor(NOTICES, t("Notices")).entries.push(...earlier());
  }
  open = id;
  tellShown(id);
  if (id === NOTICES) viewFor(id).unread = 0;
  if (view !== before) {
    if ("id" in view) view.newAfter = view.unread > 0 ? view.read : undefined;
    scrollback.show(view);
  }
  showNav();
  void fetchOlder(false);
}

/** @param {string} id */
function tellShown(id) {
  void send("verbena.chat.show", { view: id === NOTICES ? "" : id });
}

/** Sends a line to the view that it was typed in, though another may be on show by now. @param {string | undefined} id @param {() => void} sendLine */
export function speakIn(id, sendLine) {
  const away = id && id !== open;
  if (away) tellShown(id);
  sendLine();
  if (away) tellShown(open);
}

/** Lists a view again that has gone, since a line has come back to it. @param {place.Place} at */
export function keepListed({ view, title }) {
  if (list.lobby && view && !views.has(view)) viewFor(view, title).loaded = true;
  showNav();
}

/** Fetches the newest messages of the open view if that is still to do, or else older ones. @param {boolean} older */
async function fetchOlder(older) {
  const view = views.get(open);
  if (!view || fetching || open === NOTICES) return;
  const first = view.entries.find((entry) => entry.stored)?.order;
  if (view.loaded && (!older || !first || first <= (view.oldest ?? 0) || view.entries.length >= scrollback.KEPT_WHILE_READING)) return;
  fetching = true;
  const { taken } = await send("verbena.chat.page", { view: view.id, id: view.loaded || view.loading ? first : 0 });
  fetching = false;
  if (open !== view.id || (taken && !view.loaded)) void fetchOlder(false);
}

/** @param {Position} page */
function paged({ view: id, more }) {
  const view = views.get(id);
  if (!view) return;
  const first = !view.loaded;
  view.entries.sort((a, b) => a.order - b.order);
  const earliest = view.entries.find((entry) => entry.stored)?.order;
  view.loading = first && more && view.unread > 0 && (earliest ?? 0) > view.read + 1 && view.entries.length < scrollback.KEPT - PAGE;
  view.loaded = !view.loading;
  view.oldest = more ? undefined : earliest;
  if (id !== open || view.loading) return;
  scrollback.redraw();
  if (first && view.unread > 0) scrollback.seekNew();
}

/** @param {ViewList} next */
function listed(next) {
  const redrawn = clock.choose(next.zone ?? "", !next.noTimes) || next.me !== list.me || next.admin !== list.admin;
  const gone = new Set((list.views ?? []).map(({ view }) => view));
  list = next;
  for (const { view: id, title, topic = "", bridged = "", invited = false, held = false, read = 0, newest = 0, unread = 0, mentions = 0 } of list.views ?? []) {
    const view = viewFor(id, title);
    // The reply to a join comes before this list, and belongs after the channel's history.
    for (const entry of view.entries) if (view.newest === 0 && !entry.stored) entry.order = newest + 0.5;
    if (view.held && !held) Object.assign(view, { read, newAfter: read, loaded: false }); // there is now more to fetch
    Object.assign(view, { topic, bridged, invited, held, newest });
    if (view.read > newest) view.read = 0; // another channel has had this name
    Object.assign(view, { unread, mentions });
    readTo(view, read);
    gone.delete(id);
  }
  for (const id of views.keys()) {
    const unlisted = gone.has(id) || (id !== open && !list.views?.some(({ view }) => view === id));
    if (unlisted && id !== NOTICES && !drafts.get(place.draftKey(id))) views.delete(id);
  }
  if (list.lobby) enter(views.has(open) ? open : (list.current ?? ""));
  if (redrawn) scrollback.redraw();
}

/** @param {View} view @param {number} id */
function readTo(view, id) {
  view.read = Math.max(view.read, id);
  view.unread = Math.max(Math.min(view.unread, view.newest - view.read), 0);
  view.mentions = Math.min(view.mentions, view.unread);
}

function seen() {
  const view = views.get(open);
  if (view?.loaded && view.read < view.newest) {
    readTo(view, view.newest);
    reading.saw(view.id, view.newest);
    showNav();
  }
  reading.confirm();
}

/** @param {Deletion} deletion */
function deleted({ view: id, ids, counted = [], mentions = [] }) {
  const doomed = new Set(ids);
  const view = views.get(id);
  if (view) {
    view.unread -= counted.filter((number) => number > view.read).length;
    view.mentions = Math.max(view.mentions - mentions.filter((number) => number > view.read).length, 0);
    readTo(view, 0);
  }
  const shown = scrollback.current();
  const count = shown.entries.length;
  for (const stream of new Set([shown, ...views.values()])) {
    scrollback.remove(stream, (entry) => "text" in entry && entry.text.note?.view === id && doomed.has(entry.text.note.id ?? 0));
  }
  if (shown.entries.length < count) scrollback.redraw(); // a divider may have gone with it
  showNav();
}

/** @param {Text} text */
function controls({ note }) {
  const { view, id, from, bot } = note ?? {};
  if (!view || !id) return [];
  const made = [];
  if (list.lobby && view !== open && views.has(view) && !note?.quoted) {
    const opener = element("button", "control open", t("Open"));
    opener.addEventListener("click", () => enter(view));
    made.push(opener);
  } else if ((from === list.me && !bot) || (list.admin && view.startsWith("#"))) {
    const bin = Object.assign(element("button", "control delete"), { ariaLabel: t("Delete this message"), title: t("Delete this message") });
    bin.addEventListener("click", () => {
      if (bin.textContent) return void run(`${prefix}unsay ${view} ${id}`, true);
      bin.textContent = t("Delete for good?");
      bin.focus(); // which Safari does not do for a click
    });
    bin.addEventListener("blur", () => (bin.textContent = ""));
    made.push(once(bin));
  }
  for (const button of made) button.tabIndex = -1;
  return made;
}

function showNav() {
  const all = list.lobby ? [...views.values()] : [];
  nav.show(all, open, prefix);
  scrollback.countElsewhere(all.reduce((sum, view) => sum + (view.id === open || view.id === NOTICES ? 0 : view.unread), 0));
  place.setView(views.get(open), all);
}

/** Forgets a player's views. With wholly, also what is on show. @param {boolean} wholly */
export function clear(wholly) {
  const { entries } = scrollback.current();
  views.clear();
  reading.clear();
  [list, open] = [{ me: 0 }, ""];
  scrollback.show({ entries: wholly ? [] : entries.filter((entry) => !entry.stored), newest: 0 });
  showNav();
}

/** Forgets the last character's views, if the game has any. */
export function changeCharacter() {
  if (list.lobby) clear(true);
  else reading.clear();
}

/** After a new session, whatever was said or deleted meanwhile has to be fetched. */
export function refetch() {
  for (const view of views.values()) {
    scrollback.remove(view, (entry) => entry.stored || ("text" in entry && entry.text.note?.id));
    Object.assign(view, { loaded: false, loading: false, newAfter: view.read });
  }
}

/** @template T @param {string} name @param {(data: T) => void} listener */
const on = (name, listener) => onEvent(`verbena.chat.${name}`, (data) => listener(/** @type {T} */ (data)));

on("views", listed);
on("page", paged);
on("deleted", deleted);
on("show", (/** @type {Position} */ { view, title }) => enter(view, title));
on("read", (/** @type {Position} */ { view: id, id: number = 0 }) => {
  const view = views.get(id);
  if (view) readTo(view, number);
  showNav();
});
on("topic", (/** @type {ViewState} */ { view: id, topic = "" }) => {
  Object.assign(views.get(id) ?? {}, { topic });
  showNav();
});
onLogin((player) => {
  prefix = player?.prefix ?? "";
  showNav();
});

/** Says again what is on show, when a connection is back: it may have changed while there was none. */
export function reconnected() {
  if (list.lobby) enter(open);
}

nav.listen((id, title) => scrollback.update(() => id !== `@${list.me}` && enter(id, title)));
scrollback.listen({ seen, nearTop: () => void fetchOlder(true), controls });
