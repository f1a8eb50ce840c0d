// "Do the elimination yourself", above each solution that has a stepper.
import { make, numberBox, the, within } from "./dom.js";
import { afterMove, contradictionIn, nextMove, objectionTo } from "./elimination.js";
import { fieldOf } from "./field.js";
import { recall, remember } from "./memory.js";
import { MoveForm } from "./move-form.js";
import { readElement } from "./reading.js";

class Workbench {
  /** How many hints have been given for the matrix as it stands. */
  hints = 0;

  /**
   * @param {HTMLElement} stepper Still at its start.
   * @param {string} name One that no other in the problem has.
   */
  constructor(stepper, name) {
    this.name = name;
    this.field = fieldOf(stepper.dataset);
    this.table = /** @type {HTMLElement} */ (the(stepper, "table").cloneNode(true));
    this.rows = within(this.table, "tbody tr");
    this.start = this.rows.map((row) => within(row, "td").map((cell) => readElement(this.field, cell.textContent ?? "") ?? "0"));
    this.moves = recall(stepper).moves?.[name] ?? [];
    this.chooser = new MoveForm(this.field, this.rows.length);
    this.byHand = make("input", { type: "checkbox" });
    this.boxes = this.start[0].map((_, j, all) =>
      numberBox(j + 1 < all.length ? `New entry ${j + 1}` : "New right side", this.field.digitsOnly),
    );
    this.newRow = make("div", { class: "new-row", role: "group", "aria-label": "The new row" }, ...this.boxes);
    this.status = make("p", { role: "status" });
    this.submit = make("button", { class: "primary" });
    const button = (/** @type {string} */ label, /** @type {string} */ job) => make("button", { type: "button", "data-do": job }, label);
    const buttons = [this.submit, button("Hint", "hint"), button("Undo", "undo"), button("Restart", "restart")];
    this.form = make("form", { autocomplete: "off", style: `--digits: ${this.field.digits}` });
    this.form.append(make("div", { class: "scroll" }, this.table), this.chooser.element);
    this.form.append(make("label", { class: "by-hand" }, this.byHand, "I will work out the new row"), this.newRow);
    this.form.append(make("div", { class: "buttons" }, ...buttons), this.status);
    this.listen();
    this.draw();
    this.say(this.ending() || "Make the matrix triangular, one row operation at a time.");
  }

