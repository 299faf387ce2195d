/**
 * Reads typed text as `aut accepts` does. Gives the symbols, or null if there are two readings.
 * @param {string} typed @param {string[]} alphabet
 */
export function readWord(typed, alphabet) {
  const symbols = new Set(alphabet);
  const characters = [...typed.normalize("NFC")];
  const isPadding = (character = "") => /^\s$/u.test(character) && !symbols.has(character);
  while (isPadding(characters[0])) characters.shift();
  while (isPadding(characters.at(-1))) characters.pop();
  const text = characters.join("");
  if (["ε", "ϵ", "λ"].includes(text) && !symbols.has(text)) return [];
  if (alphabet.every((symbol) => [...symbol].length === 1)) return characters;

  const spacesSeparate = !symbols.has(" ");
  const hasSpaces = spacesSeparate && text.includes(" ");
  const splits = hasSpaces && !alphabet.some((symbol) => symbol.includes(" "));
  const word = [];
  for (const piece of splits ? text.split(" ") : [text]) {
    const found = hasSpaces && symbols.has(piece) ? [[piece]] : readings(piece, alphabet, spacesSeparate);
    if (found.length !== 1) return found.length ? null : characters;
    word.push(...found[0]);
  }
  return word;
}

/** Up to two ways to spell `text`. @param {string} text @param {string[]} alphabet @param {boolean} spacesSeparate */
function readings(text, alphabet, spacesSeparate) {
  /** @type {string[][][]} */
  const from = new Array(text.length).concat([[[]]]);
  for (let at = text.length - 1; at >= 0; at--) {
    const fitting = alphabet.filter((symbol) => text.startsWith(symbol, at));
    const spelt = fitting.flatMap((symbol) => from[at + symbol.length].map((rest) => [symbol, ...rest]));
    from[at] = spelt.concat(spacesSeparate && text[at] === " " ? from[at + 1] : []).slice(0, 2);
  }
  return from[0];
}
