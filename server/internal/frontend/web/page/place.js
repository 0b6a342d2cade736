// Where a line is meant to go: to a view, or to the question or text that the game has open.
// Each place has a draft of its own, and a line keeps its place until the game has taken it.

import * as drafts from "./drafts.js";
import { Stored } from "./storage.js";

/** @import {Asking} from "./protocol.js" */

/**
 * @typedef {object} Place
 * @property {string} key of its draft
 * @property {string} view the id of a view, or "" in a game that has none
 * @property {string} title the view's
 * @property {Asking} asking what takes the line there, if anything does
 */

const ANSWER = "answer ";

/** What the game has open, the view in which it asked, and the links that came with the question. */
const open = new Stored("asking", { asking: /** @type {Asking} */ ({}), view: "", links: /** @type {string[]} */ ([]) });
/** @type {{id: string, title: string}[]} */
let views = [];
let shown = { id: "", title: "" };
/** @type {() => void} */
let listener = () => {};

/** @param {() => void} to */
export function listen(to) {
  listener = to;
}

/** @param {string} view */
export const draftKey = (view) => `line ${view}`;

/** A question belongs to the view in which it was asked. A letter or a password takes the line in any. @returns {Place} */
export function here() {
  const { asking: any, view } = open.value;
  const elsewhere = any.kind === "question" && view !== shown.id && views.some(({ id }) => id === view);
  const asking = elsewhere ? {} : any;
  return { key: asking.id ? ANSWER + asking.id : draftKey(shown.id), view: shown.id, title: shown.title, asking };
}

/** Whether lines can still go there. @param {Place} place */
export const isOpen = ({ asking }) => !asking.id || asking.id === open.value.asking.id;

/** The keys of the drafts whose question or text has closed. */
export const orphans = () => drafts.keys(ANSWER).filter((key) => key !== ANSWER + open.value.asking.id);

/** What the protocol calls a place. Where a line may be either an answer or a command, the game decides. @param {Place} place */
export const address = ({ asking }) => asking.id ?? (asking.kind ? undefined : "command");

/** The same for a click, which answers a question only if the link came with that. @param {string} command */
export const addressOfLink = (command) => (open.value.links.includes(command) ? undefined : "command");

/** The channel that a line names, as "#dev hello" does outside a conversation. @param {string} line */
export function namedBy(line) {
  const word = /^(#\S*?):*\s+\S/.exec(line.trimStart())?.[1]?.toLowerCase();
  return shown.id.startsWith("@") ? undefined : views.find(({ id }) => id === word);
}

/** @param {{id: string, title: string} | undefined} view @param {{id: string, title: string}[]} all */
export function setView(view, all) {
  [shown, views] = [view ?? { id: "", title: "" }, all];
  listener();
}

/** @param {Asking} asking @param {string} view */
export function setAsking(asking, view = shown.id) {
  const same = asking.id && asking.id === open.value.asking.id;
  open.set(same ? { ...open.value, asking } : { asking, view, links: [] });
  listener();
}

/** Notes the links of a reply that has put a question, or put it again. @param {string[]} links @param {string} view */
export function setLinks(links, view = shown.id) {
  const { asking } = open.value;
  if (asking.kind !== "question") return;
  open.set(asking.id ? { ...open.value, links: [...new Set([...open.value.links, ...links])] } : { asking, view, links });
  listener();
}

/** Whether a question is open that any other line would have ended. */
export const askingLoosely = () => open.value.asking.kind === "question" && !open.value.asking.id;
