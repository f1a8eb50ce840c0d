// The body of a function: lists what is wrong with the layout of a page that is wholly open.
const faults = [];
const report = (what, element) => faults.push(`${what}: ${element.textContent.replace(/\s+/g, " ").slice(0, 80)}`);
const boxOf = (element) => element.getBoundingClientRect();
const scrolls = (element) => element.scrollWidth > element.clientWidth + 1;
const isArray = (display) => display.querySelector("mo + mtable") || display.closest("[role=img]");

for (const element of all("html, main p, .table, .display, .blanks, .workbench form")) {
  if (scrolls(element) && !(element.matches(".display") && isArray(element))) report("scrolls", element);
}
for (const display of all(".display")) {
  const signs = [...display.querySelectorAll("mn, mi, mo")].filter((sign) => boxOf(sign).width > 0);
  if (!signs.length) continue;
  // Neighbours in a row must stand one after the other.
  const overprints = (sign) => {
    const next = sign.nextElementSibling;
    return next && sign.parentElement.matches("math, mrow, mtd") && boxOf(next).left < boxOf(sign).right - 2;
  };
  const pieces = [...display.querySelectorAll("math")].map(boxOf);
  const meet = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 2 && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 2;
  if (signs.some(overprints) || pieces.some((a, i) => pieces.slice(i + 1).some((b) => meet(a, b)))) report("overprints", display);

  const before = Math.min(...signs.map((sign) => boxOf(sign).left)) - boxOf(display).left;
  const after = boxOf(display).right - Math.max(...signs.map((sign) => boxOf(sign).right));
  if (before < -1) report("is cut off", display);
  if (innerWidth > 1000 && Math.abs(before - after) > 45 && !scrolls(display)) report("is off centre", display);
}
return faults;
