// The login form. It only words the lines that any client could type.

import { byId, touchScreen } from "./dom.js";
import { t } from "./words.js";

const form = byId("login", HTMLFormElement);
const newcomer = byId("newcomer", HTMLInputElement);
const name = byId("name", HTMLInputElement);
const password = byId("password", HTMLInputElement);
const refusal = byId("refusal", HTMLElement);

/** @param {(line: string) => void} send */
export function start(send) {
  /** @param {string} line */
  const attempt = (line) => {
    if (form.ariaBusy === "true") return;
    form.ariaBusy = "true";
    refusal.textContent = "";
    send(line);
  };
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    attempt(`${newcomer.checked ? "create" : "connect"} ${name.value.trim()} ${password.value}`);
  });
  byId("guest", HTMLButtonElement).addEventListener("click", () => attempt("connect guest"));
  form.addEventListener("change", showMode);
  showMode();
}

/** Whether the player has asked to stay logged in. */
export const staying = () => byId("stay", HTMLInputElement).checked;

export function show() {
  if (!form.hidden) return;
  form.hidden = false;
  if (!touchScreen()) name.focus({ preventScroll: true });
}

/** Hides and empties the form, which tells a password manager that the login worked. */
export function hide() {
  form.hidden = true;
  form.ariaBusy = "false";
  refusal.textContent = "";
  form.reset();
  showMode();
}

/** @param {string} reason */
export function refuse(reason) {
  form.ariaBusy = "false";
  refusal.textContent = reason;
}

function showMode() {
  password.autocomplete = newcomer.checked ? "new-password" : "current-password";
  byId("enter", HTMLButtonElement).textContent = newcomer.checked ? t("Create account") : t("Log in");
}
