import { percent, time, typedValue } from '../core/format.js';
import targets from './targets.js';

/** @import { Options } from '../core/api.js' */
/** @import { Nouns } from './nouns.js' */
/** @import { Column } from './table.js' */

/**
 * The JSON fields that targets are set on.
 * @typedef {object} Measures
 * @property {number} [serviceLevel]
 * @property {number} [responseLevel]
 * @property {number} [waitProbability]
 * @property {number} [meanWait]
 * @property {number} [blockProbability]
 * @property {number} [abandonProbability]
 * @property {number} [utilization]
 */

/**
 * @typedef {object} Measure
 * @property {keyof Measures} field
 * @property {string} target The option that sets a target on it.
 * @property {boolean} isFloor Whether its target is the least that will do.
 * @property {string} label
 * @property {string} [topic] For titles, where the label is no noun.
 * @property {(value: number, digits?: number) => string} format
 */

/** @typedef {Measures & { intervals?: Record<string, any> }} Result A simulated one has a 95% interval for each measure. */

/** @typedef {[label: string, value: string, interval?: string[]]} Figure */

/**
 * The page's order, and its own words where it has any.
 * @type {Record<string, { label?: string, topic?: string }>}
 */
const words = {
  serviceLevel: { label: 'Service level' },
  responseLevel: { label: 'Finished in time', topic: 'Share finished in time' },
  waitProbability: { topic: 'Chance of waiting' },
  meanWait: {},
  abandonProbability: { topic: 'Abandonment' },
  blockProbability: { topic: 'Blocking' },
  utilization: { label: 'Occupancy' },
};

const order = [...new Set([...Object.keys(words), ...targets.map(({ field }) => field)])];

const measures = targets
  .toSorted((one, other) => order.indexOf(one.field) - order.indexOf(other.field))
  .map((row) => /** @type {Measure} */ ({ ...row, ...words[row.field], format: row.isTime ? time : percent }));

const mostDigits = 12;

/**
 * A miss is never rounded into a hit: against a target of 80%, 79.997% keeps its digits.
 * @param {Measure} measure
 * @param {Measures | undefined} result
 * @param {Options} options With the targets.
 */
export function shown({ field, target, isFloor, format }, result, options) {
  const value = result?.[field];
  if (value === undefined) {
    return '–';
  }

  const limit = typedValue(options[target]) ?? NaN;
  const misses = (/** @type {number} */ figure) => (isFloor ? limit - figure : figure - limit) > 1e-12 * limit;
  let text = format(value);
  for (let digits = 4; digits <= mostDigits && misses(value) && !misses(typedValue(text) ?? value); digits++) {
    text = format(value, digits);
  }

  return text;
}

/**
 * The measures that any of the results has.
 * @param {Measures[]} results
 */
function measuresIn(results) {
  return measures.filter(({ field }) => results.some((result) => result[field] !== undefined));
}

/**
 * @param {Result} result
 * @param {Options} options
 * @returns {Figure[]}
 */
export function figuresOf(result, options) {
  return measuresIn([result]).map((measure) => [
    measure.label,
    shown(measure, result, options),
    range(result.intervals?.[measure.field], measure.format),
  ]);
}

/**
 * The ends of an interval, with more digits where the usual ones would not tell them apart.
 * @param {number[] | undefined} ends
 * @param {Measure['format']} format
 */
export function range(ends, format) {
  // Ends that round alike get more digits, and a range that is still one number says nothing.
  const texts = ends?.map((end) => (format(ends[0]) === format(ends[1]) ? format(end, 4) : format(end)));
  return texts?.[0] === texts?.[1] ? undefined : texts;
}

/**
 * @template {Measures} Row
 * @param {Row[]} rows
 * @param {Options} options
 * @returns {Column<Row>[]}
 */
export function measureColumns(rows, options) {
  return measuresIn(rows).map((measure) => [measure.label, (row) => shown(measure, row, options)]);
}

/**
 * The measures that have a target.
 * @param {Options} options
 */
export function targeted(options) {
  return measures.filter(({ target }) => options[target]);
}

/**
 * The measure that an answer turns on: that of the target which binds or is missed, or else of the first that is given.
 * @param {Measures & { bindingTarget?: string, missedTargets?: string[] }} result
 * @param {Options} options
 */
export function leadingMeasure(result, options) {
  const present = measuresIn([result]);
  const decisive = result.bindingTarget ?? result.missedTargets?.[0];
  return (
    present.find(({ target }) => target === decisive) ?? present.find(({ target }) => options[target]) ?? present[0] ?? targeted(options)[0]
  );
}

/**
 * A measure in words, such as "85.2% of calls are answered within 20 s".
 * @param {Measure} measure
 * @param {Measures} result
 * @param {Options} options
 * @param {Nouns} nouns
 * @param {{ within?: number, responseWithin?: number }} times
 */
export function outcome(measure, result, options, { customer, start }, { within, responseWithin = 0 }) {
  const value = shown(measure, result, options);
  const share = `${value} of ${customer}s`;
  const sentences = {
    serviceLevel: `${share} ${start} ${within ? `within ${time(within, 6)}` : 'at once'}`,
    responseLevel: `${share} finish within ${time(responseWithin, 6)}`,
    waitProbability: `${share} must wait`,
    meanWait: `the mean wait is ${value}`,
    abandonProbability: `${share} give up`,
    blockProbability: `${share} are turned away`,
    utilization: `they are busy ${value} of the time`,
  };
  return sentences[measure.field] ?? `${measure.label.toLowerCase()}: ${value}`;
}

/** @param {Options} options */
export function withoutTargets(options) {
  return Object.fromEntries(Object.entries(options).filter(([name]) => !measures.some(({ target }) => target === name)));
}
