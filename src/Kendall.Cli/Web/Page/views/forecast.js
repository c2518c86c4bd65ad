import { button, h } from '../core/dom.js';
import { stamps } from '../core/format.js';
import { save } from '../core/save.js';
import { burstinessField } from '../parts/burstiness.js';
import { card } from '../parts/cards.js';
import { Chart } from '../parts/chart.js';
import { Columns } from '../parts/columns.js';
import { choiceField } from '../parts/fields.js';
import { Form } from '../parts/form.js';
import { moreTargets, readingGroup, serviceLevelFields, shareField, shrinkageField, timeField, waitingFields } from '../parts/options.js';
import { Source } from '../parts/source.js';
import { View } from '../parts/view.js';
import { intervalTable, planAnswer, planDrawing } from './forecast-results.js';

/** @import { Values } from '../core/address.js' */
/** @import { Question } from '../core/api.js' */
/** @import { Run } from '../core/job.js' */
/** @import { Plan } from './forecast-results.js' */

const initial = { 'service-level': '80%', within: '20s' };
const example = { ...initial, file: 'examples/forecast.csv', shrinkage: '30%' };

export function forecastView() {
  const columns = new Columns();
  const source = new Source('File', example.file, () => columns.clear());
  const chart = new Chart();
  const form = new Form([
    { title: 'Forecast', lines: [[source.field], [source.pasted]] },
    {
      title: 'Target',
      lines: [
        serviceLevelFields(),
        [shrinkageField(), shareField('volume-margin', 'Volume margin', { hint: 'If it may run low.', placeholder: '0' })],
      ],
    },
    {
      title: 'Columns and service time',
      folded: true,
      lines: [
        [
          columns.field('time-column', 'Time column', 'Automatic'),
          timeField('interval', 'Interval', { placeholder: 'Automatic', unit: 'min' }),
        ],
        [columns.field('volume-column', 'Volume column', 'Automatic')],
        [columns.field('service-time-column', 'Service time column', 'Automatic'), timeField('service-time', 'Or one service time')],
      ],
    },
    moreTargets(),
    { title: 'Burstiness, capacity and patience', folded: true, lines: [[burstinessField()], waitingFields()] },
    readingGroup([
      choiceField('service-time-unit', 'Unit of plain service times', [
        ['', 'Automatic'],
        ['s', 'Seconds'],
        ['min', 'Minutes'],
        ['h', 'Hours'],
        ['d', 'Days'],
      ]),
    ]),
  ]);
  const view = new View({ title: 'Forecast', purpose: 'What does each interval need?', form, initial, answer });
  source.watch(view.element);

  /**
   * @param {Run} run
   * @param {Values} values
   */
  async function answer(run, values) {
    const file = await source.read();
    if (!file) {
      const text =
        'A table with a row for each interval: its time, its volume and, if you have it, its mean service time. You can paste one too.';
      view.show(source.invitation('Drop a forecast here', text, () => view.enter(example)));
      return;
    }

    await columns.read(run, file, values);
    const question = { command: 'plan', file, options: { ...values, file: undefined, table: undefined } };
    /** @type {Plan} */
    const plan = await columns.ask(run, question, (rows) => view.show(rows));
    const labels = stamps(plan.rows.map((row, index) => row.time ?? `${index + 1}`));
    const downloads = ['csv', 'xlsx'].map((format) =>
      button(`Download ${format.toUpperCase()}`, () => view.extend((next) => download(next, question, format))),
    );
    const intervals = card('Each interval', h('div', { class: 'buttons' }, ...downloads), intervalTable(plan, labels));
    view.show(planAnswer(plan, labels, question, source.isUnsaved), chart.element, intervals);
    chart.show('Servers in each interval', planDrawing(plan, labels));
  }

  return view;
}

/**
 * @param {Run} run
 * @param {Required<Question>} question
 * @param {string} format
 */
async function download(run, question, format) {
  const stem = question.file.name.replace(/(\.\w+)?(\.gz)?$/, '');
  save(await run.bytes({ ...question, options: { ...question.options, format } }), `${stem}-plan.${format}`);
}
