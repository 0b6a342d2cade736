// The workshop's events, as package building sends them.

/**
 * @typedef {{usage: string, help: string}} Operation
 * @typedef {{name: string, help: string, takes: string, default?: string, oneOf?: string[], kinds: string[]}} Declared
 * @typedef {{allowed: boolean, open?: boolean, operations?: Operation[], properties?: Declared[]}} Offer
 * @typedef {{line: number, column: number, message: string}} Fault
 * @typedef {{id: string, title?: string, text: string, script: boolean, code?: boolean, fault?: Fault, closed?: boolean, base?: string, draft?: boolean, theirs?: string}} Edit
 *
 * @typedef {{id: number, name: string, to: number, door?: boolean}} Exit
 * @typedef {{id: number, name: string, area?: string, exits?: Exit[]}} Room
 * @typedef {{id: number, name: string, kind: string, room?: number}} Ref
 * @typedef {Ref & {to?: Ref, door?: string, locked?: boolean, key?: string}} FormExit
 * @typedef {{name: string, value: string, version: string, script?: boolean, code?: boolean, cut?: boolean, from?: Ref, mistake?: string}} Prop
 * @typedef {Ref & {aliases?: string[], key?: string, owner?: string, editable: boolean, parent?: Ref, location?: Ref,
 *   unset: string, area?: string, drafts?: Record<string, {text: string, base: string}>, exits?: FormExit[], contents?: Ref[], props?: Prop[], more?: boolean}} Form
 * @typedef {Ref & {key?: string, place?: string, prototype?: boolean, copy?: boolean}} Hit
 * @typedef {{index?: number[], here?: number, rooms?: Room[], gone?: number[], stale?: boolean, form?: Form,
 *   found?: Hit[], more?: number, error?: string}} News
 * @typedef {{ask: "index" | "close"} | {ask: "rooms", ids: number[]} | {ask: "form", id: number} | {ask: "find", text: string}} Request
 */

import { send } from "../bus.js";

/** @param {Request} request */
export const ask = (request) => send("verbena.workshop", request);