  listen() {
    this.form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.attempt();
    });
    this.form.addEventListener("change", () => this.layOut());
    the(this.form, "[data-do=hint]").addEventListener("click", () => this.hint());
    the(this.form, "[data-do=undo]").addEventListener("click", () => this.goBack(this.moves.slice(0, -1)));
    the(this.form, "[data-do=restart]").addEventListener("click", () => this.goBack([]));
    for (const [index, row] of this.rows.entries()) {
      row.addEventListener("click", () => {
        this.chooser.row.selectedIndex = index;
        this.chooser.layOut();
      });
    }
  }

  get matrix() {
    return this.moves.reduce((matrix, move) => afterMove(this.field, matrix, move), this.start);
  }

  layOut() {
    this.newRow.hidden = !this.byHand.checked || this.chooser.action === "swap";
    this.submit.textContent = this.newRow.hidden ? "Apply" : "Check";
  }

  draw() {
    const [matrix, last] = [this.matrix, this.moves.at(-1)];
    for (const [i, row] of this.rows.entries()) {
      row.classList.toggle("changed", i === last?.row || (last?.action === "swap" && i === last.other));
      for (const [j, cell] of within(row, "td").entries()) {
        cell.textContent = this.field.write(matrix[i][j]);
        cell.classList.remove("pivot");
      }
    }
    for (const box of this.boxes) [box.value, box.ariaInvalid] = ["", null];
    for (const back of within(this.form, "[data-do=undo], [data-do=restart]")) back.ariaDisabled = String(!last);
    this.layOut();
  }

  /** @param {...(Node | string)} words */
  say(...words) {
    this.status.replaceChildren(...words);
  }

  /** @param {number} column */
  unknown(column) {
    return make("span", {}, ...within(this.table, "thead th")[column].cloneNode(true).childNodes);
  }

  ending() {
    const row = contradictionIn(this.matrix);
    if (row >= 0) return `✓ Row ${row + 1} has only zeros on the left, but not on the right. So there is no solution.`;
    return nextMove(this.field, this.matrix) ? "" : "✓ The matrix is triangular. Now substitute from the bottom up.";
  }

  /** @param {import("./elimination.js").Move[]} moves */
  record(moves) {
    [this.moves, this.hints] = [moves, 0];
    remember(this.form, { moves: { ...recall(this.form).moves, [this.name]: moves } });
    this.draw();
  }

  /** @param {import("./elimination.js").Move[]} moves */
  goBack(moves) {
    this.record(moves);
    this.say(moves.length ? "The last operation is undone." : "This is the matrix at the start.");
  }

  attempt() {
    const move = this.chooser.read();
    if (!move) return this.say(`As the factor, type ${this.field.one}.`);
    if (objectionTo(move)) return this.say(objectionTo(move));
    const row = afterMove(this.field, this.matrix, move)[move.row];
    if (!this.newRow.hidden && !this.isTypedRightly(row, move)) return;
    this.record([...this.moves, move]);
    this.chooser.factor.value = "";
    const entries = row.map(this.field.write);
    const news = `Row ${move.row + 1} is now ${entries.slice(0, -1).join(", ")}, with right side ${entries.at(-1)}. `;
    const praise = this.newRow.hidden ? "" : "Right. ";
    this.say(praise, move.action === "swap" ? `Rows ${move.row + 1} and ${move.other + 1} are swapped. ` : news, make("strong", {}, this.ending()));
  }

  /**
   * @param {string[]} row
   * @param {import("./elimination.js").Move} move
   */
  isTypedRightly(row, { action, row: target, other, factor }) {
    const { field, matrix } = this;
    const typed = this.boxes.map((box) => readElement(field, box.value));
    const unread = typed.indexOf(null);
    const column = unread < 0 ? typed.findIndex((entry, j) => entry !== row[j]) : unread;
    for (const [j, box] of this.boxes.entries()) box.ariaInvalid = String(unread < 0 && typed[j] !== row[j]);
    if (column < 0) return true;
    this.boxes[column].focus();
    const term = (/** @type {string} */ a) => field.write(a).replace(/.*[ −/].*/, "($&)");
    const [own, sign] = [matrix[target][column], this.chooser.sign.value];
    const size = term(action === "add" && sign === "−" ? field.negate(factor) : factor);
    const sum = action === "add" ? `${field.write(own)} ${sign} ${size} × ${term(matrix[other][column])}` : `${size} × ${term(own)}`;
    const place = column + 1 < row.length ? ["The entry for ", this.unknown(column)] : ["The right side"];
    if (unread >= 0) this.say(`Type ${field.one} in each box.`);
    else this.say("✗ Not yet. ", ...place, ` comes from ${sum.replaceAll(" ", "\u00a0")}${field.modulus && `, mod ${field.modulus}`}.`);
    return false;
  }

  /** The first says what to aim for, and the second fills in the operation. */
  hint() {
    const next = nextMove(this.field, this.matrix);
    if (!next) return this.say(this.ending());
    const { move, top, column } = next;
    within(this.rows[top], "td")[column].classList.add("pivot");
    const aims = {
      swap: [`A row below row ${top + 1} has a better pivot for `, this.unknown(column), ". Swap it up."],
      scale: ["Make the pivot for ", this.unknown(column), ` in row ${top + 1} into a 1: scale that row by its inverse.`],
      add: ["Clear ", this.unknown(column), ` from row ${move.row + 1}, with a multiple of row ${top + 1}.`],
    };
    if (this.hints++) this.chooser.write(move);
    this.layOut();
    this.say(...aims[move.action], this.hints > 1 ? " The operation is now filled in." : " Ask again for the operation.");
  }
}

for (const problem of within(document, ".problem")) {
  for (const [index, stepper] of within(problem, ".stepper").entries()) {
    const summary = make("summary", {}, "Do the elimination yourself");
    stepper.closest(".solution")?.before(make("details", { class: "workbench scripted" }, summary, new Workbench(stepper, String(index)).form));
  }
}
