// The workshop's frame: its button in the header, its search, and which object is chosen.

import { onEvent, onLogin, run } from "../bus.js";
import { element } from "../dom.js";
import { Stored } from "../storage.js";
import { Atlas } from "./atlas.js";
import { button, input, row } from "./controls.js";
import { Sheet } from "./form.js";
import { ask } from "./protocol.js";

/** @import {News, Ref} from "./protocol.js" */

const wasOpen = new Stored("workshop", false);
const atlas = new Atlas(choose);
const sheet = new Sheet(choose);
const search = Object.assign(input("Search", "Search: lamp, owner=me, kind=room"), { type: "search" });
const results = Object.assign(element("div", "ws-results"), { role: "status", hidden: true });
const toggle = Object.assign(button("Workshop", () => show(pane.hidden)), { id: "ws-toggle", ariaExpanded: "false" });
const top = row(find, search, button("Here", () => choose(here), "Choose the room that you are in"), button("Undo", () => run("@undo")));
const pane = element("section", "", top, results, atlas.element, sheet.element);
Object.assign(pane, { id: "workshop", ariaLabel: "Workshop", hidden: true });

let [chosen, here] = [0, 0];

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
  sheet.forget();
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
  void ask({ ask: "index" });
}

/** @param {number} id */
function choose(id) {
  chosen = id;
  void ask({ ask: "form", id });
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

/** @param {Ref[]} found @param {string} remark */
function showFound(found, remark) {
  const items = found.map(({ id, name, kind }) => {
    const item = button(name, () => {
      results.hidden = true;
      choose(id);
    });
    item.append(element("span", "ws-note", ` #${id}, ${kind}`));
    return item;
  });
  results.replaceChildren(...items, element("p", "ws-note", remark || (found.length > 0 ? "" : "Nothing fits that.")));
  results.hidden = false;
}
