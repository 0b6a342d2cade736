// The player's status, above the command line: the game's prompt, and its gauges as bars.

import { byId, element } from "./dom.js";
import { renderSpans } from "./render.js";
import { t } from "./words.js";

/** @import {Gauge, Status} from "./protocol.js" */

const bar = byId("vitals", HTMLElement);

/** @param {Partial<Status>} status @param {string | undefined} prefix */
export function show({ spans = [], gauges = [] }, prefix) {
  // A chat game names the channel for terminals. Here the command line does, and tabs can differ.
  const own = spans.filter(({ command }) => !prefix || !command?.startsWith(`${prefix}join `));
  const prompt = own.some(({ text }) => text.trim()) ? [element("p", "", ...renderSpans(own))] : [];
  bar.replaceChildren(...gauges.map(renderGauge), ...prompt);
  bar.hidden = bar.childElementCount === 0;
}

/** @param {Gauge} gauge */
function renderGauge({ name, label, value, max }) {
  const share = max > 0 ? Math.min(Math.max(value / max, 0), 1) : 0;
  // Of the stock gauges, the foe's health is a percentage, and experience rises to the next level.
  const own = name === "foe" && max === 100 ? `${value}%` : name === "xp" ? t("{0} XP to go", Math.max(max - value, 0)) : "";
  const made = element("div", share <= 0.25 && name !== "xp" ? "gauge low" : "gauge", element("b", "", label), element("span", "", own || `${value}/${max}`));
  Object.assign(made, {
    role: "meter",
    ariaLabel: label,
    ariaValueMin: "0",
    ariaValueMax: String(max),
    ariaValueNow: String(Math.min(Math.max(value, 0), max)),
    ariaValueText: own || t("{0} of {1}", value, max),
  });
  made.dataset.gauge = name;
  made.style.setProperty("--share", `${share * 100}%`);
  return made;
}
