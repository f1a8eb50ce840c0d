// What the browser remembers of each problem. Where storage is refused, nothing is.

/**
 * @typedef {object} Memory
 * @property {string} [edition] What the answers were when the rest was noted.
 * @property {"started" | "solved"} [status]
 * @property {{ typed: string[], checked: "" | "answer" | "none" }[]} [answers] For each blank.
 * @property {Record<string, import("./elimination.js").Move[]>} [moves] By part.
 * @property {string[]} [toggled] The pieces of its solutions that have been opened or closed.
 */

/** Books on one site must not share their answers. */
const SHELF = `showwork:${location.pathname.replace(/[^/]*$/, "")}:`;

/**
 * @param {Record<string, string | undefined>} data The attributes that name a problem and its edition.
 * @returns {Memory}
 */
export function recallNamed({ problem, edition }) {
  try {
    const memory = JSON.parse(localStorage.getItem(SHELF + problem) ?? "{}");
    return memory.edition === edition ? memory : { toggled: memory.toggled };
  } catch {
    return {};
  }
}

/** @param {Element} inside Any part of a problem. */
function nameplate(inside) {
  return /** @type {HTMLElement | null | undefined} */ (inside.closest(".problem")?.querySelector("[data-problem]"));
}

/** @param {Element} inside */
export function recall(inside) {
  return recallNamed(nameplate(inside)?.dataset ?? {});
}

/**
 * @param {Element} inside
 * @param {Memory} changes
 */
export function remember(inside, changes) {
  const { problem, edition } = nameplate(inside)?.dataset ?? {};
  try {
    if (problem) localStorage.setItem(SHELF + problem, JSON.stringify({ ...recall(inside), ...changes, edition }));
  } catch {
    // The page still works.
  }
  document.dispatchEvent(new Event("remembered"));
}

/** @param {string} [problem] Without it, every problem of the book. */
export function forget(problem) {
  try {
    const isMeant = (/** @type {string} */ key) => (problem ? key === SHELF + problem : key.startsWith(SHELF));
    for (const key of Object.keys(localStorage).filter(isMeant)) localStorage.removeItem(key);
  } catch {
    // There was nothing to forget.
  }
}
