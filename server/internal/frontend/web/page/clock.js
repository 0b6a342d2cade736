// Times and dates, in the player's zone, which is the browser's unless they have chosen one.

/** @param {string | undefined} timeZone */
function formatsFor(timeZone) {
  const language = document.documentElement.lang;
  const locale = navigator.languages.find((tag) => tag.startsWith(language)) ?? language;
  /** @param {Intl.DateTimeFormatOptions} options */
  const format = (options) => new Intl.DateTimeFormat(locale, { hourCycle: "h23", timeZone, ...options });
  return {
    hour: format({ timeStyle: "short" }),
    day: format({ dateStyle: "full" }),
    moment: format({ month: "short", day: "numeric", hour: "2-digit", minute: "2-digit" }),
    full: format({ dateStyle: "full", timeStyle: "long" }),
  };
}

let formats = formatsFor(undefined);
let chosen = { zone: "", wanted: true };

/** Reports whether that changes anything. @param {string} zone @param {boolean} wanted whether messages show their times */
export function choose(zone, wanted) {
  if (zone === chosen.zone && wanted === chosen.wanted) return false;
  chosen = { zone, wanted };
  try {
    formats = formatsFor(zone.replace(/^UTC(?=[+-])/, "") || undefined); // Intl takes an offset bare
  } catch {
    formats = formatsFor(undefined); // the browser does not know that zone
  }
  return true;
}

export const shown = () => chosen.wanted;
/** @param {number} time */
export const hour = (time) => formats.hour.format(time);
/** @param {number} time */
export const day = (time) => formats.day.format(time);
/** @param {number} time */
export const full = (time) => formats.full.format(time);
/** The hour, with the date unless that is today's. @param {number} time */
export const moment = (time) => (day(time) === day(Date.now()) ? hour(time) : formats.moment.format(time));
