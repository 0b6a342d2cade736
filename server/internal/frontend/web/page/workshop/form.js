// The form for the chosen object. Each change is the command that a builder would
// type. The form is made again whenever the object changes, around what is being typed.

import { run } from "../bus.js";
import { once } from "../clicks.js";
import { element, fitHeight } from "../dom.js";
import * as drafts from "../drafts.js";
import { button, input, row, submitButton } from "./controls.js";
import { declarationOf, picker, suiting } from "./declared.js";
import { discard, keepDraft, saveText } from "./texts.js";
import { remarkOn, render, WAITING } from "./remark.js";

/** @import {Reply} from "../bus.js" */
/** @import {Declared, Form, FormExit, Prop, Ref} from "./protocol.js" */
/** @import {Remark} from "./remark.js" */
/** @typedef {HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement} Field */

/** @type {Form} */
const NO_FORM = { id: 0, name: "", kind: "", editable: false, unset: "" };

/** @param {unknown} control */
const isText = (control) => control instanceof HTMLInputElement || control instanceof HTMLTextAreaElement;

export class Sheet {
  element = Object.assign(element("div", "ws-sheet"), { id: "ws-sheet" });
  /** @type {Form} */
  #form = NO_FORM;
  #choose;
  /** The exit whose door is being set. */
  #door = 0;
  /** Whether the properties that are not set are shown. */
  #offering = false;
  /** What came of the last change, and the name of the control that made it. @type {Remark & {at: string} | null} */
  #remark = null;

