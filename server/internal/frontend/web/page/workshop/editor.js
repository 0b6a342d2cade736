// The text area that @edit opens. The game keeps the draft, so closing it, a
// refusal or a dropped connection loses nothing.

import { send } from "../bus.js";
import { element } from "../dom.js";
import { button } from "./controls.js";
import { ScriptField } from "./field.js";

/** @import {Edit} from "./protocol.js" */

const PAUSE_MS = 1000; // in typing, after which the draft is sent

const field = new ScriptField();
const title = Object.assign(element("h3", ""), { id: "ws-title" });
const fault = Object.assign(element("p", "ws-refusal"), { role: "alert" });
const save = button("Save", () => void tell("save"));
const actions = element("div", "ws-row", save, button("Keep for later", () => void leave("draft")), button("Discard", () => void leave("cancel")));
const dialog = Object.assign(element("dialog", "", title, field.element, fault, actions), { id: "editor" });

let id = "";
let timer = 0;
/** Whether there is typing that the game has not got. */
let ahead = false;
/** @type {Element | null} */
let opener = null;

save.classList.add("primary");
actions.append(element("span", "ws-note", "Ctrl+Enter saves."));
dialog.setAttribute("aria-labelledby", title.id);
document.body.append(dialog);

field.text.addEventListener("input", () => {
  ahead = true;
  draftSoon();
});
addEventListener("pagehide", () => ahead && void tell("draft"));
dialog.addEventListener("keydown", (event) => {
  const saves = (event.ctrlKey || event.metaKey) && (event.key === "Enter" || event.key === "s");
  if (event.defaultPrevented || (!saves && event.key !== "Escape")) return;
  event.preventDefault();
  void (saves ? tell("save") : leave("draft"));
});

/** @param {Edit} edit */
export function receive(edit) {
  const same = dialog.open && edit.id === id;
  if (edit.closed) {
    if (same && !ahead) hide();
    return;
  }
  if (!same) {
    if (dialog.open && ahead) void tell("draft");
    if (!dialog.open) opener = document.activeElement;
    id = edit.id;
    title.textContent = edit.title ?? id;
    field.set(edit.text, edit.script);
    dialog.show();
  }
  field.text.focus();
  fault.textContent = "";
  if (!edit.fault) return;
  const { line, column, message } = edit.fault;
  fault.textContent = line > 0 ? `Line ${line}, column ${column}: ${message}.` : message;
  if (!ahead) field.point(edit.fault);
}

export function hide() {
  clearTimeout(timer);
  ahead = false;
  dialog.close();
  field.set("", false);
  if (opener instanceof HTMLElement) opener.focus();
}

function draftSoon() {
  clearTimeout(timer);
  timer = setTimeout(() => void tell("draft"), PAUSE_MS);
}

/** @param {"draft" | "cancel"} action */
async function leave(action) {
  if (await tell(action)) hide();
}

/** Sends the text, and reports whether the game took it. @param {"save" | "draft" | "cancel"} action */
async function tell(action) {
  clearTimeout(timer);
  const wasAhead = ahead;
  ahead = false;
  const taken = await send("verbena.edit", { id, text: action === "cancel" ? "" : field.text.value, action });
  if (!taken) {
    ahead ||= wasAhead;
    fault.textContent = "The game has not taken the text, which is still here. Try again in a moment.";
  }
  return taken;
}
