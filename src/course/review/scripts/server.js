// What showwork tells this page, and how a decision reaches it.

/**
 * @typedef {object} Decision
 * @property {number | null} score
 * @property {string} comment
 *
 * @typedef {object} Brief
 * @property {string} key
 * @property {string} label
 * @property {string} excerpt
 * @property {number} size
 * @property {string} verdict The marker's own.
 * @property {boolean} waits Whether the marker left it to a person.
 * @property {number} max_score
 *
 * @typedef {Brief & Decision} Group
 *
 * @typedef {object} Working
 * @property {string} tally
 * @property {[string, boolean][]} lines Each with whether it is the slip.
 * @property {{typed: string, feedback: string} | null} slip
 *
 * @typedef {object} Member
 * @property {string} student
 * @property {string} origin
 * @property {string[]} notes
 * @property {[string, string, string][]} answers The others: each name, text and verdict.
 * @property {Working | null} working
 *
 * @typedef {object} Details
 * @property {string} title Markup, as are `statement` and the texts of `part`.
 * @property {string} statement
 * @property {{label: string | null, prompt: string, key: string} | null} part
 * @property {string | null} right_answer
 * @property {string} typed
 * @property {string | null} read_as
 * @property {number} marker_score
 * @property {string} feedback
 * @property {Member[]} members
 */

/**
 * @param {string} path
 * @param {RequestInit} [options]
 * @returns {Promise<any>}
 */
async function ask(path, options) {
  const response = await fetch(path, options).catch(() => {
    throw new Error("showwork is no longer running; start it again, and reload this page");
  });
  const body = await response.json();
  if (!response.ok) throw new Error(body.error);
  return body;
}

/** @returns {Promise<Group[]>} */
export function fetchGroups() {
  return ask("groups");
}

/**
 * @param {Group} group
 * @returns {Promise<Details>}
 */
export function fetchDetails(group) {
  return ask(`groups/${group.key}`);
}

/**
 * @param {Group} group
 * @param {Decision} decision
 * @returns {Promise<Decision>}
 */
export function save(group, { score, comment }) {
  const token = document.querySelector("meta[name=token]")?.getAttribute("content") ?? "";
  return ask("decisions", {
    method: "POST",
    headers: { "Content-Type": "application/json", "X-Showwork-Token": token },
    body: JSON.stringify({ key: group.key, score: String(score ?? ""), comment }),
  });
}
