// The browser client starts here, by joining the page's controls to the session.

import { run } from "./bus.js";
import "./clicks.js";
import * as composer from "./composer.js";
import { byId, touchScreen } from "./dom.js";
import "./extras.js";
import { closeDrawer } from "./frame.js";
import { isCommand, typed } from "./lines.js";
import * as login from "./login.js";
import { addNotice, follow, update } from "./scrollback.js";
import { ask, complete, connect, start } from "./session.js";
import { t } from "./words.js";

composer.start({
  submit(text, secret) {
    follow();
    return ask(typed(text, secret));
  },
  complete,
  isCommand,
});

login.start((text) => ask([{ kind: "form", text }]));

document.addEventListener("click", async (event) => {
  const command = event.target instanceof Element && event.target.closest("[data-command]")?.getAttribute("data-command");
  if (!command) return;
  follow();
  closeDrawer();
  const byKeyboard = event.detail === 0;
  if (!byKeyboard && !touchScreen()) composer.focus();
  if ((await run(command)).lost) update(() => addNotice(t("There was no connection, so that may not have been done.")));
});

byId("reconnect", HTMLButtonElement).addEventListener("click", connect);
start();
