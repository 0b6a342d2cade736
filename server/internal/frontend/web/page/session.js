// The conversation with the server: who is logged in, and what each message
// means. The server holds a session through a short drop or a refresh.

import * as bus from "./bus.js";
import * as completion from "./completion.js";
import * as composer from "./composer.js";
import { touchScreen } from "./dom.js";
import * as drafts from "./drafts.js";
import * as frame from "./frame.js";
import * as history from "./history.js";
import * as lines from "./lines.js";
import * as login from "./login.js";
import * as map from "./map.js";
import * as panels from "./panels.js";
import * as place from "./place.js";
import { readPanel, readRoom } from "./protocol.js";
import * as reading from "./reading.js";
import * as requests from "./requests.js";
import * as scrollback from "./scrollback.js";
import { Socket } from "./socket.js";
import * as stash from "./stash.js";
import * as status from "./status.js";
import { handDown, Stored } from "./storage.js";
import * as token from "./token.js";
import * as views from "./views.js";
import { t } from "./words.js";

/** @import {Asked} from "./requests.js" */
/** @import {State} from "./socket.js" */
/** @import {Asking, Completion, Done, Hold, Login, Message, Text} from "./protocol.js" */

/** The events that say how things stand, rather than what has happened. */
const STANDING_EVENTS = ["room", "verbena.edit", "verbena.workshop"];

const socket = new Socket({
  offers: () => ["verbena.views", "verbena.editor", "verbena.spare", player && hold.key ? `verbena.hold.${hold.key}.${hold.seen}` : "verbena.hold"],
  changed: (state) => scrollback.update(() => changed(state)),
  blocked: frame.showObstacle,
  received: (messages) =>
    scrollback.update(() => {
      messages.forEach(receive);
      offerLogin();
    }),
});

/** Who is logged in to this session. @type {Login | null} */
let player = null;
/** What gets the session back, and how many of its messages have come. */
let hold = { key: "", seen: 0 };
/** Whether this connection has said which session it is. */
let ready = false;
/** The last thing that the game said, which explains a close. @type {Text | undefined} */
let lastWords;
/** Text kept back during a login, to be shown only if it fails. @type {Text[]} */
let withheld = [];
/** The latest of each message that holds until the next of its kind. @type {Map<string, Message>} */
const standing = new Map();
/** Whose map, panels and views the page has: 0 for an account's first character. */
const character = new Stored("character", 0);

const NOT_SENT = t("The connection dropped before that was sent, so it is back in the box.");

const left = handDown("session", () => player && { hold, requests: requests.packed(), waiting: lines.packed(), standing: [...standing.values()], token: token.get() });

export function start() {
  bus.plugInto({
    send: (text, data) => new Promise((settle) => (player && ready ? send({ kind: "message", text, data, settle }) : settle(bus.UNSENT))),
    run: click,
  });
  if (token.get()) views.restore();
  else place.setAsking({});
  if (left?.token === token.get()) {
    player = left.standing.find((message) => message.type === "login") ?? null;
    scrollback.update(() => left.standing.forEach(receive)); // the status takes room from the messages
    requests.restore(left.requests);
    lines.giveBack(left.waiting, NOT_SENT);
    hold = left.hold;
    if (!touchScreen()) composer.focus();
  }
  token.onShared(() => (ready ? send({ kind: "resume", text: token.get() }) : socket.open()));
  socket.open();
}

export function connect() {
  socket.open();
}

/** The form waits for the server's greeting, which would otherwise push it from under the pointer. */
function offerLogin() {
  if (!token.get() && !player && (!ready || hold.seen > 0)) login.show();
}

/**
 * Sends requests, and reports whether it could. A player's commands are never
 * kept for later: by then they could mean something else.
 * @param {Asked[]} asked
 */
export function ask(asked) {
  const now = ready && (player || !token.get());
  if (!now) socket.open();
  // Just after a refresh the page is whole before its socket is, and a line can wait that long.
  if (!now && token.get() && !(player && socket.state !== "retrying")) return false;
  lines.enqueue(asked);
  if (now) {
    reading.flush(); // the line may be quit
    lines.release(send);
  }
  return true;
}

