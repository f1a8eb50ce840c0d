// Marks, on the page that a search led to, the words that it found. A solution stays closed.
import { make, the, within } from "./dom.js";
import { withMarks } from "./marks.js";

/** A problem; or a heading, or the top of the page, with what follows up to the next heading. */
function searchedElements() {
  const target = document.getElementById(decodeURIComponent(location.hash.slice(1)));
  if (target?.matches(".problem")) return [target];
  const elements = [];
  /** @type {Element | null} */
  let next = target ?? document.querySelector("main h1");
  for (; next; next = next.nextElementSibling) {
    if (elements.length && next.matches("h1, h2, h3, h4, h5, h6")) break;
    if (!next.matches(".problem, .sheet, .downloads")) elements.push(next);
  }
  return elements;
}

/**
 * @param {Element} element
 * @param {Set<string>} words
 */
function markWithin(element, words) {
  for (const node of [...element.childNodes]) {
    if (node instanceof Text) node.replaceWith(...withMarks(node.data, words));
    else if (node instanceof HTMLElement && !node.matches(".scripted, .after, summary")) markWithin(node, words);
  }
}

/** @param {string} found */
function markHits(found) {
  for (const element of searchedElements()) markWithin(element, new Set(found.split(" ")));
  for (const solution of within(document, ".solution:has(mark)")) {
    the(solution, "summary").append(make("mark", {}, "matches your search"));
  }
  history.replaceState(null, "", location.pathname + location.hash);
  addEventListener("load", () => {
    const first = document.querySelector("main mark");
    if (first && first.getBoundingClientRect().bottom > innerHeight) first.scrollIntoView({ block: "center" });
  });
}

const SEARCHED_FOR = new URLSearchParams(location.search).get("find");
if (SEARCHED_FOR !== null) markHits(SEARCHED_FOR);
