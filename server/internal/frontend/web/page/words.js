// The page's sentences. Each is written in English where it is used, and a game
// may serve others in their place.

/** @type {Map<string, string>} */
const replacements = new Map(Object.entries(JSON.parse(document.getElementById("words")?.textContent || "null") ?? {}));

/**
 * Words a sentence. {0} is the first argument, and {0 coin|coins} a word that
 * agrees with it in number. The server lists the page's sentences by finding
 * these calls, so the first argument must be one string in double quotes.
 * @param {string} english
 * @param {(string | number)[]} args
 */
export function t(english, ...args) {
  return (replacements.get(english) ?? english).replace(/\{(\d)(?: ([^|}]*)\|([^}]*))?\}/g, (_, n, one, many) => {
    const arg = args[Number(n)] ?? "";
    return one === undefined ? String(arg) : arg === 1 ? one : many;
  });
}
