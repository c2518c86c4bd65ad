import { h } from '../core/dom.js';
import { commandBlock } from './command.js';

/** @import { Question } from '../core/api.js' */
/** @import { Child } from '../core/dom.js' */
/** @import { Figure } from './measures.js' */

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
    h(
      'dl',
      { class: figures.length > 7 ? 'figures many' : 'figures' },
      ...figures.map(([label, value]) => h('div', {}, h('dt', {}, label), h('dd', {}, value))),
    ),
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
