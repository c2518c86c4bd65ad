import { capital, count, number, periodFor } from '../core/format.js';
import { clockAxis, countAxis, measureAxis, shareAxis, targetLevel } from '../parts/axes.js';
import { Chart } from '../parts/chart.js';
import { decisiveMeasure } from './log-results.js';

/** @import { Run } from '../core/job.js' */
/** @import { Recipe } from '../parts/chart.js' */
/** @import { Series } from '../parts/plot.js' */
/** @import { ModelAnswer, Scene } from './log-results.js' */

// The curves take many more passes over the log than its answer does.
const mostArrivalsUnasked = 50000;

/** @type {Record<string, Series['colour']>} */
const colours = { trace: 'text', renewal: 'plain', poisson: 'other' };

/** The log over time, and each model against the servers. */
export class LogCharts {
  #counts = new Chart();
  #waits = new Chart();
  #arrivals = new Chart();
  #curves = new Chart();

  /** @param {Scene} scene */
  cardsFor({ sizing }) {
    this.#curves.expire();
    const counts = sizing.model.autoscale !== undefined && this.#counts.element;
    return [counts, this.#arrivals.element, this.#waits.element, hasOneCount(sizing) && this.#curves.element];
  }

  /** @param {Scene} scene */
  draw({ sizing, voice }) {
    const { timeline, log, model, servers, arrivalRate } = sizing;
    const x = clockAxis(
      timeline.map((bin) => bin.start),
      log.start,
    );
    const noun = `${capital(voice.nouns.server)}s`;
    this.#counts.show(`${noun} under the autoscaler`, {
      x,
      y: countAxis(noun),
      series: [{ name: noun, values: timeline.map((bin) => bin.servers), colour: 'exact', style: 'area' }],
    });
    this.#waits.show(`When they wait${hasOneCount(sizing) ? `, with ${count(servers, voice.nouns.server)}` : ''}`, {
      x,
      y: shareAxis('Arrivals that must wait'),
      series: [{ name: 'Must wait', values: timeline.map((bin) => bin.waitProbability), colour: 'other', style: 'bars' }],
    });

    const [unit, seconds] = periodFor(arrivalRate);
    const rates = timeline.map((bin) => (bin.arrivalCount * seconds * model.speedup) / (bin.end - bin.start));
    this.#arrivals.show(`When ${voice.nouns.customer}s arrive`, {
      x,
      y: { label: `Arrivals per ${unit}`, format: number },
      series: [
        { name: `Arrivals per ${unit}`, values: rates, colour: 'exact', style: 'bars' },
        { name: 'Their mean', values: rates.map(() => arrivalRate * seconds), colour: 'text', style: 'dashes' },
      ],
    });
  }

  /**
   * @param {Run} run
   * @param {Scene} scene
   */
  async drawCurves(run, scene) {
    const { view, sizing } = scene;
    if (sizing.arrivalCount > mostArrivalsUnasked || sizing.exactness === 'simulated') {
      this.#curves.offer(curves(scene), 'This takes many more passes over the log.', (work) => view.extend(work));
    } else if (hasOneCount(sizing)) {
      await this.#curves.follow(run, curves(scene));
    }
  }
}

/** @param {Scene['sizing']} sizing A roster or an autoscaler has no one count to vary. */
function hasOneCount({ roster, model }) {
  return !roster && model.autoscale === undefined;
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
    title: `${measure.topic} against ${voice.nouns.server}s`,
    question: { ...question, options: { ...question.options, curves: true, format: 'json' } },
    draw(/** @type {{ curves: Record<string, ModelAnswer[]> }} */ { curves }) {
      const rows = Object.values(curves).flat();
      const counts = [...new Set(rows.map((row) => row.servers))].sort((one, other) => one - other);
      return {
        x: { ...countAxis(`${capital(voice.nouns.server)}s`, (amount) => count(amount, voice.nouns.server)), values: counts },
        y: measureAxis(measure, rows, models[recommended]),
        series: Object.entries(curves).map(([name, points]) => ({
          name: voice.choices.model[name],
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
