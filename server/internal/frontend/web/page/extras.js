// The parts of the page that load only when the game sends an event for them.

import { onEvent } from "./bus.js";

const WORKSHOP = "./workshop/main.js";

/** @typedef {{receive: (name: string, data: unknown) => void}} Workshop */
/** Once it has loaded, its events come in their turn. @type {Workshop | undefined} */
let workshop;

for (const name of ["verbena.edit", "verbena.workshop"]) {
  onEvent(name, async (data) => {
    workshop ??= /** @type {Workshop} */ (await import(WORKSHOP));
    workshop.receive(name, data);
  });
}
