// The requests of one session that await their answers, which the server gives once each, in order.

/** @import {Request} from "./protocol.js" */

/**
 * A request, by where it came from.
 * @typedef {object} Asked
 * @property {"typed" | "pasted" | "secret" | "clicked" | "quiet" | "form" | "resume" | "complete" | "message"} kind
 * @property {string} text
 * @property {unknown} [data] of a message, whose name is the text
 * @property {(taken: boolean) => void} [settle]
 * @property {(line: string) => void} [echo]
 */

/** @type {Asked[]} */
let awaited = [];
let sent = 0;

/** Counts a request as sent, and returns it as the protocol has it. @param {Asked} asked @returns {Request} */
export function add(asked) {
  const { kind, text, data } = asked;
  awaited.push(asked);
  sent++;
  if (kind === "resume") return { type: "resume", token: text };
  if (kind === "message") return { type: "message", name: text, data };
  return { type: kind === "complete" ? "complete" : kind === "pasted" ? "paste" : "line", text };
}

export const first = () => awaited[0];
export const answered = () => awaited.shift();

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

/** What outlives a refresh: counts only, since a line without its answer may hold a password. */
export const counts = () => ({ sent, awaited: awaited.length });

/** @param {ReturnType<typeof counts>} from */
export function restore(from) {
  sent = from.sent;
  awaited = Array.from({ length: from.awaited }, () => ({ kind: "quiet", text: "" }));
}
