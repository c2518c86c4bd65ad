import { capital, count, number, time, timeUnit } from '../core/format.js';
import { countAxis, measureAxis, serviceAxis, shareAxis, targetLevel, timeAxis } from '../parts/axes.js';
import { Chart } from '../parts/chart.js';
import { leading } from '../parts/classes.js';
import { wholeSteps } from '../parts/plot.js';
import { canWait } from './queue-answer.js';

/** @import { Reply } from '../core/api.js' */
/** @import { Run } from '../core/job.js' */
/** @import { Later, Recipe } from '../parts/chart.js' */
/** @import { Measures } from '../parts/measures.js' */
/** @import { Series } from '../parts/plot.js' */
/** @import { Scene } from './queue-answer.js' */

/** @typedef {Reply & Measures & { servers: number, within: number, compare?: { erlangC?: Measures } }} SweepRow */

// Beyond this many customers the distribution is megabytes, which should not follow every key.
const mostStatesUnasked = 20000;
const unshownTail = 1e-3;

/** The three charts of a queue. Each has a command of its own; this only chooses their ranges. */
export class QueueCharts {
  #charts = [new Chart('half'), new Chart('half'), new Chart()];

  /**
   * Marks the charts as out of date, and returns the cards of those that the scene has.
   * @param {Scene} scene
   */
  prepare(scene) {
    const cards = this.#recipes(scene).map(([chart]) => chart.element);
    this.#charts.forEach((chart) => chart.expire());
    cards.forEach((card, place) => card.classList.toggle('half', cards.length === 3 && place < 2));
    return cards;
  }

  /**
   * One after another, so that a heavy model takes only one of the server's slots.
   * @param {Run} run
   * @param {Scene} scene
   * @param {Later} later
   */
  async draw(run, scene, later) {
    for (const [chart, recipe, cost] of this.#recipes(scene)) {
      if (cost) {
        chart.offer(recipe, cost, later);
      } else {
        await chart.follow(run, recipe);
      }
    }
  }

  /**
   * @param {Scene} scene
   * @returns {[chart: Chart, recipe: Recipe, cost: string | false][]} A chart with a cost waits to be asked for.
   */
  #recipes(scene) {
    const [byServers, byWait, byState] = this.#charts;
    const { exactness, stable, meanInSystem, classes } = scene.solution;
    const runs = exactness === 'simulated' && 'This takes more simulating.';
    const size = Number(meanInSystem) > mostStatesUnasked && 'This queue has very many states.';

    /** @type {[Chart, Recipe, string | false][]} */
    const all = [
      [byServers, againstServers(scene), runs],
      [byWait, waitCurve(scene), runs],
      [byState, states(scene), runs || size],
    ];

    // Where an overload is possible, the number present has no distribution.
    const isShown = [true, stable !== false && canWait(scene) && !classes, meanInSystem !== undefined];
    return all.filter((_, place) => isShown[place]);
  }
}

/**
 * @param {Scene} scene
 * @returns {Recipe}
 */
function againstServers(scene) {
  const {
    solution: { model, compare, needed },
    asked,
    voice,
  } = scene;
  const { nouns } = voice;
  const { name, measure, result, options } = leading(scene, scene.solution, model);
  const own = (/** @type {SweepRow[]} */ rows) => rows.map((row) => (name ? { exactness: row.exactness, ...row.classes?.[name] } : row));
  const others = [needed, compare?.erlangC?.servers].map((servers) => Math.abs(model.servers - (servers ?? model.servers)));
  const reach = Math.max(6, Math.ceil(Math.sqrt(model.servers)), Math.max(...others) + 2);
  const step = Math.ceil(reach / 12);
  const first = model.servers - step * Math.floor(Math.min(reach, model.servers - 1) / step);
  const mostThatFit = asked.capacity ? Math.floor(Number(model.capacity) / Number(asked.concurrency ?? 1)) : Infinity;
  const last = Math.min(model.servers + reach, mostThatFit);
  return {
    title: `${measure.topic}${name ? ` of “${name}”` : ''} against ${nouns.server}s`,
    question: {
      command: 'sweep',
      options: { vary: `servers=${first}..${last}${step > 1 ? `..${step}` : ''}`, ...scene.model, compare: !name && canWait(scene) },
    },
    draw: (/** @type {{ rows: SweepRow[] }} */ { rows }) => ({
      x: { ...countAxis(capital(`${nouns.server}s`), (servers) => count(servers, nouns.server)), values: rows.map((row) => row.servers) },
      y: measureAxis(measure, bothSides(own(rows)), result),
      series: besideErlang(own(rows), measure.field, 'dots'),
      level: targetLevel(options[measure.target]),
      mark: { value: model.servers, label: count(model.servers, nouns.server) },
    }),
  };
}

