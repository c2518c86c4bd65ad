import { h } from '../core/dom.js';

/** @import { Values } from '../core/address.js' */
/** @import { Field } from './fields.js' */

/**
 * @typedef {object} Group
 * @property {string} title
 * @property {Field[][]} lines One field or two on each.
 * @property {boolean} [folded] Whether it is one click away, until one of its fields has a value or an error.
 */

/** The inputs of a view, by the names of their options. */
export class Form {
  #fields;

  /** @param {Group[]} groups */
  constructor(groups) {
    this.#fields = groups.flatMap((group) => group.lines.flat());
    this.element = h('form', { 'aria-label': 'Inputs', novalidate: true }, ...groups.map(section));
  }

  /** @returns {Values} Those that are given. */
  get values() {
    return Object.fromEntries(this.#fields.map((field) => [field.name, field.get()]).filter(([, value]) => value !== ''));
  }

  set values(values) {
    this.element.querySelectorAll('details').forEach((fold) => (fold.open = false));
    for (const field of this.#fields) {
      field.set(values[field.name] ?? '');
      if (values[field.name]) {
        unfold(field);
      }
    }
  }

  /**
   * Shows a message beside an option's field, and clears the others.
   * @param {string} [option]
   * @returns {Field | undefined} The field, if there is one.
   */
  blame(option, message = '') {
    const blamed = this.#fields.find((field) => field.name === option);
    for (const field of this.#fields) {
      field.error.textContent = field === blamed ? message : '';
      field.control.ariaInvalid = field === blamed ? 'true' : null;
    }

    if (blamed) {
      unfold(blamed);
    }

    return blamed;
  }
}

/** @param {Group} group */
function section({ title, lines, folded }) {
  for (const [first, second] of lines.filter((line) => line.length === 2)) {
    first.element.classList.add('half');
    second.element.classList.add('half', 'second');
  }

  const grid = h('div', { class: 'fields' }, ...lines.flat().map((field) => field.element));
  return folded ? h('details', {}, h('summary', {}, title), grid) : h('fieldset', {}, h('legend', {}, title), grid);
}

/** @param {Field} field */
function unfold(field) {
  field.element.closest('details')?.setAttribute('open', '');
}
