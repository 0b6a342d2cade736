// The browser client starts here, by joining the page's controls to the session.

import * as composer from "./composer.js";
import { byId, touchScreen } from "./dom.js";
import "./extras.js";
import { closeDrawer } from "./frame.js";
import * as login from "./login.js";
import { follow } from "./scrollback.js";
import { ask, chatting, connect, start } from "./session.js";

composer.start({
  submit(lines, secret) {
    follow();
    if (lines.length > 1 && chatting()) return ask("pasted", [lines.join("\n").replaceAll("\t", "    ")]);
    return ask(secret ? "secret" : "typed", lines);
  },
  complete: (text) => ask("complete", [text]),
});

login.start((line) => ask("form", [line]));

document.addEventListener("click", (event) => {
  const command = event.target instanceof Element && event.target.closest("[data-command]")?.getAttribute("data-command");
  if (!command) return;
  ask("clicked", [command]);
  follow();
  closeDrawer();
  const byKeyboard = event.detail === 0;
  if (!byKeyboard && !touchScreen()) composer.focus();
});

byId("reconnect", HTMLButtonElement).addEventListener("click", connect);
start();
