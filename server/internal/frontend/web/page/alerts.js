// The chime and the notification for a message that the game marks as an alert.

import { onEvent, onLogin } from "./bus.js";
import { byId } from "./dom.js";

/** @import {Text} from "./protocol.js" */

const PAUSE_MS = 2000; // between chimes
const button = byId("notify", HTMLButtonElement);

/** @type {AudioContext | undefined} */
let audio;
let chimed = -Infinity;
/** The latest of each view, so that one person cannot pile them up. @type {Map<string, Notification>} */
const raised = new Map();

/**
 * Draws attention to a message, unless the player is looking at it.
 * @param {Text} text
 * @param {boolean | undefined} elsewhere whether it is in another view
 * @param {() => unknown} show
 */
export function signal({ spans, note }, elsewhere, show) {
  const away = document.hidden || !document.hasFocus();
  if (away || elsewhere) chime();
  if (!away || window.Notification?.permission !== "granted") return;
  try {
    // The tag makes one of those from several tabs. With the last one's tag, it would raise no banner.
    const view = note?.view ?? "";
    const options = { body: spans.map((span) => span.text).join(""), tag: `${view} ${note?.id ?? note?.time ?? Date.now()}`, icon: "icon.svg" };
    const notification = new Notification(document.querySelector("h1")?.textContent ?? "", options);
    const last = raised.get(view);
    raised.set(view, notification);
    notification.onclick = () => {
      window.focus();
      notification.close();
      show();
    };
    last?.close();
  } catch {
    // A phone's browser takes notifications from a service worker only.
  }
}

function chime() {
  if (!audio || performance.now() - chimed < PAUSE_MS) return;
  chimed = performance.now();
  void audio.resume();
  const [tone, volume, now] = [new OscillatorNode(audio, { frequency: 880 }), new GainNode(audio), audio.currentTime];
  volume.gain.setValueAtTime(0.12, now);
  volume.gain.exponentialRampToValueAtTime(0.001, now + 0.5);
  tone.connect(volume).connect(audio.destination);
  tone.start();
  tone.stop(now + 0.5);
}

/** Safari lets sound begin only during a click or a key press. */
function allowSound() {
  if (!window.AudioContext) return;
  audio ??= new AudioContext();
  if (audio.state !== "running") void audio.resume();
}

function offer() {
  button.hidden = window.Notification?.permission !== "default";
}

addEventListener("click", allowSound);
addEventListener("keydown", allowSound);
onEvent("verbena.chat.views", offer);
onLogin((player) => player || (button.hidden = true));
button.addEventListener("click", () => Notification.requestPermission().then(offer));
