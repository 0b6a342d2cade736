// The text area that @edit opens. The game keeps the draft, so closing it, a
// refusal or a dropped connection loses nothing.

import { run, send } from "../bus.js";
import { element } from "../dom.js";
import { Stored } from "../storage.js";
import { button } from "./controls.js";
import { ScriptField } from "./field.js";

/** @import {Edit} from "./protocol.js" */

const PAUSE_MS = 1000; // in typing, after which the draft is sent

const field = new ScriptField();
const title = Object.assign(element("h3", ""), { id: "ws-title" });
const fault = Object.assign(element("p", "ws-refusal"), { role: "alert" });
const save = button("Save", () => void tell("save"));
const actions = element("div", "ws-row", save, button("Keep for later", () => void tell("keep")), button("Discard", () => void tell("cancel")));
const dialog = Object.assign(element("dialog", "", title, field.element, fault, actions), { id: "editor" });

const editing = new Stored("editing", "");
/** What was open before a refresh. Its event comes again, with text older than the draft. */
let interrupted = editing.value;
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
  void tell(saves ? "save" : "keep");
});

/** @param {Edit} edit */
export function receive(edit) {
  const stale = edit.id === interrupted && !edit.closed;
  interrupted = "";
  if (stale) return run(`@edit ${edit.id}`, true);
  const same = dialog.open && edit.id === id;
  if (edit.closed && !edit.fault) {
    if (same && !ahead) hide();
    return;
  }
  if (!same) {
    if (dialog.open && ahead) void tell("draft");
    if (!dialog.open) opener = document.activeElement;
    editing.set((id = edit.id));
    title.textContent = edit.title ?? id;
    field.set(edit.text, edit.script);
    dialog.show();
  }
  field.text.focus();
  fault.textContent = "";
  if (!edit.fault) return;
  const { line, column, message } = edit.fault;
  const sentence = line > 0 ? `Line ${line}, column ${column}: ${message}${message.endsWith("?") ? "" : "."}` : message;
  fault.textContent = edit.closed ? `Saved, with a mistake. ${sentence}` : sentence;
  if (!ahead) field.point(edit.fault);
}

export function hide() {
  clearTimeout(timer);
  ahead = false;
  editing.set("");
  dialog.close();
  field.set("", false);
  if (opener instanceof HTMLElement) opener.focus();
}

function draftSoon() {
  clearTimeout(timer);
  timer = setTimeout(() => void tell("draft"), PAUSE_MS);
}

/** @param {"save" | "draft" | "keep" | "cancel"} action */
async function tell(action) {
  clearTimeout(timer);
  const wasAhead = ahead;
  ahead = false;
  const taken = await send("verbena.edit", { id, text: action === "cancel" ? "" : field.text.value, action });
  if (!taken) {
    ahead ||= wasAhead;
    fault.textContent = "The game has not taken the text, which is still here. Try again in a moment.";
  }
}
