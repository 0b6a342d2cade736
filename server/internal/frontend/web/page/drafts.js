// The one store of what has been typed and not yet taken by the game: lines, the
// workshop's fields, and the editor's text. It outlives a refresh.

import { send } from "./bus.js";
import { Stored } from "./storage.js";

/** Base is what the text is to replace, as it was at the first keystroke. @typedef {{text: string, base?: string}} Draft */

// Only the game knows which lines hold a password. One that starts as those do is stored once the game has said that it holds none.
const PASSWORD = /^\W*(\w*pas+w\w*|pass)\s+(?!(is|for|please)\s)\S/im;
const LOGIN = /^\W*(co|con+e?c?t?|cr[ae]{0,2}t?e?|log|login|reg|regis?t?e?r?)\s+(?!(an?|the|is|my|your|to)\s)\S+\s+.{4}/im;
const SECRET_VERBS = ["connect", "create", "register", "password", "claim"];
const PAUSE_MS = 50; // in typing, after which the game is asked

const stored = new Stored("drafts", /** @type {Record<string, Draft>} */ ({}));
const owner = new Stored("drafter", "");
const all = new Map(Object.entries(stored.value));
/** The keys of the drafts that may hold a password. Editing one does not lift the doubt: only the game does. @type {Set<string>} */
const doubted = new Set();
/** @type {((key: string) => void)[]} */
const listeners = [];

/** @param {string} key */
export const get = (key) => all.get(key);
/** @param {string} start */
export const keys = (start) => [...all.keys()].filter((key) => key.startsWith(start));

/** @param {string} text */
export function mayHoldPassword(text) {
  const mended = text.toLowerCase().replace(/^[/@ ]*(\w+)/gm, (_, word) => SECRET_VERBS.find((verb) => isSlipFor(word, verb)) ?? word);
  return [text, mended].some((lines) => PASSWORD.test(lines) || LOGIN.test(lines)) || /^claim\s+\S/m.test(mended);
}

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
  else store(key, draft);
  for (const listener of listeners) listener(key);
}

/** @param {string} key @param {string} [text] if given, a draft that has since become another stays */
export function drop(key, text = all.get(key)?.text) {
  if (all.get(key)?.text !== text || !all.delete(key)) return;
  doubted.delete(key);
  store(key, undefined);
  for (const listener of listeners) listener(key);
}

/** Notes who is playing. Someone else who logs in at this tab gets none of the drafts. @param {string} name @param {boolean} anew */
export function claim(name, anew) {
  if (anew && name !== owner.value) for (const key of keys("")) drop(key);
  owner.set(name);
}

/** @param {string} key @param {Draft} draft */
async function vet(key, draft) {
  if (all.get(key) !== draft) return;
  const { taken } = await send("verbena.harmless", { text: draft.text });
  if (all.get(key) !== draft) return;
  if (taken) doubted.delete(key);
  store(key, taken ? draft : undefined);
}

/** @param {string} key @param {Draft | undefined} draft */
function store(key, draft) {
  const others = Object.entries(stored.value).filter(([other]) => other !== key);
  stored.set(Object.fromEntries(draft ? [...others, [key, draft]] : others));
}
