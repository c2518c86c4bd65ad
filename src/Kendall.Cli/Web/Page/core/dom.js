/** @typedef {Node | string | false | null | undefined} Child */

let lastId = 0;

/**
 * Makes an element. Strings become text nodes, so nothing from a file can turn into markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | number | boolean | undefined>} [attributes] Those that are false or undefined are left out.
 * @param {...Child} children
 */
export function h(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== false && value !== undefined) {
      element.setAttribute(name, value === true ? '' : String(value));
    }
  }

  fill(element, ...children);
  return element;
}

/**
 * @param {Element} element
 * @param {...Child} children
 */
export function fill(element, ...children) {
  element.replaceChildren(...children.flatMap((child) => (child ? [child] : [])));
}

/**
 * @param {string} label
 * @param {() => void} action
 * @param {string} [style] A class.
 */
export function button(label, action, style) {
  const element = h('button', { type: 'button', class: style }, label);
  element.addEventListener('click', action);
  return element;
}

/** @param {string} selector Of an element that index.html has. */
export function find(selector) {
  return /** @type {HTMLElement} */ (document.querySelector(selector));
}

export function newId() {
  return `id${++lastId}`;
}
