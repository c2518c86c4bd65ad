import { asProblem, Problem } from '../core/api.js';
import { burstinessField } from '../parts/burstiness.js';
import { choiceField, quantityField, textField } from '../parts/fields.js';
import { Form } from '../parts/form.js';
import { withoutTargets } from '../parts/measures.js';
import { moreTargets, serversField, serviceLevelFields, shrinkageField, timeField, waitingFields } from '../parts/options.js';
import { View } from '../parts/view.js';
import { nounsOf, presetField, presets } from './presets.js';
import { queueAnswer } from './queue-answer.js';
import { QueueCharts } from './queue-charts.js';

/** @import { Values } from '../core/address.js' */
/** @import { Run } from '../core/job.js' */
/** @import { Choice } from '../parts/fields.js' */
/** @import { Measures } from '../parts/measures.js' */

/**
 * The JSON of solve or staff.
 * @typedef {Measures & {
 *   model: { servers: number, offeredLoad: number, within?: number, capacity?: number, patience?: number },
 *   meanInQueue: number, meanInSystem: number, waitPercentiles: Record<string, number>, scheduled?: number, bindingTarget?: string,
 *   compare?: { erlangC?: Measures & { servers?: number, delivered?: Measures }, poisson?: { servers: number } }, notes?: string[],
 * }} Solution
 */

/** @type {Choice[]} */
const rateUnits = [
  ['/s', 'a second'],
  ['/min', 'a minute'],
  ['/15min', 'in 15 min'],
  ['/30min', 'in 30 min'],
  ['/h', 'an hour'],
  ['/d', 'a day'],
];

export function queueView() {
  const charts = new QueueCharts();
  const form = new Form([
    { title: 'Start from', lines: [[presetField((values) => view.enter(values))]] },
    {
      title: 'Demand',
      lines: [[quantityField('arrival-rate', 'Volume', rateUnits), timeField('service-time', 'Service time')], [burstinessField()]],
    },
    { title: 'Target', lines: [serviceLevelFields(), [shrinkageField(), serversField()]] },
    moreTargets(),
    {
      title: 'Capacity, patience and batches',
      folded: true,
      lines: [
        waitingFields(),
        [
          textField('capacity', 'Capacity', {
            hint: 'In place of a waiting room: all places, in service or waiting.',
            placeholder: 'No limit',
          }),
        ],
        [
          textField('batch', 'Batches', {
            hint: 'Such as fixed:size=3 or geometric:mean=2.5. The volume then counts batches.',
            placeholder: 'One by one',
          }),
        ],
        [
          choiceField('reject', 'A batch that does not fit', [
            ['', 'Is let in as far as it fits'],
            ['whole', 'Is turned away whole'],
          ]),
        ],
      ],
    },
  ]);
  const view = new View({ title: 'Queue', purpose: 'How many servers do you need?', form, initial: presets[0].values, answer });

  /**
   * @param {Run} run
   * @param {Values} values
   */
  async function answer(run, { preset, servers, shrinkage, ...asked }) {
    const model = withoutTargets(asked);
    const reported = { percentiles: '95,99', compare: true };
    const staff = { command: 'staff', options: { ...asked, shrinkage, ...reported } };
    const question = servers ? { command: 'solve', options: { servers, ...model, ...reported } } : staff;

    /** @type {Solution} */
    const solution = await run.json(question);

    // The given servers have their answer even where the target is refused.
    const needed = servers && Object.keys(asked).some((name) => !(name in model)) ? await run.json(staff).catch(asProblem) : undefined;
    const scene = { solution, asked, model, nouns: nounsOf(preset) };
    view.show(queueAnswer(scene, question, needed instanceof Problem ? undefined : needed), ...charts.prepare(scene));
    if (needed instanceof Problem) {
      form.blame(needed.option, needed.message);
    }

    await charts.draw(run, scene, (work) => view.extend(work));
  }

  return view;
}
