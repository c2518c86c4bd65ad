import { button, h } from '../core/dom.js';
import { capital, count, number, percent, time, timesOf } from '../core/format.js';
import { answerCard, card } from '../parts/cards.js';
import { figuresOf, measureColumns, targeted } from '../parts/measures.js';
import { scalingRemarks } from '../parts/scaling.js';
import { table } from '../parts/table.js';
import { missedMark, verdictSentence } from '../parts/verdict.js';

/** @import { Reply } from '../core/api.js' */
/** @import { Asking } from '../parts/cards.js' */
/** @import { Figure, Measures } from '../parts/measures.js' */
/** @import { Column } from '../parts/table.js' */
/** @import { Scaling } from '../parts/scaling.js' */
/** @import { Verdict } from '../parts/verdict.js' */
/** @import { Shift } from './forecast-shifts.js' */

/**
 * @typedef {Measures & Verdict & {
 *   time?: string, day?: string, queue?: string, volume: number, serviceTime?: number, offeredLoad: number, servers: number,
 *   scheduled?: number, queueAtEnd?: number,
 * }} Interval
 */

/**
 * @typedef {Measures & Verdict & {
 *   day?: string, queue?: string, volume: number, peakServers: number, serverHours: number, peakScheduled?: number,
 *   scheduledHours?: number, neededHours?: number, hoursOver?: number, hoursUnder?: number, intervalsMissed?: number,
 *   confidenceIntervals?: Record<string, number[]>,
 * }} Totals
 */

/**
 * The JSON of plan or schedule.
 * @typedef {Reply & Verdict & Scaling & {
 *   shifts?: Shift[],
 *   model: {
 *     interval: number, servers?: number, carryOver?: boolean, autoscale?: number, targetOver?: string,
 *     forecast: { timeColumn?: string, volumeColumn: string, serviceTimeColumn?: string, serversColumn?: string },
 *   },
 *   totals: Totals, days?: Totals[], rows: Interval[], compare?: { steady: Totals & { delivered: { intervalsMissed?: number } } },
 * }} Plan
 */

/** @typedef {Asking & { plan: Plan, labels: string[] }} Scene The labels are those of the intervals. */

/**
 * Whether the counts were judged, and not found for each interval: the user's own, or those of shifts or an autoscaler.
 * @param {Plan} plan
 */
export function isRoster({ model, shifts }) {
  return shifts !== undefined || model.autoscale !== undefined || model.servers !== undefined || model.forecast.serversColumn !== undefined;
}

/** @param {Scene} scene */
export function planAnswer(scene) {
  const { view, plan, voice } = scene;
  const { model, totals, rows } = plan;
  const { volumeColumn, serviceTimeColumn } = model.forecast;
  const { headline, remarks } = plan.shifts ? cover(scene) : isRoster(plan) ? judgement(scene) : need(scene);
  const durations = serviceTimeColumn ? ` and the ${voice.labels['service-time'].toLowerCase()} from “${serviceTimeColumn}”` : '';
  const log = view.form.state['estimated-from'];
  const source = log ? `made from ${log}` : `with the volume from “${volumeColumn}”${durations}`;

  /** @type {Figure[]} */
  const figures = [
    [`${capital(voice.nouns.customer)}s`, number(totals.volume)],
    [`${capital(voice.nouns.server)} hours`, number(totals.serverHours, 4)],
  ];
  if (totals.scheduledHours !== undefined && !plan.shifts) {
    figures.push(['Paid hours', number(totals.scheduledHours, 4)]);
  }

  const mayHaveShifts = voice.nouns.worksShifts && !isRoster(plan) && view.form.missing('kinds');

  return answerCard(scene, plan, {
    headline,
    remarks: [
      ...remarks,
      `There ${rows.length === 1 ? 'is' : 'are'} ${count(rows.length, 'interval')} of ${time(model.interval)}, ${source}.`,
    ],
    figures: [...figures, ...figuresOf({ ...totals, intervals: totals.confidenceIntervals }, scene)],
    actions: [mayHaveShifts && button('Turn this into shifts', () => view.form.add('kinds'), 'primary')],
  });
}

