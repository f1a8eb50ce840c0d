// One group in full: the question, the answer beside the key, and who gave it.

/** @import { Details, Group, Member, Working } from "./server.js" */
import { byId, counted, make, markup } from "./dom.js";

/**
 * @param {Group} group
 * @param {Details} details
 */
export function showCard(group, details) {
  const { part, members } = details;
  const question = [markup("h2", details.title), markup("div", details.statement)];
  if (part) question.push(make("div.part", make("b", part.label ? `(${part.label})` : ""), markup("div", part.prompt)));
  byId("question").replaceChildren(...question);

  const heading = make("h2", `${group.label}, as typed by ${counted(group.size, "student")}`);
  const answer = [heading, make("pre", details.typed)];
  if (details.read_as) answer.push(make("p", make("span.soft", "Read as "), make("samp", details.read_as)));
  if (group.verdict !== "unmarked") {
    const verdict = group.waits ? group.verdict : `${group.verdict}, ${details.marker_score}/${group.max_score}`;
    answer.push(make("p", make(`i.${group.verdict}`), `The marker: ${verdict}. `, make("span.soft", details.feedback)));
  }
  byId("answer").replaceChildren(...answer);

  const key = [make("h2", "Key")];
  if (details.right_answer) key.push(make("pre", details.right_answer));
  if (part?.key) key.push(markup("div", part.key));
  if (key.length === 1) key.push(make("p", "This part has no solution in its spec."));
  byId("key").replaceChildren(...key);

  const more = group.size > members.length ? [make("p.soft", `and ${group.size - members.length} more`)] : [];
  byId("members").replaceChildren(make("h2", "Their other answers and working"), ...members.map(member), ...more);
}

/** @param {Member} student */
function member({ student, origin, notes, answers, working }) {
  const others = answers.map(([name, typed, verdict]) => {
    const other = make("span.other", make(`i.${verdict}`), make("code", `${name} = ${typed}`));
    other.title = verdict;
    return other;
  });
  return make(
    "div.member",
    make("p", make("b", student), " ", make("small", origin)),
    ...notes.map((note) => make("p.note", note)),
    make("p", ...others),
    ...(working ? steps(working) : []),
  );
}

/** @param {Working} working */
function steps({ tally, lines, slip }) {
  const text = make("pre", ...lines.flatMap(([line, isSlip]) => [isSlip ? make("mark", line) : line, "\n"]));
  const found = slip ? [" The first slip is in ", make("code", slip.typed), `. ${slip.feedback}`] : [];
  return [text, make("p.soft", `Working: ${tally}.`, ...found)];
}