/**
 * @param {Scene} scene
 * @returns {Recipe}
 */
function waitCurve({ solution: { model, waitPercentiles }, model: options, voice }) {
  const longest = Math.max(waitPercentiles?.[99] ?? waitPercentiles?.[95] ?? 0, 2 * (model.within ?? 0)) || 1;
  const { name, seconds } = timeUnit(longest);
  const thousandths = wholeSteps.find((step) => (50 * step * seconds) / 1000 >= longest) ?? longest;
  const typed = (/** @type {number} */ steps) => `${(steps * thousandths) / 1000}${name.replace('µ', 'u')}`;
  const vary = `within=0..${typed(Math.ceil((1000 * longest) / (thousandths * seconds)))}..${typed(1)}`;
  return {
    title: `How long ${voice.nouns.customer}s wait`,
    question: { command: 'sweep', options: { vary, servers: String(model.servers), ...options, within: undefined, compare: true } },
    draw: (/** @type {{ rows: SweepRow[] }} */ { rows }) => ({
      x: { ...timeAxis('Wait', longest), values: rows.map((row) => row.within) },
      y: serviceAxis('Started by then', bothSides(rows), 'serviceLevel'),
      series: besideErlang(rows, 'serviceLevel', 'line'),
      mark: model.within === undefined ? undefined : { value: model.within, label: time(model.within, 6) },
    }),
  };
}

/**
 * @param {Scene} scene
 * @returns {Recipe}
 */
function states({ solution: { model }, model: options, voice }) {
  const { nouns } = voice;

  // Where each server has its own line, the distributions are those of one line.
  const places = (options.routing ? 1 : model.servers) * Number(options.concurrency ?? 1);
  return {
    title: `How many ${nouns.customer}s are present${options.routing ? ` at one ${nouns.server}` : ''}`,
    question: { command: 'solve', options: { servers: String(model.servers), ...options, distribution: true } },
    draw(/** @type {{ atArrival: number[], timeAverage: number[] }} */ { atArrival, timeAverage }) {
      const heights = atArrival.map((chance, state) => Math.max(chance, timeAverage[state]));
      const visible = heights.reduce((most, height) => Math.max(most, height)) * unshownTail;
      const [first, end] = [heights.findIndex((height) => height >= visible), heights.findLastIndex((height) => height >= visible) + 1];
      return {
        x: {
          ...countAxis(`${capital(nouns.customer)}s present`, (state) => `${number(state)} present`),
          values: Array.from({ length: end - first }, (_, index) => first + index),
        },
        y: shareAxis('Chance'),
        series: [
          { name: 'Over time', values: timeAverage.slice(first, end), colour: 'exact', style: end - first > 150 ? 'area' : 'bars' },
          { name: 'As an arrival finds it', values: atArrival.slice(first, end), colour: 'other', style: 'line' },
        ],
        mark: { value: places, label: `All ${options.routing || options.concurrency ? 'place' : nouns.server}s taken` },
      };
    },
  };
}

/** @param {Measures[]} rows */
function bothSides(rows) {
  return rows.flatMap((row) => [row, row.compare?.erlangC ?? {}]);
}

/**
 * @param {Measures[]} rows
 * @param {string} field
 * @param {Series['style']} style
 * @returns {Series[]}
 */
function besideErlang(rows, field, style) {
  /** @type {Series} */
  const exact = {
    name: rows.some((row) => row.exactness === 'simulated') ? 'Simulated' : 'Exact',
    values: rows.map((row) => row[field]),
    colour: 'exact',
    style,
  };
  const values = rows.map((row) => row.compare?.erlangC?.[field]);
  return values.some((value) => value !== undefined) ? [exact, { name: 'Erlang C', values, colour: 'other', style: 'dashes' }] : [exact];
}
