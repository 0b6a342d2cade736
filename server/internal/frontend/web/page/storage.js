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
