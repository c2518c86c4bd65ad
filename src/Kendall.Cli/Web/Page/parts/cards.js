import { h } from '../core/dom.js';
import { percent, time } from '../core/format.js';
import { commandBlock } from './command.js';

/** @import { Question } from '../core/api.js' */
/** @import { Child } from '../core/dom.js' */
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

/** @typedef {{ field: keyof Measures, target: string, label: string, format: (value: number) => string }} Measure */

/** @typedef {[label: string, value: string]} Figure */

/** @type {Measure[]} */
export const measures = [
  { field: 'serviceLevel', target: 'service-level', label: 'Service level', format: percent },
  { field: 'waitProbability', target: 'max-wait-probability', label: 'Must wait', format: percent },
  { field: 'meanWait', target: 'max-mean-wait', label: 'Mean wait', format: time },
  { field: 'abandonProbability', target: 'max-abandon', label: 'Give up', format: percent },
  { field: 'blockProbability', target: 'max-block', label: 'Turned away', format: percent },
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
export function measuresIn(results) {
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
 * @param {object} answer
 * @param {Child[]} answer.headline One sentence.
 * @param {Child[]} answer.remarks Further sentences.
 * @param {Figure[]} answer.figures
 * @param {string[]} [answer.notes] The command's own.
 * @param {Question} answer.question
 * @param {boolean} [answer.isUnsaved] Whether its file is only in the page.
 */
export function answerCard({ headline, remarks, figures, notes = [], question, isUnsaved }) {
  return h(
    'section',
    { class: 'card answer' },
    h('h2', {}, ...headline),
    h('p', { class: 'remarks' }, remarks.filter(Boolean).join(' ')),
    h('dl', { class: figures.length > 7 ? 'figures many' : 'figures' }, ...figures.map(([label, value]) => h('div', {}, h('dt', {}, label), h('dd', {}, value)))),
    notes.length > 0 && h('ul', { class: 'notes', 'aria-label': 'Notes' }, ...notes.map((note) => h('li', {}, note))),
    commandBlock(question, isUnsaved),
  );
}

/**
 * @param {string} title
 * @param {...Child} children
 */
export function card(title, ...children) {
  return h('section', { class: 'card' }, h('h3', {}, title), ...children);
}