/** @param {string} text */
export function complete(text) {
  if (ready && (player || !token.get())) send({ kind: "complete", text });
}

/** The links that await their answers, so that none acts twice meanwhile. @type {Map<string, Promise<bus.Reply>>} */
const clicked = new Map();

/** @param {string} text @param {boolean} quietly */
function click(text, quietly) {
  /** @type {Promise<bus.Reply>} */
  const reply = clicked.get(text) ?? new Promise((settle) => ask([{ kind: quietly ? "quiet" : "clicked", text, place: place.here(), settle }]) || settle(bus.UNSENT));
  clicked.set(text, reply);
  return reply.finally(() => clicked.delete(text));
}

/** @param {Asked} asked */
function send(asked) {
  socket.send(requests.add(asked));
}

/** @param {State} state */
function changed(state) {
  if (state === "online") return; // which counts once the server has said which session this is
  ready = false;
  frame.showState(state, Boolean(token.get()));
  if (state === "closed" || (state === "retrying" && !(player && hold.key))) lost();
  else if (state === "retrying") lines.giveBack(lines.takeWaiting(), NOT_SENT);
}

/** @param {Hold} state */
function held({ key, kept, taken = 0, stash: stashed }) {
  if (kept) {
    const untaken = requests.reconcile(taken);
    // What was typed after a line that is now given back must not overtake it.
    lines.giveBack(untaken.some(({ place: at }) => at) ? [...untaken, ...lines.takeWaiting()] : untaken, NOT_SENT);
    socket.send({ type: "ping" }); // which tells the server that the new key has come
  } else {
    const waiting = player ? [] : lines.takeWaiting();
    lost();
    lines.enqueue(waiting);
  }
  [hold.key, ready] = [key, true];
  stash.connected(stashed, (data) => ready && socket.send({ type: "stash", data }));
  // A login that is being resumed takes no lines yet.
  if (kept || !token.get()) frame.showState("online", Boolean(token.get()));
  if (kept) views.reconnected();
  else if (token.get()) send({ kind: "resume", text: token.get() });
  else views.clear(true); // the login screen is about to come again
  lines.release(send);
}

/** Settles whatever a session left unanswered. */
function lost() {
  const unanswered = [...requests.abandon(), ...lines.takeWaiting()];
  lines.giveBack(unanswered, t("The connection ended before the answer came, so what you typed is back in the box. It may already have run."));
  if (unanswered.some(({ kind }) => kind === "form")) login.refuse(t("The server did not answer. Try again in a moment."));
  [player, withheld, hold] = [null, [], { key: "", seen: 0 }];
  standing.clear();
  composer.setPrompt("", false);
  if (socket.state !== "online") offerLogin();
}

/** @param {Message} message */
function receive(message) {
  if (message.type !== "pong" && message.type !== "hold") hold.seen++;
  if (["login", "prompt", "status"].includes(message.type)) standing.set(message.type, message);
  switch (message.type) {
    case "hold":
      return held(message.data);
    case "text":
      return showText(message);
    case "event":
      return showEvent(message);
    case "status":
      return status.show(message, player?.prefix);
    case "prompt":
      return composer.setPrompt(message.label ?? "", message.secret ?? false);
    case "login":
      return loggedIn(message);
    case "done":
    case "completion":
      return answered(message);
    case "close":
      hold.key = "";
      if (message.failed && !message.retry && player && lastWords && views.inConversation()) frame.showFarewell(lastWords.spans);
      return dismissed(!message.failed && !message.retry);
    case "error":
      return scrollback.addNotice(message.text);
  }
}

/** @param {Text} text */
function showText(text) {
  const asked = requests.first();
  if (!player && (asked?.kind === "resume" || asked?.kind === "form")) {
    withheld.push(text);
    return;
  }
  if (asked && lines.echoes(asked)) asked.echo ??= scrollback.reserveEcho();
  if (!text.note) asked?.reply?.spans.push(...text.spans, { text: "\n" });
  lastWords = text;
  views.receive(text, Boolean(asked?.place) || (asked?.kind === "message" && !asked.text.startsWith("verbena.chat.")));
}

