// Whatever scrolls sideways can be reached by the keyboard, for as long as it does.
{
  const watcher = new ResizeObserver((entries) => {
    for (const { target } of entries) {
      const scrolls = target.scrollWidth > target.clientWidth && getComputedStyle(target).overflowX === "auto";
      if (scrolls) target.setAttribute("tabindex", "0");
      else target.removeAttribute("tabindex");
    }
  });
  const watchAll = () => {
    watcher.disconnect();
    const boxes = document.querySelectorAll(".display, .table, .scroll, .picture, pre, p:has(> math, > .tied)");
    for (const box of boxes) watcher.observe(box);
  };
  // Other scripts add boxes, and the font changes the width of what is in them.
  addEventListener("DOMContentLoaded", watchAll);
  document.fonts.addEventListener("loadingdone", watchAll);
}
