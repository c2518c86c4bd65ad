import { capital, number, time } from '../core/format.js';
import { countAxis, measureAxis, targetLevel } from '../parts/axes.js';
import { Chart } from '../parts/chart.js';
import { leadingMeasure } from '../parts/measures.js';
import { wholeSteps } from '../parts/plot.js';
import { isRoster } from './forecast-results.js';

/** @import { Drawing, Series } from '../parts/plot.js' */
/** @import { Scene } from './forecast-results.js' */

// Ticks on whole hours and days, for the usual intervals.
const rowSteps = [1, 2, 4, 8, 12, 24, 48, 96, 192, 336, 672, 1344, 2880, 8640, 17520, 35040, 100000];

/** The servers through the forecast, with the backlog; and for a roster, what it delivers. */
export class ForecastCharts {
  #servers = new Chart();
  #delivered = new Chart();

  /**
   * Draws the charts that the scene has, and returns their cards.
   * @param {Scene} scene
   */
  draw(scene) {
    const { plan, question, voice } = scene;
    this.#servers.show(`${capital(voice.nouns.server)}s in each interval`, staffing(scene));
    const measure = leadingMeasure(plan.totals, question.options, voice);
    if ((!isRoster(plan) && !isLevel(plan)) || plan.totals[measure.field] === undefined) {
      return [this.#servers.element];
    }

    this.#delivered.show(`${measure.topic}, by interval`, {
      x: across(scene),
      y: measureAxis(measure, plan.rows, {}),
      series: [{ name: measure.label, values: plan.rows.map((row) => row[measure.field]), colour: 'exact', style: 'dots' }],
      level: targetLevel(question.options[measure.target]),
    });
    return [this.#servers.element, this.#delivered.element];
  }
}

/**
 * @param {Scene} scene
 * @returns {Drawing}
 */
function staffing(scene) {
  const { plan, voice } = scene;
  const { carryOver } = plan.model;
  const inUse = plan.rows.map((row) => (row.utilization === undefined ? undefined : row.utilization * row.servers));
  const whose = plan.shifts || plan.model.autoscale ? 'At work' : isRoster(plan) ? 'Your roster' : 'Needed';

  /** @type {(Omit<Series, 'values'> & { field: string | false })[]} */
  const all = [
    { field: 'servers', name: whose, colour: isLevel(plan) ? 'text' : 'exact', style: isLevel(plan) ? 'steps' : 'bars' },
    { field: !carryOver && !plan.shifts && 'offeredLoad', name: 'The work itself', colour: 'text', style: 'dashes' },
    { field: 'needed', name: 'Needed', colour: 'text', style: 'steps' },
    {
      field: (plan.shifts ? Boolean(scene.question.options.shrinkage) : !isRoster(plan)) && 'scheduled',
      name: plan.shifts ? 'On shift' : 'To schedule',
      colour: carryOver ? 'text' : 'other',
      style: 'steps',
    },
    { field: 'queueAtEnd', name: 'Left waiting (right axis)', colour: 'other', style: 'dots', isOnRight: true },
  ];
  const series = all
    .map(({ field, ...rest }) => ({
      ...rest,
      values: plan.rows.map((row) => (field ? /** @type {number | undefined} */ (row[field]) : undefined)),
    }))
    .filter(({ values }) => values.some((value) => value !== undefined));
  return {
    x: across(scene),
    y: countAxis(`${capital(voice.nouns.server)}s`),
    right: carryOver ? { label: `${capital(voice.nouns.customer)}s left waiting`, format: number } : undefined,
    series: isLevel(plan) ? [{ name: 'In use', values: inUse, colour: 'exact', style: 'area' }, ...series] : series,
  };
}

/** @param {Scene['plan']} plan Where the count never changes, as with beds, what matters is how much of it is in use. */
function isLevel({ model, rows }) {
  return Boolean(model.carryOver) && rows.every((row) => row.servers === rows[0].servers);
}

/**
 * @param {Scene} scene
 * @returns {Drawing['x']}
 */
function across({ plan: { model, rows, days = [] }, labels }) {
  const perDay = rows.length / days.length;
  return {
    label: `Interval of ${time(model.interval)}`,
    values: rows.map((_, index) => index),
    format: (index) => labels[index] ?? '',
    steps: Number.isInteger(perDay) && days.length > 2 ? wholeSteps.map((step) => step * perDay) : rowSteps,
  };
}
