// The command line: its keys, its prompt, and the draft that outlives a refresh.

import * as completion from "./completion.js";
import { byId, touchScreen } from "./dom.js";
import * as history from "./history.js";
import { turnPage } from "./scrollback.js";
import { Stored } from "./storage.js";
import { t } from "./words.js";

/** @import {View} from "./views.js" */

/**
 * @typedef {object} Listener
 * @property {(lines: string[], secret: boolean) => boolean} submit reports whether the lines were taken
 * @property {(text: string) => void} complete
 */

// Only the server knows which lines hold a password, and it has not seen a
// draft, so none is stored at the login screen, nor one that starts like such a line.
const MAY_HOLD_PASSWORD = /^\W*(\w*pass\w*|connect|create|register)\s/im;

const form = byId("composer", HTMLFormElement);
const command = byId("command", HTMLTextAreaElement);
const secret = byId("secret", HTMLInputElement);
const prompt = byId("prompt", HTMLElement);
const draft = new Stored("draft", "");

/** What was being typed in the views that are not on show. @type {Map<string, string>} */
const otherDrafts = new Map();

let tabLeaves = false;
let breaksLine = false;
let question = "";
/** What starts a command, or null at the login screen. @type {string | null} */
let prefix = null;
/** @type {{open: View | undefined, all: View[]}} */
let views = { open: undefined, all: [] };

/** @param {Listener} listener */
export function start(listener) {
  const complete = () => completion.cycle() || listener.complete(completion.question());
  command.value = draft.value;
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    submit(listener);
  });
  command.addEventListener("keydown", (event) => handleKey(event, complete) && event.preventDefault());
  // Some phone keyboards send no key for Enter, only its effect.
  command.addEventListener("beforeinput", (event) => {
    if (event.inputType !== "insertLineBreak" || breaksLine) return;
    event.preventDefault();
    if (command.value) form.requestSubmit();
  });
  command.addEventListener("keyup", () => (breaksLine = false));
  command.addEventListener("input", saveDraft);
  addEventListener("pagehide", saveDraft);
  byId("complete", HTMLButtonElement).addEventListener("click", complete);
  // The buttons leave the focus where it is, so that a phone's keyboard stays up.
  form.addEventListener("mousedown", (event) => {
    if (event.target instanceof Element && event.target.closest("button")) event.preventDefault();
  });
  document.addEventListener("keydown", catchTyping);
}

/** @param {string} label @param {boolean} hidden whether what is typed must not show */
export function setPrompt(label, hidden) {
  const focused = form.contains(document.activeElement);
  question = label;
  showLabel();
  command.hidden = hidden;
  secret.hidden = !hidden;
  if (!hidden) secret.value = "";
  if (focused) focus();
}

/** @param {string | null} mark */
export function setPrefix(mark) {
  prefix = mark;
  if (mark === null) otherDrafts.clear();
  showLabel();
}

/** @param {View | undefined} open @param {View[]} all */
export function setDestination(open, all) {
  views = { open, all };
  showLabel();
}

/** Says where the next line goes. */
function showLabel() {
  const { open, all } = views;
  const line = command.value;
  const privately = open?.id.startsWith("@");
  const named = privately ? undefined : all.find(({ id }) => line.slice(0, id.length + 1).toLowerCase() === `${id} ` && id.startsWith("#"));
  const commanding = prefix && line.startsWith(prefix) && !line.startsWith(prefix + prefix) && !line.trimEnd().includes("\n");
  const place = open && (commanding ? t("command") : (named?.title ?? (privately ? `@${open.title}` : open.title)));
  const label = question || place || "";
  if (prompt.textContent !== label) prompt.textContent = label;
  if (open && touchScreen()) command.placeholder = t("Message {0}", open.title); // no more fits
  else if (open) command.placeholder = privately ? t("Message {0} privately", open.title) : t("Message {0}, or type {1}help", open.title, prefix ?? "");
  else if (prefix) command.placeholder = t("Say something, or type {0}help", prefix);
  else command.placeholder = prefix === null ? t("Type a command") : t("Type a command, or help");
  command.ariaLabel = question || (open ? t("Message {0}", open.title) : t("Command"));
}

/** Keeps what was typed for one view out of another. @param {string} from @param {string} to */
export function switchDraft(from, to) {
  if (!from) return;
  otherDrafts.set(from, command.value);
  command.value = otherDrafts.get(to) ?? "";
  saveDraft();
}

/** Puts back speech that was refused, unless something else is being typed. @param {string} text */
export function offerAgain(text) {
  if (!command.value) restore([text]);
}

/** Puts lines back, ahead of whatever has been typed since. @param {string[]} lines */
export function restore(lines) {
  command.value = [...lines, command.value].filter(Boolean).join("\n");
  saveDraft();
}

export function focus() {
  field().focus({ preventScroll: true });
}

function field() {
  return secret.hidden ? command : secret;
}

/** @param {Listener} listener */
function submit(listener) {
  const input = field();
  // One empty line is sent, as a terminal sends it: in a letter it is a paragraph break.
  if (!input.value.trim() && !question && (prefix === null || input.value.includes("\n"))) return;
  if (!listener.submit(input.value.replace(/\n$/, "").split("\n"), input === secret)) return;
  input.value = "";
  history.rewind();
  completion.dismiss();
  saveDraft();
}

function saveDraft() {
  showLabel();
  const playing = byId("login", HTMLFormElement).hidden;
  draft.set(playing && !MAY_HOLD_PASSWORD.test(command.value) ? command.value : "");
}

/**
 * Acts on a key, and reports whether it has been dealt with.
 * @param {KeyboardEvent} event
 * @param {() => void} complete
 */
function handleKey(event, complete) {
  const leaving = tabLeaves;
  tabLeaves = event.key === "Escape";
  breaksLine = event.key === "Enter" && event.shiftKey;
  if (event.isComposing || event.ctrlKey || event.metaKey || event.altKey) return false;
  if (event.key !== "Tab") completion.dismiss();
  switch (event.key) {
    case "Enter":
      if (event.shiftKey) return false;
      form.requestSubmit();
      return true;
    case "Tab":
      if (leaving || event.shiftKey || !command.value) return false;
      complete();
      return true;
    case "ArrowUp":
    case "ArrowDown":
      if (event.shiftKey || command.value.includes("\n")) return false;
      command.value = history.recall(event.key === "ArrowUp" ? 1 : -1, command.value);
      showLabel();
      return true;
    case "PageUp":
    case "PageDown":
      turnPage(event.key === "PageUp" ? -1 : 1);
      return true;
    default:
      return false;
  }
}

/** Sends a letter typed outside any field to the command line. @param {KeyboardEvent} event */
function catchTyping(event) {
  const inField = event.defaultPrevented || (event.target instanceof Element && event.target.closest("input, textarea, select, dialog"));
  if (!inField && /^\S$/u.test(event.key) && !event.ctrlKey && !event.metaKey && !event.altKey) focus();
}
