// The list of groups, and the progress through it.

/** @import { Group } from "./server.js" */
import { byId, counted, make } from "./dom.js";

/** @type {Map<Group, HTMLElement>} */
const buttons = new Map();

/**
 * @param {Group[]} groups
 * @param {(group: Group) => void} choose
 */
export function showList(groups, choose) {
  const list = byId("list");
  list.replaceChildren();
  buttons.clear();
  groups.forEach((group, place) => {
    if (group.label !== groups[place - 1]?.label) list.append(make("h2", group.label));
    const button = make("button");
    button.addEventListener("click", () => choose(group));
    buttons.set(group, button);
    list.append(button);
    showEntry(group);
  });
}

/** @param {Group} group */
export function showEntry(group) {
  const isDecided = group.score !== null;
  const dot = make(`i.${isDecided ? "decided" : group.verdict}`);
  dot.title = isDecided ? "decided" : group.verdict;
  const score = make("b", isDecided ? `${group.score}/${group.max_score}` : "");
  buttons.get(group)?.replaceChildren(dot, make("code", group.excerpt || "(no text)"), score, make("small", `×${group.size}`));
}

/** @param {Group | undefined} group */
export function highlight(group) {
  byId("list").querySelector("[aria-current]")?.removeAttribute("aria-current");
  const button = group && buttons.get(group);
  button?.setAttribute("aria-current", "true");
  button?.scrollIntoView({ block: "nearest" });
}

/**
 * Also offers each comment that has been made for use again.
 * @param {Group[]} groups
 */
export function showProgress(groups) {
  const waiting = groups.filter((group) => group.waits);
  const left = waiting.filter((group) => group.score === null);
  const answers = left.reduce((sum, group) => sum + group.size, 0);
  const done = waiting.length - left.length;
  byId("progress").setAttribute("value", String(waiting.length ? done / waiting.length : 1));
  byId("tally").textContent = `${done} of ${counted(waiting.length, "group")} decided; ${counted(answers, "answer")} left`;
  byId("done").hidden = left.length > 0;
  const comments = new Set(groups.map((group) => group.comment).filter(Boolean));
  byId("comments").replaceChildren(...[...comments].map((comment) => new Option(comment)));
}
