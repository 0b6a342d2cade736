// The WebSocket: it comes back by itself after a drop, and notices a network
// that has died without a word.

/** @import {Message, Request} from "./protocol.js" */

/**
 * @typedef {"connecting" | "online" | "retrying" | "closed"} State
 * @typedef {object} Listener
 * @property {() => string[]} offers what to ask for beside the protocol
 * @property {(cause: "origin" | "upgrade") => void} blocked
 * @property {(state: State) => void} changed
 * @property {(messages: Message[]) => void} received
 */

const QUIET_MS = 15_000; // before a ping asks whether the server is there
const PATIENCE_MS = 10_000; // for a socket to open, or for any sign of life once asked
const FIRST_RETRY_MS = 250;
const LAST_RETRY_MS = 10_000;

export class Socket {
  /** @type {State} */
  state = "closed";
  /** @type {WebSocket | null} */
  #socket = null;
  #listener;
  #retryMs = FIRST_RETRY_MS;
  #timer = 0;
  #expecting = false;
  #refusals = 0;

  /** @param {Listener} listener */
  constructor(listener) {
    this.#listener = listener;
    addEventListener("offline", () => this.#probe());
    addEventListener("online", () => this.#probe());
    document.addEventListener("visibilitychange", () => document.hidden || this.#probe());
  }

  /** Connects now, unless a socket is open or opening. */
  open() {
    if (this.#socket) return;
    const url = new URL("ws", location.href);
    url.protocol = url.protocol.replace("http", "ws");
    const socket = (this.#socket = new WebSocket(url, ["verbena.v1", ...this.#listener.offers()]));
    this.#expect();
    socket.onopen = () => {
      this.#refusals = 0;
      this.#enter("online");
    };
    socket.onmessage = (event) => this.#receive(JSON.parse(event.data));
    socket.onclose = () => {
      if (this.state !== "online") void this.#diagnose();
      this.#drop(true);
    };
    if (this.state === "closed") this.#enter("connecting");
  }

  /** @param {Request} request */
  send(request) {
    this.#socket?.send(JSON.stringify(request));
  }

  /** @param {Message[]} messages */
  #receive(messages) {
    this.#expecting = false;
    this.#after(QUIET_MS, () => this.#probe());
    this.#listener.received(messages);
    const last = messages.at(-1);
    if (last?.type === "close") this.#drop(last.retry ?? false);
    else this.#retryMs = FIRST_RETRY_MS;
  }

  /** A page cannot read why a socket failed to open, but it can ask. */
  async #diagnose() {
    const signal = AbortSignal.timeout(PATIENCE_MS);
    const answer = await fetch("ws", { headers: { "Verbena-Origin": location.origin }, cache: "no-store", signal }).catch(() => null);
    if (this.state === "online" || !answer?.headers.has("Sec-WebSocket-Version")) return;
    if (answer.status === 403) this.#listener.blocked("origin");
    else if (++this.#refusals > 2) this.#listener.blocked("upgrade"); // once, the server may only just have started
  }

  #probe() {
    if (this.state === "retrying") {
      this.open();
    } else if (this.state === "online" && !this.#expecting) {
      this.send({ type: "ping" });
      this.#expect();
    }
  }

  #expect() {
    this.#expecting = true;
    this.#after(PATIENCE_MS, () => this.#drop(true));
  }

  /** @param {boolean} retry */
  #drop(retry) {
    if (this.#socket) {
      this.#socket.onopen = this.#socket.onmessage = this.#socket.onclose = null;
      this.#socket.close();
      this.#socket = null;
    }
    clearTimeout(this.#timer);
    if (retry) {
      // At random, so that a restarted server does not meet everyone at once.
      this.#after(this.#retryMs * (0.5 + Math.random()), () => this.open());
      this.#retryMs = Math.min(this.#retryMs * 2, LAST_RETRY_MS);
    }
    this.#enter(retry ? "retrying" : "closed");
  }

  /** @param {number} ms @param {() => void} action */
  #after(ms, action) {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(action, ms);
  }

  /** @param {State} state */
  #enter(state) {
    if (state === this.state) return;
    this.state = state;
    this.#listener.changed(state);
  }
}
