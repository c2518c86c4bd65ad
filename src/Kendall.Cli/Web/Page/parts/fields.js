import { fill, h, newId } from '../core/dom.js';

/**
 * One option of a command.
 * @typedef {object} Field
 * @property {string} name The option's name.
 * @property {string} label
 * @property {HTMLElement} element
 * @property {HTMLElement} control What takes the focus, and is marked as invalid.
 * @property {HTMLElement} error
 * @property {() => string} get As it would be typed on the command line; empty if it is not given.
 * @property {(value: string) => void} set
 */

/** @typedef {{ hint?: string, placeholder?: string, unit?: string }} Extras The unit is the one that an empty field offers. */
/** @typedef {[value: string, label: string]} Choice */

const plainNumber = /^[-+]?[\d.,]+(e[-+]?\d+)?$/i;

/**
 * Puts a label, a hint and a place for errors around a control.
 * @param {string} name
 * @param {string} label
 * @param {HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement} control
 * @param {Extras} [extras]
 * @param {HTMLElement} [body] What is shown, if that is more than the control.
 * @returns {Field}
 */
export function field(name, label, control, { hint } = {}, body = control) {
  const error = h('p', { class: 'error', id: newId(), role: 'alert' });
  const help = hint ? h('p', { class: 'hint', id: newId() }, hint) : undefined;
  control.id = newId();
  control.setAttribute('aria-describedby', `${error.id} ${help?.id ?? ''}`.trim());
  return {
    name,
    label,
    control,
    error,
    element: h('div', { class: 'field', 'data-option': name }, h('label', { for: control.id }, label), body, help, error),
    get: () => control.value.trim(),
    set: (value) => (control.value = value),
  };
}

/** @param {Extras} extras */
export function textBox({ placeholder }) {
  return h('input', { type: 'text', placeholder, autocomplete: 'off', autocapitalize: 'off', spellcheck: 'false' });
}

/**
 * @param {string} name
 * @param {string} label
 * @param {Extras} [extras]
 */
export function textField(name, label, extras = {}) {
  return field(name, label, textBox(extras), extras);
}

/**
 * A number with its unit beside it. Text that brings its own unit, such as 3:20, is passed on as it is.
 * @param {string} name
 * @param {string} label
 * @param {Choice[]} units Each with the ending that it adds to the number.
 * @param {Extras} [extras]
 * @returns {Field}
 */
export function quantityField(name, label, units, extras = {}) {
  const input = textBox(extras);
  const select = h('select', { 'aria-label': `${label}: unit` }, ...options(units));
  const unit = units.length > 1 ? select : h('span', { class: 'unit' }, units[0][1]);
  const text = () => input.value.trim();

  /** @param {boolean} isComplete */
  function hideUnit(isComplete) {
    unit.hidden = isComplete && text() !== '';
  }

  input.addEventListener('input', () => hideUnit(!plainNumber.test(text())));
  return {
    ...field(name, label, input, extras, h('div', { class: 'joined' }, input, unit)),
    get: () => (text() === '' || unit.hidden ? text() : text() + select.value),
    set(value) {
      const ending = units
        .map(([ending]) => ending)
        .find((ending) => value.endsWith(ending) && plainNumber.test(value.slice(0, -ending.length)));
      input.value = ending ? value.slice(0, -ending.length) : value;
      select.value = ending ?? extras.unit ?? units[0][0];
      hideUnit(!ending);
    },
  };
}

/**
 * A list whose choices can be replaced. A value that is not among them, as from a link, is added.
 * @param {string} name
 * @param {string} label
 * @param {Choice[]} choices
 * @param {Extras} [extras]
 */
export function choiceField(name, label, choices, extras) {
  const select = h('select');

  /** @param {string} value */
  function set(value) {
    fill(select, ...options(choices.some(([known]) => known === value) ? choices : [...choices, [value, value]]));
    select.value = value;
  }

  set('');
  return {
    ...field(name, label, select, extras),
    set,
    /** @param {Choice[]} others */
    offer(others) {
      choices = others;
      set(select.value);
    },
  };
}

/**
 * @param {string} name
 * @param {string} label
 * @returns {Field}
 */
export function flagField(name, label) {
  const box = h('input', { type: 'checkbox' });
  const made = field(name, label, box);
  made.element.classList.add('flag');
  return { ...made, get: () => (box.checked ? 'true' : ''), set: (value) => (box.checked = value === 'true') };
}

/** @param {Choice[]} choices */
function options(choices) {
  return choices.map(([value, label]) => h('option', { value }, label));
}
