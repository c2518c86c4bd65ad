// Fields for a time or a share.

import { plainValue } from './entries.js';
import { quantityField } from './fields.js';

/** @import { Choice, Extras, Field } from './fields.js' */

/** @type {Choice[]} */
const timeUnits = [
  ['s', 's'],
  ['ms', 'ms'],
  ['min', 'min'],
  ['h', 'h'],
  ['d', 'days'],
];

/**
 * @param {string} name
 * @param {string} label
 * @param {Extras} [extras]
 */
export function timeField(name, label, extras) {
  return quantityField(name, label, timeUnits, extras);
}

/**
 * @param {string} name
 * @param {string} label
 * @param {Extras} [extras]
 * @returns {Field}
 */
export function shareField(name, label, extras) {
  return quantityField(name, label, [['%', '%']], extras);
}

/**
 * A share that is seldom under 1%, so that 0.8 was more likely meant as 80%.
 * @param {string} name
 * @param {string} label
 * @param {Extras} [extras]
 * @returns {Field}
 */
export function largeShareField(name, label, extras) {
  const field = shareField(name, label, extras);

  function check() {
    const typed = (field.get().endsWith('%') && plainValue(field.get().slice(0, -1))) || 0;
    const meant = Number((100 * typed).toPrecision(12));
    field.caution(typed > 0 && typed < 1 ? `This is ${typed}%. For ${meant}%, type ${meant}.` : '');
  }

  field.control.addEventListener('input', check);
  return {
    ...field,
    set(value) {
      field.set(value);
      check();
    },
  };
}
