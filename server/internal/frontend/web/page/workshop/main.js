// What only builders load: the workshop beside the game, and the editor.

import { onLogin } from "../bus.js";
import { loadStyle } from "../dom.js";
import { declare } from "./declared.js";
import * as editor from "./editor.js";
import { learn } from "./field.js";
import * as pane from "./pane.js";

/** @import {Edit, Offer} from "./protocol.js" */

loadStyle("workshop/workshop.css");

onLogin((player) => {
  if (player) return;
  editor.hide();
  pane.withdraw();
});

/** @param {string} name @param {unknown} data */
export function receive(name, data) {
  if (name === "verbena.edit") return editor.receive(/** @type {Edit} */ (data));
  const offer = /** @type {Offer} */ (data);
  learn(offer.operations ?? []);
  declare(offer.properties ?? []);
  if (offer.allowed) pane.offer(offer.open ?? false);
  else pane.withdraw();
}
