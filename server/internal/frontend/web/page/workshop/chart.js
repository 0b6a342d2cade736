// The map's canvas: panning, zooming, and what clicks and keys mean on it.

import { isSecond } from "../clicks.js";
import { element } from "../dom.js";
import { BEARINGS, Grid, measure } from "./grid.js";
import { BOX, CELL, HANDLE_RADIUS, handles, paint, showsHandles } from "./paint.js";

/** @import {Handle, Scene} from "./paint.js" */
/** @import {Room} from "./protocol.js" */

/**
 * @typedef {object} Listener
 * @property {(id: number) => void} choose
 * @property {(id: number) => void} visit
 * @property {(from: Room, handle: Handle, beside: Room | undefined) => void} change
 * @property {() => void} undo
 */

const ZOOM = { least: 0.01, most: 2, step: 1.3 };
const SLIP = 4; // pixels that a click may move before it is a drag
const TOOLS = 50; // pixels of height that the tools and the hint cover

export class Chart {
  canvas = Object.assign(element("canvas", ""), { tabIndex: 0, role: "application", ariaLabel: "Map" });
  #grid = new Grid([]);
  #view = { x: 0, y: 0, zoom: 1 };
  #chosen = 0;
  #here = 0;
  #frame = 0;
  #dragged = 0;
  /** @type {Map<number, PointerEvent>} */
  #pointers = new Map();
  #listener;

