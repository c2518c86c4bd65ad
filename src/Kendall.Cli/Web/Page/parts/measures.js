import { percent, time } from '../core/format.js';

/** @import { Column } from './table.js' */

/**
 * The JSON fields that targets are set on, and a few beside them.
 * @typedef {object} Measures
 * @property {number} [serviceLevel]
 * @property {number} [waitProbability]
 * @property {number} [meanWait]
 * @property {number} [blockProbability]
 * @property {number} [abandonProbability]
 * @property {number} [utilization]
 */

/**
 * @typedef {{ field: keyof Measures, target: string, label: string, topic?: string, format: (value: number) => string }} Measure
 * The topic stands in titles, where the label is no noun.
 */

/** @typedef {[label: string, value: string]} Figure */

/** @typedef {{ server: string, customers: string, start: string }} Nouns */

export const usualNouns = { server: 'server', customers: 'customers', start: 'start service' };

/** @type {Measure[]} */
const measures = [
  { field: 'serviceLevel', target: 'service-level', label: 'Service level', format: percent },
  { field: 'waitProbability', target: 'max-wait-probability', label: 'Must wait', topic: 'Chance of waiting', format: percent },
  { field: 'meanWait', target: 'max-mean-wait', label: 'Mean wait', format: time },
  { field: 'abandonProbability', target: 'max-abandon', label: 'Give up', topic: 'Abandonment', format: percent },
  { field: 'blockProbability', target: 'max-block', label: 'Turned away', topic: 'Blocking', format: percent },
  { field: 'utilization', target: 'max-utilization', label: 'Occupancy', format: percent },
];

/**
 * @param {Measure} measure
 * @param {Measures | undefined} result
 */
export function shown({ field, format }, result) {
  const value = result?.[field];
  return value === undefined ? '–' : format(value);
}

/**
 * The measures that any of the results has.
 * @param {Measures[]} results
 */
function measuresIn(results) {
  return measures.filter(({ field }) => results.some((result) => result[field] !== undefined));
}

/**
 * @param {Measures} result
 * @returns {Figure[]}
 */
export function figuresOf(result) {
  return measuresIn([result]).map((measure) => [measure.label, shown(measure, result)]);
}

/**
 * @template Row
 * @param {Row[]} rows
 * @param {(row: Row) => Measures} measuresOf
 * @returns {Column<Row>[]}
 */
export function measureColumns(rows, measuresOf) {
  return measuresIn(rows.map(measuresOf)).map((measure) => [measure.label, (row) => shown(measure, measuresOf(row))]);
}

/**
 * The measure that an answer turns on: that of the target which binds, or else of the first that is given.
 * @param {Measures & { bindingTarget?: string }} result
 * @param {Record<string, unknown>} options
 */
export function leadingMeasure(result, options) {
  const present = measuresIn([result]);
  return present.find(({ target }) => target === result.bindingTarget) ?? present.find(({ target }) => options[target]) ?? present[0];
}

/**
 * A measure in words, such as "85.2% of calls are answered within 20 s".
 * @param {Measure} measure
 * @param {Measures} result
 * @param {number | undefined} within
 * @param {Nouns} nouns
 */
export function outcome(measure, result, within, { customers, start }) {
  const value = shown(measure, result);
  return {
    serviceLevel: `${value} of ${customers} ${start} within ${time(within ?? 0, 6)}`,
    waitProbability: `${value} of ${customers} must wait`,
    meanWait: `the mean wait is ${value}`,
    abandonProbability: `${value} of ${customers} give up`,
    blockProbability: `${value} of ${customers} are turned away`,
    utilization: `they are busy ${value} of the time`,
  }[measure.field];
}

/** @param {Record<string, string>} options */
export function withoutTargets(options) {
  return Object.fromEntries(Object.entries(options).filter(([name]) => !measures.some(({ target }) => target === name)));
}
