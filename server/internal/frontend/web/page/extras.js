// The parts of the page that load only when the game sends an event for them.

import { onEvent } from "./bus.js";

const WORKSHOP = "./workshop/main.js";

for (const name of ["verbena.edit", "verbena.workshop"]) {
  onEvent(name, async (data) => {
    /** @type {{receive: (name: string, data: unknown) => void}} */
    const workshop = await import(WORKSHOP);
    workshop.receive(name, data);
  });
}
