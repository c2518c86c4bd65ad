// Editors for a number with a unit.

import { h } from '../core/dom.js';
import { isPlainNumber, withPoint } from './entries.js';
import { options, textBox } from './fields.js';

/** @import { Kind } from '../settings/kinds.js' */
/** @import { Control, Editor } from './fields.js' */

const timeUnits = [
  ['ms', 'ms'],
  ['s', 's'],
  ['min', 'min'],
  ['h', 'h'],
  ['d', 'days'],
];

const rateUnits = [
  ['/s', 'a second'],
  ['/min', 'a minute'],
  ['/15min', 'in 15 min'],
  ['/30min', 'in 30 min'],
  ['/h', 'an hour'],
  ['/d', 'a day'],
];

/**
 * @param {keyof Kind['units'] | 'ms' | 's' | 'min' | 'h'} [scale] The unit that an empty box offers, or which of the kind's units that is.
 * @param {string} [placeholder] What an empty box means. It is never a number, which would seem to have the unit beside it.
 * @returns {Editor}
 */
export function time(scale = 'wait', placeholder) {
  return ({ label, units }) => quantity(label, timeUnits, /** @type {Record<string, string>} */ (units)[scale] ?? scale, placeholder);
}

/** @type {Editor} */
export const rate = ({ label, units }) => quantity(label, rateUnits, units.rate);

/** @type {Editor} */
export const share = ({ label }) => quantity(label, [['%', '%']], '%');

/**
 * A share that is seldom under 1%, so that 0.8 was more likely meant as 80%.
 * @type {Editor}
 */
export const largeShare = (context) => {
  const control = share(context);

  function doubt() {
    const typed = control.get().endsWith('%') ? Number(control.get().slice(0, -1)) : 0;
    const meant = Number((100 * typed).toPrecision(12));
    return typed > 0 && typed < 1 ? `This is ${typed}%. For ${meant}%, type ${meant}.` : '';
  }

  return { ...control, doubt };
};

/**
 * Text that brings its own unit, such as 3:20, is passed on as it is.
 * @param {string} label
 * @param {string[][]} units Each with the ending that it adds to the number.
 * @param {string} usual
 * @param {string} [placeholder]
 * @returns {Control}
 */
export function quantity(label, units, usual, placeholder) {
  const input = textBox(placeholder);
  const select = h('select', { 'aria-label': `${label}: unit` }, ...options(units));
  const unit = units.length > 1 ? select : h('span', { class: 'unit' }, units[0][1]);
  const text = () => withPoint(input.value.trim());
  const get = () => (text() === '' || unit.hidden ? text() : text() + select.value);

  /** @param {boolean} isComplete */
  function hideUnit(isComplete) {
    unit.hidden = isComplete && text() !== '';
  }

  select.value = usual;
  input.addEventListener('input', () => hideUnit(!isPlainNumber(text())));
  return {
    element: h('div', { class: 'joined' }, input, unit),
    input,
    get,

    // An empty field keeps its unit.
    state: () => get() || (select.value === usual ? '' : select.value),
    set(value) {
      const ending = units
        .map(([ending]) => ending)
        .find((ending) => value === ending || (value.endsWith(ending) && isPlainNumber(value.slice(0, value.length - ending.length))));
      input.value = value.slice(0, value.length - (ending?.length ?? 0));
      select.value = ending ?? usual;
      hideUnit(ending === undefined);
    },
  };
}
