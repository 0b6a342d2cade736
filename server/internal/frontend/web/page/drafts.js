// The one store of what has been typed and not yet taken by the game: lines, the
// workshop's fields, and the editor's text. It outlives a refresh.

import { onEvent, onLogin, send } from "./bus.js";
import * as stash from "./stash.js";
import { Stored } from "./storage.js";

/**
 * Base is what the text is to replace, as it was at the first keystroke. Selected is a line in it that came back for typing to replace.
 * @typedef {{text: string, base?: string, selected?: string}} Draft
 */

/** The first word of a command that goes on, and not as prose does. */
const FIRST_WORD = /(?:^|;)[^\p{L}\n]*(\p{L}\S+) +(?!(?:an?|the|is|my|your|to|for|please) )\S/gmu;
const PAUSE_MS = 50; // in typing, after which the game is asked

/** Only the game knows which lines hold a password. One that starts as those do is stored once the game has said that it holds none. */
const secretStarts = new Stored("secrets", ["connect", "create", "login", "register"]);
const stored = new Stored("drafts", /** @type {Record<string, Draft>} */ ({}));
const owner = new Stored("drafter", "");
const all = new Map(Object.entries(stored.value));
/** The keys of the drafts that may hold a password. Editing one does not lift the doubt: only the game does. @type {Set<string>} */
const doubted = new Set();
const stashDoubted = stash.part("drafts", (/** @type {[string, Draft][]} */ left) => left.forEach(([key, draft]) => all.has(key) || keep(key, draft, true)));
/** @type {((key: string) => void)[]} */
const listeners = [];

onLogin((player, anew) => player && anew && void send("verbena.secrets", null));
onEvent("verbena.secrets", (starts) => secretStarts.set(/** @type {string[]} */ (starts)));

/** @param {string} key */
export const get = (key) => all.get(key);
/** @param {string} start */
export const keys = (start) => [...all.keys()].filter((key) => key.startsWith(start));

/** @param {string} text */
export function mayHoldPassword(text) {
  const typed = [...text.toLowerCase().matchAll(FIRST_WORD)].map(([, word = ""]) => word);
  return typed.some((word) => secretStarts.value.some((start) => word.startsWith(start) || start.startsWith(word) || isSlipFor(word, start)));
}

/** Asks the game whether a text holds no password. @param {string} text */
export const isHarmless = async (text) => (await send("verbena.harmless", { text })).taken;

/** Whether a word is another but for one letter, or two that are swapped. @param {string} typed @param {string} word */
function isSlipFor(typed, word) {
  let same = 0;
  while (same < word.length && typed[same] === word[same]) same++;
  const [a, b] = [typed.slice(same), word.slice(same)];
  return a.slice(1) === b.slice(1) || a.slice(1) === b || a === b.slice(1) || a === b.charAt(1) + b.charAt(0) + b.slice(2);
}

/** @param {(key: string) => void} listener */
export function onChange(listener) {
  listeners.push(listener);
}

/** @param {string} key @param {Draft} draft @param {boolean} doubtful whether it may hold a password */
export function keep(key, draft, doubtful = false) {
  all.set(key, draft);
  if (doubtful) doubted.add(key);
  if (doubted.has(key)) setTimeout(() => void vet(key, draft), PAUSE_MS);
  store(key);
  for (const listener of listeners) listener(key);
}

/** @param {string} key @param {string} [text] if given, a draft that has since become another stays */
export function drop(key, text = all.get(key)?.text) {
  if (all.get(key)?.text !== text || !all.delete(key)) return;
  doubted.delete(key);
  store(key);
  for (const listener of listeners) listener(key);
}

/** Notes who is playing. Someone else who logs in at this tab gets none of the drafts. @param {string} name @param {boolean} anew */
export function claim(name, anew) {
  if (anew && name !== owner.value) for (const key of keys("")) drop(key);
  owner.set(name);
}

/** @param {string} key @param {Draft} draft */
async function vet(key, draft) {
  if (all.get(key) !== draft || !(await isHarmless(draft.text)) || all.get(key) !== draft) return;
  doubted.delete(key);
  store(key);
}

/** Writes a draft to the one place where it may be, or to none if it has gone. @param {string} key */
function store(key) {
  const others = Object.entries(stored.value).filter(([other]) => other !== key);
  const draft = doubted.has(key) ? undefined : all.get(key);
  stored.set(Object.fromEntries(draft ? [...others, [key, draft]] : others));
  stashDoubted([...all].filter(([other]) => doubted.has(other)));
}