  /** @param {(id: number) => void} choose */
  constructor(choose) {
    this.#choose = choose;
    // The editor works on the same drafts.
    drafts.onChange((key) => {
      const name = key.replace(`#${this.#form.id}.`, "");
      if (name === key) return;
      delete this.#form.drafts?.[name];
      if (name !== "desc" || !drafts.get(key) || document.activeElement !== this.#find(name)) this.show(this.#form);
    });
  }

  clear() {
    this.#form = NO_FORM;
    this.element.replaceChildren(element("p", "ws-note", "Choose a room on the map, or search for something."));
  }

  /** @param {Form} form */
  show(form) {
    const same = form.id === this.#form.id;
    const [active, scrolled] = [document.activeElement, same ? this.element.scrollTop : 0];
    this.#form = form;
    if (!same) this.#remark = null;
    const desc = form.props?.find(({ name }) => name === "desc");
    if (desc) drafts.drop(`#${form.id}.desc`, desc.value); // a draft that was saved as the last page went
    const isRoom = form.kind === "room";
    this.element.replaceChildren(
      this.#heading(),
      this.#basics(),
      ...(isRoom ? this.#exits() : []),
      ...(form.kind === "thing" || form.kind === "exit" ? [] : this.#contents()),
      ...this.#properties(),
      form.more ? element("p", "ws-note", "There is more than the form shows. @examine and @find list it.") : "",
    );
    this.element.querySelectorAll("textarea").forEach(fitHeight);
    this.#showRemark();
    this.element.scrollTop = scrolled;
    if (!same || !active || active.isConnected) return;
    const twin = this.#find(active.getAttribute("name") ?? "");
    if (twin?.matches("[data-once]")) return;
    twin?.focus({ preventScroll: true });
    if (isText(active) && isText(twin) && active.selectionStart !== null) twin.setSelectionRange(active.selectionStart, active.selectionEnd);
  }

  /** @param {string} name @returns {HTMLElement | null} */
  #find(name) {
    return this.element.querySelector(`[name="${CSS.escape(name)}"]`);
  }

  /** Puts the remark under its control's row, or at the top if that has gone. */
  #showRemark() {
    this.element.querySelector(".ws-remark")?.remove();
    if (!this.#remark) return null;
    const made = render(this.#remark);
    (this.#find(this.#remark.at)?.closest(".ws-row") ?? this.element.firstElementChild)?.after(made);
    return made;
  }

  /** @param {string} at the name of a control @param {Remark | null} remark */
  #say(at, remark) {
    this.#remark = remark && { ...remark, at };
    const made = this.#showRemark();
    if (remark !== WAITING) made?.scrollIntoView({ block: "nearest" });
  }

  /** @param {string} name */
  #key(name) {
    return `#${this.#form.id} ${name}${name === "door" || name === "opener" ? ` ${this.#door}` : ""}`;
  }

  /** Has a field show its draft, if it has one. @template {Field} T @param {string} name @param {T} field @param {string} value as the game has it */
  #keep(name, field, value = "", base = value) {
    const key = this.#key(name);
    Object.assign(field, { name, value: drafts.get(key)?.text ?? value, readOnly: !this.#form.editable });
    field.addEventListener("input", () => (field.value === value ? drafts.drop(key) : drafts.keep(key, { text: field.value, base: drafts.get(key)?.base ?? base })));
    return field;
  }

  /**
   * Shows what comes of a change beside the named control. The fields keep their drafts until the game has taken it.
   * @param {string} at @param {Promise<Reply>} change @param {Field[]} fields
   */
  async #await(at, change, ...fields) {
    const { id } = this.#form;
    const sent = fields.map(({ name, value }) => ({ key: this.#key(name), value }));
    this.#say(at, WAITING);
    const reply = await change;
    if (reply.taken) for (const { key, value } of sent) drafts.drop(key, value);
    if (id !== this.#form.id) return reply.taken;
    if (reply.taken && fields.length > 0) this.show(this.#form);
    this.#say(at, remarkOn(reply));
    return reply.taken;
  }

  /** @param {string} line @param {Field} field @param {Field[]} others */
  #run(line, field, ...others) {
    return this.#await(field.name, run(line), field, ...others);
  }

  /** Runs the command of a field that replaces a value, but first says so if that has changed since the typing began. @param {string} line @param {Field} field @param {string} value */
  #replace(line, field, value) {
    const key = this.#key(field.name);
    if ((drafts.get(key)?.base ?? value) === value) return void this.#run(line, field);
    drafts.keep(key, { text: field.value, base: value });
    this.#say(field.name, { text: `Someone has changed this to "${value}" since you began. Set it again to replace that.`, refused: true });
  }

  /** A button that runs a command. @param {string} label @param {string} line @param {string} [description] */
  #command(label, line, description) {
    const made = button(label, () => void this.#await(line, run(line, line.startsWith("@edit"))), description);
    return Object.assign(made, { name: line });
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
    const destroy = once(this.#command("Destroy", `@destroy #${id}`));
    return element("div", "ws-row ws-heading", element("h3", "", name), about, this.#command("Go there", `@teleport #${id}`), ...this.#mine(destroy));
  }

  #basics() {
    const { id, name, aliases = [], key = "", parent, kind, area = "" } = this.#form;
    /** @param {string} label @param {string} value @param {string} hint @param {(typed: string) => string} command */
    const line = (label, value, hint, command) => {
      const field = this.#keep(label.toLowerCase(), input(label, hint), value);
      return row(() => this.#replace(command(field.value), field, value), element("label", "", element("span", "", label), field), ...this.#mine(submitButton("Set")));
    };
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

  /** @param {string} name a property's */
  #hasDraft(name) {
    return Boolean(drafts.get(`#${this.#form.id}.${name}`) ?? this.#form.drafts?.[name]);
  }

  #description() {
    const { id, unset, editable, props = [] } = this.#form;
    const desc = props.find(({ name }) => name === "desc");
    if (desc?.script || desc?.cut) return ""; // it is among the properties
    const [path, stored] = [`#${id}.desc`, { text: desc?.value ?? "", base: desc?.version ?? unset }];
    const draft = () => [drafts.get(path) ?? this.#form.drafts?.desc].find((one) => one && one.text !== stored.text);
    const field = Object.assign(element("textarea", ""), { name: "desc", rows: 3, readOnly: !editable, value: (draft() ?? stored).text });
    const save = () => void this.#await("desc", saveText(path, field.value, (draft() ?? stored).base));
    const revert = Object.assign(button("Discard", () => void discard(path), "Discard the unsaved description"), { hidden: !draft() });
    const unsaved = Object.assign(element("span", "ws-tag", "unsaved"), { hidden: !draft() });
    field.addEventListener("input", () => {
      if (field.value === stored.text) return void discard(path);
      keepDraft(path, { text: field.value, base: (draft() ?? stored).base });
      revert.hidden = unsaved.hidden = !draft();
      fitHeight(field);
    });
    field.addEventListener("keydown", (event) => event.key === "Enter" && (event.ctrlKey || event.metaKey) && save());
    const label = element("span", "", "Description ", desc?.from ? `(from ${desc.from.name}) ` : "", unsaved);
    const made = row(save, element("label", "", label, field), element("div", "ws-column", ...this.#mine(once(revert), submitButton("Save"))));
    made.classList.add("ws-description");
    return made;
  }

  #exits() {
    const { id, exits = [] } = this.#form;
    const way = this.#keep("way", input("Direction", "up, or gate, porch"));
    const target = this.#keep("target", input("Room", "new name, or key or #number"));
    way.readOnly = target.readOnly = false; // a room's lock.dig may let others add exits
    /** @param {string} verb @param {string} ways */
    const join = (verb, ways) => void this.#run(`${verb} #${id} ${ways} = ${target.value}`, way, target);
    const link = button("Link", () => join("@link", way.value.includes(",") ? way.value : `${way.value},`)); // the comma asks for a way back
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
    const tools = this.#mine(button("Door", toggle, `Door ${name}`), once(this.#command("Unlink", `@unlink #${id}`, `Unlink ${name}`)));
    const item = element("li", "", element("div", "ws-row", element("span", "ws-wide", this.#link(exit), " to ", to ? this.#link(to) : "nowhere", " ", state), ...tools));
    if (this.#door === id) item.append(this.#doorRow(exit));
    return item;
  }

  /** @param {FormExit} exit */
  #doorRow({ id, door, key }) {
    const name = this.#keep("door", input("Door", "oak door, or empty for none"), door);
    const opener = this.#keep("opener", input("Locked with", "its key, if it locks"), key);
    const hang = async () => {
      const lock = opener.value.trim() && name.value.trim() ? ` locked with ${opener.value}` : "";
      if (!(await this.#run(`@door #${id} = ${name.value}${lock}`, name, opener)) || this.#door !== id) return;
      this.#door = 0;
      this.show(this.#form);
    };
    return row(hang, name, opener, submitButton("Hang"));
  }

  #contents() {
    const { id, contents = [] } = this.#form;
    const name = this.#keep("content", input("New thing", "name; other names"));
    const kind = this.#keep("kind", element("select", "", ...["thing", "container", "creature"].map((word) => new Option(word))), "thing");
    kind.ariaLabel = "Kind";
    kind.addEventListener("change", () => kind.dispatchEvent(new Event("input")));
    return [
      element("h4", "", "Contents"),
      element("ul", "ws-chips", ...contents.map((thing) => element("li", "", this.#link(thing)))),
      ...this.#mine(row(() => this.#run(`@create ${name.value} = ${kind.value} in #${id}`, name), name, kind, submitButton("Create"))),
    ];
  }

  #properties() {
    const { id, kind, unset, props = [] } = this.#form;
    // Which property it will be is not yet known, so the row's drafts start from the versions of all.
    const versions = JSON.stringify(Object.fromEntries(props.map((prop) => [prop.name, prop.version])));
    const name = Object.assign(this.#keep("prop", input("Property", "fuel, or on.enter"), "", versions), { required: true, pattern: " *[^_ =;][^ =;]* *" });
    const value = this.#keep("value", input("Value"), "", versions);
    // The editor's message lets the game tell a script from a text, and opens the editor on a mistake.
    const set = () => {
      const chosen = name.value.trim();
      if (this.#hasDraft(chosen)) return this.#say("prop", { text: `You have an unsaved draft of ${chosen}. Open it with Write…, and save or discard it first.`, refused: true });
      const began = [name, value].map((field) => new Map(Object.entries(JSON.parse(drafts.get(this.#key(field.name))?.base ?? versions))).get(chosen) ?? unset);
      const now = props.find((prop) => prop.name === chosen)?.version ?? unset;
      void this.#await("prop", saveText(`#${id}.${chosen}`, value.value.trim(), began.find((version) => version !== now) ?? now), name, value);
    };
    const write = button("Write…", () => name.reportValidity() && void this.#run(`@edit #${id}.${name.value.trim()}`, name));
    const listed = props.filter((prop) => (prop.name === "desc" ? prop.script || prop.cut : prop.name !== "area" || kind !== "room"));
    return [
      element("h4", "", "Properties and scripts"),
      element("ul", "", ...listed.map((prop) => this.#property(prop))),
      ...this.#mine(row(set, name, value, submitButton("Set"), write), ...this.#offers()),
    ];
  }

  /** @param {Prop} prop */
  #property({ name, value, script, code, from, mistake }) {
    const path = `#${this.#form.id}.${name}`;
    const declared = declarationOf(name);
    const control = declared && !script ? this.#picker(declared, name, value) : null;
    const shown = element("span", "ws-wide", element("b", "", name), " ", control ?? element(script || code ? "code" : "span", "ws-value", value));
    if (from) shown.append(" ", element("span", "ws-tag", "from ", this.#link(from)));
    if (this.#hasDraft(name)) shown.append(" ", element("span", "ws-tag", "unsaved draft"));
    if (declared) shown.append(element("span", "ws-note ws-help", declared.help));
    if (mistake) shown.append(element("span", "ws-mistake", mistake));
    const edit = this.#command(from ? "Override" : "Edit", `@edit ${path}`, `${from ? "Override" : "Edit"} ${name}`);
    const remove = from ? [] : [once(this.#command("Remove", `@unset ${path}`, `Remove ${name}`))];
    return element("li", from ? "ws-row ws-inherited" : "ws-row", shown, ...this.#mine(edit, ...remove));
  }

  /** @param {Declared} declared @param {string} name @param {string} [value] */
  #picker(declared, name, value) {
    const { id, editable } = this.#form;
    const control = picker(declared, value, (chosen) => void this.#await(`pick ${name}`, run(chosen ? `@set #${id}.${name} = ${chosen}` : `@unset #${id}.${name}`)));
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
    if (takes === "a list" || takes === "a map") return element("div", "ws-row", about, this.#command("Write…", `@edit ${path}`, `Write ${name}`));
    const field = this.#keep(`new ${name}`, input(name, declared.default ?? takes));
    return row(() => field.value.trim() && this.#run(`@set ${path} = ${field.value}`, field), about, field, submitButton("Set"));
  }

  /** Starts a name in the row that adds any property. @param {string} start */
  #begin(start) {
    const field = this.#find("prop");
    if (!isText(field)) return;
    field.value = start;
    field.dispatchEvent(new Event("input"));
    field.focus();
  }
}
