// Which sections of the book answer a search, best first.
import { TOPICS } from "./topics.js";
import { meaningsOf, plainWords, stemOf } from "./words.js";

/** @typedef {{ url: string, page: string, title: string, tags: string, kinds?: string[], text: string, solution: string }} Section */

/**
 * @typedef {object} Hit
 * @property {Section} section
 * @property {number} score
 * @property {Set<string>} words Those to mark in it.
 * @property {string[]} topics The names by which alone it was found.
 */

const WEIGHTS = /** @type {const} */ ([["solution", 1], ["page", 2], ["text", 3], ["tags", 6], ["title", 10]]);
const TOPIC_WEIGHTS = { subject: 5, mention: 1.5 };
const SMALL_WORDS = new Set(["a", "an", "and", "for", "in", "of", "s", "the", "to"]);

/** @param {string} text */
const stemmed = (text) => ` ${plainWords(text).map(stemOf).join(" ")} `;

/** @param {Section} section */
function weigh(section) {
  /** @type {Map<string, { weight: number, name?: string, stands?: string[] }>} */
  const words = new Map();
  for (const [field, weight] of WEIGHTS) for (const word of plainWords(section[field])) words.set(word, { weight });
  const [heading, text] = [stemmed(`${section.title} ${section.tags}`), stemmed(section.text)];
  for (const { names, kinds } of TOPICS) {
    const used = names.filter((name) => (heading + text).includes(stemmed(name)));
    const isSubject = kinds.some((kind) => section.kinds?.includes(kind)) || used.some((name) => heading.includes(stemmed(name)));
    const weight = isSubject ? TOPIC_WEIGHTS.subject : used.length ? TOPIC_WEIGHTS.mention : 0;
    const stands = [...words.keys()].filter((word) => weight && used.some((name) => stemmed(name).includes(` ${stemOf(word)} `)));
    for (const name of weight ? names : []) {
      for (const word of plainWords(name)) {
        const own = words.get(word);
        words.set(word, own ? { ...own, weight: Math.max(own.weight, weight) } : { weight, name, stands });
      }
    }
  }
  return words;
}

/**
 * @param {Section[]} sections
 * @returns {(query: string) => Hit[]}
 */
export function searcher(sections) {
  const weighed = sections.map((section) => ({ section, words: weigh(section) }));
  const stems = new Map([...new Set(weighed.flatMap(({ words }) => [...words.keys()]))].map((word) => [word, stemOf(word)]));
  return (query) => {
    const typed = plainWords(query);
    const telling = typed.filter((word) => !SMALL_WORDS.has(word));
    const wanted = (telling.length ? telling : typed).map((word) => meaningsOf(word, stems));
    const hits = weighed.flatMap(({ section, words }) => {
      const found = wanted.map((meanings) =>
        [...meanings].flatMap(([word, sureness]) => {
          const own = words.get(word);
          return own ? [{ ...own, word, score: own.weight * sureness }] : [];
        }),
      );
      if (!found.length || found.some((matches) => !matches.length)) return [];
      const score = found.reduce((sum, matches) => sum + Math.max(...matches.map((match) => match.score)), 0);
      const direct = found.flatMap((matches) => (matches.some(({ name }) => !name) ? matches.filter(({ name }) => !name) : matches));
      const topics = [...new Set(direct.flatMap(({ name }) => name ?? []))];
      return [{ section, score, topics, words: new Set(direct.flatMap(({ word, stands }) => stands ?? word)) }];
    });
    return hits.sort((a, b) => b.score - a.score);
  };
}
