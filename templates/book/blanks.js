// Try-it-first blanks: their boxes, their verdicts, and remembering both.
import { lowered, make, numberBox, the, within } from "./dom.js";
import { fieldOf } from "./field.js";
import { judge } from "./judging.js";
import { recall, remember } from "./memory.js";

/** The same for every polynomial, so that the boxes do not give its degree away. */
const FIRST_BOXES = 4;
const MOST_BOXES = 40;

class Blank {
  /** @type {"" | "answer" | "none"} What the student last asked to have checked. */
  checked = "";

  /** @param {HTMLElement} element */
  constructor(element) {
    this.element = element;
    // A screen reader may pass over the italic letters of mathematics.
    for (const named of [element, ...this.inputs]) named.ariaLabel = named.ariaLabel?.normalize("NFKC") ?? null;
    const grow = element.querySelector("[data-grow]");
    if (grow) {
      the(element, ".entry").style.setProperty("--digits", String(fieldOf(element.dataset).digits));
      while (this.inputs.length < FIRST_BOXES) this.addBox();
      grow.addEventListener("click", () => this.addBox().focus());
    }
  }

  get inputs() {
    return [...this.element.querySelectorAll("input")];
  }

  get typed() {
    return this.inputs.map((input) => (input.type === "text" || input.checked ? input.value : ""));
  }

  set typed(texts) {
    const most = this.element.dataset.form === "polynomial" ? Math.min(texts.length, MOST_BOXES) : 0;
    while (this.inputs.length < most) this.addBox();
    for (const [index, input] of this.inputs.entries()) {
      if (input.type === "text") input.value = texts[index] ?? "";
      else input.checked = texts[index] === input.value;
    }
  }

  addBox() {
    const [degree, grow] = [this.inputs.length, the(this.element, "[data-grow]")];
    const name = ["Constant term", "Coefficient of x"][degree] ?? `Coefficient of x to the ${degree}`;
    const box = numberBox(name, fieldOf(this.element.dataset).digitsOnly);
    const power = degree ? ["𝑥", degree > 1 ? make("sup", {}, String(degree)) : "", " +"] : [];
    grow.after(make("span", { class: "term" }, box, make("span", { "aria-hidden": "true" }, ...power)));
    grow.hidden = degree + 1 >= MOST_BOXES;
    return box;
  }

  /**
   * @param {Blank} [locator] The blank for E, if this is the one for Q.
   * @returns {import("./judging.js").Outcome}
   */
  outcome(locator) {
    const about = this.element.dataset;
    if (this.checked === "none") return { verdict: about.key === "none" ? "right" : "wrong", why: "" };
    return this.checked ? judge(about, this.typed, locator?.outcome()) : { verdict: "", why: "" };
  }

  /** @param {import("./judging.js").Outcome} outcome */
  show({ verdict, why: plain }) {
    // The marker writes for a terminal.
    const why = plain.replace(/(?<![\p{L}\d])-/gu, "−").replace(/_(\d+)/g, (_, digits) => lowered(digits));
    const [output, word] = [the(this.element, "output"), { right: "✓ Right", wrong: "✗ Not yet", unread: "", "": "" }[verdict]];
    const said = [word && make("strong", {}, word), word && why && " ", why && make("span", { class: "why" }, why)];
    // Saying it again would have it read out again.
    if (output.textContent !== [word, why].filter(Boolean).join(" ")) output.replaceChildren(...said);
    this.element.dataset.verdict = verdict;
    this.element.querySelector("[data-none]")?.setAttribute("aria-pressed", String(this.checked === "none"));
  }
}

/** @param {HTMLElement} problem */
function setUpBlanks(problem) {
  const blanks = within(problem, ".blank").map((element) => new Blank(element));
  const showAll = () => {
    for (const blank of blanks) {
      const partner = blank.element.dataset.name === "Q" && blank.element.parentElement?.querySelector("[data-name=E]");
      blank.show(blank.outcome(blanks.find(({ element }) => element === partner)));
    }
  };
  const update = () => {
    showAll();
    const isSolved = blanks.every(({ element }) => element.dataset.verdict === "right");
    const isStarted = blanks.some(({ typed, checked }) => checked === "none" || typed.some(Boolean));
    const answers = blanks.map(({ typed, checked }) => ({ typed, checked }));
    remember(problem, { answers, status: isSolved ? "solved" : isStarted ? "started" : undefined });
  };

  const remembered = recall(problem).answers ?? [];
  for (const [index, blank] of blanks.entries()) {
    Object.assign(blank, remembered[index]);
    const note = (/** @type {Blank["checked"]} */ checked) => () => {
      blank.checked = checked;
      if (checked === "none") blank.typed = [];
      update();
    };
    blank.element.addEventListener("input", note(""));
    blank.element.querySelector("[data-none]")?.addEventListener("click", note("none"));
  }
  for (const form of within(problem, "form.blanks")) {
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      const own = blanks.filter(({ element }) => form.contains(element));
      for (const blank of own) blank.checked ||= "answer";
      update();
      if (own.every(({ element }) => !element.dataset.verdict)) the(form, "input").focus();
    });
  }
  showAll();
}

for (const problem of within(document, ".problem")) setUpBlanks(problem);
