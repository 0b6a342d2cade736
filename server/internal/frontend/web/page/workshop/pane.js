// The workshop's frame: its button in the header, its search, and which object is chosen.

import { onEvent, onLogin, run } from "../bus.js";
import { element } from "../dom.js";
import * as drafts from "../drafts.js";
import { Stored } from "../storage.js";
import { Atlas } from "./atlas.js";
import { button, input, row } from "./controls.js";
import { Sheet } from "./form.js";
import { ask } from "./protocol.js";
import { remarkOn, render } from "./remark.js";

/** @import {Hit, News} from "./protocol.js" */

const NO_CONNECTION = { text: "There is no connection, so that cannot be shown yet.", refused: true };

const wasOpen = new Stored("workshop", false);
const lastChosen = new Stored("chosen", 0);
const remark = element("div", "");
const atlas = new Atlas(choose, change);
const sheet = new Sheet(choose);
const search = Object.assign(input("Search", "Search: lamp, owner=me, kind=room"), { type: "search" });
const results = Object.assign(element("div", "ws-results"), { role: "status", hidden: true });
const toggle = Object.assign(button("Workshop", () => show(pane.hidden)), { id: "ws-toggle", ariaExpanded: "false" });
const top = row(find, search, button("Here", turnHere, "Choose the room that you are in"), button("Undo", () => void change("@undo")));
const pane = element("section", "", top, results, remark, atlas.element, sheet.element);
Object.assign(pane, { id: "workshop", ariaLabel: "Workshop", hidden: true });

// After a refresh, an object with unsaved work on it is chosen again.
let chosen = [".", " "].some((mark) => drafts.keys(`#${lastChosen.value}${mark}`).length > 0) ? lastChosen.value : 0;
let here = 0;

search.addEventListener("input", () => (results.hidden ||= !search.value));

onEvent("verbena.workshop.data", (data) => pane.hidden || take(/** @type {News} */ (data)));

onEvent("room", (data) => {
  const { id } = /** @type {{id?: unknown}} */ (Object(data));
  if (typeof id !== "number" || id === here) return;
  const follows = chosen === here;
  atlas.stand((here = id));
  if (follows && !pane.hidden) choose(id);
});

// What changed while the connection was down was told to nobody.
onLogin((player) => player && !pane.hidden && load());

/** @param {boolean} open */
export function offer(open) {
  if (!pane.isConnected) {
    document.body.append(pane);
    document.querySelector("#theme")?.before(toggle);
  }
  if (open || wasOpen.value) show(true);
}

export function withdraw() {
  show(false);
  sheet.clear();
  [chosen, here] = [0, 0];
  pane.remove();
  toggle.remove();
}

/** @param {boolean} open */
function show(open) {
  if (open !== pane.hidden) return;
  pane.hidden = !open;
  toggle.ariaExpanded = String(open);
  wasOpen.set(open);
  if (open) return load();
  atlas.clear();
  void ask({ ask: "close" });
}

function load() {
  remark.replaceChildren();
  void ask({ ask: "index" });
}

/** @param {number} id */
function choose(id) {
  lastChosen.set((chosen = id));
  remark.replaceChildren();
  void ask({ ask: "form", id }).then(({ lost }) => lost && remark.replaceChildren(render(NO_CONNECTION)));
}

function turnHere() {
  atlas.reveal(here);
  choose(here);
}

/** Runs a command that no field of the form has made, and reports whether the game took it. @param {string} line */
async function change(line) {
  const reply = await run(line);
  const said = remarkOn(reply);
  remark.replaceChildren(said ? render(said) : "");
  return reply.taken;
}

/** @param {News} news */
function take(news) {
  atlas.take(news);
  here = news.here ?? here;
  if (news.stale) load();
  if (news.index) choose(chosen || here);
  if (news.form?.id === chosen) {
    sheet.show(news.form);
    atlas.mark(news.form.room ?? 0);
  }
  if (news.gone?.includes(chosen)) {
    sheet.clear();
    if (chosen !== here) choose(here);
  }
  if (news.found) showFound(news.found, news.error ?? (news.more ? `There are ${news.more} more.` : ""));
}

function find() {
  void ask({ ask: "find", text: search.value });
}

/** @param {Hit[]} found @param {string} note */
function showFound(found, note) {
  const items = found.map(({ id, name, kind, key, place, prototype, copy }) => {
    const item = button(name, () => {
      results.hidden = true;
      choose(id);
    });
    const facts = [`#${id}`, kind, prototype && "prototype", copy && "copy", key && `key ${key}`, place && `in ${place}`];
    item.append(element("span", "ws-note", ` ${facts.filter(Boolean).join(", ")}`));
    return item;
  });
  results.replaceChildren(...items, element("p", "ws-note", note || (found.length > 0 ? "" : "Nothing fits that.")));
  results.hidden = false;
}
