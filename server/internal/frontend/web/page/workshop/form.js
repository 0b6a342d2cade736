// The form for the chosen object. Each change is the command that a builder would
// type. The form is made again whenever the object changes, around what is being typed.

import { run, send } from "../bus.js";
import { element } from "../dom.js";
import { button, input, row, submitButton } from "./controls.js";
import { declarationOf, picker, suiting } from "./declared.js";

/** @import {Declared, Form, FormExit, Prop, Ref} from "./protocol.js" */
/** @typedef {HTMLInputElement | HTMLTextAreaElement} Field */

/**
 * What has been typed and not sent, by object and field, with the version of the
 * description at the time.
 * @type {Map<string, {text: string, version: string}>}
 */
const unsent = new Map();

export class Sheet {
  element = Object.assign(element("div", "ws-sheet"), { id: "ws-sheet" });
  /** @type {Form} */
  #form = { id: 0, name: "", kind: "", editable: false, version: "" };
  #choose;
  /** The exit whose door is being set. */
  #door = 0;
  /** Whether the properties that are not set are shown. */
  #offering = false;

  /** @param {(id: number) => void} choose */
  constructor(choose) {
    this.#choose = choose;
  }

  clear() {
    this.element.replaceChildren(element("p", "ws-note", "Choose a room on the map, or search for something."));
  }

  forget() {
    unsent.clear();
    this.clear();
  }

  /** @param {Form} form */
  show(form) {
    const same = form.id === this.#form.id;
    const [active, scrolled] = [document.activeElement, same ? this.element.scrollTop : 0];
    this.#form = form;
    const isRoom = form.kind === "room";
    this.element.replaceChildren(
      this.#heading(),
      this.#basics(),
      ...(isRoom ? this.#exits() : []),
      ...(form.kind === "thing" || form.kind === "exit" ? [] : this.#contents()),
      ...this.#properties(),
      form.more ? element("p", "ws-note", "There is more than the form shows. @examine and @find list it.") : "",
    );
    this.element.scrollTop = scrolled;
    if (!same || !active || active.isConnected) return;
    const twin = this.#find(active.getAttribute("name") ?? "");
    twin?.focus({ preventScroll: true });
    if ((active instanceof HTMLInputElement || active instanceof HTMLTextAreaElement) && active.selectionStart !== null) {
      twin?.setSelectionRange(active.selectionStart, active.selectionEnd);
    }
  }

  /** @param {string} name @returns {Field | null} */
  #find(name) {
    return this.element.querySelector(`[name="${CSS.escape(name)}"]`);
  }

  /** @template {Field} T @param {string} name @param {T} field @param {string} value */
  #keep(name, field, value = "") {
    const { id, version, editable } = this.#form;
    const key = `${id} ${name}`;
    Object.assign(field, { name, value: unsent.get(key)?.text ?? value, readOnly: !editable });
    field.addEventListener("input", () => unsent.set(key, { text: field.value, version: unsent.get(key)?.version ?? version }));
    return field;
  }

