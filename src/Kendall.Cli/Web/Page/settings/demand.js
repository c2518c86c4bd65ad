import { column, columnsOf } from '../editors/columns.js';
import { conditions } from '../editors/conditions.js';
import { choice, number } from '../editors/fields.js';
import { items } from '../editors/items.js';
import { largeShare, rate, time } from '../editors/quantities.js';
import { variants } from '../editors/variants.js';
import declared from './declared.js';
import { arrivalLaw, batchLaw, timeLaw } from './laws.js';

/** @import { Values } from '../core/address.js' */
/** @import { Preview } from '../parts/columns.js' */
/** @import { Context, Spec } from '../editors/fields.js' */
/** @import { Shape } from '../editors/items.js' */
/** @import { ViewName } from './kinds.js' */
/** @import { Setting } from './table.js' */

const serviceTime = { calls: 'Handle time', hospital: 'Length of stay', other: 'Service time' };
export const serviceWords = 'aht talk wrap-up acw after call work los length of stay duration processing';

/** @type {Record<ViewName, { command: string, always: string[], first: string }>} */
const classesIn = {
  queue: { command: 'staff', always: ['share'], first: 'Urgent:share=20%\nOther:share=80%' },
  forecast: { command: 'plan', always: [], first: 'Urgent:share=20%\nOther:share=80%' },
  log: { command: 'size', always: ['where'], first: 'Urgent\nOther' },
};

/** @param {ViewName} view */
export function classKeys(view) {
  const options = declared.commands[classesIn[view].command];
  return (options.class.keys ?? []).filter((key) => key === 'share' || key in options);
}

/**
 * A class has its own of whichever settings the tool lets it have.
 * @param {Context} context
 * @returns {Shape}
 */
function classShape({ view, given, specOf }) {
  /** @type {Record<string, Spec>} */
  const own = {
    share: { option: 'share', label: 'Share', editor: largeShare },
    where: { option: 'where', label: 'Its rows are those where', editor: conditions('And…'), isWide: true },
  };
  const timeOf = (/** @type {string} */ key) => declared.targets.find(({ target }) => target === key)?.time ?? [];
  const keys = classKeys(view);
  const specs = keys
    .filter((key) => !keys.flatMap(timeOf).includes(key))
    .map((key) => [key, timeOf(key)].flat().flatMap((option) => own[option] ?? specOf(option) ?? []));

  // With a column of classes, a name is enough to find the rows.
  const always = given['class-column'] ? [] : classesIn[view].always;
  return { noun: 'class', specs: specs.filter((some) => some.length > 0), always, isRanked: true };
}

/**
 * @param {ViewName} view
 * @returns {Setting}
 */
function classes(view) {
  return {
    title: { hospital: 'Classes of {customer}', other: 'Priority classes' },
    about: 'The first class gets a free {server} first. Each can have its own target and times.',
    words: 'urgent vip triage tier priorities elective emergency booked scheduled planned acuity premium',
    views: [view],
    fields: [{ option: 'class', label: 'Classes', editor: items(classShape), first: classesIn[view].first, isWide: true }],
  };
}

/**
 * A class for each value near the top of the column. One that cannot be a name is left to come last, as the answer then says.
 * @param {Values} values
 * @param {Preview} [preview]
 */
function valuesOfColumn(values, preview) {
  const cells = preview?.values[columnsOf(preview).findIndex(([name]) => name === values['class-column'])] ?? [];
  return cells.filter((cell) => /^[^:=\n]+$/.test(cell)).join('\n');
}

