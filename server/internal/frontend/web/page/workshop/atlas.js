// The map with its tools, and the rooms that the game has told of.

import { repeating } from "../clicks.js";
import { element } from "../dom.js";
import * as drafts from "../drafts.js";
import { Chart } from "./chart.js";
import { button, input, row, submitButton } from "./controls.js";
import { ask } from "./protocol.js";

/** @import {Handle} from "./paint.js" */
/** @import {News, Room} from "./protocol.js" */

const ROOMS_AT_ONCE = 500; // as many as the game tells of in one answer
const ALL = "*"; // in the list of areas, where the others begin with a space
const NEW_ROOM = "new room"; // the key of the draft of its name
const KEYS = "Arrows choose. Shift+arrow digs, links or unlinks. Enter goes there.";

export class Atlas {
  /** @type {Map<number, Room>} */
  #rooms = new Map();
  #chart;
  #choose;
  #run;
  #areas = Object.assign(element("select", ""), { ariaLabel: "Area" });
  #count = Object.assign(element("span", "ws-note"), { id: "ws-count" });
  #name = Object.assign(input("Name of the new room"), { required: true });
  #prompt = row(() => void this.#dig(), this.#name, submitButton("Dig"), button("Cancel", () => this.#closePrompt()));
  #area = " ";
  #chosen = 0;
  #here = 0;
  #frame = 0;
  #loads = 0;
  /** The exit whose room is being named. @type {{from: number, way: string} | null} */
  #digging = null;
  /** The exit just dug, whose room is chosen when it comes, which may be after the answer. @type {{from: number, way: string} | null} */
  #dug = null;
  element;

