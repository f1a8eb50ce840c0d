// The search box. The index is loaded as a script when it is first needed, which also works from the disk.
import { make, the, within } from "./dom.js";
import { withMarks } from "./marks.js";
import { searcher } from "./ranking.js";
import { placedWords } from "./words.js";

const MOST_RESULTS = 30;
const EXCERPT = { before: 60, length: 220 };

/** @param {import("./ranking.js").Hit} hit */
function resultItem({ section: { url, page, title, tags, text }, words, topics }) {
  const firstIn = (/** @type {string} */ own) => placedWords(own).find(({ word }) => words.has(word))?.start;
  const first = firstIn(text);
  const from = placedWords(text).find(({ start }) => start >= (first ?? 0) - EXCERPT.before)?.start ?? 0;
  const excerpt = (first ?? 0) > EXCERPT.before ? `… ${text.slice(from, from + EXCERPT.length)}` : text.slice(0, EXCERPT.length);
  const isHidden = !topics.length && (first ?? firstIn(`${title} ${tags} ${page}`)) === undefined;
  const where = [page !== title && page, isHidden && "in the solution", topics.length && `on ${topics[0]}`];
  const [file, anchor] = url.split("#");
  const href = `${file}?find=${encodeURIComponent([...words].join(" "))}${anchor ? `#${anchor}` : ""}`;
  const heading = [make("strong", {}, ...withMarks(title, words)), make("small", {}, where.filter(Boolean).join(" · "))];
  return make("li", {}, make("a", { href }, ...heading, make("span", {}, ...withMarks(excerpt, words))));
}

function setUpSearch() {
  const dialog = /** @type {HTMLDialogElement} */ (the(document, "dialog.search"));
  const input = /** @type {HTMLInputElement} */ (the(dialog, "input"));
  const [status, list] = [the(dialog, "[role=status]"), the(dialog, "ol")];
  /** @type {ReturnType<typeof searcher> | undefined} */
  let find;

  function search() {
    if (!find) return;
    const hits = find(input.value);
    list.replaceChildren(...hits.slice(0, MOST_RESULTS).map(resultItem));
    const count = hits.length === 1 ? "1 result" : `${hits.length || "No"} results`;
    status.textContent = !input.value.trim() ? "" : hits.length > MOST_RESULTS ? `The best ${MOST_RESULTS} of ${count}` : count;
  }

  function open() {
    dialog.showModal();
    input.select();
    if (document.querySelector("script[src$='search-index.js']")) return;
    const script = make("script", { src: "assets/search-index.js" });
    script.onload = () => {
      find = searcher(Reflect.get(window, "searchIndex"));
      search();
    };
    script.onerror = () => {
      script.remove();
      status.textContent = "The index could not be loaded.";
    };
    document.head.append(script);
  }

  the(document, ".find").addEventListener("click", open);
  input.addEventListener("input", search);
  dialog.addEventListener("click", ({ target }) => {
    if (target === dialog || (target instanceof Element && target.closest("a"))) dialog.close();
  });
  dialog.addEventListener("keydown", (event) => {
    const stops = [input, ...within(list, "a")];
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) stops[stops.indexOf(/** @type {HTMLElement} */ (document.activeElement)) + step]?.focus();
    else if (event.key === "Enter" && event.target === input && !event.isComposing) stops[1]?.click();
    else if (event.key === "Escape") dialog.close();
    else return;
    event.preventDefault();
  });
  document.addEventListener("keydown", (event) => {
    const isTyping = event.target instanceof HTMLInputElement;
    const isShortcut = event.ctrlKey || event.metaKey ? event.key === "k" : event.key === "/" && !isTyping;
    if (isShortcut && !dialog.open) {
      event.preventDefault();
      open();
    }
  });
}

setUpSearch();
