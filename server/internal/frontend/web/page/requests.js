// The requests of one session that await their answers, which the server gives once each, in order.

import { mayHoldPassword } from "./drafts.js";

/** @import {Reply} from "./bus.js" */
/** @import {Place} from "./place.js" */
/** @import {Request} from "./protocol.js" */

/**
 * A request, by where it came from.
 * @typedef {object} Asked
 * @property {"typed" | "pasted" | "secret" | "clicked" | "quiet" | "form" | "resume" | "complete" | "message"} kind
 * @property {string} text
 * @property {Place} [place] where the player was as they typed or clicked
 * @property {string} [to] what the game is told that it is for
 * @property {unknown} [data] of a message, whose name is the text
 * @property {Reply} [reply] as much of it as has come
 * @property {(reply: Reply) => void} [settle]
 * @property {(line: string) => void} [echo]
 */

/** @type {Asked[]} */
let awaited = [];
let sent = 0;

/** Counts a request as sent, and returns it as the protocol has it. @param {Asked} asked @returns {Request} */
export function add(asked) {
  const { kind, text, to, data } = asked;
  asked.reply = { taken: false, spans: [], events: [] };
  awaited.push(asked);
  sent++;
  if (kind === "resume") return { type: "resume", token: text };
  if (kind === "message") return { type: "message", name: text, data };
  return { type: kind === "complete" ? "complete" : kind === "pasted" ? "paste" : "line", text, to };
}

export const first = () => awaited[0];
export const answered = () => awaited.shift();
/** @param {(asked: Asked) => unknown} test */
export const some = (test) => awaited.some(test);

/** Gives up all of them, for a session that has ended. */
export function abandon() {
  sent = 0;
  return awaited.splice(0);
}

/** Gives up those that never reached a session that goes on. @param {number} taken how many did */
export function reconcile(taken) {
  for (; sent < taken; sent++) awaited.push({ kind: "quiet", text: "" }); // sent as the last page went
  const lost = awaited.splice(Math.max(awaited.length - (sent - taken), 0));
  sent = taken;
  return lost;
}

/** What outlives a refresh of a request: a line that was typed, unless it may hold a password. @param {Asked} asked @returns {Asked} */
export function pack({ kind, text, place, to }) {
  const harmless = !mayHoldPassword(text) && place?.asking.kind !== "secret";
  return (kind === "typed" || kind === "pasted") && harmless ? { kind, text, place, to } : { kind: "quiet", text: "" };
}

export const packed = () => ({ sent, awaited: awaited.map(pack) });

/** @param {ReturnType<typeof packed>} from */
export function restore(from) {
  ({ sent, awaited } = from);
}
