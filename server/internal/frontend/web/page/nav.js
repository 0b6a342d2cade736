// The list of channels and conversations, and the heading of the one on show.

import { byId, commandElement, element, touchScreen } from "./dom.js";
import * as drafts from "./drafts.js";
import { closeDrawer } from "./frame.js";
import { draftKey } from "./place.js";
import { t } from "./words.js";

/** @import {View} from "./views.js" */

const nav = byId("views", HTMLElement);
const heading = byId("view", HTMLElement);
const drawer = byId("drawer", HTMLButtonElement);

let drawn = "";

/** @param {string} view */
const hasDraft = (view) => Boolean(drafts.get(draftKey(view)));

/** @param {(id: string, title?: string) => void} enter */
export function listen(enter) {
  byId("side", HTMLElement).addEventListener("click", (event) => {
    const chosen = event.target instanceof Element ? event.target.closest("[data-view]") : null;
    if (!(chosen instanceof HTMLElement)) return;
    enter(chosen.dataset.view ?? "", chosen.dataset.title);
    closeDrawer();
    if (event.detail > 0 && !touchScreen()) byId("command", HTMLElement).focus();
  });
}

/** @param {View[]} views @param {string} open @param {string} prefix */
export function show(views, open, prefix) {
  const sorted = views.toSorted((a, b) => a.title.localeCompare(b.title));
  const wanted = JSON.stringify([open, prefix, sorted.map((view) => [view.id, view.title, view.topic, view.bridged, view.invited, view.id !== open && [view.unread, hasDraft(view.id)], view.mentions])]);
  if (wanted === drawn) return; // or a busy channel would replace a button between the press and the release
  drawn = wanted;

  const focused = nav.querySelector(":focus")?.getAttribute("data-view");
  /** @param {string} mark */
  const items = (mark) => sorted.filter(({ id }) => id.startsWith(mark)).map((view) => item(view, view.id === open, prefix));
  const every = commandElement(`${prefix}channels`, "item dim", t("All channels"));
  nav.replaceChildren(
    section("channels", t("Channels"), views.length > 0 ? [...items("#"), every] : []),
    section("conversations", t("Conversations"), items("@")),
    section("notices", t("From the server"), items("notices")),
  );
  [...nav.querySelectorAll("button")].find((button) => focused && button.dataset.view === focused)?.focus();

  const here = views.find(({ id }) => id === open);
  heading.hidden = !here;
  heading.replaceChildren(element("h2", "", here?.title ?? ""), element("span", "", open.startsWith("@") ? t("Private conversation") : [here?.bridged, here?.topic].filter(Boolean).join(" · ")));
  const others = views.filter(({ id }) => id !== open && id !== "notices");
  drawer.dataset.unread = others.some((view) => view.mentions) ? "mention" : others.some((view) => view.unread) ? "some" : "";
}

/** @param {string} id @param {string} title @param {HTMLElement[]} items */
function section(id, title, items) {
  const made = element("section", "", element("h2", "", title), element("ul", "", ...items.map((one) => element("li", "", one))));
  made.dataset.panel = id;
  made.hidden = items.length === 0;
  return made;
}

/** @param {View} view @param {boolean} open @param {string} prefix */
function item({ id, title, invited, unread, mentions }, open, prefix) {
  const name = element("bdi", "", title);
  if (invited && !open) {
    const decline = Object.assign(commandElement(`${prefix}leave ${title}`, "item decline"), { ariaLabel: t("Decline the invitation to {0}", title) });
    decline.title = t("Decline the invitation to {0}", title);
    return element("div", "invitation", commandElement(`${prefix}join ${title}`, "item", name, " ", element("small", "", t("invited"))), decline);
  }
  const made = element("button", "item", name);
  made.dataset.view = id;
  if (open) made.ariaCurrent = "true";
  made.classList.toggle("drafted", !open && hasDraft(id));
  made.classList.toggle("unread", !open && unread > 0);
  if (unread > 0 && !open && id !== "notices") {
    made.ariaLabel = mentions > 0 ? t("{0}, {1} unread, {2} for you", title, unread, mentions) : t("{0}, {1} unread", title, unread);
    made.append(element("span", mentions > 0 ? "badge mention" : "badge", unread > 99 ? "99+" : String(unread)));
  }
  return made;
}
