// Sorts and filters the students of the staff's report, going only by what the page shows.
{
  /**
   * @typedef {object} Student
   * @property {HTMLDetailsElement} row
   * @property {string} name
   * @property {number} score
   * @property {string[]} marks Each as `label: verdict`.
   * @property {string} [text] All that it says, once that has been searched.
   */

  /** @param {string} id */
  const control = (id) => /** @type {HTMLInputElement} */ (document.getElementById(id));
  const [find, answer, show, order, count] = ["find", "answer", "show", "order", "count"].map(control);
  const rows = /** @type {HTMLElement} */ (document.getElementById("rows"));

  /** @type {Student[]} */
  const students = [...rows.querySelectorAll("details")].map((row) => ({
    row,
    name: row.querySelector("summary b")?.textContent ?? "",
    score: parseFloat(row.querySelector("summary em")?.textContent ?? ""),
    marks: [...row.querySelectorAll("summary i")].map((dot) => dot.getAttribute("title") ?? ""),
  }));

  const alphabet = new Intl.Collator(undefined, { numeric: true });
  /** @type {Record<string, (a: Student, b: Student) => number>} */
  const orders = {
    "": () => 0,
    name: (a, b) => alphabet.compare(a.name, b.name),
    lowest: (a, b) => a.score - b.score,
    highest: (a, b) => b.score - a.score,
  };

  /** @param {Student} student */
  const isWanted = ({ row, marks }) => {
    if (show.value === "note" || show.value === "slip") return row.querySelector(`.${show.value}`) !== null;
    const verdicts = show.value === "waits" ? ["unreadable", "unmarked"] : [show.value];
    const asked = marks.filter((mark) => !answer.value || mark.startsWith(`${answer.value}: `));
    return !show.value || asked.some((mark) => verdicts.some((verdict) => mark.endsWith(`: ${verdict}`)));
  };

  /**
   * @param {Student} student
   * @param {string} words
   */
  const mentions = (student, words) => {
    student.text ??= [...student.row.querySelectorAll("summary b, code, .note, .comment")]
      .map((piece) => piece.textContent)
      .join("\n")
      .toLowerCase();
    return student.text.includes(words);
  };

  const filter = () => {
    const words = find.value.trim().toLowerCase();
    for (const student of students) student.row.hidden = !isWanted(student) || (!!words && !mentions(student, words));
    count.value = `${students.filter(({ row }) => !row.hidden).length} of ${students.length}`;
  };

  for (const input of [find, answer, show]) input.addEventListener("input", filter);
  order.addEventListener("input", () => {
    for (const { row } of students.toSorted(orders[order.value])) rows.append(row);
  });
  // Not every browser prints what is folded away.
  addEventListener("beforeprint", () => {
    const folded = students.filter(({ row }) => !row.open);
    for (const { row } of folded) row.open = true;
    const fold = () => {
      for (const { row } of folded) row.open = false;
    };
    addEventListener("afterprint", fold, { once: true });
  });
  document.querySelector(".tools")?.removeAttribute("hidden");
  filter();
}
