// Row operations on an augmented matrix, and what to do next from any matrix.
import { plusMultiple } from "./field.js";

/** @typedef {import("./field.js").Field} Field */
/** @typedef {import("./field.js").Elem[][]} Matrix */

/**
 * Rows count from 0.
 * @typedef {object} Move
 * @property {"add" | "scale" | "swap"} action
 * @property {number} row The one that changes.
 * @property {number} other The one that is added to it, or swapped with it.
 * @property {string} factor
 */

/**
 * @param {Field} field
 * @param {Matrix} matrix
 * @param {Move} move
 */
export function afterMove(field, matrix, { action, row, other, factor }) {
  if (action === "swap") return matrix.with(row, matrix[other]).with(other, matrix[row]);
  if (action === "scale") return matrix.with(row, plusMultiple(field, [], factor, matrix[row]));
  return matrix.with(row, plusMultiple(field, matrix[row], factor, matrix[other]));
}

/**
 * Why a move would lose an equation, or do nothing; empty if it is sound.
 * @param {Move} move
 */
export function objectionTo({ action, row, other, factor }) {
  if (action !== "scale" && row === other) return "Choose two different rows.";
  if (action === "scale" && factor === "0") return "That factor is 0, which would lose the equation.";
  if (action === "scale" && factor === "1") return "That factor is 1, which changes nothing.";
  return action === "add" && factor === "0" ? "That factor is 0, which changes nothing." : "";
}

/**
 * The first row that says 0 is something else, or -1.
 * @param {Matrix} matrix
 */
export function contradictionIn(matrix) {
  return matrix.findIndex((row) => row.findIndex((entry) => entry !== "0") === row.length - 1);
}

/**
 * A move towards a triangular matrix, and the pivot that it serves; null if there is nothing to do.
 * @param {Field} field
 * @param {Matrix} matrix
 * @returns {{ move: Move, top: number, column: number } | null}
 */
export function nextMove(field, matrix) {
  if (contradictionIn(matrix) >= 0) return null;
  for (let top = 0, column = 0; top < matrix.length && column < matrix[0].length - 1; column++) {
    const pivot = matrix[top][column];
    const firstBelow = (/** @type {(entry: string) => boolean} */ isWanted) =>
      matrix.findIndex((row, i) => i > top && isWanted(row[column]));
    const [below, one] = [firstBelow((entry) => entry !== "0"), firstBelow((entry) => entry === "1")];
    if (below < 0) {
      top += Number(pivot !== "0");
      continue;
    }
    /** @type {Move} */
    let move = { action: "add", row: below, other: top, factor: field.negate(matrix[below][column]) };
    if (pivot === "0" || (pivot !== "1" && one >= 0)) move = { action: "swap", row: top, other: one < 0 ? below : one, factor: "1" };
    else if (pivot !== "1") move = { action: "scale", row: top, other: top, factor: field.invert(pivot) };
    return { move, top, column };
  }
  return null;
}
