// What shows an answer to be wrong. The tests, and the marker's words for each, come with the page.

/** @typedef {import("./field.js").Field} Field */
/** @typedef {import("./field.js").Elem} Elem */

/**
 * One of those in `src/book/evidence.rs`. Each has only the values that it needs.
 * @typedef {{ test: string, say: string, degree: number, length: number, index: number,
 *   x: Elem, y: Elem, a: string, n: string, row: Elem[], all: Elem[] }} Test
 */

/**
 * @typedef {object} Attempt
 * @property {Field} field
 * @property {Elem[]} entries
 * @property {Elem[]} key
 * @property {Elem[]} [locator] The student's own E.
 */

/** Trial division would be slow above this. */
const LARGEST_TRIED = 10 ** 12;

/** @type {(field: Field, coefficients: Elem[], x: Elem) => Elem} */
const valueAt = (field, coefficients, x) => coefficients.reduceRight((sum, c) => field.add(field.multiply(sum, x), c), "0");

/** @param {number} n */
function isComposite(n) {
  for (let d = 2; d * d <= n; d++) if (n % d === 0) return true;
  return n < 2;
}

/**
 * Each gives the values for its sentence if the attempt fails it.
 * @type {Record<string, (test: Test, attempt: Attempt) => Record<string, string | number> | false>}
 */
const FAILURES = {
  "degree-at-most": ({ degree }, { entries }) => entries.length > degree + 1 && { degree: entries.length - 1 },
  degree: ({ degree }, { entries }) => entries.length !== degree + 1 && {},
  monic: (_, { entries }) => entries.at(-1) !== "1" && {},
  through({ x, y }, { field, entries }) {
    const found = valueAt(field, entries, x);
    return found !== y && { found: field.write(found) };
  },
  packet({ x, y, degree }, { field, entries, locator }) {
    if (locator?.length !== degree + 1 || locator.at(-1) !== "1") return false;
    const [left, right] = [valueAt(field, entries, x), field.multiply(y, valueAt(field, locator, x))];
    return left !== right && { left: field.write(left), right: field.write(right) };
  },
  length: ({ length }, { entries }) => entries.length !== length && { found: entries.length },
  entry: ({ index }, { entries, key }) => entries[index] !== key[index] && {},
  equation({ row }, { field, entries }) {
    const left = entries.reduce((sum, value, i) => field.add(sum, field.multiply(row[i], value)), "0");
    return left !== row.at(-1) && { left: field.write(left) };
  },
  among({ all }, { field, entries }) {
    const stray = entries.find((x) => !all.includes(x));
    return stray !== undefined && { x: field.write(stray) };
  },
  complete: (_, { entries, key }) => key.some((x) => !entries.includes(x)) && {},
  inverts: ({ a }, { field, entries: [inverse] }) => ({ inverse, product: field.multiply(a, inverse) }),
  prime: (_, { entries: [n] }) => Number(n) <= LARGEST_TRIED && isComposite(Number(n)) && { n },
  "at-least": ({ n }, { entries: [own] }) => BigInt(own) < BigInt(n) && { n: own },
  "at-most": ({ n }, { entries: [own] }) => BigInt(own) > BigInt(n) && { n: own },
  key: () => ({}),
};

/**
 * What the first test that fails has to say; nothing if none does.
 * @param {Test[]} tests
 * @param {Attempt} attempt
 */
export function evidenceAgainst(tests, attempt) {
  for (const test of tests) {
    const values = FAILURES[test.test](test, attempt);
    if (values) return test.say.replace(/\{(\w+)\}/g, (whole, name) => String(values[name] ?? whole));
  }
  return "";
}
