// The sections of the side panel, fed by "panel" events.

import { byId, commandElement, element } from "./dom.js";

/** @import {Item, Panel} from "./protocol.js" */

const panels = byId("panels", HTMLElement);

/** An emptied section stays, hidden, so that it comes back in its place. @type {Map<string, HTMLElement>} */
const sections = new Map();

/** @param {Panel} panel */
export function show({ id, title, items }) {
  const section = sections.get(id) ?? panels.appendChild(element("section", ""));
  if (id === "group" && !sections.has(id)) panels.prepend(section); // it is watched in a fight, so it must not be scrolled away
  sections.set(id, section);
  const focused = [...section.querySelectorAll("button")].findIndex((button) => button === document.activeElement);
  section.dataset.panel = id;
  section.hidden = items.length === 0;
  section.replaceChildren(element("h2", "", title), element("ul", "", ...items.map((item) => render(item, id))));
  if (focused >= 0) (section.querySelectorAll("button")[focused] ?? byId("side", HTMLElement)).focus();
}

export function clear() {
  sections.clear();
  panels.replaceChildren();
}

/** @param {Item} item @param {string} panel */
function render({ text, command, note, active, id }, panel) {
  const name = element("bdi", "", text);
  const member = panel === "members" && id && !command; // a click opens a conversation with them
  const made = member ? element("button", "item", name) : commandElement(command, "item", name);
  if (member) Object.assign(made.dataset, { view: `@${id}`, title: text });
  if (note) made.append(" ", element("small", "", note));
  if (active) made.ariaCurrent = "true";
  return element("li", "", made);
}