  /** @param {Listener} listener */
  constructor(listener) {
    this.#listener = listener;
    const { canvas } = this;
    canvas.addEventListener("pointerdown", (event) => {
      canvas.setPointerCapture(event.pointerId);
      this.#pointers.set(event.pointerId, event);
      this.#dragged = 0;
    });
    canvas.addEventListener("pointermove", (event) => this.#move(event));
    canvas.addEventListener("lostpointercapture", (event) => this.#pointers.delete(event.pointerId));
    canvas.addEventListener("click", (event) => this.#dragged <= SLIP && this.#click(event));
    canvas.addEventListener("wheel", (event) => {
      event.preventDefault();
      this.zoom(ZOOM.step ** (-Math.max(-200, Math.min(200, event.deltaY * (event.deltaMode ? 30 : 1))) / 100), this.#cellAt(event));
    });
    canvas.addEventListener("keydown", (event) => this.#key(event) && event.preventDefault());
    new ResizeObserver(() => this.#redraw()).observe(canvas);
    new MutationObserver(() => this.#redraw()).observe(document.documentElement, { attributeFilter: ["data-theme"] });
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => this.#redraw());
  }

  /** Shows these rooms, with the chosen one staying where it is on the screen. @param {Room[]} rooms */
  show(rooms) {
    const anchor = () => (this.#chosen ? this.#scene.chosen : this.#scene.here);
    const before = anchor();
    this.#grid = new Grid(rooms);
    const after = anchor();
    if (after) {
      this.#view.x = after.x + (before ? this.#view.x - before.x : 0);
      this.#view.y = after.y + (before ? this.#view.y - before.y : 0);
    }
    this.#redraw();
  }

  /** Marks the room that is being worked on, and brings it into view. @param {number} id */
  choose(id) {
    this.#chosen = id;
    const { chosen } = this.#scene;
    const [view, { clientWidth, clientHeight }] = [this.#view, this.canvas];
    if (chosen && (Math.abs(chosen.x - view.x) + 0.6) * CELL.width * view.zoom > clientWidth / 2) view.x = chosen.x;
    if (chosen && (Math.abs(chosen.y - view.y) + 0.6) * CELL.height * view.zoom > clientHeight / 2) view.y = chosen.y;
    this.#redraw();
  }

  centre() {
    const { chosen } = this.#scene;
    if (chosen) [this.#view.x, this.#view.y] = [chosen.x, chosen.y];
    this.#redraw();
  }

  get isEmpty() {
    return this.#grid.places.size === 0;
  }

  /** @param {number} id */
  shows(id) {
    return this.#grid.places.has(id);
  }

  /** Marks the room that the builder stands in. @param {number} id */
  stand(id) {
    this.#here = id;
    this.#redraw();
  }

  /** @param {number} factor @param {{x: number, y: number}} about the cell that stays still */
  zoom(factor, about = this.#focus()) {
    const { x, y, zoom: was } = this.#view;
    const zoom = Math.max(ZOOM.least, Math.min(ZOOM.most, was * factor));
    this.#view = { x: about.x + ((x - about.x) * was) / zoom, y: about.y + ((y - about.y) * was) / zoom, zoom };
    this.#redraw();
  }

  /** The chosen room if that is in sight, or else the room that is nearest to the middle. */
  #focus() {
    const [{ chosen }, { x, y, zoom }] = [this.#scene, this.#view];
    const { clientWidth, clientHeight } = this.canvas;
    if (chosen && Math.abs(chosen.x - x) * CELL.width * zoom < clientWidth / 2 && Math.abs(chosen.y - y) * CELL.height * zoom < clientHeight / 2) return chosen;
    const far = (/** @type {{x: number, y: number}} */ cell) => Math.hypot(cell.x - x, cell.y - y);
    return this.isEmpty ? this.#view : [...this.#grid.places.values()].reduce((a, b) => (far(b) < far(a) ? b : a));
  }

  fit() {
    if (this.isEmpty) return;
    const { west, north, width, height } = measure([...this.#grid.places.values()]);
    const zoom = Math.min(1, this.canvas.clientWidth / (width + 0.3) / CELL.width, (this.canvas.clientHeight - TOOLS) / (height + 0.3) / CELL.height);
    this.#view = { x: west + (width - 1) / 2, y: north + (height - 1) / 2, zoom: Math.max(ZOOM.least, zoom) };
    this.#redraw();
  }

  /** @returns {Scene} */
  get #scene() {
    const { places } = this.#grid;
    return { grid: this.#grid, view: this.#view, chosen: places.get(this.#chosen), here: places.get(this.#here) };
  }

  #redraw() {
    if (this.#frame) return;
    this.#frame = requestAnimationFrame(() => {
      this.#frame = 0;
      /** @type {Map<string, string>} */
      const known = new Map();
      // A canvas cannot read light-dark(), so each colour is worked out by the page.
      paint(this.canvas, this.#scene, (name) => {
        if (!known.has(name)) {
          this.canvas.style.color = `var(--${name})`;
          known.set(name, getComputedStyle(this.canvas).color);
        }
        return known.get(name) ?? "";
      });
    });
  }

  /** @param {MouseEvent} event */
  #cellAt({ clientX, clientY }) {
    const { left, top, width, height } = this.canvas.getBoundingClientRect();
    const { x, y, zoom } = this.#view;
    return { x: x + (clientX - left - width / 2) / zoom / CELL.width, y: y + (clientY - top - height / 2) / zoom / CELL.height };
  }

  /** @param {MouseEvent} event */
  #under(event) {
    const { x, y } = this.#cellAt(event);
    const near = (/** @type {Handle} */ h) => Math.hypot((h.x - x) * CELL.width, (h.y - y) * CELL.height) <= HANDLE_RADIUS + 3;
    const place = this.#grid.at(Math.round(x), Math.round(y));
    const inside = place && Math.abs(place.x - x) * CELL.width <= BOX.width / 2 && Math.abs(place.y - y) * CELL.height <= BOX.height / 2;
    return { handle: showsHandles(this.#view) ? handles(this.#scene).find(near) : undefined, room: inside ? place.room : undefined };
  }

  /** @param {PointerEvent} event */
  #move(event) {
    const last = this.#pointers.get(event.pointerId);
    if (!last) {
      const { handle, room } = this.#under(event);
      this.canvas.title = handle ? `${handle.deed} ${handle.bearing.name}` : room ? `${room.name} (#${room.id})` : "";
      this.canvas.classList.toggle("pointing", Boolean(handle ?? room));
      return;
    }
    this.#pointers.set(event.pointerId, event);
    this.#dragged += Math.hypot(event.clientX - last.clientX, event.clientY - last.clientY);
    const other = [...this.#pointers.values()].find((pointer) => pointer !== event);
    if (other) {
      const apart = (/** @type {PointerEvent} */ from) => Math.hypot(from.clientX - other.clientX, from.clientY - other.clientY) || 1;
      return this.zoom(apart(event) / apart(last), this.#cellAt(other));
    }
    const [from, to] = [this.#cellAt(last), this.#cellAt(event)];
    this.#view.x -= to.x - from.x;
    this.#view.y -= to.y - from.y;
    this.#redraw();
  }

  /** @param {MouseEvent} event */
  #click(event) {
    const { handle, room } = this.#under(event);
    const second = isSecond(event, handle?.deed === "unlink");
    if (handle && !second) this.#use(handle);
    else if (room && !second) this.#listener.choose(room.id);
    else if (room) this.#listener.visit(room.id);
  }

  /** @param {Handle} handle */
  #use(handle) {
    const { chosen } = this.#scene;
    if (chosen) this.#listener.change(chosen.room, handle, this.#grid.at(chosen.x + handle.bearing.dx, chosen.y + handle.bearing.dy)?.room);
  }

  /** Acts on a key, and reports whether it has been dealt with. @param {KeyboardEvent} event */
  #key({ key, shiftKey, ctrlKey, metaKey, altKey }) {
    const { chosen } = this.#scene;
    const bearing = BEARINGS.find((one) => one.key === key);
    const handle = handles(this.#scene).find((one) => one.bearing === bearing);
    if (ctrlKey || metaKey || altKey) {
      if (key !== "z" || altKey) return false;
      this.#listener.undo();
    } else if (handle && shiftKey) {
      this.#use(handle);
    } else if (bearing && chosen) {
      const exit = chosen.room.exits?.find(({ name }) => name === bearing.name);
      const next = exit?.to ?? this.#grid.at(chosen.x + bearing.dx, chosen.y + bearing.dy)?.room.id;
      if (next) this.#listener.choose(next);
    } else if (key === "Enter" && chosen) {
      this.#listener.visit(chosen.room.id);
    } else if (key === "+" || key === "=" || key === "-") {
      this.zoom(key === "-" ? 1 / ZOOM.step : ZOOM.step);
    } else if (key === "0") {
      this.fit();
    } else {
      return false;
    }
    return true;
  }
}
