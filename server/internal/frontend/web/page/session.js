// The conversation with the server: who is logged in, which requests await
// their answers, and where each message goes.

import * as bus from "./bus.js";
import * as completion from "./completion.js";
import * as composer from "./composer.js";
import { touchScreen } from "./dom.js";
import * as frame from "./frame.js";
import * as history from "./history.js";
import { Socket } from "./socket.js";
import * as login from "./login.js";
import * as map from "./map.js";
import * as panels from "./panels.js";
import { readPanel, readRoom } from "./protocol.js";
import * as scrollback from "./scrollback.js";
import { Stored } from "./storage.js";

/** @import {State} from "./socket.js" */
/** @import {Completion, Done, Login, Message, Span} from "./protocol.js" */

/**
 * A request, by where it came from. The server answers each once, in order.
 * @typedef {object} Asked
 * @property {"typed" | "secret" | "clicked" | "form" | "resume" | "complete" | "message"} kind
 * @property {unknown} [data]
 * @property {(taken: boolean) => void} [settle]
 * @property {string} text
 * @property {HTMLElement} [echo]
 */

const token = new Stored("token", "");
const socket = new Socket({
  changed: (state) => scrollback.update(() => changed(state)),
  received: (messages) =>
    scrollback.update(() => {
      messages.forEach(receive);
      offerLogin();
    }),
});

/** Who is logged in on this connection. @type {Login | null} */
let player = null;
/** @type {Asked[]} */
let awaited = [];
/** Lines of the login screen that wait for a connection. @type {Asked[]} */
let unsent = [];
/** Text kept back during a login, to be shown only if it fails. @type {Span[][]} */
let held = [];

bus.plugInto({
  send: (text, data) => new Promise((settle) => (player ? send({ kind: "message", text, data, settle }) : settle(false))),
  run: (line) => ask("clicked", [line]),
});

export function connect() {
  socket.open();
}

/** The form waits for the server's greeting, which would otherwise push it from under the pointer. */
function offerLogin() {
  if (!token.value && !player) login.show();
}

/**
 * Sends requests, and reports whether it could. A player's commands are never
 * kept for later: by then they could mean something else.
 * @param {Asked["kind"]} kind
 * @param {string[]} texts
 */
export function ask(kind, texts) {
  const requests = texts.map((text) => ({ kind, text }));
  if (socket.state === "online") {
    requests.forEach(send);
    return true;
  }
  socket.open();
  if (token.value || kind === "complete") return false;
  unsent.push(...requests);
  return true;
}

/** @param {Asked} asked */
function send(asked) {
  const { kind, text } = asked;
  awaited.push(asked);
  if (kind === "resume") socket.send({ type: "resume", token: text });
  else if (kind === "message") socket.send({ type: "message", name: text, data: asked.data });
  else socket.send({ type: kind === "complete" ? "complete" : "line", text });
}

/** @param {State} state */
function changed(state) {
  frame.showState(state, Boolean(token.value));
  if (state === "online") {
    if (token.value) send({ kind: "resume", text: token.value });
    else scrollback.clear(); // the login screen is about to come again
    unsent.splice(0).forEach(send);
  } else if (state !== "connecting") {
    lost();
  }
}

/** Settles whatever a connection left unanswered. */
function lost() {
  const unanswered = [...awaited, ...unsent];
  const typed = unanswered.filter(({ kind }) => kind === "typed").map(({ text }) => text);
  if (typed.length > 0) {
    composer.restore(typed);
    scrollback.addNotice("The connection ended before the answer came, so what you typed is back in the box. It may already have run.");
  }
  if (unanswered.some(({ kind }) => kind === "form")) login.refuse("The server did not answer. Try again in a moment.");
  unanswered.forEach(({ echo }) => echo?.remove());
  unanswered.forEach(({ settle }) => settle?.(false));
  [player, awaited, unsent, held] = [null, [], [], []];
  composer.setPrompt("", false);
  offerLogin();
}

/** @param {Message} message */
function receive(message) {
  switch (message.type) {
    case "text":
      return showText(message.spans);
    case "event":
      return showEvent(message.name, message.data);
    case "prompt":
      return composer.setPrompt(message.label ?? "", message.secret ?? false);
    case "login":
      return loggedIn(message);
    case "done":
    case "completion":
      return answered(message);
    case "close":
      return dismissed(!message.failed && !message.retry);
    case "error":
      return scrollback.addNotice(message.text);
  }
}

/** @param {Span[]} spans */
function showText(spans) {
  const [asked] = awaited;
  if (!player && (asked?.kind === "resume" || asked?.kind === "form")) {
    held.push(spans);
    return;
  }
  if (asked && echoes(asked)) asked.echo ??= scrollback.reserveEcho();
  scrollback.addText(spans);
}

/** Speech is not echoed, since it comes back as a message. @param {Asked} asked */
function echoes({ kind, text }) {
  return (kind === "typed" || kind === "clicked") && text !== "" && text.startsWith(player?.prefix ?? "");
}

/** @param {string} name @param {unknown} data */
function showEvent(name, data) {
  if (name === "panel") panels.show(readPanel(data));
  if (name === "room") map.enter(readRoom(data));
  bus.announceEvent(name, data);
}

/** @param {Done | Completion} answer */
function answered(answer) {
  const asked = awaited.shift();
  if (!asked) return;
  if (answer.type === "completion") return completion.offer(asked.text, answer);
  asked.settle?.(!answer.failed);
  if (asked.kind === "form" && !player) {
    login.refuse((held.pop() ?? []).map((span) => span.text).join(""));
  } else if (asked.kind === "resume" && !player) {
    loggedOut();
    login.refuse("Your login has ended. Log in again to go on.");
    held.pop(); // the server's way of saying the same
  }
  held.splice(0).forEach(scrollback.addText);

  if (answer.secret) return asked.echo?.remove();
  if (asked.kind === "typed") history.add(asked.text);
  if (echoes(asked)) Object.assign(asked.echo ?? scrollback.reserveEcho(), { textContent: asked.text, hidden: false });
}

/** @param {Login} profile */
function loggedIn(profile) {
  const arriving = !player;
  const fresh = arriving && awaited[0]?.kind !== "resume";
  player = profile;
  token.set(profile.token ?? token.value);
  frame.showPlayer(profile);
  composer.setHint(profile.prefix ? `Say something, or type ${profile.prefix}help` : "Type a command, or help");
  bus.announceLogin(profile, arriving);
  if (!arriving) return;
  held = [];
  login.hide();
  if (fresh) scrollback.clear();
  if (!touchScreen() && (fresh || document.activeElement === document.body)) composer.focus();
}

/** @param {boolean} asked whether the player quit */
function dismissed(asked) {
  if (awaited[0]?.kind === "form") answered({ type: "done", failed: true });
  held.slice(-1).forEach(scrollback.addText);
  if (!asked) return;
  awaited = [];
  loggedOut();
}

/** Forgets the player, since the next person at this tab may be someone else. */
function loggedOut() {
  token.set("");
  history.clear();
  map.clear();
  panels.clear();
  frame.showPlayer(null);
  bus.announceLogin(null, true);
  composer.setHint("Type a command");
  login.show();
}
