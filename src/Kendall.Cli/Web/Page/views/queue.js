import { asProblem, Problem } from '../core/api.js';
import { button, h } from '../core/dom.js';
import { Form } from '../form/form.js';
import { classesCard } from '../parts/classes.js';
import { withoutTargets } from '../parts/measures.js';
import { View } from '../parts/view.js';
import { kinds } from '../settings/kinds.js';
import { optionsFor } from '../settings/request.js';
import { queueAnswer } from './queue-answer.js';
import { QueueCharts } from './queue-charts.js';

/** @import { Reply } from '../core/api.js' */
/** @import { Run } from '../core/job.js' */
/** @import { Classes } from '../parts/classes.js' */
/** @import { Measures, Result } from '../parts/measures.js' */
/** @import { Verdict } from '../parts/verdict.js' */
/** @import { KindName } from '../settings/kinds.js' */

/**
 * The JSON of solve or staff. An overloaded queue has no measures, and with a forecast error some are infinite and left out.
 * @typedef {Reply & Result & Verdict & {
 *   model: { servers: number, offeredLoad: number, load: number, capacity?: number, waitingRoom?: number, within?: number,
 *     responseWithin?: number, arrivalRate?: number, serviceTime: number, population?: number, concurrency: number,
 *     classes?: Record<string, object> },
 *   meanInQueue?: number, meanInSystem?: number, waitPercentiles?: Record<string, number>, responsePercentiles?: Record<string, number>,
 *   attemptsPerCustomer?: number, throughput?: number, scheduled?: number, bindingTarget?: string, classes?: Classes,
 *   compare?: Partial<Record<'erlangC' | 'poisson' | 'shared' | 'fifo' | 'pools', Measures & { servers: number, delivered?: Measures }>>,
 * }} Solution
 */

export function queueView() {
  const charts = new QueueCharts();
  const form = new Form('queue');
  const view = new View({ name: 'queue', purpose: 'How many {servers} do you need?', form, answer, examples });

  /** @param {KindName} kind */
  function examples(kind) {
    const chips = Object.entries(kinds[kind].queues).map(([label, values]) =>
      button(label, () => view.tryExample({ kind, ...values }), 'link'),
    );
    return h('p', { class: 'examples' }, 'Examples: ', ...chips);
  }

  /** @param {Run} run */
  async function answer(run) {
    const { servers, shrinkage, find, ...asked } = optionsFor('staff', form.values);
    const isJudged = servers && !find;
    const question = {
      command: isJudged ? 'solve' : 'staff',
      options: { find, servers, ...asked, shrinkage: isJudged ? undefined : shrinkage, percentiles: '95,99', compare: !find },
    };

    /** @type {Solution | Problem} */
    const solution = await run.json(question).catch(asProblem);
    if (solution instanceof Problem) {
      throw withLoadBlamed(solution);
    }

    // Shrinkage applies to the count that the targets take, which only staff schedules.
    const needsSchedule = isJudged && shrinkage && solution.needed !== undefined;
    const { scheduled } = needsSchedule ? await run.json({ command: 'staff', options: { ...asked, shrinkage } }) : solution;
    const { arrivalRate, serviceTime, population, waitingRoom } = solution.model;
    const found = { 'arrival-rate': arrivalRate, 'service-time': serviceTime, population, 'waiting-room': waitingRoom }[String(find)];
    const scene = {
      view,
      question,
      voice: form.voice,
      solution: { ...solution, scheduled },
      asked,
      model: { ...withoutTargets(asked), ...(found !== undefined && { [String(find)]: String(found) }) },
      hasIdleShrinkage: Boolean(shrinkage) && scheduled === undefined,
    };
    view.show(queueAnswer(scene), classesCard(scene, solution.classes), ...charts.prepare(scene));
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
