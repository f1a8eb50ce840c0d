// The page's arithmetic. Nothing else knows which field a problem is over.
import { extensionField } from "./extension-field.js";
import { rationals } from "./rationals.js";
import { residues } from "./residues.js";

/**
 * An element in its simplest form, as in showwork's JSON: "10", or "-5/2". Equal elements are equal text.
 * @typedef {string} Elem
 */

/**
 * @typedef {object} Field
 * @property {(a: Elem, b: Elem) => Elem} add
 * @property {(a: Elem, b: Elem) => Elem} multiply
 * @property {(a: Elem) => Elem} negate
 * @property {(a: Elem) => Elem} invert
 * @property {(typed: string) => Elem | null} read Of text that is tidy; null if it cannot be read.
 * @property {(a: Elem) => string} write
 * @property {string} one What to type, as in "one whole number".
 * @property {string} many
 * @property {string} modulus What may follow an answer as "(mod 11)"; empty if nothing may.
 * @property {boolean} digitsOnly Whether a keypad can type every element.
 * @property {number} digits Room for most elements.
 */

/**
 * @param {{ field?: string, modulus?: string }} data The attributes of a blank or a stepper.
 * @returns {Field}
 */
export function fieldOf({ field, modulus }) {
  if (field === "rationals") return rationals();
  if (!field) return residues(modulus ? BigInt(modulus) : null);
  const { p, polynomial, notation } = JSON.parse(field);
  return extensionField(BigInt(p), polynomial.map(BigInt), notation);
}

/**
 * `row` plus `factor` times `other`, as long as the longer of the two.
 * @param {Field} field
 * @param {Elem[]} row
 * @param {Elem} factor
 * @param {Elem[]} other
 */
export function plusMultiple(field, row, factor, other) {
  const length = Math.max(row.length, other.length);
  return Array.from({ length }, (_, i) => field.add(row[i] ?? "0", field.multiply(factor, other[i] ?? "0")));
}
