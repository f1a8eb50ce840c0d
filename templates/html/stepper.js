// Plays an elimination. The page holds every entry, so nothing is computed here.
for (const stepper of document.querySelectorAll(".stepper")) {
  const rows = [...stepper.querySelectorAll("tbody tr")];
  const cells = rows.map((row) => [...row.querySelectorAll("td")]);
  const start = cells.map((row) => row.map((cell) => cell.textContent));
  const moves = [...stepper.querySelectorAll(".moves > li")];
  const buttons = [...stepper.querySelectorAll("[data-go]")];
  let position = 0;

  const changes = (move) =>
    (move.dataset.changes?.split("; ") ?? []).map((change) => change.split(": "));
  const target = (go) => {
    const wanted = { start: 0, back: position - 1, next: position + 1, end: Infinity }[go];
    return Math.max(0, Math.min(wanted, moves.length - 1));
  };

  const show = (wanted) => {
    position = wanted;
    const matrix = [...start];
    for (const [row, entries] of moves.slice(0, position + 1).flatMap(changes)) {
      matrix[row] = entries.split(" ");
    }
    const changed = changes(moves[position]).map(([row]) => Number(row));
    rows.forEach((row, i) => {
      row.classList.toggle("changed", changed.includes(i));
      cells[i].forEach((cell, j) => {
        cell.textContent = matrix[i][j];
        cell.classList.toggle("pivot", moves[position].dataset.pivot === `${i} ${j}`);
      });
    });
    moves.forEach((move, index) => (move.hidden = index !== position));
    stepper.querySelector(".position span").textContent = position;
    // A button that was really disabled would drop the keyboard's focus.
    for (const button of buttons) button.ariaDisabled = target(button.dataset.go) === position;
  };

  for (const button of buttons) button.onclick = () => show(target(button.dataset.go));
  stepper.querySelector(".controls").addEventListener("keydown", (event) => {
    const go = { ArrowLeft: "back", ArrowRight: "next", Home: "start", End: "end" }[event.key];
    if (go && !event.altKey && !event.metaKey) {
      event.preventDefault();
      show(target(go));
    }
  });
  show(0);
}
