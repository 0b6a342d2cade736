// From a message's spans, tables and note to its element.

import * as clock from "./clock.js";
import { commandElement, element } from "./dom.js";
import { t } from "./words.js";

/** @import {Block, Note, Span, Text} from "./protocol.js" */

// Text lined up with spaces, as for a terminal, needs a fixed-width font here too.
const COLUMN_GAP = /^ {2}.*\S {2}|\S {3}/;
const CLOSING_MARKS = /^[,.;:!?)\]"”]+/;
const NAME_COLOR = /^(red|green|blue|magenta|cyan)$/;

/** @param {Span} span */
const isPre = ({ style }) => Boolean(style?.includes("pre"));

/** @param {Text} message @param {boolean} inView whether it is shown in its own channel or conversation */
export function renderText({ spans, blocks, note }, inView) {
  const made = element("div", "message");
  if (inView && note?.said) made.append(...splitLines([...speaker(note, spans), ...note.said]));
  else made.append(...(blocks?.flatMap(renderBlock) ?? (note?.speaker ? splitLines(spans) : renderProse(spans))));
  if (!note) return made;
  made.classList.toggle("spoken", Boolean(note.speaker));
  for (const kind of /** @type {const} */ (["system", "mention", "quoted"])) made.classList.toggle(kind, Boolean(note[kind]));
  if (note.time && (clock.shown() || note.quoted) && ((inView && note.said) || !note.stamped)) {
    const time = element("time", "", note.quoted ? clock.moment(note.time) : clock.hour(note.time));
    Object.assign(time, { dateTime: new Date(note.time).toISOString(), title: clock.full(note.time) });
    made.prepend(time);
    made.classList.add("timed");
  }
  return made;
}

/** What stands before a speaker's words. @param {Note} note @param {Span[]} spans @returns {Span[]} */
function speaker({ speaker: name = "", emote, bot, said }, spans) {
  const color = spans.find((span) => span.text === name)?.style?.find((style) => NAME_COLOR.test(style));
  const named = { text: name, style: ["bold", color ?? "speaker"] };
  if (emote) return [{ text: "* " }, named, { text: /^(['’]s|,) /.test(said?.[0]?.text ?? "") ? "" : " " }];
  const block = said?.[0]?.style?.includes("pre") && said[0].text.includes("\n");
  return [named, { text: bot ? ` ${t("(bot)")}` : "", style: ["dim"] }, { text: block ? ":\n" : ": " }];
}

/** @param {Span[]} spans */
function renderProse(spans) {
  const lines = splitLines(spans);
  const aligned = lines.filter((line) => COLUMN_GAP.test(line.textContent ?? ""));
  if (aligned.length > 1) aligned.forEach((line) => line.classList.add("columns"));
  return lines;
}

/** @param {Block} block @returns {HTMLElement[]} */
function renderBlock({ spans = [], headings, rows, numeric = [], items }) {
  if (items) {
    const list = element("ul", "items", ...items.map((item) => element("li", "", ...renderSpans(item))));
    const widest = Math.max(...[...list.children].map((item) => item.textContent?.length ?? 0));
    list.style.setProperty("--widest", `${widest + 1}ch`);
    list.role = "list"; // which Safari drops from a list without bullets
    return [list];
  }
  if (!headings && !rows) return renderProse(spans);
  /** @param {"th" | "td"} tag @param {Span[][]} cells */
  const row = (tag, cells) =>
    element("tr", "", ...numeric.map((isNumber, i) => element(tag, isNumber ? "number" : "", ...renderSpans(cells[i] ?? []))));
  const table = element("table", "", element("tbody", "", ...(rows ?? []).map((cells) => row("td", cells))));
  if (headings) table.prepend(element("thead", "", row("th", headings)));
  for (const heading of table.querySelectorAll("th")) heading.scope = "col";
  return [element("div", "table", table)];
}

/** Makes an element of each line, so that each has its own direction and font. @param {Span[]} spans */
function splitLines(spans) {
  /** @type {Span[][]} */
  const lines = [[]];
  for (const span of spans) {
    span.text.split("\n").forEach((text, i) => {
      if (i > 0) lines.push([]);
      if (text || isPre(span)) lines.at(-1)?.push({ ...span, text });
    });
  }
  return lines.map((line) => {
    const code = line.some(isPre) && line.every((span) => isPre(span) || !span.text.trim());
    return element("div", code ? "code" : "", ...renderSpans(line.filter(({ text }) => text)));
  });
}

/**
 * A line may break on either side of a button, so one is tied to the punctuation after it.
 * @param {Span[]} spans
 */
export function renderSpans(spans) {
  let tied = 0;
  return spans.map((whole, i) => {
    const made = renderSpan({ ...whole, text: whole.text.slice(tied) });
    const next = spans[i + 1];
    const marks = (whole.command && next && !next.command && CLOSING_MARKS.exec(next.text)?.[0]) || "";
    tied = marks.length;
    return marks ? element("span", "tied", made, renderSpan({ ...next, text: marks })) : made;
  });
}

/** @param {Span} span */
function renderSpan({ text, style, command, link }) {
  const classes = style?.join(" ") ?? "";
  if (link && /^https?:\/\//i.test(text)) {
    return Object.assign(element("a", classes, text), { href: text, target: "_blank", rel: "noopener noreferrer", tabIndex: -1, dir: "ltr" });
  }
  if (!style && !command) return text;
  const made = commandElement(command, classes, text);
  if (command) made.tabIndex = -1; // or Tab would have to pass every link ever shown
  if (style?.includes("ornament")) made.ariaHidden = "true";
  return made;
}
