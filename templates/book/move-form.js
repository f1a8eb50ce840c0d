// The controls that choose a row operation, laid out as it is written.
import { lowered, make, numberBox } from "./dom.js";
import { readElement } from "./reading.js";

/** @typedef {import("./elimination.js").Move} Move */

/** @param {number} row From 0. */
const rowName = (row) => `R${lowered(String(row + 1))}`;

export class MoveForm {
  /**
   * @param {import("./field.js").Field} field
   * @param {number} rows
   */
  constructor(field, rows) {
    this.field = field;
    const rowChoice = (/** @type {string} */ label) => {
      const options = Array.from({ length: rows }, (_, i) => make("option", { value: String(i) }, rowName(i)));
      return make("select", { "aria-label": label }, ...options);
    };
    this.row = rowChoice("Row to change");
    this.other = rowChoice("Other row");
    this.row.selectedIndex = Math.min(1, rows - 1);
    // In GF(2^m), subtracting is adding.
    const signs = !field.modulus && field.negate("1") === "1" ? ["+"] : ["−", "+"];
    this.sign = make("select", { "aria-label": "Subtract or add" }, ...signs.map((sign) => make("option", {}, sign)));
    this.factor = numberBox("Factor", field.digitsOnly);
    this.factor.placeholder = "1";
    const actions = Object.entries({ add: "Combine", scale: "Scale", swap: "Swap" });
    this.actions = actions.map(([value]) => make("input", { type: "radio", name: "action", value }));
    this.actions[0].checked = true;
    const choices = this.actions.map((radio, i) => make("label", {}, radio, actions[i][1]));

    this.arrow = make("span", {});
    this.again = make("span", {});
    this.times = make("span", {}, "×");
    this.scaled = make("span", {});
    const line = [this.row, this.arrow, this.again, this.sign, this.factor, this.times, this.scaled, this.other];
    const kinds = make("div", { class: "actions", role: "radiogroup", "aria-label": "Row operation" }, ...choices);
    this.element = make("div", {}, kinds, make("div", { class: "move" }, ...line));
    this.element.addEventListener("change", () => this.layOut());
    this.layOut();
  }

  get action() {
    return /** @type {Move["action"]} */ (this.actions.find((radio) => radio.checked)?.value);
  }

  layOut() {
    const { action } = this;
    this.arrow.textContent = action === "swap" ? "↔" : "←";
    this.again.textContent = this.scaled.textContent = rowName(this.row.selectedIndex);
    this.again.hidden = this.sign.hidden = action !== "add";
    this.factor.hidden = this.times.hidden = action === "swap";
    this.scaled.hidden = action !== "scale";
    this.other.hidden = action === "scale";
  }

  /** @returns {Move | null} Null if the factor cannot be read. */
  read() {
    const { action, field } = this;
    const size = action === "swap" ? "1" : readElement(field, this.factor.value.trim() || "1");
    if (size === null) return null;
    const factor = action === "add" && this.sign.selectedIndex === 0 ? field.negate(size) : size;
    return { action, row: this.row.selectedIndex, other: this.other.selectedIndex, factor };
  }

  /** @param {Move} move */
  write({ action, row, other, factor }) {
    for (const radio of this.actions) radio.checked = radio.value === action;
    const size = action === "add" ? this.field.negate(factor) : factor;
    const adds = action === "add" && size.startsWith("-");
    [this.row.selectedIndex, this.other.selectedIndex, this.sign.selectedIndex] = [row, other, Number(adds)];
    this.factor.value = action === "swap" ? "" : this.field.write(adds ? factor : size);
    this.layOut();
  }
}
