// A text area for scripts. A copy of its text lies behind it, in which brackets
// and faults are marked, and operations are offered as their names are typed.

import { element } from "../dom.js";
import { button } from "./controls.js";

/** @import {Fault, Operation} from "./protocol.js" */

const OPENERS = "([{";
const CLOSERS = ")]}";
const MOST_OFFERED = 8;

/** @type {Operation[]} */
let operations = [];

/** @param {Operation[]} known */
export function learn(known) {
  operations = known;
}

/** @param {Operation} operation */
const nameOf = ({ usage }) => usage.split(" ")[0] ?? "";

/**
 * Pairs a script's brackets by their places. One with no partner has -1.
 * @param {string} text
 */
function pair(text) {
  /** @type {Map<number, number>} */
  const partners = new Map();
  /** @type {number[]} */
  const open = [];
  for (const { 0: bracket, index } of text.matchAll(/[()[\]{}]/g)) {
    const last = open.at(-1) ?? -1;
    const closes = bracket === CLOSERS[OPENERS.indexOf(text[last] ?? " ")];
    if (closes) {
      partners.set(last, index).set(index, last);
      open.pop();
    } else if (last < 0 || text[last + 1] !== "\\") { // in a list that opens with \, other brackets are text
      partners.set(index, -1);
      if (OPENERS.includes(bracket)) open.push(index);
    }
  }
  return partners;
}

export class ScriptField {
  text = Object.assign(element("textarea", ""), { ariaLabel: "Text", autocapitalize: "none" });
  #copy = Object.assign(element("div", "ws-copy"), { ariaHidden: "true" });
  #offers = Object.assign(element("div", "ws-offers"), { role: "group", ariaLabel: "Operations" });
  #hint = element("p", "ws-note ws-hint");
  element = element("div", "ws-field", element("div", "ws-layers", this.#copy, this.text), this.#offers, this.#hint);
  #script = false;
  #code = false;
  #faultAt = -1;
  /** @type {Operation[]} */
  #offered = [];
  #current = 0;

  constructor() {
    const { text } = this;
    text.addEventListener("input", () => {
      this.#faultAt = -1;
      this.#offer(this.#fitting());
    });
    text.addEventListener("selectionchange", () => this.#mark());
    text.addEventListener("keyup", () => this.#mark());
    text.addEventListener("click", () => this.#offer([]));
    text.addEventListener("scroll", () => (this.#copy.scrollTop = text.scrollTop));
    text.addEventListener("keydown", (event) => this.#key(event) && event.preventDefault());
  }

  /** @param {string} value @param {boolean} script whether it can be nothing else @param {boolean} code whether it is in another language */
  set(value, script, code = false) {
    [this.text.value, this.#script, this.#code, this.#faultAt] = [value, script, code, -1];
    this.#offer([]);
  }

  /** Marks a fault's place, and puts the caret there. @param {Fault} fault */
  point({ line, column }) {
    if (line < 1) return;
    const lines = this.text.value.split("\n");
    const before = [...lines.slice(0, line - 1), [...(lines[line - 1] ?? "")].slice(0, column - 1).join("")];
    this.#faultAt = before.join("\n").length;
    this.text.setSelectionRange(this.#faultAt, this.#faultAt);
    this.#offer([]);
  }

  get #isScript() {
    return this.#script || !this.#code && /^\s*\(/.test(this.text.value);
  }

  /** The start of an operation's name that the caret follows. */
  get #started() {
    const { value, selectionStart } = this.text;
    return /\(\s*([^\s()[\]{}]+)$/.exec(value.slice(Math.max(0, selectionStart - 60), selectionStart))?.[1] ?? "";
  }

  #fitting() {
    const started = this.#started;
    if (!this.#isScript || !started) return [];
    const fitting = operations.filter((one) => nameOf(one).startsWith(started) || nameOf(one).includes(`.${started}`));
    return fitting.sort((a, b) => Number(nameOf(b) === started) - Number(nameOf(a) === started)).slice(0, MOST_OFFERED);
  }

  /** @param {Operation[]} offered @param {number} current */
  #offer(offered, current = 0) {
    [this.#offered, this.#current] = [offered, current];
    const buttons = offered.map((one, i) => Object.assign(button(nameOf(one), () => this.#accept(one)), { tabIndex: -1, ariaCurrent: String(i === current) }));
    this.#offers.replaceChildren(...buttons);
    this.#mark();
  }

  /** @param {Operation} operation */
  #accept(operation) {
    const { text } = this;
    const end = text.selectionStart;
    text.focus();
    text.setRangeText(nameOf(operation) + (operation.usage.includes(" ") ? " " : ""), end - this.#started.length, end, "end");
    text.dispatchEvent(new Event("input", { bubbles: true }));
    this.#offer([]);
  }

  /** Acts on a key, and reports whether it has been dealt with. @param {KeyboardEvent} event */
  #key({ key, shiftKey, isComposing }) {
    const [offered, current] = [this.#offered, this.#offered[this.#current]];
    if (!current || isComposing || shiftKey) return false;
    if (key === "Tab") this.#accept(current);
    else if (key === "ArrowDown" || key === "ArrowUp") this.#offer(offered, (this.#current + (key === "ArrowUp" ? offered.length - 1 : 1)) % offered.length);
    else if (key.startsWith("Arrow") || key === "Escape") this.#offer([]);
    return ["Tab", "ArrowDown", "ArrowUp", "Escape"].includes(key);
  }

  #mark() {
    const { value, selectionStart: caret } = this.text;
    const script = this.#isScript;
    const partners = pair(script ? value : "");
    this.element.classList.toggle("ws-script", script);
    this.element.classList.toggle("ws-code", this.#code);
    this.text.spellcheck = !script && !this.#code;

    /** @type {Map<number, string>} */
    const marks = new Map();
    let inside = -1; // where the innermost list around the caret opens
    for (const [at, partner] of partners) {
      if (partner < 0 && marks.size < 100) marks.set(at, "ws-lone");
      if (value[at] === "(" && at < caret && (partner < 0 || partner >= caret)) inside = Math.max(inside, at);
    }
    const beside = [caret - 1, caret].find((at) => (partners.get(at) ?? -1) >= 0);
    if (beside !== undefined) marks.set(beside, "ws-pair").set(partners.get(beside) ?? beside, "ws-pair");
    if (this.#faultAt >= 0) marks.set(this.#faultAt, "ws-fault");

    let from = 0;
    const pieces = [...marks].sort(([a], [b]) => a - b).flatMap(([at, kind]) => {
      const plain = value.slice(from, at);
      from = at + 1;
      return [plain, element("mark", kind, value[at] ?? " ")];
    });
    this.#copy.replaceChildren(...pieces, `${value.slice(from)}\n`);
    this.#copy.scrollTop = this.text.scrollTop;

    const head = inside < 0 ? "" : /^\s*([^\s()[\]{}]+)/.exec(value.slice(inside + 1, inside + 60))?.[1];
    const explained = this.#offered[this.#current] ?? operations.find((one) => nameOf(one) === head);
    this.#hint.replaceChildren(...(explained ? [element("code", "", `(${explained.usage})`), ` ${explained.help}`] : []));
  }
}
