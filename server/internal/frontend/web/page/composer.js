// The command line: its keys, the label that says where a line will go, and that place's draft.

import * as completion from "./completion.js";
import { byId, fitHeight, touchScreen } from "./dom.js";
import * as drafts from "./drafts.js";
import * as history from "./history.js";
import * as place from "./place.js";
import { turnPage } from "./scrollback.js";
import { t } from "./words.js";

/** @import {Place} from "./place.js" */

/**
 * @typedef {object} Listener
 * @property {(text: string, secret: boolean) => boolean} submit reports whether the text is on its way
 * @property {(text: string) => void} complete
 * @property {(text: string) => boolean} isCommand
 *
 * How a text comes back: doubtful if it may hold a password, and selected so that typing replaces it.
 * @typedef {{doubtful?: boolean, selected?: boolean}} Manner
 */

const IME_KEY = 229; // Safari ends a composition before the Enter that confirms it, which has this code

const form = byId("composer", HTMLFormElement);
const command = byId("command", HTMLTextAreaElement);
const secret = byId("secret", HTMLInputElement);
const prompt = byId("prompt", HTMLElement);

let tabLeaves = false;
let breaksLine = false;
/** The label of the game's prompt, such as "Password:". */
let question = "";
/** What starts a command, or null at the login screen. @type {string | null} */
let prefix = null;
/** The key of the draft that is in the box. */
let shown = "";
/** @type {Listener["isCommand"]} */
let isCommand = () => false;

/** @param {Listener} listener */
export function start(listener) {
  const complete = () => completion.cycle() || listener.complete(completion.question());
  ({ isCommand } = listener);
  place.listen(show);
  drafts.onChange((key) => key === shown && load());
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
  completion.listen(saveDraft);
  addEventListener("resize", () => fitHeight(command));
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
  show();
}

/** Shows the present place's draft and label. At the login screen the box is nobody's. */
function show() {
  const key = prefix === null || place.here().asking.kind === "secret" ? "" : place.here().key;
  if (key !== shown) {
    shown = key;
    history.rewind();
    completion.dismiss();
    load();
  }
  showLabel();
}

function load() {
  const { text = "", selected } = drafts.get(shown) ?? {};
  if (command.value === text) return;
  command.value = text;
  // Otherwise the next message would be typed onto the end of a password, and the two might pass for prose.
  if (selected && text.endsWith(selected)) command.setSelectionRange(text.length - selected.length, text.length);
  fitHeight(command);
  showLabel();
}

/** Says where the next line goes. */
function showLabel() {
  const { view, title, asking } = place.here();
  const line = command.value;
  const privately = view.startsWith("@");
  const speaking = privately || view.startsWith("#");
  const where = view && (isCommand(line) || !speaking ? t("command") : (place.namedBy(line)?.title ?? (privately ? `@${title}` : title)));
  const either = asking.kind && (where ? t("{0}, or answer", where) : t("Answer"));
  const label = question || asking.label || either || where;
  if (prompt.textContent !== label) prompt.title = prompt.textContent = label;
  form.classList.toggle("asking", Boolean(asking.label && !question));
  if (asking.id) command.placeholder = asking.kind === "mode" ? t("Type a line, or . to finish") : t("Type your answer");
  else if (asking.kind) command.placeholder = t("Type your answer");
  else if (speaking && touchScreen()) command.placeholder = t("Message {0}", title); // no more fits
  else if (speaking) command.placeholder = privately ? t("Message {0} privately", title) : t("Message {0}, or type {1}help", title, prefix ?? "");
  else if (prefix && !view) command.placeholder = t("Say something, or type {0}help", prefix);
  else command.placeholder = prefix === null || view ? t("Type a command") : t("Type a command, or help");
  command.ariaLabel = question || asking.label || either || (speaking ? t("Message {0}", title) : t("Command"));
}

/**
 * Puts a line back in its place's draft, ahead of whatever has been typed since. But a command stays first,
 * since the game refuses to post several lines that begin with one.
 * @param {Place} at @param {string} text @param {Manner} manner
 */
export function restore({ key }, text, { doubtful, selected }) {
  const { text: since = "", selected: earlier } = drafts.get(key) ?? {};
  const whole = (prefix && isCommand(since) && !isCommand(text) ? [since, text] : [text, since]).filter(Boolean).join("\n");
  drafts.keep(key, { text: whole, selected: selected && whole.endsWith(text) ? text : earlier }, doubtful || drafts.mayHoldPassword(whole));
}

/** Takes out of a draft a line that has gone by another way. @param {Place | undefined} at @param {string} text */
export function withdraw(at, text) {
  if (at) drafts.drop(at.key, text);
}

/** Moves what is being typed to another place. @param {Place} from @param {Place} to */
export function carry(from, to) {
  const text = drafts.get(from.key)?.text;
  if (!text) return;
  drafts.drop(from.key);
  if (to.asking.kind === "secret") secret.value = text;
  else drafts.keep(to.key, { text: [drafts.get(to.key)?.text, text].filter(Boolean).join("\n") }, drafts.mayHoldPassword(text));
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
  if (!listener.submit(input.value, input === secret)) return;
  input.value = "";
  history.rewind();
  completion.dismiss();
  saveDraft();
}

function saveDraft() {
  showLabel();
  fitHeight(command);
  if (!command.value) drafts.drop(shown);
  else if (shown) drafts.keep(shown, { text: command.value }, drafts.mayHoldPassword(command.value));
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
  if (event.isComposing || event.keyCode === IME_KEY || event.ctrlKey || event.metaKey || event.altKey) return false;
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
      if (event.shiftKey || (command.value.includes("\n") && !history.recalling(command.value))) return false;
      command.value = history.recall(event.key === "ArrowUp" ? 1 : -1, command.value);
      saveDraft();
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
