// Whether what is typed in a blank is right, and if not, why.
import { evidenceAgainst } from "./evidence.js";
import { fieldOf, plusMultiple } from "./field.js";
import { readElement, readList, wordsIn } from "./reading.js";

/** @typedef {import("./field.js").Elem} Elem */
/** @typedef {Record<string, string | undefined>} About The data attributes of a blank. */

/**
 * @typedef {object} Outcome
 * @property {"right" | "wrong" | "unread" | ""} verdict Empty if nothing was typed.
 * @property {string} why
 * @property {Elem[]} [entries] As they were read.
 */

/** @param {string} spaced */
const entriesIn = (spaced) => spaced.split(" ").filter(Boolean);

/**
 * Every list that the boxes could mean; none if they cannot be read.
 * @param {About} about
 * @param {string[]} typed
 * @returns {Elem[][]}
 */
function readings(about, typed) {
  const field = fieldOf(about);
  if (about.form === "choice") return [typed.filter(Boolean).join(" ") === "none" ? [] : typed.filter(Boolean)];
  if ("infinite" in about && /^(∞|inf(inity|inite(ly many)?)?)\.?$/i.test(typed[0].trim())) return [["infinite"]];
  if (about.form === "list" || about.form === "set") {
    /** @type {Record<string, Elem>} */
    const letters = JSON.parse(about.letters ?? "{}");
    const words = wordsIn(typed[0]).filter((word) => word.length && word.every((letter) => letter in letters));
    const list = readList(field, typed[0], about.form === "set");
    return [...(list ? [list] : []), ...words.map((word) => word.map((letter) => letters[letter]))];
  }
  const texts = about.form === "polynomial" ? typed.map((text) => text.trim() || "0").reverse() : typed.filter(Boolean);
  const entries = texts.flatMap((text) => readElement(field, text) ?? []);
  return entries.length === texts.length ? [trimmed(about, entries)] : [];
}

/** @type {(about: About, entries: Elem[]) => Elem[]} */
const trimmed = ({ form }, entries) =>
  form === "polynomial" ? entries.slice(0, entries.findLastIndex((entry) => entry !== "0") + 1) : entries;

/** @type {(about: About, entries: Elem[]) => string} */
const spelling = (about, entries) =>
  (about.form === "set" ? [...new Set(entries)].sort() : trimmed(about, entries)).join(" ");

/**
 * The same for all the values that are equally right.
 * @param {About} about
 * @param {Elem[]} entries
 */
function withoutLeeway(about, entries) {
  const field = fieldOf(about);
  let rest = entries;
  for (const row of about.leeway?.split(";").map(entriesIn) ?? []) {
    if (about.form !== "polynomial" && row.length !== rest.length) break;
    rest = plusMultiple(field, rest, field.negate(rest[row.indexOf("1")] ?? "0"), row);
  }
  return spelling(about, rest);
}

/**
 * @param {About} about
 * @param {string} text
 */
function whyUnread(about, text) {
  const field = fieldOf(about);
  if (about.form === "number") return `Type ${field.one}${"infinite" in about ? ", or “infinite”" : ""}.`;
  if (about.form === "polynomial") return `Type ${field.one} in each box.`;
  const [letters, word] = [JSON.parse(about.letters ?? "{}"), wordsIn(text).at(-1) ?? []];
  const stray = word.find((letter) => !(letter in letters));
  if (!about.alphabet || !stray || /[\d=]/.test(text)) return `Type ${field.many}, with commas between them.`;
  const all = [...about.alphabet];
  const isRun = all.length > 3 && all.every((letter, i) => letter.charCodeAt(0) === all[0].charCodeAt(0) + i);
  return `“${stray}” is not in the alphabet, which is ${isRun ? `“${all[0]}” to “${all.at(-1)}”` : all.join(" ")}.`;
}

/**
 * @param {About} about
 * @param {string[]} typed The text of each box from the left; for a choice, its value if it is made.
 * @param {Outcome} [locator] That of the student's own E, which their Q must go with.
 * @returns {Outcome}
 */
export function judge(about, typed, locator) {
  if (!typed.some((text) => text.trim())) return { verdict: "", why: "" };
  const meanings = readings(about, typed);
  if (!meanings.length) return { verdict: "unread", why: whyUnread(about, typed[0]) };
  if (about.key === "none") return { verdict: "wrong", why: "", entries: meanings[0] };

  const key = entriesIn(about.key ?? "");
  const keys = [withoutLeeway(about, key), ...entriesIn(about.also ?? "")];
  const right = meanings.find((meaning) => keys.includes(withoutLeeway(about, meaning)));
  const entries = right ?? meanings[0];
  /** @type {import("./evidence.js").Test[]} */
  const tests = JSON.parse(about.tests ?? "[]");
  const attempt = { field: fieldOf(about), entries, key, locator: locator?.entries };
  if (right) {
    const ofPair = locator?.verdict === "right" ? tests.filter(({ test }) => test === "packet") : [];
    const why = evidenceAgainst(ofPair, attempt);
    return { verdict: why ? "wrong" : "right", why, entries };
  }
  /** @type {[string, string][]} */
  const known = JSON.parse(about.known ?? "[]");
  const mistake = known.find(([wrong]) => spelling(about, entriesIn(wrong)) === spelling(about, entries));
  return { verdict: "wrong", why: mistake?.[1] ?? evidenceAgainst(tests, attempt), entries };
}
