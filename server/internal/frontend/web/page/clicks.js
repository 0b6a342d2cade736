// A button acts once for a double click, although the first click may have put another under the pointer.

const CONTROLS = "button, [data-command], [type=checkbox]";
// Not every touch screen counts taps, so after a control that destroys something, time and place decide too.
const HASTE_MS = 500;
const SLIP_PX = 16;

/** @type {MouseEvent | null} */
let last = null;

/** Marks a control that destroys something. @template {HTMLElement} T @param {T} control */
export function once(control) {
  control.dataset.once = "";
  return control;
}

/** Marks a control that is meant to be clicked again and again. @template {HTMLElement} T @param {T} control */
export function repeating(control) {
  control.dataset.repeats = "";
  return control;
}

/** Reports whether a click is the second of a pair. @param {MouseEvent} event @param {boolean} destroys */
export function isSecond(event, destroys) {
  const hasty = last && event.timeStamp - last.timeStamp < HASTE_MS && Math.hypot(event.clientX - last.clientX, event.clientY - last.clientY) < SLIP_PX;
  if (event.detail > 1 || (event.detail === 1 && hasty)) return true;
  last = destroys ? event : null;
  return false;
}

/** @param {MouseEvent} event */
function guard(event) {
  const control = event.target instanceof Element ? event.target.closest(CONTROLS) : null;
  if (!control || control.matches("[data-repeats]") || !isSecond(event, control.matches("[data-once]"))) return;
  event.preventDefault();
  event.stopImmediatePropagation();
}

addEventListener("click", guard, { capture: true });
// Nor does the second press take the focus, where Enter would then act.
addEventListener("mousedown", (event) => event.detail > 1 && event.target instanceof Element && event.target.closest(CONTROLS) && event.preventDefault());
