// Editors that name columns of the file at hand.

import { button, fill, h } from '../core/dom.js';
import { announceInput, list, options, removeButton } from './fields.js';
import { quantity } from './quantities.js';

/** @import { Preview } from '../parts/columns.js' */
/** @import { Context, Control, Editor } from './fields.js' */

// No column has this value, since a column's name is trimmed.
const fixedAmount = ' amount';
const signs = [
  ['+', 'plus'],
  ['-', 'minus'],
  ['*', 'times'],
  ['/', 'over'],
];
const amountUnits = [
  ['ms', 'ms'],
  ['s', 's'],
  ['min', 'min'],
  ['', 'no unit'],
];

/**
 * A column goes by its number where its name would not find it.
 * @param {Preview | undefined} preview
 * @returns {[value: string, label: string][]}
 */
export function columnsOf(preview) {
  const names = preview?.names ?? [];
  return names.map((name, column) =>
    name && names.indexOf(name) === column ? [name, name] : [`${column + 1}`, `${name || 'Column'} ${column + 1}`],
  );
}

/**
 * @param {string} [blank] What choosing no column means.
 * @param {boolean} [isTime] A time may also be a pair of columns.
 * @returns {Editor}
 */
export function column(blank = 'Choose a column…', isTime = false) {
  const editor = (/** @type {Context} */ { preview }) =>
    list(() => {
      const pairs = isTime ? (preview()?.timeColumns ?? []) : [];
      return [...new Map([['', blank], ...columnsOf(preview()), ...pairs.map((name) => /** @type {[string, string]} */ ([name, name]))])];
    });
  return Object.assign(editor, { readsColumns: true });
}

/**
 * One column, or several that are added up or otherwise combined.
 * @param {string} [blank]
 * @returns {Editor}
 */
export function sum(blank) {
  return Object.assign((/** @type {Context} */ context) => sumControl(column(blank)(context), context), { readsColumns: true });
}

/**
 * @param {Control} first
 * @param {Context} context
 * @returns {Control}
 */
function sumControl(first, context) {
  /** @type {ReturnType<typeof term>[]} */
  let terms = [];
  const more = h('div', { class: 'lines' });
  const add = button('Add a column', () => append('+', '').input.focus(), 'link');
  add.ariaLabel = `Add a column to “${context.label}”`;
  const element = h('div', { class: 'lines' }, first.element, more, add);
  const followFirst = () => (add.hidden = more.hidden = !first.get());

  /**
   * @param {string} sign
   * @param {string} value
   */
  function append(sign, value) {
    const made = term(`${context.label}, part ${terms.length + 2}`, sign, value, context, () => {
      terms = terms.filter((other) => other !== made);
      made.element.remove();
      add.focus();
      announceInput(element);
    });
    terms.push(made);
    more.append(made.element);
    return made;
  }

  first.element.addEventListener('input', followFirst);
  return {
    element,
    input: first.input,
    get: () => first.get() && first.get() + terms.map((one) => one.get()).join(''),
    set(value) {
      const [head, ...rest] = split(value, context.preview()?.names ?? []);
      first.set(head);
      terms = [];
      fill(more);
      rest.forEach((sign, place) => place % 2 === 0 && append(sign, rest[place + 1]));
      followFirst();
    },
  };
}

/**
 * @param {string} label
 * @param {string} givenSign
 * @param {string} value
 * @param {Context} context
 * @param {() => void} remove
 */
function term(label, givenSign, value, { preview }, remove) {
  const sign = h('select', { class: 'sign', 'aria-label': `${label}: how` }, ...options(signs));
  const source = list(() => [...columnsOf(preview()), [fixedAmount, 'A fixed amount…']]);
  const amount = quantity(`${label}: amount`, amountUnits, 'ms');
  const isAmount = /^[\d.]/.test(value) && !columnsOf(preview()).some(([name]) => name === value);
  const followSource = () => (amount.element.hidden = source.get() !== fixedAmount);
  const operand = () => (amount.element.hidden ? source.get() : amount.get());
  [source.input.ariaLabel, amount.input.ariaLabel, sign.value] = [label, `${label}: amount`, givenSign];
  source.set(isAmount ? fixedAmount : value);
  if (isAmount) {
    amount.set(value);
  }

  source.element.addEventListener('input', followSource);
  followSource();
  return {
    element: h('div', { class: 'line' }, sign, source.element, removeButton(label, remove), amount.element),
    input: source.input,
    get: () => operand() && ` ${sign.value} ${operand()}`,
  };
}

/**
 * Operands and signs by turns. A column's own name may hold a sign, and what cannot be taken apart stays whole.
 * @param {string} formula
 * @param {string[]} names
 * @returns {string[]}
 */
function split(formula, names) {
  const text = formula.trim();
  const fitting = [...names, /^[\d.]+[a-z]*/.exec(text)?.[0] ?? ''].filter((name) => name && text.startsWith(name));
  for (const name of fitting.sort((one, other) => other.length - one.length)) {
    const [, sign, rest] = /^\s*([-+*/])(.+)/.exec(text.slice(name.length)) ?? [];
    if (name === text || sign) {
      return sign ? [name, sign, ...split(rest, names)] : [name];
    }
  }

  return [text];
}