  /** Runs a command. Its fields keep their text until the object changes, so a refusal loses nothing. @param {string} line @param {Field[]} fields */
  #run(line, ...fields) {
    for (const { name } of fields) unsent.delete(`${this.#form.id} ${name}`);
    run(line);
  }

  /** What only those who may change the object get. @param {Node[]} controls */
  #mine(...controls) {
    return this.#form.editable ? controls : [];
  }

  /** @param {Ref} ref */
  #link({ id, name }) {
    return Object.assign(button(name, () => this.#choose(id)), { className: "ws-link", title: `#${id}` });
  }

  #heading() {
    const { id, name, kind, owner, location, editable } = this.#form;
    const about = element("span", "ws-note", `#${id}, ${kind}, ${owner ? `${owner}'s` : "the game's"}${editable ? "" : ", read only"}`);
    if (location) about.append(", in ", this.#link(location));
    const destroy = button("Destroy", () => run(`@destroy #${id}`));
    return element("div", "ws-row ws-heading", element("h3", "", name), about, button("Go there", () => run(`@teleport #${id}`)), ...this.#mine(destroy));
  }

  #basics() {
    const { id, name, aliases = [], key = "", parent, kind, props = [] } = this.#form;
    /** @param {string} label @param {string} value @param {string} hint @param {(typed: string) => string} command */
    const line = (label, value, hint, command) => {
      const field = this.#keep(label.toLowerCase(), input(label, hint), value);
      return row(() => this.#run(command(field.value), field), element("label", "", element("span", "", label), field), ...this.#mine(submitButton("Set")));
    };
    const area = props.find((prop) => prop.name === "area")?.value ?? "";
    const inherits = line("Parent", parent ? `#${parent.id}` : "", "a key or #number", (typed) => `@parent #${id} = ${typed}`);
    if (parent) inherits.append(this.#link(parent));
    return element(
      "div",
      "ws-basics",
      line("Name", [name, ...aliases].join("; "), "name; other names", (typed) => `@name #${id} = ${typed}${aliases.length > 0 ? ";" : ""}`),
      line("Key", key, "one word", (typed) => `@key #${id} = ${typed}`),
      inherits,
      kind === "room" ? line("Area", area, "none", (typed) => (typed.trim() ? `@area #${id} ${typed}` : `@unset #${id}.area`)) : "",
      this.#description(),
    );
  }

  #description() {
    const { id, version, props = [] } = this.#form;
    const desc = props.find(({ name }) => name === "desc");
    if (desc?.script || desc?.cut) return ""; // it is among the properties
    const field = this.#keep("desc", Object.assign(element("textarea", ""), { rows: 3 }), desc?.value);
    const save = async () => {
      const key = `${id} desc`;
      const typed = unsent.get(key) ?? { text: field.value, version };
      unsent.delete(key);
      if (!(await send("verbena.edit", { id: `#${id}.desc`, text: typed.text, base: typed.version, action: "save" }))) unsent.set(key, typed);
    };
    field.addEventListener("keydown", (event) => event.key === "Enter" && (event.ctrlKey || event.metaKey) && void save());
    const label = element("span", "", "Description", desc?.from ? ` (from ${desc.from.name})` : "");
    const made = row(() => void save(), element("label", "", label, field), ...this.#mine(submitButton("Save")));
    made.classList.add("ws-description");
    return made;
  }

  #exits() {
    const { id, exits = [] } = this.#form;
    const way = this.#keep("way", input("Direction", "up, or gate, porch"));
    const target = this.#keep("target", input("Room", "new name, or key or #number"));
    way.readOnly = target.readOnly = false; // a room's lock.dig may let others add exits
    /** @param {string} verb @param {string} ways */
    const join = (verb, ways) => this.#run(`${verb} #${id} ${ways} = ${target.value}`, way, target);
    const link = button("Link", () => join("@link", bothWays(way.value)));
    return [
      element("h4", "", "Exits"),
      element("ul", "", ...exits.map((exit) => this.#exit(exit))),
      row(() => join("@dig", way.value), way, target, submitButton("Dig"), link),
    ];
  }

  /** @param {FormExit} exit */
  #exit(exit) {
    const { id, name, to, door, locked } = exit;
    const state = door ? element("span", "ws-tag", locked ? `${door}, locked` : door) : "";
    const toggle = () => {
      this.#door = this.#door === id ? 0 : id;
      this.show(this.#form);
      this.#find("door")?.focus();
    };
    const tools = this.#mine(button("Door", toggle, `Door ${name}`), button("Unlink", () => run(`@unlink #${id}`), `Unlink ${name}`));
    const item = element("li", "", element("div", "ws-row", element("span", "ws-wide", this.#link(exit), " to ", to ? this.#link(to) : "nowhere", " ", state), ...tools));
    if (this.#door === id) item.append(this.#doorRow(exit));
    return item;
  }

  /** @param {FormExit} exit */
  #doorRow({ id, door, key }) {
    const name = this.#keep("door", input("Door", "oak door, or empty for none"), door);
    const opener = this.#keep("opener", input("Locked with", "its key, if it locks"), key);
    const hang = () => {
      this.#door = 0;
      this.#run(`@door #${id} = ${name.value}${name.value.trim() && opener.value.trim() ? ` locked with ${opener.value}` : ""}`, name, opener);
    };
    return row(hang, name, opener, submitButton("Hang"));
  }

  #contents() {
    const { id, contents = [] } = this.#form;
    const name = this.#keep("content", input("New thing", "name; other names"));
    const kind = element("select", "", ...["thing", "container", "creature"].map((word) => new Option(word)));
    kind.ariaLabel = "Kind";
    return [
      element("h4", "", "Contents"),
      element("ul", "ws-chips", ...contents.map((thing) => element("li", "", this.#link(thing)))),
      ...this.#mine(row(() => this.#run(`@create ${name.value} = ${kind.value} in #${id}`, name), name, kind, submitButton("Create"))),
    ];
  }

  #properties() {
    const { id, kind, props = [] } = this.#form;
    const name = Object.assign(this.#keep("prop", input("Property", "fuel, or on.enter")), { required: true, pattern: " *[^_ =;][^ =;]* *" });
    const value = this.#keep("value", input("Value"));
    // The editor's message lets the game tell a script from a text, and opens the editor on a mistake.
    const set = async () => {
      if (!(await send("verbena.edit", { id: `#${id}.${name.value.trim()}`, text: value.value.trim(), action: "save" }))) return;
      for (const field of [name, value]) {
        unsent.delete(`${id} ${field.name}`);
        const shown = this.#form.id === id && this.#find(field.name);
        if (shown) shown.value = "";
      }
    };
    const write = button("Write…", () => name.reportValidity() && this.#run(`@edit #${id}.${name.value.trim()}`, name));
    const listed = props.filter((prop) => (prop.name === "desc" ? prop.script || prop.cut : prop.name !== "area" || kind !== "room"));
    return [
      element("h4", "", "Properties and scripts"),
      element("ul", "", ...listed.map((prop) => this.#property(prop))),
      ...this.#mine(row(() => void set(), name, value, submitButton("Set"), write), ...this.#offers()),
    ];
  }

  /** @param {Prop} prop */
  #property({ name, value, script, from, mistake }) {
    const path = `#${this.#form.id}.${name}`;
    const declared = declarationOf(name);
    const control = declared && !script ? this.#picker(declared, name, value) : null;
    const shown = element("span", "ws-wide", element("b", "", name), " ", control ?? element(script ? "code" : "span", "ws-value", value));
    if (from) shown.append(" ", element("span", "ws-tag", "from ", this.#link(from)));
    if (declared) shown.append(element("span", "ws-note ws-help", declared.help));
    if (mistake) shown.append(element("span", "ws-mistake", mistake));
    const edit = button(from ? "Override" : "Edit", () => run(`@edit ${path}`, true), `${from ? "Override" : "Edit"} ${name}`);
    const remove = from ? [] : [button("Remove", () => run(`@unset ${path}`), `Remove ${name}`)];
    return element("li", from ? "ws-row ws-inherited" : "ws-row", shown, ...this.#mine(edit, ...remove));
  }

  /** @param {Declared} declared @param {string} name @param {string} [value] */
  #picker(declared, name, value) {
    const { id, editable } = this.#form;
    const control = picker(declared, value, (chosen) => run(chosen ? `@set #${id}.${name} = ${chosen}` : `@unset #${id}.${name}`));
    return control && Object.assign(control, { name: `pick ${name}`, ariaLabel: name, disabled: !editable });
  }

  /** The declared properties that suit the object, and that it lacks. */
  #offers() {
    const { kind, props = [] } = this.#form;
    const shown = new Set(["desc", kind === "room" ? "area" : "", ...props.map(({ name }) => name)]);
    const items = suiting(kind).flatMap((declared) => (shown.has(declared.name) ? [] : element("li", "", this.#offer(declared))));
    const details = element("details", "ws-more", element("summary", "", `More properties (${items.length})`), element("ul", "", ...items));
    details.open = this.#offering;
    details.addEventListener("toggle", () => details.isConnected && (this.#offering = details.open));
    return items.length > 0 ? [details] : [];
  }

  /** @param {Declared} declared */
  #offer(declared) {
    const { name, help, takes } = declared;
    const path = `#${this.#form.id}.${name}`;
    const isFamily = name.endsWith(".");
    const about = element("span", "ws-wide", element("b", "", isFamily ? `${name}NAME` : name), element("span", "ws-note ws-help", help));
    if (isFamily) return element("div", "ws-row", about, button("Add…", () => this.#begin(name), `Add ${name}NAME`));
    const control = this.#picker(declared, name);
    if (control) return element("label", "ws-row", about, control);
    if (takes === "a list" || takes === "a map") return element("div", "ws-row", about, button("Write…", () => run(`@edit ${path}`, true), `Write ${name}`));
    const field = this.#keep(`new ${name}`, input(name, declared.default ?? takes));
    return row(() => field.value.trim() && this.#run(`@set ${path} = ${field.value}`, field), about, field, submitButton("Set"));
  }

  /** Starts a name in the row that adds any property. @param {string} start */
  #begin(start) {
    const field = this.#find("prop");
    if (!field) return;
    field.value = start;
    field.dispatchEvent(new Event("input"));
    field.focus();
  }
}

const OPPOSITES = ["north south", "east west", "northeast southwest", "northwest southeast", "up down", "in out"].map((pair) => pair.split(" "));

/** Adds the way back to a direction, as @dig does by itself. @param {string} typed */
function bothWays(typed) {
  const way = typed.trim().toLowerCase();
  const back = OPPOSITES.find((pair) => pair.includes(way))?.find((word) => word !== way);
  return back ? `${way}, ${back}` : typed;
}