/** @param {Scene} scene */
export function intervalTable(scene) {
  const { plan, labels, voice } = scene;
  const { rows, totals } = plan;
  const duration = timesOf(rows.map((row) => row.serviceTime));
  const isSplit = splitRow(plan) !== undefined;

  /** @type {[keyof Interval, ...Column<Interval>][]} */
  const own = [
    ['volume', 'Interval', (_, index) => labels[index]],
    ['servers', `${capital(voice.nouns.server)}s${isSplit ? ' at work' : ''}`, (row) => h('b', {}, number(row.servers))],
    ['scheduled', plan.shifts ? 'On shift' : isRoster(plan) ? 'Those with shrinkage' : 'To schedule', (row) => optional(row.scheduled)],
    ['needed', isSplit ? 'Needed, if whole' : 'Needed', (row) => optional(row.needed)],
    ['volume', `${capital(voice.nouns.customer)}s`, (row) => number(row.volume, 4)],
    ['serviceTime', voice.labels['service-time'], (row) => (row.serviceTime === undefined ? '–' : duration(row.serviceTime))],
  ];

  /** @type {typeof own} */
  const last = [
    ['queueAtEnd', 'Left waiting', (row) => row.queueAtEnd?.toFixed(1) ?? '–'],
    ['meetsTargets', 'Targets', (row) => (row.stable === false ? 'Overloaded' : row.meetsTargets === false ? 'Missed' : 'Met')],
  ];
  const present = (/** @type {typeof own} */ columns) =>
    columns.filter(([field]) => rows.some((row) => row[field] !== undefined)).map(([, ...column]) => column);
  const columns = [...present(own), ...measureColumns(rows, scene), ...present(last)];
  const hasPeak = rows.some((row) => row.servers < totals.peakServers);
  const peak = (/** @type {Interval} */ row) => hasPeak && row.servers === totals.peakServers && 'chosen';
  return table('The plan', columns, rows, isRoster(plan) ? missedMark : peak);
}

/**
 * Without this, a row with 8.4 at work seems to meet its targets with fewer than the 9 that it needs.
 * @param {Scene} scene
 */
export function fractionHint({ plan, voice }) {
  const row = splitRow(plan);
  if (!row) {
    return undefined;
  }

  const meaning = `${count(row.servers, voice.nouns.server)} are ${number(Math.floor(row.servers))} all the time, and one more for`;
  const enough = isJustEnough(row) ? ` So they can meet the targets where it takes ${number(row.needed ?? 0)} whole ones.` : '';
  return h('p', { class: 'hint' }, `${meaning} ${percent(row.servers % 1, 2)} of it. A row’s figures count that part too.${enough}`);
}

/** @param {Interval} row */
function isJustEnough({ servers, needed, meetsTargets }) {
  return meetsTargets === true && Math.ceil(servers) === needed;
}

/**
 * A row in which a server is at work for a share of the time, and best one that this share makes enough.
 * @param {Plan} plan
 */
function splitRow({ model, rows }) {
  const split = model.autoscale === undefined ? rows.filter(({ servers }) => Math.abs(servers - Math.round(servers)) > 0.005) : [];
  return split.find(isJustEnough) ?? split.at(0);
}

/** @param {Scene} scene */
export function daysCard(scene) {
  const { voice } = scene;
  const { days = [] } = scene.plan;

  /** @type {Column<Totals>[]} */
  const columns = [
    ['Day', (day) => [day.queue, day.day].filter(Boolean).join(', ')],
    [`${capital(voice.nouns.customer)}s`, (day) => number(day.volume, 4)],
    [`Peak ${voice.nouns.server}s`, (day) => h('b', {}, number(day.peakServers))],
    [`${capital(voice.nouns.server)} hours`, (day) => number(day.serverHours, 4)],
  ];
  return days.length > 1 && card('Each day', table('The days', [...columns, ...measureColumns(days, scene)], days, missedMark));
}

