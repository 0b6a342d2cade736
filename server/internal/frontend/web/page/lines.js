// A line's way from the box or a link to the game, and back into its own box if the game does not take it.

import { onLogin, UNSENT } from "./bus.js";
import * as composer from "./composer.js";
import * as drafts from "./drafts.js";
import * as history from "./history.js";
import * as place from "./place.js";
import * as requests from "./requests.js";
import * as scrollback from "./scrollback.js";
import * as stash from "./stash.js";
import * as views from "./views.js";
import { t } from "./words.js";

/** @import {Done} from "./protocol.js" */
/** @import {Asked} from "./requests.js" */

/** What starts a command, in a game where other lines are speech. */
let prefix = "";
/** Lines that wait for a connection, or to learn where the one before them leads. @type {Asked[]} */
let waiting = [];
/** A line that the game has held back as a password, and the link that sends it after all. @typedef {{asked: Asked, link: string}} Held */
/** The game forgets it at the next line in the same view, and with the session. @type {Held | undefined} */
let held;
const stashHeld = stash.part("held", setHeld);
onLogin((_, anew) => anew && setHeld(undefined));

/** @param {Held | undefined} line */
function setHeld(line) {
  held = line;
  stashHeld(line);
}

/** @param {string} mark */
export function setPrefix(mark) {
  prefix = mark;
}

/** @param {Asked} asked */
const wasTyped = ({ kind }) => kind === "typed" || kind === "pasted";

/** @param {string} text */
export const isCommand = (text) => text.trimStart().startsWith(prefix) && !(prefix && text.trimStart().startsWith(prefix + prefix));

/** Speech is not echoed, since it comes back as a message. @param {Asked} asked */
export function echoes({ kind, text, place: at }) {
  return (kind === "typed" || kind === "clicked") && text !== "" && (isCommand(text) || Boolean(at?.asking.id));
}

/** Whether its answer may change where the next line goes. @param {Asked} asked */
const mayMove = (asked) => asked.kind !== "message" && asked.kind !== "complete" && (isCommand(asked.text) || Boolean(asked.place?.asking.kind));

/** Makes requests of what is in the box. @param {string} text @param {boolean} secret @returns {Asked[]} */
export function typed(text, secret) {
  const here = place.here();
  const whole = text.replace(/\s*\n$/, "");
  if (prefix && !secret && (whole.includes("\n") || (whole.includes("\t") && !isCommand(whole)))) return [{ kind: "pasted", text: whole, place: here }];
  return (prefix ? [whole] : text.replace(/\n$/, "").split("\n")).map((line) => ({ kind: secret ? "secret" : "typed", text: line, place: here }));
}

/** @param {Asked[]} lines */
export function enqueue(lines) {
  waiting.push(...lines);
}

export const takeWaiting = () => waiting.splice(0);
export const packed = () => waiting.map(requests.pack);

/**
 * Sends the waiting lines that can go. In a chat game, one that follows a command waits for that one's answer,
 * since it may be meant for the conversation that is about to open. Elsewhere it goes wherever that leads.
 * @param {(asked: Asked) => void} send
 */
export function release(send) {
  for (let asked; (asked = waiting[0]); ) {
    const behind = requests.some(mayMove);
    if (behind && prefix && !isCommand(asked.text)) return;
    waiting.shift();
    if (asked.text === held?.link) asked.place = held.asked.place;
    if (asked.kind === "clicked" || asked.kind === "quiet") asked.to = place.addressOfLink(asked.text);
    else if (asked.place && !behind) asked.to = place.address(asked.place);
    const line = asked;
    views.speakIn(asked.place?.view, () => send(line));
  }
}

/**
 * Runs a change of place that the game has made. If a line of the player's led to it, what they have typed since goes along.
 * @param {() => void} change
 */
export function move(change) {
  const [cause, from] = [requests.first(), place.here()];
  change();
  const to = place.here();
  if (cause && wasTyped(cause) && cause.place?.key === from.key && to.key !== from.key) {
    composer.carry(from, to);
    // But what was entered as an answer is not said aloud.
    for (const asked of waiting) if (asked.place?.key === from.key && (!from.asking.id || isCommand(asked.text))) asked.place = to;
  }
  for (const key of place.orphans()) {
    void showOrphan(drafts.get(key)?.text ?? "");
    drafts.drop(key);
  }
}

/** Acts on a line's answer. @param {Asked} asked @param {Done} answer */
export function answered(asked, { failed, secret, retry }) {
  const links = (asked.reply?.spans ?? []).flatMap(({ command }) => command ?? []);
  const opened = asked.reply?.events.some(({ name }) => name === "verbena.asking");
  if (opened || asked.to !== "command" || place.askingLoosely()) place.setLinks(links, asked.place?.view);

  if (secret) asked.echo?.("");
  else if (echoes(asked)) (asked.echo ?? scrollback.reserveEcho())(asked.text.replace(/ \(\?\w{5}\)$|(?<=\S)#[\d.]+$/, ""));
  if (!secret && wasTyped(asked)) history.add(asked.text);

  if (held && held.asked.place?.view === asked.place?.view) {
    if (held.link.split(" ")[0] === asked.text.trim().split(" ")[0]) {
      composer.withdraw(held.asked.place, held.asked.text);
      if (failed) restore([held.asked], { doubtful: true, selected: true });
    }
    setHeld(undefined);
  }
  if (!failed || !wasTyped(asked)) return;
  const answer = Boolean(asked.place?.asking.id);
  if (retry || answer || !echoes(asked)) {
    restore([asked], { doubtful: secret, selected: !retry && (secret || answer) });
    if (secret && links[0]) setHeld({ asked: { kind: asked.kind, text: asked.text, place: asked.place }, link: links[0] });
  } else if (prefix) {
    const speech = waiting.filter((next) => wasTyped(next) && next.place?.key === asked.place?.key && !isCommand(next.text));
    waiting = waiting.filter((next) => !speech.includes(next));
    giveBack(speech, t("What you typed after that command was not sent, and is back in the box."));
  }
}

/** Settles requests that will get no answer. @param {Asked[]} unanswered @param {string} why */
export function giveBack(unanswered, why) {
  const lines = unanswered.filter((asked) => wasTyped(asked) && asked.text.trim());
  restore(lines);
  const others = new Set(lines.flatMap(({ place: at }) => (at && at.view !== place.here().view ? at.title : [])));
  if (lines.length > 0) scrollback.addNotice(others.size > 0 ? `${[...others].join(", ")}: ${why}` : why);
  for (const { echo, settle } of unanswered) {
    echo?.("");
    settle?.(UNSENT);
  }
}

/** @param {Asked[]} lines @param {composer.Manner} [manner] */
function restore(lines, manner) {
  for (const { text, place: at = place.here() } of lines.toReversed()) {
    if (at.asking.kind === "secret") continue;
    if (!place.isOpen(at)) void showOrphan(text);
    else composer.restore(at, text, manner ?? { selected: drafts.mayHoldPassword(text) });
    views.keepListed(at);
  }
}

/** Shows a text whose place has closed. In the box it would go to another. @param {string} text */
async function showOrphan(text) {
  if (!text.trim() || (drafts.mayHoldPassword(text) && !(await drafts.isHarmless(text)))) return;
  history.add(text);
  scrollback.addNotice(t("What this was typed for has closed, so it was not sent. The Up key brings it back: {0}", text));
}
