// The messages on show: bounded, following the newest unless the player is
// reading older ones, and counting what the player has not seen.

import * as clock from "./clock.js";
import { byId, element } from "./dom.js";
import { renderText } from "./render.js";
import { t } from "./words.js";

/** @import {Text} from "./protocol.js" */

/**
 * One message of a stream: the game's, a remark of the page's, or the echo of a line.
 * Order is the id of a stored message, and for any other lies between its neighbours' ids.
 * @typedef {{order: number, stored?: boolean} & ({text: Text} | {notice: string} | {echo: string})} Entry
 *
 * A list of messages. The first after the id in `newAfter` is marked as where the new ones begin.
 * @typedef {{entries: Entry[], newest: number, newAfter?: number}} Stream
 *
 * @typedef {object} Listener
 * @property {() => void} seen the player has seen the end of the stream on show
 * @property {() => void} nearTop
 * @property {(text: Text) => HTMLElement[]} controls makes the buttons beside a message
 */

export const KEPT = 1000;
export const KEPT_WHILE_READING = 3000;
const NEAR_PX = 300;

const scroller = byId("scroller", HTMLElement);
const log = byId("log", HTMLElement);
const latest = byId("latest", HTMLButtonElement);
const title = document.title;

/** @type {WeakMap<Entry, HTMLElement>} */
let drawn = new WeakMap();
/** @type {Stream} */
let shown = { entries: [], newest: 0 };
/** @type {Listener | null} */
let listener = null;
let following = true;
let unread = 0;
let elsewhere = 0;
let lastDay = "";
let newMarked = false;

/** @param {Listener} to */
export function listen(to) {
  listener = to;
}

export const current = () => shown;
/** Whether the player can see the newest message. */
export const watched = () => following && !document.hidden;

/**
 * Runs a change to the log, and then shows its end or keeps the reader's place.
 * @param {() => void} change
 */
export function update(change) {
  if (!resizing()) following = atEnd();
  change();
  trim();
  if (following) scroller.scrollTop = scroller.scrollHeight;
  settled();
}

/** Shows another stream, from where its new messages begin. @param {Stream} stream */
export function show(stream) {
  [shown, unread, following] = [stream, 0, true];
  redraw();
  seekNew();
}

export function seekNew() {
  scroller.scrollTop = scroller.scrollHeight;
  const mark = log.querySelector(".new")?.getBoundingClientRect();
  if (mark) scroller.scrollTop += Math.min(mark.top - scroller.getBoundingClientRect().top - 48, 0);
  following = atEnd();
}

/** Draws the stream afresh, keeping the reader's place, and without having it all read aloud. */
export function redraw() {
  const top = scroller.getBoundingClientRect().top;
  const anchor = following ? undefined : shown.entries.find((entry) => (drawn.get(entry)?.getBoundingClientRect().top ?? top - 1) >= top);
  const was = anchor && drawn.get(anchor)?.getBoundingClientRect().bottom;
  [drawn, lastDay, newMarked] = [new WeakMap(), "", false];
  log.ariaLive = "off";
  log.replaceChildren(...shown.entries.map(draw));
  setTimeout(() => (log.ariaLive = "polite"));
  const now = anchor && drawn.get(anchor)?.getBoundingClientRect().bottom;
  scroller.scrollTop = was && now ? scroller.scrollTop + now - was : scroller.scrollHeight;
}

/** @param {Entry} entry @param {Stream} stream */
export function append(entry, stream = shown) {
  stream.entries.push(entry);
  if (stream !== shown) return void stream.entries.splice(0, stream.entries.length - KEPT);
  log.append(draw(entry));
  if ("text" in entry && !entry.text.note?.system) unread++;
}

/** @param {Text} text @param {Stream} stream */
export function addText(text, stream = shown) {
  append({ order: stream.newest + 0.5, text }, stream);
}

/** Adds a remark of the page's own. @param {string} notice */
export function addNotice(notice) {
  append({ order: shown.newest + 0.5, notice });
}

/**
 * Keeps a place for a line's echo, which is empty until the line is known to hold
 * no password. It returns the function that fills it, or with "" gives it up.
 */