/** @param {Scene} scene */
function cover({ plan: { model, totals } }) {
  const { shiftCount, paidHours, cost, lowerBound, gap, boundIsProven } = totals;
  const where = { day: 'over each day', all: 'over all the days together' }[model.targetOver ?? ''] ?? 'in every interval';
  return {
    headline: ['You need ', h('em', {}, count(shiftCount, 'shift')), `, with ${number(paidHours, 5)} paid hours.`],
    remarks: [
      `They meet the targets ${where}${cost === paidHours ? '' : `, at a cost of ${number(cost, 5)}`}.`,
      boundIsProven && (gap > 0 ? `No shifts that do so cost under ${number(lowerBound, 5)}.` : 'No shifts that do so cost less.'),
    ],
  };
}

/** @param {Scene} scene */
function need({ view, plan: { model, totals, rows, compare }, labels, question, voice }) {
  const peak = labels[rows.findIndex((row) => row.servers === totals.peakServers)];
  const servers = h('em', {}, count(totals.peakServers, voice.nouns.server));
  const steady = compare?.steady;
  const misses = steady?.delivered.intervalsMissed;
  return {
    headline:
      question.options.hold === 'all'
        ? ['You need ', servers, ' throughout.']
        : [`The peak, ${model.forecast.timeColumn ? 'at' : 'in interval'} ${peak}, needs `, servers, '.'],
    remarks: [
      totals.peakScheduled !== undefined && `With shrinkage, schedule ${number(totals.peakScheduled)}.`,
      view.form.state['estimated-from'] &&
        question.options.hold !== 'all' &&
        'Each interval has its own number here, so the peak may be above the one number that would do for the log as a whole.',
      steady &&
        `A plan that ignores carry-over takes ${number(steady.serverHours, 4)} ${voice.nouns.server} hours, and in fact ` +
          (misses ? `misses the targets in ${count(misses, 'interval')}.` : 'meets the targets too.'),
    ],
  };
}

/** @param {Scene} scene */
function judgement(scene) {
  const { plan, voice } = scene;
  const { intervalsMissed = 0, serverHours, neededHours, hoursOver = 0, hoursUnder = 0 } = plan.totals;
  const hours = (/** @type {number} */ amount) => `${number(amount, 4)} ${voice.nouns.server} hours`;
  const whose = plan.model.autoscale === undefined ? 'Your roster' : 'The autoscaler';
  if (plan.meetsTargets === undefined) {
    return {
      headline: [`${whose} has `, h('em', {}, hours(serverHours)), '.'],
      remarks: [...scalingRemarks(plan, voice), 'Add a target to see where it falls short.'],
    };
  }

  const pooled = { day: ['over', plan.meetsTargets ? 'each day' : 'a day or more'], all: ['over', 'all the days together'] };
  const each = ['in', plan.meetsTargets ? 'every interval' : `${number(intervalsMissed)} of ${count(plan.rows.length, 'interval')}`];
  const [preposition, where] = pooled[/** @type {'day'} */ (plan.model.targetOver)] ?? each;
  return {
    headline: [`${whose} ${plan.meetsTargets ? 'meets' : 'misses'} the targets ${preposition} `, h('em', {}, where), '.'],
    remarks: [
      !plan.meetsTargets && targeted(scene.question.options, voice).length > 1 && verdictSentence(scene, plan),
      ...scalingRemarks(plan, voice),
      neededHours !== undefined &&
        `A plan that just meets them takes ${hours(neededHours)}. Against it, yours is short by ${hours(hoursUnder)} ` +
          `in all, and has ${hours(hoursOver)} to spare in other intervals.`,
    ],
  };
}

/** @param {number | undefined} value */
function optional(value) {
  return value === undefined ? '–' : number(value);
}
