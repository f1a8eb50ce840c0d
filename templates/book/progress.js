// Open steps, what has been solved, and clearing both.
import { within } from "./dom.js";
import { forget, recall, recallNamed, remember } from "./memory.js";

/** @param {HTMLElement} problem */
function keepStepsOpen(problem) {
  // Counted within its part, so that an edit to one part leaves the others as they were.
  const pieces = within(problem, ".part").flatMap((part, partIndex) =>
    [...part.querySelectorAll("details")].map((piece, index) => ({ piece, name: `${partIndex}.${index}`, usual: piece.open })),
  );
  for (const { piece, name, usual } of pieces) piece.open = usual !== (recall(problem).toggled ?? []).includes(name);
  const note = () => {
    const toggled = pieces.filter(({ piece, usual }) => piece.open !== usual).map(({ name }) => name);
    if (String(toggled) !== String(recall(problem).toggled ?? [])) remember(problem, { toggled });
  };
  problem.addEventListener("toggle", note, true);
}

function showProgress() {
  for (const element of within(document, "[data-problem]")) {
    const { status, toggled, moves } = recallNamed(element.dataset);
    element.dataset.status = status ?? "";
    for (const word of within(element, ".status")) word.textContent = { solved: "Solved", started: "Started", "": "" }[status ?? ""];
    for (const box of element.querySelectorAll("input")) box.checked = status === "solved";
    for (const button of within(element, "[data-forget]")) button.hidden = !(status || toggled?.length || moves);
  }
  for (const tally of within(document, ".tally")) {
    const all = within(tally.closest("section") ?? document, "[data-problem]");
    const solved = all.filter(({ dataset }) => dataset.status === "solved").length;
    tally.textContent = solved ? `${solved} of ${all.length} solved` : "";
  }
  for (const link of within(document, "a[data-further]")) {
    /** @type {{ file: string, memory: { name: string, edition: string } }[]} */
    const further = JSON.parse(link.dataset.further ?? "[]");
    const fresh = further.find(({ memory }) => recallNamed({ ...memory, problem: memory.name }).status !== "solved");
    link.setAttribute("href", (fresh ?? further[0]).file);
  }
}

for (const problem of within(document, ".problem")) keepStepsOpen(problem);
for (const box of /** @type {HTMLInputElement[]} */ (within(document, "[data-done]"))) {
  box.addEventListener("change", () => remember(box, { status: box.checked ? "solved" : undefined }));
}
for (const button of within(document, "[data-forget]")) {
  button.addEventListener("click", () => {
    const problem = button.closest("[data-problem]")?.getAttribute("data-problem") ?? undefined;
    if (!problem && !confirm("Clear your answers and progress for the whole book?")) return;
    forget(problem);
    location.reload();
  });
}
document.addEventListener("remembered", showProgress);
// The Back button may bring this page back as it was left.
addEventListener("pageshow", showProgress);
showProgress();
