import { capital, count, number } from '../core/format.js';
import { clockAxis, countAxis, measureAxis, shareAxis, targetLevel } from '../parts/axes.js';
import { Chart } from '../parts/chart.js';
import { decisiveMeasure, modelLabel } from './log-results.js';

/** @import { Run } from '../core/job.js' */
/** @import { Later, Recipe } from '../parts/chart.js' */
/** @import { Series } from '../parts/plot.js' */
/** @import { ModelAnswer, Scene } from './log-results.js' */

// The curves take many more passes over the log than its answer does.
const mostArrivalsUnasked = 50000;

/** @type {[string, number][]} */
const rateUnits = [
  ['second', 1],
  ['minute', 60],
  ['hour', 3600],
  ['day', 86400],
];

/** @type {Record<string, Series['colour']>} */
const colours = { trace: 'text', renewal: 'plain', poisson: 'other' };

/** The log over time, and each model against the servers. */
export class LogCharts {
  #waits = new Chart();
  #arrivals = new Chart();
  #curves = new Chart();

  /** @param {Scene} scene A roster has no one count to vary. */
  cardsFor({ sizing }) {
    return [this.#waits.element, this.#arrivals.element, !sizing.roster && this.#curves.element];
  }

  /**
   * @param {Run} run
   * @param {Scene} scene
   * @param {Later} later
   */
  async draw(run, scene, later) {
    const { sizing, voice } = scene;
    const { timeline, log, model, servers, arrivalRate } = sizing;
    const x = clockAxis(
      timeline.map((bin) => bin.start),
      log.start,
    );
    this.#waits.show(`When the waits happen, with ${sizing.roster ? 'your roster' : count(servers, voice.nouns.server)}`, {
      x,
      y: shareAxis('Arrivals that must wait'),
      series: [{ name: 'Must wait', values: timeline.map((bin) => bin.waitProbability), colour: 'other', style: 'bars' }],
    });

    const [unit, seconds] = rateUnits.find(([, length]) => arrivalRate * length >= 0.5) ?? rateUnits[3];
    const rates = timeline.map((bin) => (bin.arrivalCount * seconds * model.speedup) / (bin.end - bin.start));
    this.#arrivals.show('When they arrive', {
      x,
      y: { label: `Arrivals per ${unit}`, format: number },
      series: [
        { name: `Arrivals per ${unit}`, values: rates, colour: 'exact', style: 'bars' },
        { name: 'Their mean', values: rates.map(() => arrivalRate * seconds), colour: 'text', style: 'dashes' },
      ],
    });

    if (sizing.roster) {
      return;
    }

    if (sizing.arrivalCount <= mostArrivalsUnasked && sizing.exactness !== 'simulated') {
      this.#curves.expire();
      await this.#curves.follow(run, curves(scene));
    } else {
      this.#curves.offer(curves(scene), 'This takes many more passes over the log.', later);
    }
  }
}

/**
 * @param {Scene} scene
 * @returns {Recipe}
 */
function curves(scene) {
  const { sizing, question, voice } = scene;
  const { models, recommended, servers } = sizing;
  const measure = decisiveMeasure(scene);
  return {
    title: `${measure.topic ?? measure.label} against ${voice.nouns.server}s`,
    question: { ...question, options: { ...question.options, curves: true, format: 'json' } },
    draw(/** @type {{ curves: Record<string, ModelAnswer[]> }} */ { curves }) {
      const rows = Object.values(curves).flat();
      const counts = [...new Set(rows.map((row) => row.servers))].sort((one, other) => one - other);
      return {
        x: { ...countAxis(`${capital(voice.nouns.server)}s`, (amount) => count(amount, voice.nouns.server)), values: counts },
        y: measureAxis(measure, rows, models[recommended]),
        series: Object.entries(curves).map(([name, points]) => ({
          name: modelLabel(name),
          values: counts.map((amount) => points.find((point) => point.servers === amount)?.[measure.field]),
          colour: name === recommended ? 'exact' : colours[name],
          style: name === 'poisson' ? 'dashes' : 'line',
        })),
        level: targetLevel(question.options[measure.target]),
        mark: { value: servers, label: count(servers, voice.nouns.server) },
      };
    },
  };
}
