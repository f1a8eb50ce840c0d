// Making elements. Text stays text, unless it is passed to `markup`.

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @param {string} id */
export function control(id) {
  return /** @type {HTMLInputElement} */ (byId(id));
}

/**
 * @param {string} selector A tag, perhaps with a class, as in `p.note`.
 * @param {...(Node | string)} children
 */
export function make(selector, ...children) {
  const [tag, className] = selector.split(".");
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

/**
 * Only for what showwork has typeset from a spec, and never for a student's text.
 * @param {string} selector
 * @param {string} html
 */
export function markup(selector, html) {
  const element = make(selector);
  element.innerHTML = html;
  return element;
}

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
