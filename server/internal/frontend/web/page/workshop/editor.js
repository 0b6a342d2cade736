// The text area that @edit opens. Its text is a draft, so closing it, a refusal
// or a dropped connection loses nothing.

import { once } from "../clicks.js";
import { element } from "../dom.js";
import * as drafts from "../drafts.js";
import { button } from "./controls.js";
import { ScriptField } from "./field.js";
import { remarkOn, WAITING } from "./remark.js";
import { discard, keepDraft, saveText, tell } from "./texts.js";

/** @import {Edit} from "./protocol.js" */

const field = new ScriptField();
const title = Object.assign(element("h3", ""), { id: "ws-title" });
const fault = Object.assign(element("p", "ws-refusal"), { role: "alert" });
const saver = button("Save", () => void save());
const actions = element("div", "ws-row", saver, button("Keep for later", keep), once(button("Discard", throwAway)));
const dialog = Object.assign(element("dialog", "", title, field.element, fault, actions), { id: "editor" });

let id = "";
/**
 * The version that a save replaces without a question. After one it is ahead of the draft's, which
 * stays, so that a draft that is kept for later is asked about again.
 * @type {string | undefined}
 */
let base;
/** @type {Element | null} */
let opener = null;

saver.classList.add("primary");
actions.append(element("span", "ws-note", "Ctrl+Enter saves."));
dialog.setAttribute("aria-labelledby", title.id);
document.body.append(dialog);

field.text.addEventListener("input", () => keepDraft(id, { text: field.text.value, base: drafts.get(id)?.base ?? base }));
dialog.addEventListener("keydown", (event) => {
  const saves = (event.ctrlKey || event.metaKey) && (event.key === "Enter" || event.key === "s");
  if (event.defaultPrevented || event.isComposing || (!saves && event.key !== "Escape")) return;
  event.preventDefault();
  if (saves) void save();
  else keep();
});

/** @param {Edit} edit */
export function receive(edit) {
  const same = dialog.open && edit.id === id;
  const draft = drafts.get(edit.id);
  if (edit.closed && !edit.fault) return void (same && (base = edit.base ?? base));
  if (!same) {
    if (!dialog.open) opener = document.activeElement;
    id = edit.id;
    title.textContent = edit.title ?? id;
    field.set(draft?.text ?? edit.text, edit.script, edit.code);
    dialog.show();
    if (!draft && edit.draft && !edit.fault) drafts.keep(id, { text: edit.text, base: edit.base });
  }
  base = edit.fault ? edit.base : (draft?.base ?? edit.base);
  field.text.focus();
  fault.textContent = "";
  if (!edit.fault) return;
  const { line, column, message } = edit.fault;
  const sentence = line > 0 ? `Line ${line}, column ${column}: ${message}${message.endsWith("?") ? "" : "."}` : message;
  fault.textContent = edit.closed ? `Saved, with a mistake. ${sentence}` : sentence;
  if (edit.theirs) fault.append(element("span", "ws-theirs", edit.theirs));
  if (field.text.value.replaceAll("\t", " ") === edit.text) field.point(edit.fault); // the game keeps a tab as a space
}

export function hide() {
  dialog.close();
  field.set("", false);
  if (opener instanceof HTMLElement) opener.focus();
}

async function save() {
  const [saving, text] = [id, field.text.value];
  if (fault.textContent === WAITING.text) return;
  fault.textContent = WAITING.text;
  const reply = await saveText(saving, text, base);
  if (saving !== id || reply.events.some(({ name, data }) => name === "verbena.edit" && /** @type {Edit} */ (data).fault)) return;
  fault.textContent = reply.taken ? "" : (remarkOn(reply)?.text ?? "");
  if (reply.taken && field.text.value === text) hide();
}

function keep() {
  void tell(id, "keep", drafts.get(id) ?? { text: field.text.value, base });
  hide();
}

function throwAway() {
  void discard(id);
  hide();
}
