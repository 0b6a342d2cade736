// Draws the map. Only what is in view is drawn, each kind of shape as one path,
// and names only when they can be read, which keeps a large world quick.

import { BEARINGS, bearingOf } from "./grid.js";

/** @import {Bearing, Grid, Place} from "./grid.js" */

/**
 * The cell at the middle of the canvas, and how large cells are.
 * @typedef {{x: number, y: number, zoom: number}} View
 * @typedef {{grid: Grid, view: View, chosen?: Place, here?: Place}} Scene
 * @typedef {{bearing: Bearing, deed: "dig" | "link" | "unlink", x: number, y: number}} Handle
 */

export const CELL = { width: 132, height: 84 };
export const BOX = { width: 96, height: 46 };
export const HANDLE_RADIUS = 9;
const READABLE = 0.5;

/** What can be done in each direction from the chosen room, and where its button is. @param {Scene} scene @returns {Handle[]} */
export function handles({ grid, chosen }) {
  if (!chosen) return [];
  return BEARINGS.flatMap((bearing) => {
    const { dx, dy, name } = bearing;
    const linked = chosen.room.exits?.some((exit) => exit.name === name);
    const beside = grid.at(chosen.x + dx, chosen.y + dy);
    if (!linked && chosen.room.exits?.some(({ to }) => to === beside?.room.id)) return []; // it is joined by another way, such as up
    return [{ bearing, deed: linked ? "unlink" : beside ? "link" : "dig", x: chosen.x + dx / 2, y: chosen.y + dy / 2 }];
  });
}

/** @param {View} view */
export const showsHandles = (view) => view.zoom >= READABLE;

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Scene} scene
 * @param {(name: string) => string} colour
 */
export function paint(canvas, scene, colour) {
  const { grid, view, chosen, here } = scene;
  const { clientWidth: width, clientHeight: height } = canvas;
  const pen = canvas.getContext("2d");
  if (!pen) return;
  Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.translate(width / 2, height / 2);
  pen.scale(view.zoom, view.zoom);
  pen.translate(-view.x * CELL.width, -view.y * CELL.height);
  Object.assign(pen, { textAlign: "center", textBaseline: "middle", font: `12px ${getComputedStyle(canvas).fontFamily}` });

  const across = width / 2 / view.zoom / CELL.width + 1;
  const down = height / 2 / view.zoom / CELL.height + 1;
  const shown = [...grid.places.values()].filter(({ x, y }) => Math.abs(x - view.x) <= across && Math.abs(y - view.y) <= down);
  const close = view.zoom >= READABLE;

  if (view.zoom >= READABLE / 4) paintExits(pen, shown, grid, colour);
  pen.lineWidth = 1;
  paintBoxes(pen, shown, close, colour(close ? "raised" : "muted"), colour("muted"));
  pen.lineWidth = Math.max(3, 2 / view.zoom);
  if (here) paintBoxes(pen, [here], true, colour("raised"), colour("green"));
  if (chosen) paintBoxes(pen, [chosen], true, colour("accent"), colour(chosen === here ? "green" : "accent"));
  if (!close) return;
  for (const place of shown) {
    pen.fillStyle = colour(place === chosen ? "on-accent" : "text");
    paintName(pen, place);
  }
  for (const handle of handles(scene)) paintHandle(pen, handle, colour);
}

/**
 * An exit to a room that is far off, or not on the map, is a stub. One that would
 * run under another room bends round it.
 * @param {CanvasRenderingContext2D} pen
 * @param {Place[]} shown
 * @param {Grid} grid
 * @param {(name: string) => string} colour
 */
function paintExits(pen, shown, grid, colour) {
  const [straight, winding, doors] = [new Path2D(), new Path2D(), new Path2D()];
  for (const from of shown) {
    for (const exit of from.room.exits ?? []) {
      const [bearing, to] = [bearingOf(exit), grid.places.get(exit.to)];
      const near = to && Math.abs(to.x - from.x) + Math.abs(to.y - from.y) <= 4;
      const [dx, dy] = near ? [to.x - from.x, to.y - from.y] : [(bearing?.dx ?? 0) * 0.48, (bearing?.dy ?? 0) * 0.48];
      const path = bearing && Math.sign(dx) === bearing.dx && Math.sign(dy) === bearing.dy ? straight : winding;
      const [x, y] = [from.x * CELL.width, from.y * CELL.height];
      const bends = near && grid.blocks(from, dx, dy);
      const [bendX, bendY] = dy === 0 ? [0, -1] : [1, 0]; // the same for the way back
      for (const line of exit.door ? [path, doors] : [path]) {
        line.moveTo(x, y);
        if (bends) line.quadraticCurveTo(x + (dx / 2 + bendX) * CELL.width, y + (dy / 2 + bendY) * CELL.height, x + dx * CELL.width, y + dy * CELL.height);
        else line.lineTo(x + dx * CELL.width, y + dy * CELL.height);
      }
    }
  }
  Object.assign(pen, { strokeStyle: colour("yellow"), lineWidth: 9, globalAlpha: 0.45 });
  pen.stroke(doors);
  Object.assign(pen, { strokeStyle: colour("muted"), lineWidth: 2, globalAlpha: 1 });
  pen.stroke(straight);
  pen.setLineDash([3, 5]);
  pen.stroke(winding);
  pen.setLineDash([]);
}

/** @param {CanvasRenderingContext2D} pen @param {Place[]} places @param {boolean} close @param {string} fill @param {string} edge */
function paintBoxes(pen, places, close, fill, edge) {
  Object.assign(pen, { fillStyle: fill, strokeStyle: edge });
  pen.beginPath();
  for (const { x, y } of places) {
    const [left, top] = [x * CELL.width - BOX.width / 2, y * CELL.height - BOX.height / 2];
    if (close) pen.roundRect(left, top, BOX.width, BOX.height, 8);
    else pen.fillRect(left, top, BOX.width, BOX.height);
  }
  pen.fill();
  pen.stroke();
}

/** @param {CanvasRenderingContext2D} pen @param {Place} place */
function paintName(pen, { room, x, y }) {
  const LETTERS = 14;
  const [first = "", ...rest] = room.name.split(" ");
  let top = first;
  while (rest.length > 0 && `${top} ${rest[0]}`.length <= LETTERS) top += ` ${rest.shift()}`;
  const rows = [top, rest.join(" ")].filter(Boolean);
  rows.forEach((text, i) => {
    const cut = text.length > LETTERS + 2 ? `${[...text].slice(0, LETTERS).join("")}…` : text;
    pen.fillText(cut, x * CELL.width, y * CELL.height + (i - (rows.length - 1) / 2) * 14, BOX.width - 8);
  });
}

/** @param {CanvasRenderingContext2D} pen @param {Handle} handle @param {(name: string) => string} colour */
function paintHandle(pen, { deed, x, y }, colour) {
  const ink = colour({ dig: "accent", link: "green", unlink: "red" }[deed]);
  Object.assign(pen, { fillStyle: colour("page"), strokeStyle: ink, lineWidth: 1 });
  pen.beginPath();
  pen.arc(x * CELL.width, y * CELL.height, HANDLE_RADIUS, 0, 2 * Math.PI);
  pen.fill();
  pen.stroke();
  pen.fillStyle = ink;
  pen.fillText({ dig: "+", link: "=", unlink: "×" }[deed], x * CELL.width, y * CELL.height + 0.5);
}
