// The small controls that the workshop's parts are made of.

import { element } from "../dom.js";

/** @param {string} label @param {() => void} action @param {string} [description] for a label that is a sign, or is repeated */
export function button(label, action, description) {
  const made = Object.assign(element("button", "ws-button", label), { type: "button" });
  if (description) made.title = made.ariaLabel = description;
  made.addEventListener("click", action);
  return made;
}

/** @param {string} label */
export const submitButton = (label) => element("button", "ws-button primary", label);

/** @param {string} label @param {string} [placeholder] */
export function input(label, placeholder = label) {
  return Object.assign(element("input", ""), { ariaLabel: label, placeholder, autocomplete: "off", spellcheck: false });
}

/**
 * Controls in a row, in which Enter does the action.
 * @param {() => void} action
 * @param {(Node | string)[]} children
 */
export function row(action, ...children) {
  const made = element("form", "ws-row", ...children);
  made.addEventListener("submit", (event) => {
    event.preventDefault();
    action();
  });
  return made;
}
