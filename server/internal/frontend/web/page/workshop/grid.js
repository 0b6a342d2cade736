// Gives each room a cell. The same rooms always get the same cells, so a change
// moves as little as it must.

/** @import {Exit, Room} from "./protocol.js" */

/**
 * @typedef {{name: string, back: string, dx: number, dy: number, key: string}} Bearing
 * @typedef {{room: Room, x: number, y: number}} Place
 */

/** @type {Bearing[]} */
export const BEARINGS = [
  { name: "north", back: "south", dx: 0, dy: -1, key: "ArrowUp" },
  { name: "south", back: "north", dx: 0, dy: 1, key: "ArrowDown" },
  { name: "east", back: "west", dx: 1, dy: 0, key: "ArrowRight" },
  { name: "west", back: "east", dx: -1, dy: 0, key: "ArrowLeft" },
  { name: "northeast", back: "southwest", dx: 1, dy: -1, key: "PageUp" },
  { name: "southwest", back: "northeast", dx: -1, dy: 1, key: "End" },
  { name: "northwest", back: "southeast", dx: -1, dy: -1, key: "Home" },
  { name: "southeast", back: "northwest", dx: 1, dy: 1, key: "PageDown" },
];

const byName = new Map(BEARINGS.map((bearing) => [bearing.name, bearing]));
const GAP = 1; // empty cells between groups of rooms

/** @param {Exit} exit */
export const bearingOf = (exit) => byName.get(exit.name);

/** @param {number} x @param {number} y */
const cell = (x, y) => x * 0x100000 + y;

export class Grid {
  /** @type {Map<number, Place>} */
  places = new Map();
  /** @type {Map<number, Place>} */
  #cells = new Map();

  /** Lays out each joined group of an area alone, and then packs the groups in rows. @param {Room[]} rooms */
  constructor(rooms) {
    const left = new Map(rooms.sort((a, b) => a.id - b.id).map((room) => [room.id, room]));
    const groups = [];
    for (const room of left.values()) groups.push(measure(spread(room, left)));
    const cells = groups.reduce((sum, { width, height }) => sum + (width + GAP) * (height + GAP), 0);
    const widest = Math.max(8, 2 * Math.sqrt(cells)); // the map is wider than it is tall
    let [x, y, tallest] = [0, 0, 0];
    for (const { places, west, north, width, height } of groups) {
      if (x > 0 && x + width > widest) [x, y, tallest] = [0, y + tallest + GAP, 0];
      for (const place of places) {
        place.x += x - west;
        place.y += y - north;
        this.places.set(place.room.id, place);
        this.#cells.set(cell(place.x, place.y), place);
      }
      x += width + GAP;
      tallest = Math.max(tallest, height);
    }
  }

  /** @param {number} x @param {number} y */
  at(x, y) {
    return this.#cells.get(cell(x, y));
  }

  /** Whether a straight line from a place, so many cells along, would run under another room. @param {Place} from @param {number} dx @param {number} dy */
  blocks({ x, y }, dx, dy) {
    const length = Math.max(Math.abs(dx), Math.abs(dy));
    for (let i = 1; i < length; i++) {
      const [atX, atY] = [x + (dx * i) / length, y + (dy * i) / length];
      if (Number.isInteger(atX) && Number.isInteger(atY) && this.at(atX, atY)) return true;
    }
    return false;
  }
}

/** @param {Place[]} places */
export function measure(places) {
  let [west, east, north, south] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const { x, y } of places) [west, east, north, south] = [Math.min(west, x), Math.max(east, x), Math.min(north, y), Math.max(south, y)];
  return { places, west, north, width: east - west + 1, height: south - north + 1 };
}

/**
 * Places the rooms of one area that can be reached from the first, and takes them
 * from those left. Compass exits go first, so that they get the cells they point to.
 * @param {Room} first
 * @param {Map<number, Room>} left
 */
function spread(first, left) {
  /** @type {Place[]} */
  const places = [];
  const taken = new Set();
  /** @type {{from: Place, exit: Exit}[]} */
  const direct = [];
  /** @type {typeof direct} */
  const indirect = [];

  /** @param {Room} room @param {number} x @param {number} y */
  const put = (room, x, y) => {
    const from = { room, x, y };
    places.push(from);
    taken.add(cell(x, y));
    left.delete(room.id);
    for (const exit of room.exits ?? []) (bearingOf(exit) ? direct : indirect).push({ from, exit });
  };

  put(first, 0, 0);
  let [d, i] = [0, 0];
  for (let way; (way = d < direct.length ? direct[d++] : indirect[i++]); ) {
    const { from, exit } = way;
    const room = left.get(exit.to);
    if (!room || room.area !== first.area) continue;
    for (const [dx, dy] of steps(exit)) {
      if (taken.has(cell(from.x + dx, from.y + dy))) continue;
      put(room, from.x + dx, from.y + dy);
      break;
    }
  }
  return places;
}

/** Steps that have no cell on the way, and are not due north, south, east or west. */
const SLANTS = [[1, -1], [-1, -1], [1, 1], [-1, 1], [2, -1], [-2, -1], [2, 1], [-2, 1], [1, -2], [-1, -2], [1, 2], [-1, 2]];

/**
 * Yields without end the steps to where an exit's room could go, the best first. Exits
 * with no bearing each get a slant of their own, since rooms in a row look like a chain.
 * @param {Exit} exit
 * @returns {Generator<[number, number]>}
 */
function* steps(exit) {
  const bearing = bearingOf(exit);
  const sign = exit.name === "up" || exit.name === "out" ? 1 : -1;
  for (let far = 1; ; far++) {
    if (bearing) yield [bearing.dx * far, bearing.dy * far];
    else for (const [dx = 0, dy = 0] of SLANTS) yield [dx * sign * far, dy * sign * far];
  }
}
