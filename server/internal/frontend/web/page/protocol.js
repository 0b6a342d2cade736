// The types of verbena.v1, and the checks on event data, which an author's
// handler may send in any shape.

/**
 * @typedef {{text: string, style?: string[], command?: string}} Span
 * @typedef {{type: "login", name: string, guest?: boolean, prefix?: string,
 *   noColor?: boolean, screenReader?: boolean, token?: string}} Login
 * @typedef {{type: "done", failed?: boolean, secret?: boolean}} Done
 * @typedef {{type: "completion", from: number, options: string[]}} Completion
 * @typedef {{type: "close", failed?: boolean, retry?: boolean}} Close
 * @typedef {Login | Done | Completion | Close
 *   | {type: "text", spans: Span[]}
 *   | {type: "event", name: string, data: unknown}
 *   | {type: "prompt", label?: string, secret?: boolean}
 *   | {type: "error", text: string}
 *   | {type: "pong"}} Message
 * @typedef {{type: "line" | "complete", text: string} | {type: "resume", token: string} | {type: "ping"}
 *   | {type: "message", name: string, data: unknown}} Request
 *
 * @typedef {{text: string, command: string, note: string, active: boolean}} Item
 * @typedef {{id: string, title: string, items: Item[]}} Panel
 * @typedef {{name: string, to: string, command: string}} Exit
 * @typedef {{id: string, name: string, exits: Exit[]}} Room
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
      active: item.active === true,
    })),
  };
}

/** @param {unknown} data @returns {Room} */
export function readRoom(data) {
  const { id, name, exits } = fields(data);
  return {
    id: text(id),
    name: text(name),
    exits: list(exits).map((exit) => ({ name: text(exit.name), to: text(exit.to), command: text(exit.command) })),
  };
}
