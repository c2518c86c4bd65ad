import { fill, h, newId } from '../core/dom.js';
import { withPoint } from './entries.js';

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
 * @property {(text: string) => void} caution Says something of a value that is taken, but may not be what was meant.
 * @property {() => string} [state] What a link keeps, if that is more than `get` gives.
 * @property {string} [partOf] The option that it writes into, if it has none of its own. Editing it makes that option's errors its own.
 * @property {boolean} [isRequired]
 * @property {boolean} [isOfFile] Whether it says how to read one file, and so must not pass to the next.
 */

/**
 * @typedef {object} Extras
 * @property {string} [hint]
 * @property {string} [placeholder]
 * @property {string} [unit] The one that an empty field offers.
 * @property {(text: string) => string} [read] Turns what is typed into what the command takes.
 * @property {boolean} [isRequired]
 * @property {boolean} [isOfFile]
 */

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
export function field(name, label, control, { hint, read = (text) => text, isRequired, isOfFile } = {}, body = control) {
  const error = h('p', { class: 'error', id: newId(), role: 'alert' });
  const help = hint ? h('p', { class: 'hint', id: newId() }, hint) : undefined;
  const caution = h('p', { class: 'caution', role: 'status' });
  control.id = newId();
  control.setAttribute('aria-describedby', `${error.id} ${help?.id ?? ''}`.trim());
  return {
    name,
    label,
    control,
    error,
    element: h('div', { class: 'field', 'data-option': name }, h('label', { for: control.id }, label), body, help, caution, error),
    isRequired,
    isOfFile,
    caution: (text) => (caution.textContent = text),
    get: () => read(control.value.trim()),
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
 * @param {string} name
 * @param {string} label
 * @param {Extras} [extras]
 */
export function numberField(name, label, extras = {}) {
  return textField(name, label, { read: withPoint, ...extras });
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
  const usual = extras.unit ?? units[0][0];
  const text = () => withPoint(input.value.trim());
  const get = () => (text() === '' || unit.hidden ? text() : text() + select.value);

  /** @param {boolean} isComplete */
  function hideUnit(isComplete) {
    unit.hidden = isComplete && text() !== '';
  }

  input.addEventListener('input', () => hideUnit(!plainNumber.test(text())));
  return {
    ...field(name, label, input, extras, h('div', { class: 'joined' }, input, unit)),
    get,

    // An empty field keeps its unit.
    state: () => get() || (select.value === usual ? '' : select.value),
    set(value) {
      const ending = units
        .map(([ending]) => ending)
        .find((ending) => value === ending || (value.endsWith(ending) && plainNumber.test(value.slice(0, -ending.length))));
      input.value = ending ? value.slice(0, -ending.length) : value;
      select.value = ending ?? usual;
      hideUnit(!ending);
    },
  };
}

/**
 * A list. A value that is not among its choices, as from a link, is added.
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
  return { ...field(name, label, select, extras), set };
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
export function options(choices) {
  return choices.map(([value, label]) => h('option', { value }, label));
}
