// How other modules talk to the game: they listen for events and send messages
// here, and need know nothing of the connection.

/** @import {Login, Span} from "./protocol.js" */

/**
 * What came of a line or a message: whether the game took it, and the text and the events that came with
 * its answer. Lost says that there was no connection, or that it ended first.
 * @typedef {{taken: boolean, lost?: boolean, spans: Span[], events: {name: string, data: unknown}[]}} Reply
 *
 * @typedef {object} Outlet
 * @property {(name: string, data: unknown) => Promise<Reply>} send
 * @property {(line: string, quietly: boolean) => Promise<Reply>} run
 */

/** @type {Reply} */
export const UNSENT = { taken: false, lost: true, spans: [], events: [] };

/** @type {Map<string, ((data: unknown) => void)[]>} */
const eventListeners = new Map();
/** @type {((player: Login | null, anew: boolean) => void)[]} */
const loginListeners = [];
/** @type {Outlet | null} */
let outlet = null;

/** @param {string} name @param {(data: unknown) => void} listener */
export function onEvent(name, listener) {
  eventListeners.set(name, [...(eventListeners.get(name) ?? []), listener]);
}

/**
 * Listens for who is playing, which is null after a logout. Anew says that the
 * game has begun a new session, and so has forgotten what this page told it.
 * @param {(player: Login | null, anew: boolean) => void} listener
 */
export function onLogin(listener) {
  loginListeners.push(listener);
}

/**
 * Sends a message to the game.
 * @param {string} name
 * @param {unknown} data
 */
export function send(name, data) {
  return outlet?.send(name, data) ?? Promise.resolve(UNSENT);
}

/** Sends a line, as a click on a link does. @param {string} line @param {boolean} quietly without an echo */
export function run(line, quietly = false) {
  return outlet?.run(line, quietly) ?? Promise.resolve(UNSENT);
}

// The rest is for the session.

/** @param {Outlet} to */
export function plugInto(to) {
  outlet = to;
}

/** @param {string} name @param {unknown} data */
export function announceEvent(name, data) {
  for (const listener of eventListeners.get(name) ?? []) listener(data);
}

/** @param {Login | null} player @param {boolean} anew */
export function announceLogin(player, anew) {
  for (const listener of loginListeners) listener(player, anew);
}
