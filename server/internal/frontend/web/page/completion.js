// Tab completion: the first Tab fills in what all the options share and lists
// them, and further Tabs go through the list.

import { byId, element } from "./dom.js";

/** @import {Completion} from "./protocol.js" */

const input = byId("command", HTMLTextAreaElement);
const list = byId("options", HTMLElement);

let start = 0; // of the word being completed
let chosen = -1;
/** @type {() => void} */
let changed = () => {};

/** @param {() => void} listener is called when the line has been changed */
export function listen(listener) {
  changed = listener;
}

/** The line up to the cursor. */
export function question() {
  return input.value.slice(0, input.selectionStart).split("\n").at(-1) ?? "";
}

/**
 * @param {string} asked
 * @param {Completion} answer
 */
export function offer(asked, { from, options }) {
  const [first] = options;
  if (asked !== question() || first === undefined) return;
  const kept = new TextDecoder().decode(new TextEncoder().encode(asked).subarray(0, from));
  start = input.selectionStart - asked.length + kept.length;
  if (options.length === 1) return accept(first);

  const shared = options.reduce(sharedStart);
  if (shared.length > asked.length - kept.length) fill(shared);
  chosen = -1;
  list.replaceChildren(...options.map(optionButton));
}

/** Moves to the next listed option, and reports whether there is a list. */
export function cycle() {
  const buttons = [...list.children];
  if (buttons.length === 0) return false;
  chosen = (chosen + 1) % buttons.length;
  buttons.forEach((button, i) => (button.ariaCurrent = String(i === chosen)));
  buttons[chosen]?.scrollIntoView({ block: "nearest" });
  fill(buttons[chosen]?.textContent ?? "");
  return true;
}

export function dismiss() {
  list.replaceChildren();
}

/** @param {string} option */
function optionButton(option) {
  const button = element("button", "", option);
  button.type = "button";
  button.tabIndex = -1;
  button.addEventListener("click", () => accept(option));
  return button;
}

/** @param {string} option */
function accept(option) {
  const spaced = option.endsWith(" ") || input.value[input.selectionStart] === " ";
  fill(spaced ? option : `${option} `);
  dismiss();
  input.focus();
}

/** @param {string} text */
function fill(text) {
  input.setRangeText(text, start, input.selectionStart, "end");
  changed();
}

/** @param {string} a @param {string} b */
function sharedStart(a, b) {
  const [these, those] = [[...a], [...b]];
  const differs = these.findIndex((letter, i) => letter.toLowerCase() !== those[i]?.toLowerCase());
  return differs < 0 ? a : these.slice(0, differs).join("");
}

input.addEventListener("input", dismiss);
input.addEventListener("pointerdown", dismiss);
