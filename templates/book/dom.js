// Finding and making elements. Text stays text.

/**
 * @param {ParentNode} root
 * @param {string} selector
 */
export function within(root, selector) {
  return /** @type {HTMLElement[]} */ ([...root.querySelectorAll(selector)]);
}

/**
 * @param {ParentNode} root
 * @param {string} selector Of something that is sure to be there.
 */
export function the(root, selector) {
  return /** @type {HTMLElement} */ (root.querySelector(selector));
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} attributes
 * @param {...(Node | string)} children
 */
export function make(tag, attributes, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

/** @param {string} digits To be written as a subscript. */
export function lowered(digits) {
  return [...digits].map((digit) => "₀₁₂₃₄₅₆₇₈₉"[Number(digit)]).join("");
}

/**
 * A box for numbers, which a phone's keyboard must not correct.
 * @param {string} label
 * @param {boolean} digitsOnly
 */
export function numberBox(label, digitsOnly) {
  return make("input", {
    type: "text",
    "aria-label": label,
    inputmode: digitsOnly ? "numeric" : "text",
    autocapitalize: "off",
    autocorrect: "off",
    spellcheck: "false",
  });
}
