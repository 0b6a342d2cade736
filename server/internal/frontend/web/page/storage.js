// What outlives a refresh. Storage can be forbidden or full, and the game is
// still playable then, so failures pass in silence.

/**
 * One stored value. Games under different prefixes of one site keep theirs apart.
 * @template T
 */
export class Stored {
  #key;
  #area;

  /**
   * @param {string} name
   * @param {T} standard
   * @param {"sessionStorage" | "localStorage"} area
   */
  constructor(name, standard, area = "sessionStorage") {
    this.#key = `verbena:${location.pathname}:${name}`;
    this.#area = area;
    /** @type {T} */
    this.value = standard;
    try {
      this.value = JSON.parse(window[area].getItem(this.#key) ?? "null") ?? standard;
    } catch {
      // The standard value stands.
    }
  }

  /** @param {T} value */
  set(value) {
    this.value = value;
    try {
      window[this.#area].setItem(this.#key, JSON.stringify(value));
    } catch {
      // The value lasts as long as the page.
    }
  }
}

/**
 * Has a state saved as the page goes, and returns the one that the page before
 * this one left, if any. That is then removed, so a duplicate of the tab has none.
 * @template T
 * @param {string} name
 * @param {() => T | null} state
 * @returns {T | null}
 */
export function handDown(name, state) {
  const stored = new Stored(name, /** @type {T | null} */ (null));
  const left = stored.value;
  stored.set(null);
  addEventListener("pagehide", () => stored.set(state()));
  addEventListener("pageshow", () => stored.set(null));
  return left;
}
