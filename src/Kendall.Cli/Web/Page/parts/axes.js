import { number, percent, time, timeUnit } from '../core/format.js';
import { wholeSteps } from './plot.js';

/** @import { Measure, Measures } from './measures.js' */
/** @import { Axis, Drawing } from './plot.js' */

const [minute, hour, day] = [60, 3600, 86400];
const clockSteps = [
  ...[1, minute].flatMap((unit) => [1, 2, 5, 10, 15, 30].map((count) => count * unit)),
  ...[1, 2, 3, 6, 12].map((count) => count * hour),
  ...wholeSteps.map((count) => count * day),
];

/**
 * @param {string} label
 * @returns {Axis}
 */
export function shareAxis(label) {
  return { label: `${label} (%)`, format: percent, tick: (share) => `${Number((100 * share).toPrecision(6))}`, most: 1 };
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

/**
 * Where nearly everybody is served in time, an axis from 0 would leave the curves flat along its top.
 * @param {string} label
 * @param {Measures[]} results
 * @param {string} field
 */
export function serviceAxis(label, results, field) {
  const lowest = Math.min(...results.map((result) => result[field] ?? 1));
  return { ...shareAxis(label), least: [0.99, 0.98, 0.95, 0.9, 0.8, 0.7, 0.6, 0.5].find((floor) => floor <= lowest) };
}

/**
 * @param {Measure} measure
 * @param {Measures[]} results
 * @param {Measures} answer
 * @returns {Axis}
 */
export function measureAxis({ field, label, isTime, isFloor }, results, answer) {
  if (!isTime) {
    return isFloor ? serviceAxis(label, results, field) : shareAxis(label);
  }

  // Near overload the wait is so long that it would flatten the rest of the curve.
  const longest = Math.min(Math.max(...results.map((result) => result[field] ?? 0)), 10 * (answer[field] || Infinity));
  return { ...timeAxis(label, longest), most: longest || undefined };
}

/**
 * A line for a target that is typed as a percentage.
 * @param {unknown} typed
 */
export function targetLevel(typed) {
  const match = /^([\d.]+)%$/.exec(String(typed));
  return match ? { value: Number(match[1]) / 100, label: `Target ${match[0]}` } : undefined;
}

/**
 * Moments of a log, on the log's own clock whatever the browser's time zone.
 * @param {number[]} times In seconds from the first stamp.
 * @param {string} [start] That stamp in ISO 8601, if it has a date.
 * @returns {Drawing['x']}
 */
export function clockAxis(times, start) {
  const span = times[times.length - 1];
  if (!start || span < 10) {
    return { ...timeAxis('Time since the first arrival', span), values: times };
  }

  // Counted from midnight, so that ticks fall on round times.
  const midnight = Date.parse(`${start.slice(0, 10)}T00:00Z`);
  const offset = (Date.parse(`${start.replace(/Z$/, '')}Z`) - midnight) / 1000;
  const stamp = (/** @type {number} */ seconds) => new Date(midnight + 1000 * seconds).toISOString().replace('T', ' ');
  const [from, to] = span < 600 ? [11, 19] : span < day ? [11, 16] : span < 10 * day ? [5, 16] : [0, 10];
  const shortestStep = span < 600 ? 1 : span < 10 * day ? 60 : day;
  return {
    label: `Time${start.endsWith('Z') ? ' (UTC)' : ''}, from ${start.slice(0, 10)}`,
    values: times.map((seconds) => offset + seconds),
    format: (seconds) => stamp(seconds).slice(span < day ? 11 : 0, 19),
    tick: (seconds) => stamp(seconds).slice(from, to),
    steps: clockSteps.filter((step) => step >= shortestStep),
  };
}
