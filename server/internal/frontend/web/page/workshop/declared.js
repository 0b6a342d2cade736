// The properties that the game declares, and the controls for those with only a few values.

import { element } from "../dom.js";

/** @import {Declared} from "./protocol.js" */

/** @type {Declared[]} */
let all = [];

/** @param {Declared[]} properties */
export function declare(properties) {
  all = properties;
}

/** A name that ends in a dot, such as "bonus.", stands for all that begin so. @param {string} name */
export function declarationOf(name) {
  const family = name.slice(0, name.indexOf(".") + 1);
  return all.find((one) => one.name === name) ?? all.find((one) => one.name === family);
}

/** @param {string} kind */
export const suiting = (kind) => all.filter(({ kinds }) => kinds.includes(kind));

/**
 * A checkbox or a list to choose from, or null for a property that takes anything else. It
 * goes on showing the stored value, since the game may refuse the choice.
 * @param {Declared} declared
 * @param {string | undefined} value
 * @param {(chosen: string) => void} choose is given "" to unset
 */
export function picker(declared, value, choose) {
  if (declared.takes === "true or false") {
    const checked = !["", "0", "false", "[]"].includes(value ?? declared.default ?? "");
    const box = Object.assign(element("input", ""), { type: "checkbox", checked });
    box.addEventListener("change", () => {
      box.checked = checked;
      choose(String(!checked));
    });
    return box;
  }
  if (!declared.oneOf) return null;
  const words = new Set([...declared.oneOf, ...(value ? [value] : [])]);
  const unset = new Option(declared.default ? `not set (${declared.default})` : "not set", "");
  const list = element("select", "", unset, ...[...words].map((word) => new Option(word)));
  list.value = value ?? "";
  list.addEventListener("change", () => {
    const chosen = list.value;
    list.value = value ?? "";
    choose(chosen);
  });
  return list;
}
