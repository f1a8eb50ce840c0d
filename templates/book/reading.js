// From what a student types to elements. What is doubtful is not read, and so is never called wrong.

/** @typedef {import("./field.js").Field} Field */
/** @typedef {import("./field.js").Elem} Elem */

/** A name and its sign, as in "x =", "P(0) =" or "17^-1 ≡". */
const LABEL = /^(?:\p{L}[\p{L}\d_' ]*(?:\(\w+\))?|\w+\^[({]?-1[)}]?) ?[=≡] ?/u;

/** @param {string} text */
function tidied(text) {
  const flat = text.replace(/[⁻²³¹⁰⁴-⁹]+/g, "^$&").normalize("NFKC");
  const signed = flat.replace(/[‐-―−]/g, "-").replace(/⁄/g, "/").replace(/\*\*/g, "^").replace(/[·⋅×]/g, "*");
  return signed.replace(/\s+/g, " ").replace(/ ?([\^/*]) ?/g, "$1").trim();
}

/**
 * Without a closing "(mod 11)", if that is the problem's own.
 * @param {Field} field
 * @param {string} text
 */
function bare(field, text) {
  const modulus = new RegExp(` ?(\\(mod ?${field.modulus}\\)|mod ?${field.modulus})$`, "i");
  return field.modulus ? tidied(text).replace(modulus, "") : tidied(text);
}

/**
 * @param {Field} field
 * @param {string} text
 */
export function readElement(field, text) {
  return field.read(bare(field, text).replace(LABEL, ""));
}

/**
 * @param {Field} field
 * @param {string} text
 * @param {boolean} isSet Then each entry may be named x, as in "x = 1 and x = 3".
 * @returns {Elem[] | null}
 */
export function readList(field, text, isSet) {
  let list = bare(field, text);
  if (isSet) list = list.replace(/,? (and|or) |&/gi, ", ").replace(/(^|[ ,;({])[xi] ?[=≡∈] ?/gi, "$1");
  // A name before one of several entries would be that entry's own, and may put them in another order.
  else if (list.split(/[=≡]/).length === 2) list = list.replace(LABEL, "");
  const inside = list.trim().replace(/^[([{] ?(.*?) ?[)\]}]$/, "$1");
  if (/^(none|∅)?$/i.test(inside)) return [];
  const pieces = inside.replace(/ ([+-]) /g, "$1").split(/[,; ]+/).filter(Boolean);
  const entries = pieces.flatMap((piece) => field.read(piece) ?? []);
  return entries.length === pieces.length ? entries : null;
}

/**
 * The ways that text may be meant as a word, the barest last.
 * @param {string} text
 */
export function wordsIn(text) {
  const unquoted = text.trim().replace(/^["'“‘]|["'”’]$/g, "");
  return [text, text.trim(), unquoted, unquoted.replace(/[\s,()[\]]/g, "")].map((word) => [...word]);
}