export function reserveEcho() {
  const [entry, stream] = [{ order: shown.newest + 0.5, echo: "" }, shown];
  append(entry);
  return (/** @type {string} */ line) => {
    entry.echo = line;
    if (line) drawn.get(entry)?.replaceWith(draw(entry));
    else remove(stream, (other) => other === entry);
  };
}

/** @param {Stream} stream @param {(entry: Entry) => unknown} unwanted */
export function remove(stream, unwanted) {
  stream.entries = stream.entries.filter((entry) => !unwanted(entry) || drawn.get(entry)?.remove());
}

export function clear() {
  shown.entries = [];
  show(shown);
}

export function follow() {
  following = true;
  scroller.scrollTop = scroller.scrollHeight;
  settled();
}

/** @param {-1 | 1} direction */
export function turnPage(direction) {
  scroller.scrollBy({ top: direction * scroller.clientHeight * 0.85 });
}

/** @param {number} count the messages that are unread in other views */
export function countElsewhere(count) {
  elsewhere = count;
  showUnread();
}

/** @param {Entry} entry */
function draw(entry) {
  let made;
  if ("notice" in entry) made = element("div", "message notice", entry.notice);
  else if ("echo" in entry) made = Object.assign(element("div", "message echo", entry.echo), { hidden: !entry.echo });
  else made = renderText(entry.text, Boolean(entry.stored));
  if ("text" in entry) made.append(...(listener?.controls(entry.text) ?? []));
  if ("text" in entry && entry.stored) made.prepend(...dividers(entry.order, entry.text.note?.time ?? 0));
  drawn.set(entry, made);
  return made;
}

/** The rules above a stored message that begins a day, or what is new. @param {number} id @param {number} time */
function dividers(id, time) {
  const rules = [];
  const day = clock.day(time);
  if (day !== lastDay) rules.push(element("p", "divider", (lastDay = day)));
  if (!newMarked && id > (shown.newAfter ?? Infinity)) {
    rules.push(element("p", "divider new", t("New since your last visit")));
    newMarked = true;
  }
  return rules;
}

function atEnd() {
  return scroller.scrollHeight - scroller.scrollTop - scroller.clientHeight < 24;
}

function trim() {
  const excess = shown.entries.length - (following ? KEPT : KEPT_WHILE_READING);
  if (excess <= 0) return;
  const fromEnd = following ? 0 : scroller.scrollHeight - scroller.scrollTop;
  for (const entry of shown.entries.splice(0, excess)) drawn.get(entry)?.remove();
  if (!following) scroller.scrollTop = scroller.scrollHeight - fromEnd;
}

function settled() {
  if (watched()) {
    unread = 0;
    listener?.seen();
  }
  if (scroller.scrollTop < NEAR_PX) listener?.nearTop();
  showUnread();
}

function showUnread() {
  const wanted = unread + elsewhere ? `(${unread + elsewhere}) ${title}` : title;
  if (document.title !== wanted) document.title = wanted;
  latest.hidden = following || !unread;
  if (!latest.hidden) latest.textContent = t("{0} new {0 message|messages} ↓", unread);
}

/** @param {KeyboardEvent} event */
function moveBetweenLinks(event) {
  const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (!step || event.altKey || event.shiftKey || event.target instanceof HTMLInputElement) return;
  const links = [...log.querySelectorAll("button, a")].filter((link) => link instanceof HTMLElement);
  const at = links.findIndex((link) => link === document.activeElement);
  (at < 0 ? links.at(-1) : links[at + step])?.focus();
  event.preventDefault();
}

const size = () => `${scroller.clientWidth}x${scroller.clientHeight}`;
let settledSize = size();
/** Whether the text has just been laid out anew, so that its place does not show where the player scrolled. */
const resizing = () => size() !== settledSize;

scroller.addEventListener("scroll", () => {
  if (resizing()) return;
  following = atEnd();
  settled();
});
scroller.addEventListener("keydown", moveBetweenLinks);
latest.addEventListener("click", follow);
document.addEventListener("visibilitychange", settled);
new ResizeObserver(() => {
  settledSize = size();
  if (following) follow();
}).observe(scroller);
