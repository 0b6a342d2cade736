// The messages: bounded, following the newest unless the player is reading
// older ones, and counting what the player has not seen.

import { byId, commandElement, element } from "./dom.js";

/** @import {Span} from "./protocol.js" */

const KEPT = 1000;
const KEPT_WHILE_READING = 3000;
// Text lined up with spaces, as for a terminal, needs a fixed-width font here too.
const COLUMN_GAP = /^ {2}.*\S {2}|\S {3}/;

const scroller = byId("scroller", HTMLElement);
const log = byId("log", HTMLElement);
const latest = byId("latest", HTMLButtonElement);
const title = document.title;

let following = true;
let unread = 0;

/**
 * Runs a change to the log, and then shows its end or keeps the reader's place.
 * @param {() => void} change
 */
export function update(change) {
  following = atEnd();
  change();
  trim();
  if (following) scroller.scrollTop = scroller.scrollHeight;
  showUnread();
}

/** @param {Span[]} spans */
export function addText(spans) {
  const lines = splitLines(spans);
  const aligned = lines.filter((line) => COLUMN_GAP.test(line.textContent ?? ""));
  if (aligned.length > 1) aligned.forEach((line) => line.classList.add("columns"));
  log.append(element("div", "message", ...lines));
  unread++;
}

/** Adds a remark of the page's own. @param {string} text */
export function addNotice(text) {
  log.append(element("div", "message notice", text));
}

/** Keeps a place for a line's echo, empty until the line is known to hold no password. */
export function reserveEcho() {
  const echo = element("div", "message echo");
  echo.hidden = true;
  return log.appendChild(echo);
}

export function clear() {
  log.replaceChildren();
  unread = 0;
}

export function follow() {
  following = true;
  scroller.scrollTop = scroller.scrollHeight;
  showUnread();
}

/** @param {-1 | 1} direction */
export function turnPage(direction) {
  scroller.scrollBy({ top: direction * scroller.clientHeight * 0.85 });
}

/** Makes an element of each line, so that each has its own direction and font. @param {Span[]} spans */
function splitLines(spans) {
  let line = element("div", "");
  const lines = [line];
  for (const span of spans) {
    span.text.split("\n").forEach((text, i) => {
      if (i > 0) lines.push((line = element("div", "")));
      if (text) line.append(render({ ...span, text }));
    });
  }
  return lines;
}

/** @param {Span} span */
function render({ text, style, command }) {
  if (!style && !command) return text;
  const made = commandElement(command, style?.join(" ") ?? "", text);
  if (command) made.tabIndex = -1; // or Tab would have to pass every link ever shown
  if (style?.includes("ornament")) made.ariaHidden = "true";
  return made;
}

function atEnd() {
  return scroller.scrollHeight - scroller.scrollTop - scroller.clientHeight < 24;
}

function trim() {
  let excess = log.childElementCount - (following ? KEPT : KEPT_WHILE_READING);
  if (excess <= 0) return;
  const fromEnd = following ? 0 : scroller.scrollHeight - scroller.scrollTop;
  while (excess-- > 0) log.firstElementChild?.remove();
  if (!following) scroller.scrollTop = scroller.scrollHeight - fromEnd;
}

function showUnread() {
  if (following && !document.hidden) unread = 0;
  const wanted = unread ? `(${unread}) ${title}` : title;
  if (document.title !== wanted) document.title = wanted;
  latest.hidden = following || !unread;
  if (!latest.hidden) latest.textContent = `${unread} new ${unread === 1 ? "message" : "messages"} ↓`;
}

/** @param {KeyboardEvent} event */
function moveBetweenLinks(event) {
  const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (!step || event.altKey || event.shiftKey || event.target instanceof HTMLInputElement) return;
  const links = [...log.querySelectorAll("button")];
  const at = links.findIndex((link) => link === document.activeElement);
  (at < 0 ? links.at(-1) : links[at + step])?.focus();
  event.preventDefault();
}

const size = () => `${scroller.clientWidth}x${scroller.clientHeight}`;
let settledSize = size();

scroller.addEventListener("scroll", () => {
  if (size() !== settledSize) return; // the text has been laid out anew; the player has not scrolled
  following = atEnd();
  showUnread();
});
scroller.addEventListener("keydown", moveBetweenLinks);
latest.addEventListener("click", follow);
document.addEventListener("visibilitychange", showUnread);
new ResizeObserver(() => {
  settledSize = size();
  if (following) follow();
}).observe(scroller);
