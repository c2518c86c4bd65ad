import { asProblem, Problem } from '../core/api.js';
import { withoutTargets } from '../parts/measures.js';
import { optionsOf } from '../parts/options.js';
import { View } from '../parts/view.js';
import { presets, withPresetNouns } from './presets.js';
import { queueAnswer } from './queue-answer.js';
import { QueueCharts } from './queue-charts.js';
import { queueForm } from './queue-form.js';

/** @import { Values } from '../core/address.js' */
/** @import { Reply } from '../core/api.js' */
/** @import { Run } from '../core/job.js' */
/** @import { Measures, Result } from '../parts/measures.js' */
/** @import { Verdict } from '../parts/verdict.js' */

/**
 * The JSON of solve or staff. An overloaded queue has no measures, and with a forecast error some are infinite and left out.
 * @typedef {Reply & Result & Verdict & {
 *   model: { servers: number, offeredLoad: number, load: number, capacity?: number, waitingRoom?: number, within?: number,
 *     responseWithin?: number },
 *   meanInQueue?: number, meanInSystem?: number, waitPercentiles?: Record<string, number>, responsePercentiles?: Record<string, number>,
 *   scheduled?: number, bindingTarget?: string,
 *   compare?: Partial<Record<'erlangC' | 'poisson' | 'shared', Measures & { servers: number, delivered?: Measures }>>,
 * }} Solution
 */

const reported = { percentiles: '95,99', compare: true };

export function queueView() {
  const charts = new QueueCharts();
  const form = queueForm((values) => view.enter(values));
  const view = new View({
    title: 'Queue',
    purpose: 'How many servers do you need?',
    form,
    initial: presets[0].values,
    complete: withPresetNouns,
    answer,
  });

  /**
   * @param {Run} run
   * @param {Values} values
   */
  async function answer(run, values) {
    const { servers, shrinkage, ...asked } = optionsOf(values);
    const question = {
      command: servers ? 'solve' : 'staff',
      options: { servers, ...asked, shrinkage: servers ? undefined : shrinkage, ...reported },
    };

    /** @type {Solution | Problem} */
    const solution = await run.json(question).catch(asProblem);
    if (solution instanceof Problem) {
      throw withLoadBlamed(solution);
    }

    // Shrinkage applies to the count that the targets take, which only staff schedules.
    const needsSchedule = servers && shrinkage && solution.needed !== undefined;
    const { scheduled } = needsSchedule ? await run.json({ command: 'staff', options: { ...asked, shrinkage } }) : solution;
    const hasIdleShrinkage = Boolean(shrinkage) && scheduled === undefined;
    const scene = {
      question,
      voice: form.voice,
      solution: { ...solution, scheduled },
      asked,
      model: withoutTargets(asked),
      hasIdleShrinkage,
    };
    view.show(queueAnswer(scene), ...charts.prepare(scene));
    await charts.draw(run, scene, (work) => view.extend(work));
  }

  /**
   * The load is the volume times the service time, and only the page knows which of them made it too large.
   * @param {Problem} problem
   */
  function withLoadBlamed(problem) {
    const { first, others } = problem;
    const isOfLoad = first.option === 'arrival-rate' && first.mentions?.slice(1, 3).join() === 'arrival-rate,service-time';
    return isOfLoad && form.editedLast !== first.option
      ? new Problem({ ...first, option: 'service-time' }, form.editedLast === 'service-time' ? others : [first, ...others])
      : problem;
  }

  return view;
}
