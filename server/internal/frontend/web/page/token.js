// The token that resumes a login: this tab's own, and the one that a player who
// has asked to stay logged in shares among tabs.

import { Stored } from "./storage.js";

const own = new Stored("token", "");
const shared = () => new Stored("token", "", "localStorage"); // read afresh, since other tabs change it

own.set(own.value || shared().value);

export const get = () => own.value;

/** @param {string} token "" at a logout @param {boolean} share */
export function set(token, share = false) {
  if (share || (own.value && shared().value === own.value)) shared().set(token);
  own.set(token);
}

/** Calls back when this tab, which had no login, has taken one that another tab shares. @param {() => void} listener */
export function onShared(listener) {
  addEventListener("storage", () => {
    if (own.value || !shared().value) return;
    own.set(shared().value);
    listener();
  });
}
