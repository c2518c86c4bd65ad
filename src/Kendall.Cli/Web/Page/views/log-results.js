import { h } from '../core/dom.js';
import { capital, count, number, stamps, time } from '../core/format.js';
import { answerCard, card } from '../parts/cards.js';
import { downloadButtons } from '../parts/downloads.js';
import { figuresOf, leadingMeasure, measureColumns, outcome, shown } from '../parts/measures.js';
import { table } from '../parts/table.js';
import { missedMark, neededSentence, verdictSentence } from '../parts/verdict.js';

/** @import { Reply } from '../core/api.js' */
/** @import { Setting } from '../parts/cards.js' */
/** @import { Measures, Result } from '../parts/measures.js' */
/** @import { Verdict } from '../parts/verdict.js' */
/** @import { View } from '../parts/view.js' */

/** @typedef {Result & { servers: number, stable?: boolean, delivered?: Measures }} ModelAnswer */
/** @typedef {Measures & Verdict & { time?: string, start: number, end: number, arrivalCount: number, servers?: number }} Period */

/**
 * The JSON of size.
 * @typedef {Reply & Verdict & {
 *   model: { servers?: number, within?: number, responseWithin?: number, speedup: number },
 *   servers: number, scheduled?: number, recommended: string, explanation?: string, arrivalCount: number, arrivalRate: number,
 *   log: { start?: string, span: number }, roster?: { serverHours: number }, compare?: { shared?: { servers: number } },
 *   models: Record<string, ModelAnswer>, observed?: Measures, timeline: Period[], windows?: Period[],
 * }} Sizing
 */

/** @typedef {Setting & { sizing: Sizing }} Scene */

/** @type {Record<string, { label: string, meaning: string }>} */
const models = {
  replay: { label: 'Replay', meaning: 'The logged arrivals with their logged durations.' },
  trace: { label: 'Trace', meaning: 'The logged arrivals in their true order, with the given mean service time.' },
  renewal: { label: 'Renewal', meaning: 'The logged gaps, as if they were independent.' },
  poisson: { label: 'Erlang C', meaning: 'Poisson arrivals at the log’s mean rate.' },
};

/** @param {string} name */
export function modelLabel(name) {
  return models[name].label;
}

/** @param {Scene} scene */
export function sizingAnswer(scene) {
  const { sizing, question, voice } = scene;
  const { model, roster, scheduled, compare } = sizing;
  const best = sizing.models[sizing.recommended];
  const servers = h('em', {}, roster ? 'your roster' : count(sizing.servers, voice.nouns.server));
  const result = outcome(decisiveMeasure(scene), best, question.options, voice.nouns, model);
  return answerCard(scene, sizing, {
    headline: isSearch(sizing) ? ['This log needs ', servers, `: then ${result}.`] : ['With ', servers, `, ${result}.`],
    remarks: [
      verdictSentence(scene, sizing),
      !roster && neededSentence(scene, sizing, sizing.servers),
      roster && `The roster has ${number(roster.serverHours, 4)} ${voice.nouns.server} hours.`,
      scheduled !== undefined &&
        (isSearch(sizing)
          ? `With shrinkage, schedule ${number(scheduled)}.`
          : `With shrinkage, the ${number(sizing.servers)} that you have${roster ? ' at the peak' : ''} take ${number(scheduled)} people.`),
      isSearch(sizing) && compare?.shared && `With one shared line, ${number(compare.shared.servers)} would do.`,
    ],
    figures: [...figuresOf(best, question.options), ['Arrivals', number(sizing.arrivalCount)], ['Span', time(sizing.log.span)]],
  });
}

/** @param {Scene} scene */
export function decisiveMeasure({ sizing: { models, recommended, missedTargets }, question }) {
  return leadingMeasure({ ...models[recommended], missedTargets }, question.options);
}

/** @param {Scene} scene */
export function modelsCard(scene) {
  const { sizing, voice } = scene;
  const { options } = scene.question;
  const measure = decisiveMeasure(scene);

  // The user's own count is not ours to recommend, whichever model judges it best.
  const badge = isSearch(sizing) ? 'Recommended' : 'Most faithful';
  const tiles = Object.entries(sizing.models).map(([name, answer]) => {
    const isBest = name === sizing.recommended;
    const promise = answer.stable === false ? 'Overloaded' : shown(measure, answer, options);
    const line = (/** @type {string} */ label, /** @type {string} */ value) => h('div', {}, h('dt', {}, label), h('dd', {}, value));
    return h(
      'li',
      { class: isBest && 'chosen' },
      h('h4', {}, modelLabel(name), ' ', isBest && h('span', { class: 'badge' }, badge)),
      h('p', { class: 'hint' }, models[name].meaning),
      h(
        'p',
        { class: 'count' },
        sizing.roster && 'Up to ',
        h('b', {}, number(answer.servers)),
        ` ${voice.nouns.server}${answer.servers === 1 ? '' : 's'}`,
      ),
      h('dl', {}, line(measure.label, promise), answer.delivered && line('On this log', shown(measure, answer.delivered, options))),
    );
  });
  const observed = figuresOf(sizing.observed ?? {}, options).map(([label, value]) => `${label.toLowerCase()} ${value}`);
  return card(
    'What each model says',
    h('ul', { class: 'models' }, ...tiles),
    sizing.explanation && h('p', { class: 'aftertext' }, sizing.explanation),
    observed.length > 0 && h('p', { class: 'aftertext' }, h('b', {}, 'What really happened, by the log: '), `${observed.join(', ')}.`),
  );
}

/**
 * @param {Scene} scene
 * @param {View} view
 */
export function windowsCard({ sizing: { windows, roster }, question, voice }, view) {
  if (!windows) {
    return undefined;
  }

  const labels = stamps(windows.map((row) => row.time ?? `${row.start < 0 ? '−' : '+'}${time(Math.abs(row.start), 6)}`));
  return card(
    roster ? 'Each period of the roster' : 'Each window',
    downloadButtons(view, question, 'windows', ['csv']),
    table(
      'The windows',
      [
        ['From', (_, index) => labels[index]],
        ['Arrivals', (row) => number(row.arrivalCount)],
        [`${capital(voice.nouns.server)}s`, (row) => h('b', {}, number(row.servers ?? 0))],
        ...measureColumns(windows, question.options),
      ],
      windows,
      missedMark,
    ),
  );
}

/** @param {Sizing} sizing */
function isSearch({ model, roster }) {
  return model.servers === undefined && roster === undefined;
}
