// The types of verbena.v1, and the checks on event data, which an author's
// handler may send in any shape.

/// <reference lib="es2023" />

/**
 * @typedef {{text: string, style?: string[], command?: string, link?: boolean}} Span
 * @typedef {{spans?: Span[], headings?: Span[][], rows?: Span[][][], numeric?: boolean[], items?: Span[][]}} Block
 * @typedef {{view?: string, id?: number, time?: number, speaker?: string, from?: number, said?: Span[],
 *   alert?: boolean, system?: boolean, mention?: boolean, emote?: boolean, bot?: boolean,
 *   stamped?: boolean, past?: boolean, quoted?: boolean}} Note
 * @typedef {{type: "text", spans: Span[], blocks?: Block[], note?: Note}} Text
 * @typedef {{name: string, label: string, value: number, max: number}} Gauge
 * @typedef {{type: "status", spans: Span[], gauges?: Gauge[]}} Status
 * @typedef {{key: string, kept?: boolean, taken?: number, stash?: Record<string, unknown>}} Hold
 * @typedef {{type: "login", name: string, guest?: boolean, character?: number, prefix?: string,
 *   noColor?: boolean, screenReader?: boolean, token?: string}} Login
 * @typedef {{type: "done", failed?: boolean, secret?: boolean, retry?: boolean}} Done
 * @typedef {{type: "completion", from: number, options: string[]}} Completion
 * @typedef {{type: "close", failed?: boolean, retry?: boolean}} Close
 * @typedef {Login | Done | Completion | Close | Text | Status
 *   | {type: "hold", data: Hold}
 *   | {type: "event", name: string, data: unknown}
 *   | {type: "prompt", label?: string, secret?: boolean}
 *   | {type: "error", text: string}
 *   | {type: "pong"}} Message
 * @typedef {{type: "line" | "paste" | "complete", text: string, to?: string} | {type: "resume", token: string} | {type: "ping"}
 *   | {type: "message", name: string, data: unknown} | {type: "stash", data: unknown}} Request
 *
 * @typedef {{id?: string, label?: string, kind?: "question" | "secret" | "mode"}} Asking
 * @typedef {{view: string, ids: number[], counted?: number[], mentions?: number[]}} Deletion
 * @typedef {{view: string, title: string, topic?: string, bridged?: string, invited?: boolean, held?: boolean,
 *   read?: number, newest?: number, unread?: number, mentions?: number}} ViewState
 * @typedef {{me: number, admin?: boolean, zone?: string, noTimes?: boolean,
 *   lobby?: boolean, current?: string, views?: ViewState[]}} ViewList
 * @typedef {{view: string, title?: string, id?: number, more?: boolean}} Position
 *
 * @typedef {{text: string, command: string, note: string, active: boolean, id: string}} Item
 * @typedef {{id: string, title: string, items: Item[]}} Panel
 * @typedef {{name: string, label: string, to: string, command: string}} Exit
 * @typedef {{id: string, name: string, exits: Exit[], unseen?: boolean}} Room
 */

/** @type {(value: unknown) => Record<string, unknown>} */
const fields = (value) => ({ ...Object(value) });

/** @type {(value: unknown) => string} */
const text = (value) => (typeof value === "string" || typeof value === "number" ? String(value) : "");

/** @type {(value: unknown) => Record<string, unknown>[]} */
const list = (value) => (Array.isArray(value) ? value.map(fields) : []);

/** @param {unknown} data @returns {Panel} */
export function readPanel(data) {
  const { id, title, items } = fields(data);
  return {
    id: text(id),
    title: text(title) || text(id),
    items: list(items).map((item) => ({
      text: text(item.text),
      command: text(item.command),
      note: text(item.note),
      id: text(item.id),
      active: item.active === true,
    })),
  };
}

/** @param {unknown} data @returns {Room} */
export function readRoom(data) {
  const { id, name, exits, unseen } = fields(data);
  return {
    id: text(id),
    name: text(name),
    unseen: unseen === true,
    exits: list(exits).map((exit) => ({ name: text(exit.name), label: text(exit.label ?? exit.name), to: text(exit.to), command: text(exit.command) })),
  };
}
