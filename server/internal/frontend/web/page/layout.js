// Places rooms on a grid around the player. A world need not be flat or
// consistent, so the layout is made afresh from wherever the player stands. Only the
// side chosen for an exit without a bearing is remembered.

/** @import {Exit, Room} from "./protocol.js" */

/**
 * @typedef {[x: number, y: number]} Step
 * @typedef {{id: string, x: number, y: number}} Place
 */

const REACH = 2; // cells from the player; the map shows no more

/** @type {[names: string[], step: Step][]} */
const DIRECTIONS = [
  [["north", "n"], [0, -1]],
  [["south", "s"], [0, 1]],
  [["east", "e"], [1, 0]],
  [["west", "w"], [-1, 0]],
  [["northeast", "ne"], [1, -1]],
  [["southwest", "sw"], [-1, 1]],
  [["southeast", "se"], [1, 1]],
  [["northwest", "nw"], [-1, -1]],
];

/** @param {Exit} exit @returns {Step | undefined} */
export function compassStep(exit) {
  const name = exit.name.toLowerCase().replace(/[ -]/g, "");
  return DIRECTIONS.find(([names]) => names.includes(name))?.[1];
}

/**
 * Compass exits are followed first, so that they get the cells they point to.
 * The other exits take free cells beside their rooms, and keep them from then on.
 * @param {Map<string, Room>} rooms those visited
 * @param {string} here
 * @param {Record<string, Step>} sides by the ids of two rooms; those chosen now are added
 * @returns {Map<string, Place>}
 */
export function layOut(rooms, here, sides) {
  /** @type {Map<string, Place>} */
  const places = new Map();
  const taken = new Set();
  /** @type {{from: Place, exit: Exit}[]} */
  const direct = [];
  /** @type {typeof direct} */
  const indirect = [];

  /** @param {Place} place */
  const put = (place) => {
    places.set(place.id, place);
    taken.add(`${place.x},${place.y}`);
    for (const exit of rooms.get(place.id)?.exits ?? []) {
      if (exit.to) (compassStep(exit) ? direct : indirect).push({ from: place, exit });
    }
  };

  /** @param {{from: Place, exit: Exit}} way @param {Step[]} steps */
  const follow = ({ from, exit }, steps) => {
    const free = steps
      .map(([dx, dy]) => ({ id: exit.to, x: from.x + dx, y: from.y + dy }))
      .find(({ x, y }) => Math.max(Math.abs(x), Math.abs(y)) <= REACH && !taken.has(`${x},${y}`));
    if (!free || places.has(exit.to)) return false;
    put(free);
    if (!compassStep(exit)) {
      sides[`${from.id} ${free.id}`] = [free.x - from.x, free.y - from.y];
      sides[`${free.id} ${from.id}`] = [from.x - free.x, from.y - free.y];
    }
    return true;
  };

  /** @param {{from: Place, exit: Exit}} way */
  const sideOf = ({ from, exit }) => (compassStep(exit) ? undefined : sides[`${from.id} ${exit.to}`]);

  put({ id: here, x: 0, y: 0 });
  direct.push(...indirect.filter(sideOf)); // next door, they come before any room further off
  for (let way; (way = direct.shift() ?? indirect.shift()); ) {
    const [side, nextDoor] = [sideOf(way), way.from.id === here];
    if (!nextDoor && !rooms.has(way.exit.to)) continue;
    // Further off, a room whose side is taken is left out rather than moved.
    if (!side || (!follow(way, [side]) && nextDoor)) follow(way, stepsFor(way.exit));
  }
  return places;
}

/**
 * The cells that an exit may lead to, best first. One without a bearing
 * prefers a corner, where it is least often in the way.
 * @param {Exit} exit
 * @returns {Step[]}
 */
function stepsFor(exit) {
  const step = compassStep(exit);
  if (step) return [step];
  const upward = /^(up?|out|upstairs)$/i.test(exit.name) ? 1 : -1;
  /** @type {Step[]} */
  const steps = [[1, -1], [-1, -1], [0, -1], [1, 0], [-1, 0], [1, 1], [-1, 1], [0, 1]];
  return steps.map(([dx, dy]) => [dx * upward, dy * upward]);
}
