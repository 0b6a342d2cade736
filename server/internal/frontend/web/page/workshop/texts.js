// A property's one draft, whether it is typed in the form or in the editor. The game has a copy, which outlasts the tab.

import { send } from "../bus.js";
import * as drafts from "../drafts.js";

/** @import {Draft} from "../drafts.js" */
/** @import {Edit} from "./protocol.js" */

const PAUSE_MS = 1000; // in typing, after which the game is sent its copy

/** The timers of the drafts whose copies are behind, by property. @type {Map<string, number>} */
const behind = new Map();

/** @param {string} id a property's, as "#12.desc" @param {Draft} draft */
export function keepDraft(id, draft) {
  drafts.keep(id, draft);
  clearTimeout(behind.get(id));
  behind.set(id, setTimeout(() => void tell(id, "draft", draft), PAUSE_MS));
}

/** @param {string} id @param {"save" | "draft" | "keep" | "cancel"} action @param {Draft} draft */
export function tell(id, action, { text, base }) {
  clearTimeout(behind.get(id));
  behind.delete(id);
  return send("verbena.edit", { id, text, base, action });
}

/** A text that the game refuses comes back as an event, which opens the editor on it. @param {string} id @param {string} text @param {string} [base] */
export async function saveText(id, text, base) {
  const reply = await tell(id, "save", { text, base });
  const edit = /** @type {Edit | undefined} */ (reply.events.find(({ name }) => name === "verbena.edit")?.data);
  const later = drafts.get(id);
  if (edit?.closed && later?.text === text) drafts.drop(id);
  else if (edit?.closed && later) drafts.keep(id, { text: later.text, base: edit.base }); // typed since, on top of what is now saved
  else if (edit && !edit.closed && !later) drafts.keep(id, { text, base });
  return reply;
}

/** @param {string} id */
export async function discard(id) {
  drafts.keep(id, { text: "" }); // so that a copy that only the game has is forgotten too
  drafts.drop(id);
  return tell(id, "cancel", { text: "" });
}

addEventListener("pagehide", () => {
  for (const id of behind.keys()) void tell(id, "draft", drafts.get(id) ?? { text: "" });
});
