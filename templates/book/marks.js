// Marking words in text.
import { make } from "./dom.js";
import { placedWords } from "./words.js";

/**
 * The text in pieces, with each of these words in a `<mark>`.
 * @param {string} text
 * @param {Set<string>} words
 */
export function withMarks(text, words) {
  /** @type {(string | HTMLElement)[]} */
  const pieces = [];
  let done = 0;
  for (const { start, end } of placedWords(text).filter(({ word }) => words.has(word))) {
    pieces.push(text.slice(done, start), make("mark", {}, text.slice(start, end)));
    done = end;
  }
  return [...pieces, text.slice(done)];
}
