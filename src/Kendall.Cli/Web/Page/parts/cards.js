import { h } from '../core/dom.js';
import { commandBlock } from './command.js';

/** @import { Question, Reply } from '../core/api.js' */
/** @import { Child } from '../core/dom.js' */
/** @import { Figure } from './measures.js' */
/** @import { Voice } from './voice.js' */

/**
 * What was asked, and the words to answer it in.
 * @typedef {object} Setting
 * @property {Question} question
 * @property {Voice} voice
 * @property {boolean} [isUnsaved] Whether the question's file is only in the page.
 */

const exactnesses = {
  exact: { label: 'Exact', meaning: 'Solved for this model, with no sampling error.' },
  simulated: { label: 'Simulated', meaning: 'Estimated by simulation. A range under a figure is its 95% interval.' },
};

/**
 * @param {Setting} setting
 * @param {Reply & { meetsTargets?: boolean }} reply Its guesses stand right under the headline, since they may change it.
 * @param {object} answer
 * @param {Child[]} answer.headline One sentence.
 * @param {Child[]} answer.remarks Further sentences.
 * @param {Figure[]} answer.figures
 */
export function answerCard({ question, isUnsaved }, reply, { headline, remarks, figures }) {
  const { guesses = [], notes = [], exactness, meetsTargets } = reply;
  const hasRanges = figures.some(([, , interval]) => interval);
  const list = (/** @type {string} */ kind, /** @type {string} */ label, /** @type {string[]} */ items) =>
    items.length > 0 && h('ul', { class: kind, 'aria-label': label }, ...items.map((item) => h('li', {}, item)));
  return h(
    'section',
    { class: meetsTargets === false ? 'card answer missed' : 'card answer' },
    exactness && h('p', { class: `exactness ${exactness}`, title: exactnesses[exactness].meaning }, exactnesses[exactness].label),
    h('h2', {}, ...headline),
    h('p', { class: 'remarks' }, [...remarks, hasRanges && 'The ranges are 95% intervals.'].filter(Boolean).join(' ')),
    list('warnings', 'Check this', guesses),
    figures.length > 0 && h('dl', { class: figures.length > 7 ? 'figures many' : 'figures' }, ...figures.map(figure)),
    list(
      'notes',
      'Notes',
      notes.filter((note) => !guesses.includes(note)),
    ),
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

/** @param {Figure} figure */
function figure([label, value, interval]) {
  return h(
    'div',
    {},
    h('dt', {}, label),
    h('dd', {}, value),
    interval && h('dd', { class: 'hint', title: '95% interval' }, interval.join(' to ')),
  );
}
