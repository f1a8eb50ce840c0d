// Going through the groups, by keyboard or by pointer.

/** @import { Group } from "./server.js" */
import { showCard } from "./card.js";
import { canUndo, decide, isSaving, readScore, undo } from "./decisions.js";
import { byId, control } from "./dom.js";
import { highlight, showEntry, showList, showProgress } from "./list.js";
import { fetchDetails, fetchGroups } from "./server.js";

const [score, comment, showsAll] = ["score", "comment", "all"].map(control);
/** @type {Group[]} */
let groups = [];
/** @type {Group[]} */
let listed = [];
/** @type {Group | undefined} */
let current;

/** @param {string} message Empty when all is well. */
function complain(message) {
  byId("error").textContent = message;
  byId("error").hidden = !message;
}

/** @param {Group | undefined} group */
async function choose(group) {
  current = group;
  if (group && !listed.includes(group)) list();
  highlight(group);
  for (const input of [score, comment, control("save")]) input.disabled = !group;
  score.value = String(group?.score ?? "");
  comment.value = group?.comment ?? "";
  byId("most").textContent = group ? `of ${group.max_score}` : "";
  byId("card").hidden = true;
  if (!group) return;
  score.focus();
  score.select();
  try {
    const details = await fetchDetails(group);
    if (group !== current) return;
    showCard(group, details);
    byId("card").hidden = false;
    byId("answer").scrollIntoView({ block: "nearest" });
  } catch (error) {
    if (byId("error").hidden) complain(/** @type {Error} */ (error).message);
  }
}

function list() {
  listed = groups.filter((own) => showsAll.checked || own.waits || own.score !== null || own.comment || own === current);
  showList(listed, choose);
}

/** The next group that still waits, going round from the current one. */
function nextWaiting() {
  const place = current ? listed.indexOf(current) + 1 : 0;
  return [...listed.slice(place), ...listed.slice(0, place)].find((group) => group.waits && group.score === null);
}

/** @param {number} step */
function move(step) {
  const next = current ? listed[listed.indexOf(current) + step] : listed.at(step > 0 ? 0 : -1);
  if (next) choose(next);
}

/**
 * @param {Group} group
 * @param {Promise<void>} saving
 */
async function watch(group, saving) {
  /** @param {string} status */
  const show = (status) => {
    showEntry(group);
    showProgress(groups);
    control("undo").disabled = !canUndo();
    byId("status").textContent = isSaving() ? "Saving…" : status;
  };
  show("");
  try {
    await saving;
    show(`Saved to ${byId("status").dataset.file}`);
  } catch (error) {
    show("Not saved");
    complain(`Not saved: ${/** @type {Error} */ (error).message}`);
    choose(group);
  }
}

function submit() {
  if (!current) return;
  const decision = { score: readScore(score.value, current.max_score), comment: comment.value.trim() };
  if (Number.isNaN(decision.score)) {
    score.select();
    return complain(`Give a score from 0 to ${current.max_score}.`);
  }
  complain("");
  if (decision.score !== current.score || decision.comment !== current.comment) watch(current, decide(current, decision));
  if (showsAll.checked) move(1);
  else choose(nextWaiting() ?? current);
}

function takeBack() {
  const undone = undo();
  if (!undone) return;
  complain("");
  watch(undone.group, undone.saving);
  choose(undone.group);
}

function giveFullMarks() {
  score.value = String(current?.max_score ?? "");
  submit();
}

/** @type {Record<string, () => void>} */
const KEYS = {
  f: giveFullMarks,
  c: () => comment.focus(),
  u: takeBack,
  j: () => move(1),
  k: () => move(-1),
  ArrowDown: () => move(1),
  ArrowUp: () => move(-1),
};

addEventListener("keydown", (event) => {
  const isChord = event.ctrlKey || event.metaKey || event.altKey;
  const inComment = event.key === "Escape" ? () => score.focus() : undefined;
  const outside = isChord ? (event.key === "z" ? takeBack : undefined) : KEYS[event.key];
  const action = event.target === comment ? inComment : outside;
  if (!action) return;
  event.preventDefault();
  action();
});
addEventListener("beforeunload", (event) => {
  if (isSaving()) event.preventDefault();
});
byId("decide").addEventListener("submit", (event) => {
  event.preventDefault();
  submit();
});
byId("undo").addEventListener("click", takeBack);
showsAll.addEventListener("change", () => {
  list();
  choose(current ?? listed[0]);
});

try {
  groups = await fetchGroups();
  list();
  showProgress(groups);
  choose(nextWaiting() ?? listed[0]);
} catch (error) {
  complain(/** @type {Error} */ (error).message);
}
