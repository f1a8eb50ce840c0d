// The theme, the sidebar, and the arrow keys.
{
  const root = document.documentElement;
  const sidebar = document.querySelector(".sidebar");
  const menu = document.querySelector(".menu");

  document.querySelector(".theme").onclick = () => {
    const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
    root.dataset.theme = (root.dataset.theme || system) === "dark" ? "light" : "dark";
    try {
      localStorage.setItem("showwork-theme", root.dataset.theme);
    } catch {
      // Where storage is refused, the choice lasts for this page.
    }
  };

  // Without this script, the menu is a link to the contents.
  const setMenu = (open) => {
    menu.ariaExpanded = open;
    sidebar.classList.toggle("open", open);
  };
  setMenu(false);
  menu.role = "button";
  menu.onkeydown = (event) => event.key === " " && (event.preventDefault(), menu.click());
  document.addEventListener("click", (event) => {
    const isMenu = menu.contains(event.target);
    if (isMenu) event.preventDefault();
    setMenu(isMenu && menu.ariaExpanded === "false");
  });

  const current = sidebar.querySelector("ol [aria-current]");
  if (current?.offsetTop > sidebar.clientHeight / 2) {
    sidebar.scrollTop = current.offsetTop - sidebar.clientHeight / 3;
  }

  const sections = [...sidebar.querySelectorAll("ol ol a")].map((link) => {
    return { link, target: document.getElementById(decodeURIComponent(link.hash.slice(1))) };
  });
  const markSection = () => {
    const reached = sections.findLast(({ target }) => target.getBoundingClientRect().top < innerHeight / 3);
    for (const { link } of sections) link.classList.toggle("here", link === reached?.link);
  };
  addEventListener("scroll", markSection, { passive: true });
  markSection();

  // The focus is no guide: it leaves a problem at any click beside it, and Safari gives none to buttons.
  let isWorking = false;
  for (const type of ["pointerdown", "focusin", "input"]) {
    document.addEventListener(type, ({ target }) => (isWorking ||= !!target.closest?.(".problem, [data-solutions]")));
  }
  document.querySelector("[data-print]")?.addEventListener("click", () => print());

  document.addEventListener("keydown", (event) => {
    if (event.key === "Escape") setMenu(false);
    const isModified = event.altKey || event.ctrlKey || event.metaKey || event.shiftKey;
    const relation = { ArrowLeft: "prev", ArrowRight: "next" }[event.key];
    // Inside a problem the arrows belong to its boxes, its stepper and its wide matrices.
    const isBusy = (node) => node?.closest?.("dialog, pre, .display, .table, .blanks, .stepper");
    if (relation && !isWorking && visualViewport.scale <= 1 && !isModified && !isBusy(event.target) && !isBusy(getSelection().anchorNode?.parentElement)) {
      document.querySelector(`.neighbours [rel=${relation}]`)?.click();
    }
  });
}