  /** @param {(id: number) => void} choose @param {(line: string) => Promise<boolean>} run */
  constructor(choose, run) {
    this.#choose = choose;
    this.#run = run;
    this.#name.addEventListener("input", () => drafts.keep(NEW_ROOM, { text: this.#name.value }));
    const chart = (this.#chart = new Chart({
      choose,
      visit: (id) => run(`@teleport #${id}`),
      change: (from, handle, beside) => this.#change(from, handle, beside),
      undo: () => run("@undo"),
    }));
    this.#prompt.hidden = true;
    this.#prompt.addEventListener("keydown", ({ key }) => key === "Escape" && this.#closePrompt());
    this.#areas.addEventListener("change", () => {
      this.#area = this.#areas.value;
      this.#layOut();
      chart.fit();
    });
    const zoom = [button("−", () => chart.zoom(1 / 1.5), "Zoom out"), button("+", () => chart.zoom(1.5), "Zoom in"), button("Fit", () => chart.fit())].map(repeating);
    const keys = Object.assign(element("p", "ws-note ws-keys", KEYS), { id: "ws-keys" });
    chart.canvas.setAttribute("aria-describedby", keys.id);
    this.element = element("div", "ws-atlas", element("div", "ws-row ws-tools", this.#areas, this.#count, ...zoom), chart.canvas, keys, this.#prompt);
  }

  /** @param {News} news */
  take({ index, here, rooms = [], gone = [] }) {
    if (here) this.stand(here);
    if (index) void this.#load(index);
    const reshaped = rooms.some((room) => JSON.stringify(room) !== JSON.stringify(this.#rooms.get(room.id)));
    for (const room of rooms) this.#rooms.set(room.id, room);
    if (gone.filter((id) => this.#rooms.delete(id)).length > 0 || reshaped) {
      this.#frame ||= requestAnimationFrame(() => this.#refresh());
    }
    this.#chooseDug();
  }

  /** @param {number} id */
  stand(id) {
    this.#chart.stand((this.#here = id));
  }

  /** Marks a room, and turns to its area. For what is in no room, such as a prototype, the map stays as it is. @param {number} id */
  mark(id) {
    if (id === this.#chosen) return;
    this.#chosen = id;
    this.#chart.choose(id);
    if (id && this.#area !== ALL && this.#area !== this.#areaOf(id)) this.#refresh(true);
  }

  /** Marks a room and puts it in the middle, whichever area is on show. @param {number} id */
  reveal(id) {
    this.#chart.choose((this.#chosen = id));
    this.#refresh(true);
    this.#chart.centre();
  }

  /** Forgets every room, and stops asking for more. */
  clear() {
    this.#loads++;
    [this.#chosen, this.#dug] = [0, null];
    this.#rooms.clear();
    this.#refresh();
  }

  /** @param {number} id */
  #areaOf(id) {
    return ` ${this.#rooms.get(id)?.area ?? ""}`;
  }

  /** Asks for the rooms a few at a time, so that other players' commands run in between. @param {number[]} index */
  async #load(index) {
    const [load, listed] = [++this.#loads, new Set(index)];
    for (const id of this.#rooms.keys()) if (!listed.has(id)) this.#rooms.delete(id);
    for (let i = 0; i < index.length && load === this.#loads; i += ROOMS_AT_ONCE) {
      if (!(await ask({ ask: "rooms", ids: index.slice(i, i + ROOMS_AT_ONCE) })).taken) return;
    }
    if (load === this.#loads) this.#refresh(true);
  }

  /** @param {boolean} follow whether to turn to the chosen room's area, even from another that was asked for */
  #refresh(follow = false) {
    cancelAnimationFrame(this.#frame);
    this.#frame = 0;
    const names = [...new Set([...this.#rooms.values()].map(({ area = "" }) => ` ${area}`))].sort();
    const marked = this.#chart.shows(this.#chosen);
    if (this.#area !== ALL && ((follow && (this.#chosen || this.#chart.isEmpty)) || marked || !names.includes(this.#area))) {
      this.#area = this.#areaOf(this.#chosen || this.#here);
    }
    if ([ALL, ...names].join() !== [...this.#areas.options].map(({ value }) => value).join()) {
      this.#areas.replaceChildren(new Option("All areas", ALL), ...names.map((name) => new Option(name.trim() || "No area", name)));
    }
    this.#areas.value = this.#area;
    this.#layOut();
  }

  #layOut() {
    const shown = [...this.#rooms.values()].filter(({ area = "" }) => this.#area === ALL || this.#area === ` ${area}`);
    this.#count.textContent = `${shown.length.toLocaleString("en")} ${shown.length === 1 ? "room" : "rooms"}`;
    this.#chart.show(shown);
  }

  /** @param {Room} from @param {Handle} handle @param {Room | undefined} beside */
  #change(from, { deed, bearing }, beside) {
    if (deed === "unlink") {
      void this.#run(`@unlink #${from.exits?.find(({ name }) => name === bearing.name)?.id}`);
    } else if (beside) {
      const hasWayBack = beside.exits?.some(({ name }) => name === bearing.back);
      void this.#run(`@link #${from.id} ${bearing.name}${hasWayBack ? "" : `, ${bearing.back}`} = #${beside.id}`);
    } else {
      this.#digging = { from: from.id, way: bearing.name };
      [this.#prompt.hidden, this.#name.value] = [false, drafts.get(NEW_ROOM)?.text ?? ""];
      this.#name.placeholder = `Name of the room to the ${bearing.name}`;
      this.#name.focus();
    }
  }

  async #dig() {
    const { from = 0, way = "" } = this.#digging ?? {};
    if (!(await this.#run(`@dig #${from} ${way} = ${this.#name.value}`)) || !this.#digging) return;
    this.#closePrompt();
    this.#dug = { from, way };
    this.#chooseDug();
  }

  #chooseDug() {
    const { from = 0, way } = this.#dug ?? {};
    const exit = this.#rooms.get(from)?.exits?.find(({ name }) => name === way);
    if (!exit) return;
    this.#dug = null;
    this.#refresh();
    this.#choose(exit.to);
  }

  #closePrompt() {
    drafts.drop(NEW_ROOM);
    [this.#digging, this.#prompt.hidden, this.#name.value] = [null, true, ""];
    this.#chart.canvas.focus();
  }
}
