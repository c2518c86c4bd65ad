import { button, h } from '../core/dom.js';
import { card } from '../parts/cards.js';
import { Columns, previewTable } from '../parts/columns.js';
import { choiceField, flagField, textField } from '../parts/fields.js';
import { Form } from '../parts/form.js';
import { withoutTargets } from '../parts/measures.js';
import { moreTargets, readingGroup, serversField, serviceLevelFields, stampUnits, timeField, waitingFields } from '../parts/options.js';
import { Source } from '../parts/source.js';
import { View } from '../parts/view.js';
import { LogCharts } from './log-charts.js';
import { modelsCard, sizingAnswer, windowsCard } from './log-results.js';

/** @import { Values } from '../core/address.js' */
/** @import { Run } from '../core/job.js' */
/** @import { Preview } from '../parts/columns.js' */
/** @import { Sizing } from './log-results.js' */

const initial = { 'service-level': '95%', within: '1s' };
const example = { ...initial, file: 'examples/bursty-log.csv', 'time-column': 'timestamp', 'service-time': '8s' };

export function logView() {
  const columns = new Columns();
  const source = new Source('File', example.file, () => columns.clear());
  const charts = new LogCharts();
  const timeColumn = columns.field('time-column', 'Column of arrival times', 'Not confirmed yet');
  const serviceTime = timeField('service-time', 'Mean service time');
  const durations = columns.field('duration-column', 'Or logged durations', 'None');
  const durationUnit = choiceField('duration-unit', 'Unit of plain durations', [...stampUnits, ['min', 'Minutes'], ['h', 'Hours']]);
  const windowLength = timeField('window', 'Window', { hint: 'Also sizes each one.', placeholder: 'None', unit: 'min' });
  const form = new Form([
    { title: 'Log', lines: [[source.field], [timeColumn], [serviceTime, durations]] },
    { title: 'Target', lines: [serviceLevelFields(), [windowLength, serversField()]] },
    moreTargets(),
    { title: 'Capacity and patience', folded: true, lines: [waitingFields()] },
    {
      title: 'Period, speed and ties',
      folded: true,
      lines: [
        [textField('from', 'From', { placeholder: 'The start' }), textField('to', 'To', { placeholder: 'The end' })],
        [
          textField('speedup', 'Speed-up', { hint: '2 is twice the traffic.', placeholder: '1' }),
          choiceField('ties', 'Equal stamps', [
            ['', 'Are rounding'],
            ['keep', 'Are true groups'],
          ]),
        ],
      ],
    },
    readingGroup(
      [durationUnit, timeField('tick', 'Stamps rounded to', { placeholder: 'Automatic' })],
      [flagField('stamped-at-end', 'Stamps mark the end of each duration')],
    ),
  ]);
  const view = new View({ title: 'Log', purpose: 'What do your real arrivals need?', form, initial, answer });
  source.watch(view.element);

  // Service has one source, so choosing either gives up the other.
  durations.control.addEventListener('input', () => (durations.get() ? serviceTime : durationUnit).set(''));
  serviceTime.control.addEventListener('input', () => [durations, durationUnit].forEach((field) => field.set('')));

  /**
   * @param {Run} run
   * @param {Values} values
   */
  async function answer(run, values) {
    const file = await source.read();
    if (!file) {
      const text =
        'A row for each arrival, with its time stamp: calls, requests or admissions. A web server’s access log will do as it is.';
      view.show(source.invitation('Drop a log here', text, () => view.enter(example)));
      return;
    }

    const preview = await columns.read(run, file, values);
    if (!values['time-column']) {
      view.show(confirmation(file, preview));
      return;
    }

    const question = { command: 'size', file, options: { ...(values.servers ? withoutTargets(values) : values), file: undefined } };
    /** @type {Sizing} */
    const sizing = await columns.ask(run, question, (rows) => view.show(rows));
    view.show(sizingAnswer(sizing, question, source.isUnsaved), modelsCard(sizing, question), ...charts.elements, windowsCard(sizing));
    await charts.draw(run, sizing, question, (work) => view.extend(work));
  }

  /**
   * @param {File} file
   * @param {Preview} preview
   */
  function confirmation(file, preview) {
    const choices = preview.timeColumns.map((name) =>
      button(
        `Use “${name}”`,
        () => {
          timeColumn.set(name);
          view.refresh();
          if (!serviceTime.get() && !durations.get()) {
            serviceTime.control.focus();
          }
        },
        'primary',
      ),
    );
    const lead =
      ['No column looks like time stamps.', 'One column looks like time stamps.'][choices.length] ??
      'Several columns look like time stamps.';
    return card(
      'Which column holds the arrival times?',
      h('p', { class: 'remarks' }, `${file.name} was read as ${preview.form}. ${lead}`),
      previewTable(preview),
      h(
        'div',
        { class: 'buttons' },
        ...choices,
        button(choices.length > 0 ? 'Choose another' : 'Choose one', () => timeColumn.control.focus()),
      ),
    );
  }

  return view;
}
