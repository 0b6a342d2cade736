// Finding and making elements. Text enters the page as text nodes only; the
// Content-Security-Policy refuses anything that would parse it as HTML.

/**
 * @template {Element} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
export function byId(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`The page has no ${type.name} with the id ${id}.`);
  return found;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {(Node | string)[]} children
 */
export function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

/**
 * Makes something that sends a command when clicked, or is inert without one.
 * @param {string | undefined} command
 * @param {string} className
 * @param {(Node | string)[]} children
 */
export function commandElement(command, className, ...children) {
  const made = element(command ? "button" : "span", className, ...children);
  if (command) made.title = made.dataset.command = command;
  return made;
}

/** Whether taking the focus would raise a keyboard over half the screen. */
export const touchScreen = () => matchMedia("(pointer: coarse)").matches;

/** Makes a text area as tall as its text, which not every browser can do in CSS. @param {HTMLTextAreaElement} area */
export function fitHeight(area) {
  const around = area.parentElement;
  if (!around) return;
  around.style.minHeight = `${around.offsetHeight}px`; // so that nothing scrolls while it is measured
  area.style.height = "";
  if (area.value && area.scrollHeight > area.clientHeight) area.style.height = `${area.scrollHeight + area.offsetHeight - area.clientHeight}px`;
  around.style.minHeight = "";
}

/** Adds a style sheet, ahead of the game's own. @param {string} address relative to the page */
export function loadStyle(address) {
  const link = Object.assign(element("link", ""), { rel: "stylesheet", href: address });
  document.querySelector('link[href="theme.css"]')?.before(link);
}
