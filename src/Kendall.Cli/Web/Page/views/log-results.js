import { h } from '../core/dom.js';
import { count, number, stamps, time } from '../core/format.js';
import { answerCard, card } from '../parts/cards.js';
import { figuresOf, leadingMeasure, measureColumns, outcome, shown, usualNouns } from '../parts/measures.js';
import { table } from '../parts/table.js';

/** @import { Question } from '../core/api.js' */
/** @import { Measures } from '../parts/measures.js' */

/** @typedef {Measures & { servers: number, stable?: boolean, delivered?: Measures }} ModelAnswer */
/** @typedef {Measures & { time?: string, start: number, end: number, arrivalCount: number, servers?: number }} Period */

/**
 * The JSON of size.
 * @typedef {object} Sizing
 * @property {{ servers?: number, within?: number, speedup: number }} model
 * @property {number} servers
 * @property {string} recommended
 * @property {string} [explanation]
 * @property {number} arrivalCount
 * @property {number} arrivalRate
 * @property {{ start?: string, span: number }} log
 * @property {Record<string, ModelAnswer>} models
 * @property {Period[]} timeline
 * @property {Period[]} [windows]
 * @property {string[]} [notes]
 */

/** @type {Record<string, { label: string, meaning: string }>} */
const models = {
  replay: { label: 'Replay', meaning: 'The logged arrivals with their logged durations.' },
  trace: { label: 'Trace', meaning: 'The logged arrivals in their true order, with exponential service.' },
  renewal: { label: 'Renewal', meaning: 'The logged gaps, as if they were independent.' },
  poisson: { label: 'Erlang C', meaning: 'Poisson arrivals at the log’s mean rate.' },
};

/** @param {string} name */
export function modelLabel(name) {
  return models[name].label;
}

/**
 * @param {Sizing} sizing
 * @param {Question} question
 * @param {boolean} isUnsaved
 */
export function sizingAnswer(sizing, question, isUnsaved) {
  const best = sizing.models[sizing.recommended];
  const servers = h('em', {}, count(sizing.servers, 'server'));
  const result = outcome(leadingMeasure(best, question.options), best, sizing.model.within, { ...usualNouns, customers: 'arrivals' });
  return answerCard({
    headline: sizing.model.servers === undefined ? ['This log needs ', servers, `: then ${result}.`] : ['With ', servers, `, ${result}.`],
    remarks: [sizing.explanation],
    figures: [...figuresOf(best), ['Arrivals', number(sizing.arrivalCount)], ['Span', time(sizing.log.span)]],
    notes: sizing.notes,
    question,
    isUnsaved,
  });
}

/**
 * @param {Sizing} sizing
 * @param {Question} question
 */
export function modelsCard(sizing, question) {
  const measure = leadingMeasure(sizing.models[sizing.recommended], question.options);
  const tiles = Object.entries(sizing.models).map(([name, answer]) => {
    const isBest = name === sizing.recommended;
    const promise = answer.stable === false ? 'Overloaded' : shown(measure, answer);
    const line = (/** @type {string} */ label, /** @type {string} */ value) => h('div', {}, h('dt', {}, label), h('dd', {}, value));
    return h(
      'li',
      { class: isBest && 'chosen' },
      h('h4', {}, modelLabel(name), ' ', isBest && h('span', { class: 'badge' }, 'Recommended')),
      h('p', { class: 'hint' }, models[name].meaning),
      h('p', { class: 'count' }, h('b', {}, number(answer.servers)), answer.servers === 1 ? ' server' : ' servers'),
      h('dl', {}, line(measure.label, promise), answer.delivered && line('On this log, in fact', shown(measure, answer.delivered))),
    );
  });
  return card('What each model says', h('ul', { class: 'models' }, ...tiles));
}

/** @param {Sizing} sizing */
export function windowsCard({ windows }) {
  if (!windows) {
    return undefined;
  }

  const labels = stamps(windows.map((row) => row.time ?? `+${time(row.start, 6)}`));
  return card(
    'Each window',
    table(
      'The windows',
      [
        ['From', (_, index) => labels[index]],
        ['Arrivals', (row) => number(row.arrivalCount)],
        ['Servers', (row) => h('b', {}, number(row.servers ?? 0))],
        ...measureColumns(windows, (/** @type {Period} */ row) => row),
      ],
      windows,
    ),
  );
}
