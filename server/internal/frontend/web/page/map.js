// The map of visited rooms, fed by "room" events.

import { onEvent, send } from "./bus.js";
import { byId } from "./dom.js";
import { compassStep, layOut } from "./layout.js";
import { readRoom } from "./protocol.js";
import { Stored } from "./storage.js";

/** @import {Place, Step} from "./layout.js" */
/** @import {Room} from "./protocol.js" */

const KEPT = 300;
const CELL = { width: 78, height: 48 };
const BOX = { width: 66, height: 32 };
const CELLS = 4; // shown each way
const LETTERS = 11; // that fit across a box

const section = byId("map", HTMLElement);
const chart = byId("chart", SVGSVGElement);
const visited = new Stored("rooms", /** @type {Room[]} */ ([]));
const sides = new Stored("sides", /** @type {Record<string, Step>} */ ({}));

/** Where the player is. @type {Room | null} */
let current = null;

/** @param {Room} room */
export function enter(room) {
  if (!room.id) return;
  const moved = room.id !== current?.id || room.unseen !== current.unseen;
  current = room;
  if (!room.unseen) remember([room]);
  const places = draw(room);
  // The game may know rooms from an earlier visit, or from when there was light.
  const known = new Set(visited.value.map(({ id }) => id));
  const gaps = visited.value.some(({ id, exits }) => places.has(id) && exits.some(({ to }) => to && !known.has(to)));
  if (moved && gaps) void send("verbena.map", {});
}

/** @param {Room[]} rooms */
function remember(rooms) {
  visited.set([...visited.value.filter(({ id }) => !rooms.some((room) => room.id === id)), ...rooms].slice(-KEPT));
}

onEvent("verbena.map", (data) => {
  if (!current || !Array.isArray(data)) return;
  remember(data.map(readRoom).filter(({ id }) => id !== current?.id));
  draw(current);
});

/** @param {Room} here */
function draw(here) {
  const rooms = new Map(visited.value.map((room) => [room.id, room]));
  if (!rooms.has(here.id)) rooms.set(here.id, here); // a room that has been seen keeps its name in the dark
  const places = layOut(rooms, here.id, sides.value);
  sides.set(Object.fromEntries(Object.entries(sides.value).filter(([pair]) => pair.split(" ").some((id) => rooms.has(id)))));
  const all = [...places.values()];
  chart.replaceChildren(
    ...all.flatMap((place) => paths(place, rooms.get(place.id), places)),
    ...all.map((place) => box(place, rooms.get(place.id), here)),
  );
  const [left, top] = [edge(all.map(({ x }) => x)), edge(all.map(({ y }) => y))];
  chart.setAttribute("viewBox", `${left * CELL.width} ${top * CELL.height} ${CELLS * CELL.width} ${CELLS * CELL.height}`);
  byId("place", HTMLElement).textContent = rooms.get(here.id)?.name ?? "";
  section.hidden = false;
  for (const label of chart.querySelectorAll("text")) squeeze(label);
  return places;
}

export function clear() {
  current = null;
  visited.set([]);
  sides.set({});
  section.hidden = true;
}

/** Where the view starts: it leans towards the most rooms, and keeps the next ones in sight. @param {number[]} cells */
function edge(cells) {
  const lean = Math.sign(Math.min(...cells) + Math.max(...cells)) || Math.sign(cells.find((cell) => Math.abs(cell) > 1) ?? 0);
  return (lean - CELLS) / 2;
}

/** Narrows a label that the reader's font makes too wide for its box. @param {SVGTextElement} label */
function squeeze(label) {
  const room = BOX.width - 6;
  if (label.getComputedTextLength() <= room) return;
  label.setAttribute("textLength", String(room));
  label.setAttribute("lengthAdjust", "spacingAndGlyphs");
}

/**
 * Draws a room's exits: whole where they join two boxes, and as a stub where
 * they point to somewhere not shown.
 * @param {Place} from
 * @param {Room | undefined} room
 * @param {Map<string, Place>} places
 */
function paths(from, room, places) {
  return (room?.exits ?? []).flatMap((exit) => {
    const step = compassStep(exit);
    const to = places.get(exit.to);
    if (step) {
      const joins = to?.x === from.x + step[0] && to.y === from.y + step[1];
      const length = joins ? 1 : 0.5;
      return [line(from, step[0] * length, step[1] * length, "")];
    }
    const beside = to && Math.abs(to.x - from.x) <= 1 && Math.abs(to.y - from.y) <= 1;
    return beside ? [line(from, to.x - from.x, to.y - from.y, "indirect")] : [];
  });
}

/** @param {Place} from @param {number} dx @param {number} dy @param {string} kind */
function line({ x, y }, dx, dy, kind) {
  const { width, height } = CELL;
  return shape("line", { class: kind, x1: x * width, y1: y * height, x2: (x + dx) * width, y2: (y + dy) * height });
}

/**
 * @param {Place} place
 * @param {Room | undefined} room none if the player has not been there
 * @param {Room} here
 */
function box({ id, x, y }, room, here) {
  const exit = id === here.id ? undefined : here.exits.find(({ to }) => to === id);
  const name = room?.name ?? exit?.label ?? "";
  const rows = wrap(name);
  const kind = id === here.id ? "here" : room ? "visited" : "unvisited";
  const made = shape(
    "g",
    { class: kind, transform: `translate(${x * CELL.width} ${y * CELL.height})` },
    shape("title", {}, room && exit ? `${name} (${exit.label})` : name),
    shape("rect", { x: -BOX.width / 2, y: -BOX.height / 2, rx: 7, ...BOX }),
    ...rows.map((row, i) => shape("text", { y: (i - (rows.length - 1) / 2) * 12 }, row)),
  );
  if (exit?.command) made.dataset.command = exit.command;
  return made;
}

/** Fits a name into two rows. @param {string} name */
function wrap(name) {
  const [first = "", ...rest] = name.replace(/^the /i, "").split(" ");
  let top = first;
  while (rest.length > 0 && `${top} ${rest[0]}`.length <= LETTERS) top += ` ${rest.shift()}`;
  return [top, rest.join(" ")]
    .filter(Boolean)
    .map((row) => (row.length > LETTERS + 2 ? `${[...row].slice(0, LETTERS).join("")}…` : row));
}

/**
 * @param {keyof SVGElementTagNameMap} tag
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 */
function shape(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}
