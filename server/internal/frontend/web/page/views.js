// Where each message goes. A chat game has a view for each channel and conversation,
// with history from the server. Any other game has one stream.

import { signal } from "./alerts.js";
import { onEvent, onLogin, run, send } from "./bus.js";
import * as clock from "./clock.js";
import * as composer from "./composer.js";
import { element } from "./dom.js";
import * as nav from "./nav.js";
import * as reading from "./reading.js";
import * as scrollback from "./scrollback.js";
import { handDown } from "./storage.js";
import * as token from "./token.js";
import { t } from "./words.js";

/** @import {Place, Text, ViewList, ViewState} from "./protocol.js" */
/** @import {Stream} from "./scrollback.js" */

/**
 * Loaded says that the newest stored messages have been fetched, and oldest is then the
 * id before which there are none, if that is known.
 * @typedef {Stream & Required<Omit<ViewState, "view">> & {id: string, loaded?: boolean, oldest?: number}} View
 */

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
    return { ...stream, entries: stream.entries.slice(first), ...(first > 0 && { loaded: false }) };
  });
}

/** @param {Text} text */
export function receive(text) {
  const { view: id = "", id: number = 0, from, past, quoted, alert, mention } = text.note ?? {};
  const filed = Boolean(id && !quoted);
  if (alert && !past && !quoted) signal(text, list.lobby && filed && id !== open, () => id && list.lobby && enter(id));
  if (!list.lobby || !filed || !number) {
    if (filed && number) reading.saw(id, number);
    return scrollback.addText(text, (filed && views.get(id)) || undefined);
  }
  const view = viewFor(id, id.startsWith("@") && from !== list.me ? text.note?.speaker : undefined);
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

/** @param {string} id @param {string} [title] */
function viewFor(id, title) {
  const view = views.get(id) ?? { id, title: id, topic: "", bridged: "", invited: false, read: 0, newest: 0, unread: 0, mentions: 0, entries: [] };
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
    // What came before there were views, such as the welcome, belongs to the first.
    view.entries.push(...before.entries.map((entry) => ({ ...entry, order: view.newest + 0.5 })));
  }
  if (id !== open) composer.switchDraft(open, id);
  open = id;
  void send("verbena.chat.show", { view: id });
  if (view !== before) {
    if ("id" in view) view.newAfter = view.unread > 0 ? view.read : undefined;
    scrollback.show(view);
  }
  showNav();
  void fetchOlder(false);
}

/** Fetches the newest messages of the open view if that is still to do, or else older ones. @param {boolean} older */
async function fetchOlder(older) {
  const view = views.get(open);
  if (!view || fetching) return;
  const first = view.entries.find((entry) => entry.stored)?.order;
  if (view.loaded && (!older || !first || first <= (view.oldest ?? 0) || view.entries.length >= scrollback.KEPT_WHILE_READING)) return;
  fetching = true;
  await send("verbena.chat.page", { view: view.id, id: view.loaded ? first : 0 });
  fetching = false;
  if (open !== view.id) void fetchOlder(false);
}

/** @param {Place} place */
function paged({ view: id, more }) {
  const view = views.get(id);
  if (!view) return;
  const first = !view.loaded;
  view.entries.sort((a, b) => a.order - b.order);
  view.loaded = true;
  view.oldest = more ? undefined : view.entries.find((entry) => entry.stored)?.order;
  if (id !== open) return;
  scrollback.redraw();
  if (first && view.unread > 0) scrollback.seekNew();
}

/** @param {ViewList} next */
function listed(next) {
  const redrawn = clock.choose(next.zone ?? "", !next.noTimes) || next.me !== list.me || next.admin !== list.admin;
  const gone = new Set((list.views ?? []).map(({ view }) => view));
  list = next;
  for (const { view: id, title, topic = "", bridged = "", invited = false, read = 0, newest = 0, unread = 0, mentions = 0 } of list.views ?? []) {
    const view = viewFor(id, title);
    // The reply to a join comes before this list, and belongs after the channel's history.
    for (const entry of view.entries) if (view.newest === 0 && !entry.stored) entry.order = newest + 0.5;
    Object.assign(view, { topic, bridged, invited, newest });
    if (view.read > newest) view.read = 0; // another channel has had this name
    Object.assign(view, { unread, mentions });
    readTo(view, read);
    gone.delete(id);
  }
  for (const id of views.keys()) if (gone.has(id) || (id !== open && !list.views?.some(({ view }) => view === id))) views.delete(id);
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

/** @param {{view: string, ids: number[]}} deletion */
function deleted({ view: id, ids }) {
  const doomed = new Set(ids);
  const view = views.get(id);
  if (view) {
    view.unread -= Math.min(view.unread, ids.filter((number) => number > view.read).length);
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
    bin.addEventListener("click", () => (bin.textContent ? run(`${prefix}unsay ${view} ${id}`, true) : (bin.textContent = t("Delete for good?"))));
    bin.addEventListener("blur", () => (bin.textContent = ""));
    made.push(bin);
  }
  for (const button of made) button.tabIndex = -1;
  return made;
}

function showNav() {
  const all = list.lobby ? [...views.values()] : [];
  nav.show(all, open, prefix);
  scrollback.countElsewhere(all.reduce((sum, view) => sum + (view.id === open ? 0 : view.unread), 0));
  composer.setDestination(views.get(open), all);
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
    Object.assign(view, { loaded: false, newAfter: view.read });
  }
}

/** @template T @param {string} name @param {(data: T) => void} listener */
const on = (name, listener) => onEvent(`verbena.chat.${name}`, (data) => listener(/** @type {T} */ (data)));

on("views", listed);
on("page", paged);
on("deleted", deleted);
on("show", (/** @type {Place} */ { view, title }) => enter(view, title));
on("read", (/** @type {Place} */ { view: id, id: number = 0 }) => {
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