/** @type {Setting[]} */
export const demand = [
  {
    words: 'volume traffic demand admissions offered rps qps',
    basicIn: ['queue'],
    isRequired: true,
    fields: [{ option: 'arrival-rate', label: '{Customers}', editor: rate }],
  },
  {
    words: serviceWords,
    views: ['queue'],
    basicIn: ['queue'],
    isRequired: true,
    fields: [{ option: 'service-time', label: serviceTime, editor: time('service') }],
  },
  {
    words: serviceWords,
    views: ['forecast', 'log'],
    basicIn: ['forecast', 'log'],
    isOfFile: true,
    fields: [{ option: 'service-time', label: serviceTime, editor: time('service', 'From the file'), isWide: true }],
  },
  {
    about: 'A fixed number of users, who each wait for an answer and think before they ask again.',
    words: 'population closed loop load test virtual machines repair finite',
    title: 'A fixed set of users',
    displaces: () => ['arrival-rate', 'arrivals'],
    fields: [
      { option: 'population', label: 'Users', editor: number() },
      { option: 'think-time', label: 'Time to think', editor: time('s') },
    ],
  },
  {
    about: 'Steadier or burstier than at random.',
    words: 'burstiness bursts poisson pattern spikes booked scheduled appointments elective',
    basicIn: ['queue'],
    fields: [{ option: 'arrivals', label: '{Customers} arrive', editor: arrivalLaw, isWide: true }],
  },
  {
    about: 'How alike or uneven they are. The mean stays as it is.',
    words: 'shape distribution lognormal variance spread law',
    fields: [
      {
        option: 'service',
        label: { calls: 'How handle times vary', hospital: 'How stays vary', other: 'How service times vary' },
        editor: timeLaw,
        isWide: true,
      },
    ],
  },
  {
    about: 'How far off the volume usually is, either way.',
    words: 'uncertainty accuracy volume',
    fields: [{ option: 'volume-error', label: 'Forecast error', editor: largeShare }],
  },
  {
    about: 'Plan for this much more than the forecast.',
    words: 'growth margin buffer trend what if',
    fields: [{ option: 'volume-margin', label: 'Extra volume', editor: largeShare }],
  },
  {
    about: 'The same arrivals, so many times as fast. 2 is twice the traffic.',
    words: 'growth scale more what if',
    fields: [{ option: 'speedup', label: 'Speed-up', editor: number() }],
  },
  classes('queue'),
  classes('forecast'),
  classes('log'),
  {
    about: 'Each value in this column is a class, with figures of its own. None goes first until you put them in order.',
    words: 'priority triage queue skill urgent elective acuity',
    next: { label: 'Put them in order of priority', option: 'class', value: valuesOfColumn },
    isOfFile: true,
    fields: [{ option: 'class-column', label: 'Column of classes', editor: column() }],
  },
  {
    about: 'Whether classes have priority over each other.',
    words: 'fifo discipline',
    fields: [
      {
        option: 'discipline',
        label: 'Order of service',
        isWide: true,
        first: 'fifo',
        editor: choice([
          ['priority', 'The first class first'],
          ['fifo', 'In order of arrival'],
        ]),
      },
    ],
  },
  {
    title: 'Arrivals in groups',
    about: 'Several {customers} come at once. A rate then counts the groups.',
    words: 'batches bulk',
    fields: [
      { option: 'batch', label: 'The groups are', editor: batchLaw, first: 'fixed:size=2', isWide: true },
      {
        option: 'reject',
        label: 'One that does not fit',
        isWide: true,
        editor: choice([
          ['', 'Is let in as far as it fits'],
          ['whole', 'Is turned away whole'],
        ]),
      },
    ],
  },
  {
    about: 'Those who still wait, or are still being served, pass into the next interval.',
    words: 'backlog carry-over transient spill',
    fields: [{ option: 'carry-over', label: 'Carry the queue over' }],
  },
  {
    about: 'Who is there when the first interval begins.',
    words: 'cycle repeat initial census occupied wrap',
    needs: (values) => (values.kinds || values.shifts ? [] : ['carry-over']),
    fields: [
      {
        option: 'start',
        label: 'At the start',
        first: 'cycle',
        isWide: true,
        editor: variants([
          { label: 'As at the end, since it repeats', value: 'cycle' },
          { label: 'Some are already there…', value: '{}', parts: [{ label: '{Customers}', editor: number() }] },
        ]),
      },
    ],
  },
];
