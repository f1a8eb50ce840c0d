// Decisions on their way to the file, in order, and the way back from each.

/** @import { Decision, Group } from "./server.js" */
import { save } from "./server.js";

/** @type {{group: Group, before: Decision}[]} */
const history = [];
/** @type {Promise<unknown>} */
let queue = Promise.resolve();
let unsaved = 0;

export const isSaving = () => unsaved > 0;
export const canUndo = () => history.length > 0;

/**
 * A score as typed, such as `0,5` or `50%`: `null` if there is none, and NaN if it cannot be given.
 * @param {string} text
 * @param {number} most
 */
export function readScore(text, most) {
  if (!text.trim()) return null;
  const [, digits, percent] = /^\s*(\d*[.,]?\d+)\s*(%?)\s*$/.exec(text) ?? [];
  const score = Number(digits?.replace(",", ".")) * (percent ? most / 100 : 1);
  return score <= most + 0.005 ? Math.min(score, most) : NaN;
}

/**
 * Changes the group at once, so that nobody waits, and changes it back if saving fails.
 * @param {Group} group
 * @param {Decision} decision
 */
async function change(group, decision) {
  const before = { score: group.score, comment: group.comment };
  Object.assign(group, decision);
  unsaved += 1;
  const saving = queue.then(() => save(group, decision));
  queue = saving.catch(() => {});
  try {
    const saved = await saving;
    if (group.score === decision.score) group.score = saved.score;
  } catch (error) {
    Object.assign(group, before);
    throw error;
  } finally {
    unsaved -= 1;
  }
}

/**
 * @param {Group} group
 * @param {Decision} decision
 */
export async function decide(group, decision) {
  const step = { group, before: { score: group.score, comment: group.comment } };
  history.push(step);
  try {
    await change(group, decision);
  } catch (error) {
    if (history.includes(step)) history.splice(history.indexOf(step), 1);
    throw error;
  }
}

/** Takes back the last decision, if there is one. */
export function undo() {
  const step = history.pop();
  if (!step) return undefined;
  const saving = change(step.group, step.before).catch((error) => {
    history.push(step);
    throw error;
  });
  return { group: step.group, saving };
}
