import { button, h } from '../core/dom.js';
import { kindNamed, kinds } from '../settings/kinds.js';

/** @import { KindName } from '../settings/kinds.js' */

/**
 * The first question of every form: what the queue is.
 * @param {(kind: KindName) => void} choose
 */
export function kindPicker(choose) {
  const buttons = Object.entries(kinds).map(([name, { label, icon }]) => {
    const made = Object.assign(
      button(label, () => choose(kindNamed(name))),
      { value: name },
    );
    made.prepend(drawing(icon));
    return made;
  });
  return {
    element: h('div', { class: 'kinds', role: 'group', 'aria-label': 'What is the queue?' }, ...buttons),
    show: (/** @type {KindName} */ kind) => buttons.forEach((one) => (one.ariaPressed = String(one.value === kind))),
  };
}

/** @param {string} outline */
function drawing(outline) {
  const [svg, path] = ['svg', 'path'].map((tag) => document.createElementNS('http://www.w3.org/2000/svg', tag));
  svg.setAttribute('viewBox', '0 0 24 24');
  svg.ariaHidden = 'true';
  path.setAttribute('d', outline);
  svg.append(path);
  return svg;
}
