// The lines that Up and Down recall.

import { Stored } from "./storage.js";

const KEPT = 200;

const lines = new Stored("history", /** @type {string[]} */ ([]));
let back = 0; // how far from the line being typed
let unsent = "";

/** Remembers a line that is known to hold no password. @param {string} line */
export function add(line) {
  if (!line.trim() || line === lines.value.at(-1)) return;
  lines.set([...lines.value, line].slice(-KEPT));
  if (back > 0) back++;
}

/**
 * Returns the line to show in place of the current one.
 * @param {-1 | 1} step 1 for an older line
 * @param {string} current
 */
export function recall(step, current) {
  if (back + step < 0 || back + step > lines.value.length) return current;
  if (back === 0) unsent = current;
  back += step;
  return back === 0 ? unsent : (lines.value.at(-back) ?? "");
}

/** Whether the text is a line that has been recalled, and not changed since. @param {string} text */
export const recalling = (text) => back > 0 && text === lines.value.at(-back);

export function rewind() {
  back = 0;
  unsent = "";
}

export function clear() {
  lines.set([]);
  rewind();
}
