import { number, percent, time, timeUnit } from '../core/format.js';
import { wholeSteps } from './plot.js';

/** @import { Axis } from './plot.js' */

/**
 * @param {string} label
 * @returns {Axis}
 */
export function shareAxis(label) {
  return { label: `${label} (%)`, format: percent, tick: (share) => number(100 * share), most: 1.002 };
}

/**
 * @param {string} label
 * @param {(value: number) => string} [format]
 * @returns {Axis}
 */
export function countAxis(label, format = number) {
  return { label, format, tick: number, steps: wholeSteps };
}

/**
 * Values are in seconds, and ticks in the unit that suits the longest.
 * @param {string} label
 * @param {number} longest
 * @returns {Axis}
 */
export function timeAxis(label, longest) {
  const { name, seconds } = timeUnit(longest);
  const steps = wholeSteps.map((step) => (step * seconds) / 1000);
  return { label: `${label} (${name})`, format: time, tick: (value) => number(value / seconds), steps };
}
