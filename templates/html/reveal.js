// Solutions are nested details elements, which need no script. This adds the shortcuts, and print.
{
  const all = (root, selector) => [...root.querySelectorAll(selector)];

  document.addEventListener("click", ({ target }) => {
    const button = target.closest("button");
    if (button?.matches("[data-rest]")) {
      const folded = all(button.closest(".solution"), "details:not([open])");
      for (const stage of folded) stage.open = true;
      folded[0]?.querySelector("summary").focus({ preventScroll: true });
    } else if (button?.matches("[data-solutions]")) {
      const show = button.dataset.solutions === "show";
      for (const piece of all(document, ".solution, .solution details")) {
        piece.open = show || piece.matches("summary + .stage:not(:has(.hint))");
      }
    }
  });

  let openedForPrint = [];
  addEventListener("beforeprint", () => {
    openedForPrint = all(document, "main details:not([open])");
    for (const piece of openedForPrint) piece.open = true;
  });
  addEventListener("afterprint", () => {
    for (const piece of openedForPrint.splice(0)) piece.open = false;
  });
}
