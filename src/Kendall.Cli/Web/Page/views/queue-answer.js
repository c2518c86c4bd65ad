import { h } from '../core/dom.js';
import { count, number, percent, rate, time } from '../core/format.js';
import { answerCard } from '../parts/cards.js';
import { leading } from '../parts/classes.js';
import { figuresOf, outcome, range, shown, targeted } from '../parts/measures.js';
import { neededSentence, verdictSentence } from '../parts/verdict.js';

/** @import { Options } from '../core/api.js' */
/** @import { Asking } from '../parts/cards.js' */
/** @import { Figure, Measure } from '../parts/measures.js' */
/** @import { Solution } from './queue.js' */

/**
 * @typedef {Asking & { solution: Solution, asked: Options, model: Options, hasIdleShrinkage: boolean }} Scene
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
  const isIdle = (/** @type {{ code: string }} */ { code }) => code === 'idle-target';
  const hasRealTarget = notices.filter(isIdle).length < targeted(asked, voice).length || solution.classes !== undefined;
  const { name, measure, times, said } = leading(scene, solution, model);

  // The page asks for percentiles, and not the user.
  const wanted = notices.filter(({ code }) => code !== 'no-responses');
  const isSearch = question.command === 'staff' && !question.options.find;
  return answerCard(
    scene,
    { ...solution, notices: wanted.map((notice) => (isIdle(notice) ? { ...notice, level: 'warning' } : notice)) },
    {
      headline: isSearch ? ['You need ', servers, `: then ${said}.`] : (found(scene) ?? ['With ', servers, `, ${said}.`]),
      remarks: [
        question.options.find && `Then ${said}.`,
        ...(hasRealTarget ? [verdictSentence(scene, solution), neededSentence(scene, solution, model.servers), schedule] : []),
        ...(isSearch ? otherCounts(measure, scene, times) : [!name && erlangMeasure(measure, scene)]),
        scene.hasIdleShrinkage && '“Shrinkage” plays no part: it applies to the count that a target takes.',
        !canWait(scene) && Boolean(model.within) && 'With no places to wait, the time in “Within” plays no part.',
      ],
      figures: [...figuresOf(solution, scene), ...moreFigures(scene)],
    },
  );
}

/**
 * The headline where something else than the count was sought.
 * @param {Scene} scene
 */
function found({ solution: { model }, question, voice: { nouns, labels } }) {
  const servers = count(model.servers, nouns.server);
  const stress = (/** @type {string} */ words) => h('em', {}, words);
  return {
    'arrival-rate': [`${servers} can take up to `, stress(rate(model.arrivalRate ?? 0, nouns.customer)), '.'],
    'service-time': [
      `With ${servers}, the mean ${labels['service-time'].toLowerCase()} may be up to `,
      stress(time(model.serviceTime)),
      '.',
    ],
    population: [`${servers} can take up to `, stress(count(model.population ?? 0, 'user')), '.'],
    'waiting-room': [`With ${servers} you need `, stress(count(model.waitingRoom ?? 0, 'place')), ' to wait.'],
  }[String(question.options.find)];
}

/**
 * @param {Scene} scene
 * @returns {Figure[]}
 */
function moreFigures({ solution, voice }) {
  const { model, waitPercentiles, responsePercentiles, meanInQueue, blockProbability, abandonProbability, intervals } = solution;
  const who = blockProbability === undefined && abandonProbability === undefined ? '95%' : '95% of served';
  const [verb, field, values] = model.responseWithin
    ? ['finish within', 'responsePercentiles', responsePercentiles]
    : ['wait up to', 'waitPercentiles', waitPercentiles];

  /** @type {[string, number | undefined, (value: number) => string, number[] | undefined][]} */
  const all = [
    [`${who} ${verb}`, values?.[95], time, intervals?.[field]?.[95]],
    ['Mean queue', meanInQueue, number, intervals?.meanInQueue],
    ['Tries for each', solution.attemptsPerCustomer, number, intervals?.attemptsPerCustomer],
    ['Served a second', model.population && solution.throughput, number, intervals?.throughput],
    [`Work, in ${voice.nouns.server}s`, model.population || model.concurrency > 1 ? undefined : model.offeredLoad, number, undefined],
  ];
  return all.flatMap(([label, value, format, interval]) => (value ? [[label, format(value), range(interval, format)]] : []));
}

/**
 * What simpler models would have said.
 * @param {Measure} measure
 * @param {Scene} scene
 * @param {object} times
 */
function otherCounts(measure, scene, times) {
  const { model, compare: { erlangC, poisson, shared, fifo, pools } = {} } = scene.solution;
  if (scene.solution.classes) {
    return [
      fifo && `One line for all, without priority, would need ${number(fifo.servers)}.`,
      pools && `A pool for each class would need ${number(pools.servers)} in all.`,
    ];
  }

  const { servers, delivered } = erlangC ?? {};
  const said = delivered?.[measure.field] !== undefined && outcome(measure, delivered, scene.asked, scene.voice, times);
  const inFact = said ? `, and with those ${said}` : '';
  return [
    shared && `With one shared line, ${number(shared.servers)} would do.`,
    servers !== undefined &&
      canWait(scene) &&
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
  return (
    erlang?.[measure.field] !== undefined &&
    solution.model.waitingRoom !== 0 &&
    `Erlang C would ${agrees ? 'also ' : ''}put “${measure.label}” at ${value}.`
  );
}
