import { h } from '../core/dom.js';
import { count, number, percent, time } from '../core/format.js';
import { answerCard } from '../parts/cards.js';
import { figuresOf, leadingMeasure, outcome, range, shown, targeted } from '../parts/measures.js';
import { neededSentence, verdictSentence } from '../parts/verdict.js';

/** @import { Options } from '../core/api.js' */
/** @import { Setting } from '../parts/cards.js' */
/** @import { Figure, Measure, Measures } from '../parts/measures.js' */
/** @import { Solution } from './queue.js' */

/**
 * @typedef {Setting & { solution: Solution, asked: Options, model: Options, hasIdleShrinkage: boolean }} Scene
 * What is asked holds the options of the model and the targets, and the model holds its own alone.
 */

/** @param {Scene} scene */
export function canWait({ solution }) {
  return solution.model.waitingRoom !== 0;
}

/** @param {Scene} scene */
export function queueAnswer(scene) {
  const { solution, asked, question, voice } = scene;
  const { model, scheduled, notices = [] } = solution;
  const servers = h('em', {}, count(model.servers, voice.nouns.server));
  const schedule = scheduled !== undefined && `With shrinkage, schedule ${number(scheduled)}.`;
  if (solution.stable === false) {
    return answerCard(scene, solution, {
      headline: [servers, ' cannot keep up, so the queue grows without end.'],
      remarks: [`The load is ${percent(model.load)} of what can be served.`, neededSentence(scene, solution, model.servers), schedule],
      figures: [],
    });
  }

  // A target on something that cannot happen is met by any count, which must not read as a finding.
  const guesses = notices.filter(({ code }) => code === 'idle-target').map(({ text }) => text);
  const hasRealTarget = guesses.length < targeted(asked).length;
  const measure = leadingMeasure(solution, asked);
  const result = inWords(measure, solution, scene);
  const isSearch = question.command === 'staff';
  return answerCard(
    scene,
    { ...solution, guesses },
    {
      headline: isSearch ? ['You need ', servers, `: then ${result}.`] : ['With ', servers, `, ${result}.`],
      remarks: [
        ...(hasRealTarget ? [verdictSentence(scene, solution), neededSentence(scene, solution, model.servers), schedule] : []),
        ...(isSearch ? otherCounts(measure, scene) : [erlangMeasure(measure, scene)]),
        scene.hasIdleShrinkage && '“Shrinkage” plays no part: it applies to the count that a target takes.',
        !canWait(scene) && Boolean(model.within) && 'With no waiting room nobody waits, so the time in “Within” plays no part.',
      ],
      figures: [...figuresOf(solution, asked), ...moreFigures(solution)],
    },
  );
}

/**
 * @param {Solution} solution
 * @returns {Figure[]}
 */
function moreFigures({ model, waitPercentiles, responsePercentiles, meanInQueue, blockProbability, abandonProbability, intervals }) {
  const who = blockProbability === undefined && abandonProbability === undefined ? '95%' : '95% of served';
  const [verb, field, values] = model.responseWithin
    ? ['finish within', 'responsePercentiles', responsePercentiles]
    : ['wait up to', 'waitPercentiles', waitPercentiles];

  /** @type {[string, number | undefined, (value: number) => string, number[] | undefined][]} */
  const all = [
    [`${who} ${verb}`, values?.[95], time, intervals?.[field]?.[95]],
    ['Mean queue', meanInQueue, number, intervals?.meanInQueue],
    ['Load, erlangs', model.offeredLoad, (load) => number(load, 4), undefined],
  ];
  return all.flatMap(([label, value, format, interval]) => (value === undefined ? [] : [[label, format(value), range(interval, format)]]));
}

/**
 * @param {Measure} measure
 * @param {Measures} result
 * @param {Scene} scene
 */
function inWords(measure, result, scene) {
  const { model } = scene.solution;
  return outcome(measure, result, scene.asked, scene.voice.nouns, canWait(scene) ? model : { ...model, within: 0 });
}

/**
 * What simpler models would have said.
 * @param {Measure} measure
 * @param {Scene} scene
 */
function otherCounts(measure, scene) {
  const { model, compare: { erlangC, poisson, shared } = {} } = scene.solution;
  const { servers, delivered } = erlangC ?? {};
  const inFact = delivered?.[measure.field] === undefined ? '' : `, and with those ${inWords(measure, delivered, scene)}`;
  return [
    shared && `With one shared line, ${number(shared.servers)} would do.`,
    servers !== undefined &&
      (servers === model.servers ? 'Erlang C gives the same number.' : `Erlang C would say ${number(servers)}${inFact}.`),
    poisson && poisson.servers !== model.servers && `Random arrivals, with all else the same, would need ${number(poisson.servers)}.`,
  ];
}

/**
 * @param {Measure} measure
 * @param {Scene} scene
 */
function erlangMeasure(measure, { solution, asked }) {
  const erlang = solution.compare?.erlangC;
  const value = shown(measure, erlang, asked);
  const agrees = value === shown(measure, solution, asked);
  return erlang?.[measure.field] !== undefined && `Erlang C would ${agrees ? 'also ' : ''}put “${measure.label}” at ${value}.`;
}
