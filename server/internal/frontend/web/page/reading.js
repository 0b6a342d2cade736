// Tells the game how far the player has read, a few seconds' worth at a time.

import { send } from "./bus.js";

const PAUSE_MS = 2000;

/** The newest message of each view that has been shown, and that the player has surely seen. */
const shown = new Map();
const unsent = new Map();
let timer = 0;

/** @param {string} view @param {number} id */
export function saw(view, id) {
  shown.set(view, id);
}

/** Says that the player has seen all that was shown. */
export function confirm() {
  for (const [view, id] of shown) unsent.set(view, id);
  shown.clear();
  if (unsent.size > 0) timer ||= setTimeout(flush, PAUSE_MS);
}

export function flush() {
  clearTimeout(timer);
  timer = 0;
  for (const [view, id] of unsent) {
    void send("verbena.chat.read", { view, id }).then(({ taken }) => taken || shown.has(view) || shown.set(view, id));
  }
  unsent.clear();
}

export function clear() {
  shown.clear();
  unsent.clear();
}

addEventListener("pagehide", flush);
document.addEventListener("visibilitychange", flush);
