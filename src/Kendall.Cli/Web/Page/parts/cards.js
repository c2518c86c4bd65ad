import { button, h } from '../core/dom.js';
import { count } from '../core/format.js';
import { isExample } from '../editors/source.js';
import { kinds } from '../settings/kinds.js';
import { commandBlock, copyButton } from './command.js';
import { downloadButton } from './downloads.js';
import { remarkList } from './remedies.js';

/** @import { Question, Reply } from '../core/api.js' */
/** @import { Child } from '../core/dom.js' */
/** @import { Voice } from '../form/voice.js' */
/** @import { Figure } from './measures.js' */
/** @import { View } from './view.js' */

/**
 * What was asked, where, and the words to answer it in.
 * @typedef {object} Asking
 * @property {View} view
 * @property {Question} question
 * @property {Voice} voice
 * @property {File[]} [unsaved] Those of the question's files that are only in the page.
 */

const exactnesses = {
  exact: { label: 'Exact', meaning: 'Solved for this model, with no sampling error.' },
  simulated: { label: 'Simulated', meaning: 'Estimated by simulation. A range under a figure is its 95% interval.' },
};

/**
 * @param {Asking} asking
 * @param {Reply & { meetsTargets?: boolean }} reply Its warnings stand right under the headline, since they may change it.
 * @param {object} answer
 * @param {Child[]} answer.headline One sentence.
 * @param {Child[]} answer.remarks Further sentences.
 * @param {Figure[]} answer.figures
 * @param {Child[]} [answer.actions] Buttons for what to do next.
 */
export function answerCard({ view, question, voice, unsaved }, reply, { headline, remarks, figures, actions = [] }) {
  const { notices = [], exactness, meetsTargets } = reply;
  const hasRanges = figures.some(([, , interval]) => interval);
  const notes = remarkList(view.form, notices, 'note');
  const command = commandBlock(question, unsaved);
  const summary = h('summary', {}, 'The same on the command line');
  return h(
    'section',
    { class: meetsTargets === false ? 'card answer missed' : 'card answer' },
    exactness && h('p', { class: `exactness ${exactness}`, title: exactnesses[exactness].meaning }, exactnesses[exactness].label),
    h('h2', {}, ...headline),
    h('p', { class: 'remarks' }, [...remarks, hasRanges && 'The ranges are 95% intervals.'].filter(Boolean).join(' ')),
    remarkList(view.form, notices, 'warning'),
    figures.length > 0 && h('dl', { class: figures.length > 7 ? 'figures many' : 'figures' }, ...figures.map(figure)),
    settingsLine(view),
    notes &&
      h('details', { class: 'aside', open: notes.children.length < 3 }, h('summary', {}, count(notes.children.length, 'note')), notes),
    h('div', { class: 'buttons' }, ...actions, downloadButton(view, question, 'Download a report', 'report', 'html'), linkButton(view)),
    h('details', { class: 'aside', open: kinds[voice.kind].showsCommands }, summary, command),
  );
}

/**
 * @param {string} title
 * @param {...Child} children
 */
export function card(title, ...children) {
  return h('section', { class: 'card' }, h('h3', {}, title), ...children);
}

/**
 * A long form scrolls, so the answer names all that it rests on.
 * @param {View} view
 */
function settingsLine({ form }) {
  const chips = form.inUse.map(({ title, option, isEstimated }) =>
    button(isEstimated ? `${title}, estimated` : title, () => form.goTo(option), isEstimated ? 'estimated' : undefined),
  );
  return chips.length > 1 && h('p', { class: 'in-use' }, 'It rests on', ...chips);
}

/** @param {View} view */
function linkButton({ link }) {
  const file = new URLSearchParams(link.hash.split('?')[1]).get('file');
  const done = file && !isExample(file) ? 'Copied, without the data' : undefined;
  return copyButton('Copy the link', () => link.href, 'Copy it from the address bar', done);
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
