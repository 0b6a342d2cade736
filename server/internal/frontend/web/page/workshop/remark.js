// What the game has made of a change, for showing beside the control that made it. On a phone the game's messages are out of sight.

import { element } from "../dom.js";

/** @import {Reply} from "../bus.js" */

/** @typedef {{text: string, refused?: boolean}} Remark */

/** @type {Remark} */
export const WAITING = { text: "Waiting for the game…" };

/** A refusal or a warning, or null for a change that simply worked. @param {Reply} reply @returns {Remark | null} */
export function remarkOn({ taken, lost, spans }) {
  const text = spans.map((span) => span.text).join("").trim();
  if (lost) return { text: "There is no connection, so that has not been saved. What you typed is kept: try again in a moment.", refused: true };
  if (!taken) return { text: text || "The game has not taken that.", refused: true };
  return spans.some(({ style }) => style?.includes("yellow")) ? { text } : null;
}

/** @param {Remark} remark */
export function render({ text, refused }) {
  return Object.assign(element("p", refused ? "ws-remark ws-refusal" : "ws-remark ws-note", text), { role: refused ? "alert" : "status" });
}
