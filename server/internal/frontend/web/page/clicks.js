// A button acts once for a double click, although the first click may have put another under the pointer.

const CONTROLS = "button, [data-command], [type=checkbox]";
// Not every touch screen counts taps, so after a control that destroys something, time and place decide too.
const HASTE_MS = 500;
const SLIP_PX = 16;

/** @type {MouseEvent | null} */
let last = null;
/** Whether the last click was on a control, so that its second must not reach whatever lay beneath that. */
let onControl = false;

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
const controlOf = ({ target }) => (target instanceof Element ? target.closest(CONTROLS) : null);

/** @param {MouseEvent} event */
function guard(event) {
  const control = controlOf(event);
  if ((control ? !control.matches("[data-repeats]") : onControl) && isSecond(event, Boolean(control?.matches("[data-once]")))) {
    event.preventDefault();
    event.stopImmediatePropagation();
  } else {
    onControl = Boolean(control);
  }
}

addEventListener("click", guard, { capture: true });
// Nor does the second press take the focus, where Enter would then act, or select a word.
addEventListener("mousedown", (event) => event.detail > 1 && (onControl || controlOf(event)) && event.preventDefault());