/** @param {Message & {type: "event"}} event */
function showEvent(event) {
  const { name, data } = event;
  if (name === "panel") {
    const panel = readPanel(data);
    standing.set(`panel ${panel.id}`, event);
    panels.show(panel);
  }
  if (name === "room") map.enter(readRoom(data));
  if (STANDING_EVENTS.includes(name)) standing.set(name, event);
  requests.first()?.reply?.events.push({ name, data });
  if (name === "verbena.asking") lines.move(() => place.setAsking(/** @type {Asking} */ (data), requests.first()?.place?.view));
  else if (name !== "verbena.chat.show") bus.announceEvent(name, data);
  else if (requests.first()?.place || !drafts.get(place.here().key)) lines.move(() => bus.announceEvent(name, data)); // never from under a half-typed line
}

/** @param {Done | Completion} answer */
function answered(answer) {
  const asked = requests.answered();
  if (!asked) return;
  if (answer.type === "completion") return completion.offer(asked.text, answer);
  asked.settle?.({ spans: [], events: [], ...asked.reply, taken: !answer.failed });
  if (asked.kind === "resume") frame.showState("online", Boolean(player));
  if (asked.kind === "form" && !player) {
    login.refuse((withheld.pop()?.spans ?? []).map((span) => span.text).join(""));
  } else if (asked.kind === "resume" && !player) {
    loggedOut();
    views.clear(true);
    login.refuse(t("Your login has ended. Log in again to go on."));
    withheld.pop(); // the server's way of saying the same
  }
  withheld.splice(0).forEach((text) => views.receive(text, true));
  if (asked.kind !== "message") lines.answered(asked, answer);
  if (ready) lines.release(send);
}

/** @param {Login} profile */
function loggedIn(profile) {
  const arriving = !player;
  const fresh = arriving && requests.first()?.kind !== "resume";
  const switched = character.value !== (profile.character ?? 0);
  if (switched) changeCharacter(profile.character ?? 0);
  player = profile;
  token.set(profile.token ?? token.get(), fresh && login.staying() && !profile.guest);
  frame.showPlayer(profile);
  drafts.claim(profile.name, fresh);
  lines.setPrefix(profile.prefix ?? "");
  composer.setPrefix(profile.prefix ?? "");
  if (fresh) views.clear(true);
  else if (arriving) views.refetch();
  bus.announceLogin(profile, arriving || switched);
  if (!arriving) return;
  if (!fresh) views.reconnected();
  withheld = [];
  status.show({}, "");
  login.hide();
  if (!touchScreen() && (fresh || document.activeElement === document.body)) composer.focus();
}

/** Forgets what was the last character's. The story so far stays, unless it was sorted into views. @param {number} id */
function changeCharacter(id) {
  character.set(id);
  map.clear();
  panels.clear();
  for (const [key, { type }] of standing) if (type === "event") standing.delete(key);
  views.changeCharacter();
  bus.announceLogin(null, true);
}

/** @param {boolean} asked whether the player quit */
function dismissed(asked) {
  if (requests.first()?.kind === "form") answered({ type: "done", failed: true });
  withheld.slice(-1).forEach((text) => views.receive(text, true));
  if (!asked) return;
  lines.giveBack([...requests.abandon(), ...lines.takeWaiting()].map((request) => ({ ...request, kind: "quiet" })), "");
  drafts.claim("", true);
  loggedOut();
  views.clear(false);
}

/** Forgets the player, since the next person at this tab may be someone else. */
function loggedOut() {
  token.set("");
  history.clear();
  map.clear();
  panels.clear();
  status.show({}, "");
  frame.showPlayer(null);
  lines.setPrefix("");
  composer.setPrefix(null);
  place.setAsking({});
  bus.announceLogin(null, true);
  login.show();
}
