import { h } from '../core/dom.js';
import { capital, count, number, percent, stamps, time } from '../core/format.js';
import { answerCard, card } from '../parts/cards.js';
import { leading } from '../parts/classes.js';
import { downloadButtons } from '../parts/downloads.js';
import { figuresOf, leadingMeasure, measureColumns, shown } from '../parts/measures.js';
import { scalingRemarks } from '../parts/scaling.js';
import { table } from '../parts/table.js';
import { missedMark, neededSentence, verdictSentence } from '../parts/verdict.js';

/** @import { Remark, Reply } from '../core/api.js' */
/** @import { Asking } from '../parts/cards.js' */
/** @import { Measures, Result } from '../parts/measures.js' */
/** @import { Verdict } from '../parts/verdict.js' */
/** @import { Classes } from '../parts/classes.js' */
/** @import { Scaling } from '../parts/scaling.js' */
/** @import { Match } from './log-match.js' */

/** @typedef {Result & { servers: number, stable?: boolean, delivered?: Measures }} ModelAnswer */
/** @typedef {Measures & Verdict & { time?: string, start: number, end: number, arrivalCount: number, servers?: number }} Period */

/**
 * The JSON of size.
 * @typedef {Reply & Verdict & Scaling & {
 *   classes?: Classes, bindingClass?: string, match?: Match & { hours: Match[] }, speedup?: number, autoscale?: number,
 *   model: { autoscale?: number, servers?: number, within?: number, responseWithin?: number, speedup: number },
 *   servers: number, scheduled?: number, recommended: string, explanation?: string, arrivalCount: number, arrivalRate: number,
 *   log: { start?: string, span: number }, roster?: { serverHours: number }, compare?: { shared?: { servers: number } },
 *   models: Record<string, ModelAnswer>, observed?: Measures, timeline: Period[], windows?: Period[],
 * }} Sizing
 */

/** @typedef {Asking & { sizing: Sizing }} Scene */

/** @type {Record<string, string>} */
const meanings = {
  replay: 'The logged arrivals, each with its logged duration.',
  trace: 'The logged arrivals, with durations drawn at random.',
  renewal: 'The logged gaps between arrivals, in any order.',
  poisson: 'Random arrivals at the log’s mean rate, day and night.',
};

/** @param {Scene} scene */
export function sizingAnswer(scene) {
  const { sizing, question, voice } = scene;
  const { model, roster, scheduled, compare } = sizing;
  const best = sizing.models[sizing.recommended];
  const isScaled = model.autoscale !== undefined;
  const isObserved = Boolean(question.options['observed-servers']);
  const counted = count(sizing.servers, voice.nouns.server);
  const whose = isObserved ? `the ${voice.nouns.server}s that were at work` : roster ? 'your roster' : counted;
  const servers = h('em', {}, isScaled ? 'the autoscaler' : whose);
  const { classes, bindingClass, missedTargets } = sizing;
  const result = leading(scene, { ...best, classes, bindingClass, missedTargets }, model).said;
  const spansHours = isSearch(sizing) && !sizing.windows && sizing.log.span > 7200;
  const found =
    (sizing.speedup && [`${counted} can take `, h('em', {}, `${number(sizing.speedup)} times`), ` the traffic: then ${result}.`]) ||
    (sizing.autoscale && ['The cheapest aim is ', h('em', {}, percent(sizing.autoscale, 3)), `: then ${result}.`]);
  const reply = { ...sizing, notices: sizing.notices?.filter((notice) => !isOfOtherModels(sizing, notice)) };
  return answerCard(scene, reply, {
    headline: found || (isSearch(sizing) ? ['This log needs ', servers, `: then ${result}.`] : ['With ', servers, `, ${result}.`]),
    remarks: [
      verdictSentence(scene, sizing),
      spansHours && 'That is one number for the whole log, in which quiet times make up for busy ones.',
      spansHours && 'A plan that meets the targets in every interval may need more at its peak.',
      !roster && !isScaled && neededSentence(scene, sizing, sizing.servers),
      ...(isScaled ? scalingRemarks(sizing, voice) : []),
      roster && `The roster has ${number(roster.serverHours, 4)} ${voice.nouns.server} hours.`,
      scheduled !== undefined &&
        (isSearch(sizing)
          ? `With shrinkage, schedule ${number(scheduled)}.`
          : `With shrinkage, the ${number(sizing.servers)} that you have${roster ? ' at the peak' : ''} take ${number(scheduled)} people.`),
      isSearch(sizing) && compare?.shared && `With one shared line, ${number(compare.shared.servers)} would do.`,
    ],
    figures: [
      ...figuresOf(best, scene),
      [`${capital(voice.nouns.customer)}s`, number(sizing.arrivalCount)],
      ['Span', time(sizing.log.span)],
    ],
  });
}

/** @param {Scene} scene */
export function decisiveMeasure({ sizing: { models, recommended, missedTargets }, question, voice }) {
  return leadingMeasure({ ...models[recommended], missedTargets }, question.options, voice);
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
      h('h4', {}, voice.choices.model[name], ' ', isBest && h('span', { class: 'badge' }, badge)),
      h('p', { class: 'hint' }, meanings[name]),
      h(
        'p',
        { class: 'count' },
        sizing.roster ? 'Up to ' : sizing.model.autoscale !== undefined && 'From ',
        h('b', {}, number(answer.servers)),
        ` ${voice.nouns.server}${answer.servers === 1 ? '' : 's'}`,
      ),
      h('dl', {}, line(measure.label, promise), answer.delivered && line('On this log', shown(measure, answer.delivered, options))),
    );
  });
  return card(
    'What simpler models would say',
    h('ul', { class: 'models' }, ...tiles),
    sizing.explanation && h('p', { class: 'aftertext' }, sizing.explanation),
    ...(sizing.notices ?? []).map((notice) => isOfOtherModels(sizing, notice) && h('p', { class: 'hint' }, notice.text)),
  );
}

/** @param {Scene} scene */
export function windowsCard(scene) {
  const { view, question, voice } = scene;
  const { windows, roster } = scene.sizing;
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
        ...measureColumns(windows, scene),
      ],
      windows,
      missedMark,
    ),
  );
}

/**
 * Under an exact answer, a note on why something was simulated is about the models that it is compared with.
 * @param {Sizing} sizing
 * @param {Remark} notice
 */
function isOfOtherModels({ exactness }, { code }) {
  return exactness === 'exact' && code === 'simulated';
}

/** @param {Sizing} sizing */
function isSearch({ model, roster }) {
  return model.servers === undefined && roster === undefined && model.autoscale === undefined;
}
