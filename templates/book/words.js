// When two words are the same to someone who is searching.

/** Stems that the rules below do not bring together. */
const IRREGULAR = new Map(
  Object.entries({ matric: "matrix", invert: "invers", divis: "divid", erasur: "eras", lost: "los", loss: "los", multiplicat: "multiply", solut: "solv", reduct: "reduc", proof: "prov" }),
);

/**
 * Each word with its place. Case, accents and the alphabets of mathematics do not count.
 * @param {string} text
 */
export function placedWords(text) {
  return [...text.matchAll(/[\p{L}\p{N}\p{M}]+/gu)].map(({ 0: written, index }) => {
    return { word: written.normalize("NFKD").replace(/[\u0300-\u036f]/g, "").toLowerCase(), start: index, end: index + written.length };
  });
}

/** @param {string} text */
export const plainWords = (text) => placedWords(text).map(({ word }) => word);

/** @param {string} word */
export function stemOf(word) {
  const singular = word.replace(/^(.{2,})ie[sd]$/, "$1y").replace(/^(.{2,}[^su])s$/, "$1");
  const stem = singular.replace(/^(.{3,}?)(ing|ion|ed|er|e)$/, "$1").replace(/(.{3,})iz$/, "$1is");
  return IRREGULAR.get(stem) ?? stem;
}

/**
 * The fewest letters to add, drop, change or exchange.
 * @param {string} a
 * @param {string} b
 */
function slipsBetween(a, b) {
  const table = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    table[i] = [i];
    for (let j = 1; j <= b.length; j++) {
      const exchanged = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? table[i - 2][j - 2] + 1 : Infinity;
      table[i][j] = Math.min(table[i - 1][j] + 1, table[i][j - 1] + 1, table[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]), exchanged);
    }
  }
  return table[a.length][b.length];
}

/**
 * The words of the book that `typed` may mean, each with how surely, up to 1.
 * @param {string} typed
 * @param {Map<string, string>} stems That of each word in the book.
 */
export function meaningsOf(typed, stems) {
  /** @type {Map<string, number>} */
  const found = new Map();
  const stem = stemOf(typed);
  // Some scripts are written without spaces.
  const isUnspaced = !/^[\p{sc=Latin}\p{N}]/u.test(typed);
  for (const [word, own] of stems) {
    if (own === stem) found.set(word, word === typed ? 1 : 0.9);
    else if (isUnspaced ? word.includes(typed) : word.startsWith(typed)) found.set(word, 0.7);
  }
  const allowed = found.size || /\d/.test(typed) ? 0 : Math.min(2, Math.floor(typed.length / 4));
  for (let slips = 1; slips <= allowed && !found.size; slips++) {
    const near = [...stems].filter(([word]) => Math.abs(word.length - typed.length) <= slips && slipsBetween(word, typed) <= slips);
    for (const [word, own] of stems) if (near.some(([, other]) => other === own)) found.set(word, 0.5);
  }
  return found;
}
