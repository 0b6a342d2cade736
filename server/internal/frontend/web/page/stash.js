// What may hold a password is never stored in the browser. The server keeps it
// in memory beside the session instead, so that it too outlives a refresh.

const LONGEST = 8000; // characters, which any server takes in one frame

/** @type {Record<string, unknown>} */
const parts = {};
/** The takers of what the last page left, until they have had it. @type {Map<string, (value: unknown) => void>} */
const takers = new Map();
/** @type {(data: unknown) => void} */
let send = () => {};

/**
 * Returns the function that sets one part of the stash.
 * @template T
 * @param {string} name
 * @param {(left: T) => void} take is given what the page before this one had set
 * @returns {(value: T | undefined) => void}
 */
export function part(name, take) {
  takers.set(name, (value) => take(/** @type {T} */ (value)));
  return (value) => {
    if (JSON.stringify(value) === JSON.stringify(parts[name])) return;
    parts[name] = value;
    push();
  };
}

/** Begins a connection. @param {Record<string, unknown> | undefined} left @param {(data: unknown) => void} sender */
export function connected(left, sender) {
  for (const [name, take] of takers) if (left?.[name]) take(left[name]);
  takers.clear();
  send = sender;
  push();
}

function push() {
  send(JSON.stringify(parts).length > LONGEST ? {} : parts);
}
