// What surrounds the game: the header, the theme, the drawer, and a height
// that leaves room for a phone's keyboard.

import { byId } from "./dom.js";
import { Stored } from "./storage.js";
import { t } from "./words.js";

/** @import {State} from "./socket.js" */
/** @import {Login, Span} from "./protocol.js" */

/** @type {Record<State, string>} */
const STATES = { connecting: t("Connecting"), online: t("Connected"), retrying: t("Reconnecting"), closed: t("Disconnected") };

const root = document.documentElement;
const status = byId("status", HTMLElement);
const obstacle = byId("obstacle", HTMLElement);
const drawer = byId("drawer", HTMLButtonElement);
const theme = new Stored("theme", "", "localStorage");

/** @param {State} state @param {boolean} resumable */
export function showState(state, resumable) {
  status.dataset.state = state;
  status.textContent = STATES[state];
  byId("reconnect", HTMLButtonElement).hidden = !(state === "closed" && resumable);
  document.body.classList.toggle("offline", state !== "online");
  if (state === "online") obstacle.hidden = true;
}

/** Says why the page cannot connect to a server that is up. @param {"origin" | "upgrade"} cause */
export function showObstacle(cause) {
  obstacle.hidden = false;
  obstacle.textContent =
    cause === "origin"
      ? t("The server refuses pages from {0}. Its operator should have the proxy pass the Host header on, or allow this address with --origin.", location.origin)
      : t("The server answers, but no WebSocket reaches it. A proxy on the way must pass the Upgrade and Connection headers on.");
}

/** Says why the game has hung up, to a player whose view is no place for that. @param {Span[]} spans */
export function showFarewell(spans) {
  obstacle.hidden = false;
  obstacle.textContent = spans.map(({ text }) => text).join("");
}

/** @param {Login | null} player */
export function showPlayer(player) {
  byId("player", HTMLElement).textContent = player?.name ?? "";
  document.body.classList.toggle("chat", Boolean(player?.prefix));
  document.body.classList.toggle("no-color", Boolean(player?.noColor || player?.screenReader));
  document.body.classList.toggle("screen-reader", Boolean(player?.screenReader));
}

export function closeDrawer() {
  drawer.ariaExpanded = "false";
}

function toggleDrawer() {
  if (drawer.ariaExpanded === "true") return closeDrawer();
  drawer.ariaExpanded = "true";
  byId("side", HTMLElement).focus({ preventScroll: true });
}

function toggleTheme() {
  const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  const other = (theme.value || system) === "dark" ? "light" : "dark";
  theme.set(other === system ? "" : other);
  root.dataset.theme = theme.value;
}

// Safari lays its keyboard over the page instead of shrinking it.
function fitViewport() {
  if (!visualViewport || Math.abs(visualViewport.scale - 1) > 0.01) return;
  root.style.setProperty("--viewport-height", `${visualViewport.height}px`);
  root.style.setProperty("--viewport-top", `${visualViewport.offsetTop}px`);
}

root.dataset.theme = theme.value;
byId("theme", HTMLButtonElement).addEventListener("click", toggleTheme);
drawer.addEventListener("click", toggleDrawer);
document.querySelector("main")?.addEventListener("pointerdown", closeDrawer);
document.addEventListener("keydown", (event) => {
  if (event.key !== "Escape" || drawer.ariaExpanded !== "true") return;
  closeDrawer();
  drawer.focus();
});
visualViewport?.addEventListener("resize", fitViewport);
visualViewport?.addEventListener("scroll", fitViewport);
