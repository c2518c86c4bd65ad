// The settings that say what a file holds, and how to read it.

import { h } from '../core/dom.js';
import { capital } from '../core/format.js';
import { column, sum } from '../editors/columns.js';
import { conditions } from '../editors/conditions.js';
import { choice, number, text } from '../editors/fields.js';
import { time } from '../editors/quantities.js';
import { variants } from '../editors/variants.js';
import declared from './declared.js';
import { serviceWords } from './demand.js';

/** @import { Choice, Context, Control, Spec } from '../editors/fields.js' */
/** @import { ViewName, Wording } from './kinds.js' */
/** @import { Setting } from './table.js' */

/** @type {Choice[]} */
const smallUnits = [
  ['s', 'Seconds'],
  ['ms', 'Milliseconds'],
  ['us', 'Microseconds'],
  ['ns', 'Nanoseconds'],
];
const logged = { calls: 'Handle times are in', hospital: 'Stays are in', other: 'Durations are in' };
const durationUnit = choice([['d', 'Days'], ['h', 'Hours'], ['min', 'Minutes'], ...smallUnits]);

/**
 * A setting of one field, which belongs to one file.
 * @param {string} option
 * @param {Wording} label
 * @param {Wording} about
 * @param {Spec['editor']} [editor]
 * @param {Partial<Setting> & Pick<Spec, 'first' | 'isWide'>} [more]
 * @returns {Setting}
 */
function ofFile(option, label, about, editor, { first, isWide, ...more } = {}) {
  return { about, isOfFile: true, views: ['forecast', 'log'], fields: [{ option, label, editor, first, isWide }], ...more };
}

/**
 * @param {ViewName} view
 * @returns {Setting}
 */
function source(view) {
  const fitting = declared.sources.filter(({ isForecast }) => isForecast === (view === 'forecast'));
  const editor = choice(fitting.map(({ name, about }) => [name, about.startsWith(name) ? about : capital(about)]));
  const words = `source format program ${fitting.map(({ name }) => name).join(' ')}`;
  return ofFile('source', 'The file is', 'The output of a program that Kendall knows how to read.', editor, {
    title: 'A known kind of file',
    views: [view],
    words,
    isWide: true,
  });
}

/** @type {Setting[]} */
export const file = [
  {
    basicIn: ['forecast', 'log'],
    fields: [{ option: 'file', label: 'File', editor: ({ files }) => files.file, isWide: true }],
  },
  {
    views: ['forecast'],
    basicIn: ['forecast'],
    isOwn: true,
    fields: [{ option: 'table', label: 'Or paste it from a spreadsheet', editor: ({ files }) => files.table, isWide: true }],
  },
  source('forecast'),
  source('log'),
  ofFile('time-column', 'Arrival times are in', '', column('Not chosen', true), { views: ['log'], basicIn: ['log'], isWide: true }),
  {
    words: serviceWords,
    views: ['log'],
    basicIn: ['log'],
    isOfFile: true,
    displaces: (values) => (values['duration-column'] ? ['service-time'] : []),
    fields: [{ option: 'duration-column', label: logged, editor: sum('No column'), isWide: true }],
  },
  {
    about: { hospital: 'The stay runs until the time in this column.', other: 'The service runs until the time in this column.' },
    words: 'finish discharge departure completed',
    isOfFile: true,
    displaces: (values) => (values['end-column'] ? ['service-time', 'duration-column'] : []),
    fields: [{ option: 'end-column', label: { hospital: 'Column of discharges', other: 'Column of end times' }, editor: column() }],
  },
  ofFile('wait-column', 'Waits are in', 'How long each waited, to set beside the answer.', sum(), {
    words: 'column queue time',
    isWide: true,
  }),
  ofFile('abandoned', 'They gave up where', 'Marks the rows of those who left unserved.', conditions(), {
    words: 'abandoned hung up outcome lwbs',
    isWide: true,
  }),
  ofFile('where', 'Keep only rows where', 'For one queue, team or route among several.', conditions('And…'), {
    words: 'filter',
    isWide: true,
  }),
  ofFile('drop', 'Leave out rows where', 'For tests, health checks and the like.', conditions('Or…'), {
    words: 'filter drop exclude',
    isWide: true,
  }),
  ofFile('hours', 'Opening hours', 'Plan only these hours of each day.', hours, {
    first: '08:00-18:00',
    words: 'closed night',
    isWide: true,
  }),
];

/** @type {Setting[]} */
export const reading = [
  {
    title: 'A part of the log',
    about: 'Give a time of day, a date, or both.',
    words: 'from to period range dates',
    views: ['log'],
    isOfFile: true,
    fields: [
      { option: 'from', label: 'From', editor: text('The start') },
      { option: 'to', label: 'To', editor: text('The end') },
    ],
  },
  ofFile('skip-day', 'Days left out', 'Dates or weekdays that a forecast from this log should ignore.', dayList, {
    words: 'holiday skip',
    isWide: true,
  }),
  ofFile('time-column', 'Column of times', 'Where each interval begins.', column(undefined, true), { views: ['forecast'] }),
  ofFile(
    'interval',
    'Each interval lasts',
    'Shorter rows are added up.',
    variants([
      { label: 'As the rows show', value: '' },
      { label: '15 minutes', value: '15min' },
      { label: '30 minutes', value: '30min' },
      { label: 'An hour', value: '1h' },
      { label: 'A day', value: '1d' },
      { label: 'Another length…', value: '{}', parts: [{ label: 'Length', editor: time('period') }] },
    ]),
    { views: ['forecast'], words: 'step period', isWide: true },
  ),
  ofFile('volume-column', 'Volumes are in', 'The column that counts the {customers}.', sum(), { words: 'offered', isWide: true }),
  ofFile(
    'volume-as',
    'The volumes are',
    'Counts, rates or a running total.',
    choice([
      ['count', 'Counts'],
      ['counter', 'A running total'],
      ['per-second', 'Per second'],
      ['per-minute', 'Per minute'],
      ['per-hour', 'Per hour'],
      ['per-day', 'Per day'],
    ]),
  ),
  ofFile('add-up', 'Add up rows of the same time', 'Several queues or pods then share one pool.'),
  ofFile(
    'service-time-column',
    { calls: 'Handle times are in', hospital: 'Stays are in', other: 'Service times are in' },
    'The column of each interval’s mean.',
    sum(),
    { words: serviceWords, isWide: true, displaces: (values) => (values['service-time-column'] ? ['service-time'] : []) },
  ),
  ofFile(
    'service-time-unit',
    { calls: 'Unit of handle times', hospital: 'Unit of stays', other: 'Unit of service times' },
    'For plain numbers in the table.',
    durationUnit,
  ),
  ofFile('duration-unit', 'Unit of durations', 'For plain numbers in the log.', durationUnit),
  ofFile('stamped-at-end', 'Times mark the end', 'Each row was written when its service ended.', undefined, { words: 'stamps' }),
  ofFile('served-by', 'Durations include waits in a pool of', 'Takes the wait out of each duration.', number(), { words: 'latency' }),
  ofFile('user-column', 'Column of users', 'Each waits for an answer before the next try.', column(), {
    words: 'closed loop caller redial load test',
  }),
  {
    title: 'One row for each',
    about: 'Where one {customer} has several rows, keep one of them.',
    words: 'unique duplicates legs id',
    views: ['forecast', 'log'],
    isOfFile: true,
    fields: [
      { option: 'unique', label: 'Value of', editor: column(), isWide: true },
      { option: 'prefer', label: 'Best the row where', editor: conditions(), isWide: true },
    ],
  },
  ofFile(
    'ties',
    'Equal times',
    'What arrivals with one stamp mean.',
    choice([
      ['spread', 'Are rounding'],
      ['keep', 'Are true groups'],
    ]),
    { first: 'keep', words: 'ties stamps' },
  ),
  ofFile('tick', 'Times are rounded to', 'If the log does not show it.', time('s'), { words: 'tick stamps' }),
  ofFile(
    'time-format',
    'Dates are written as',
    'If the day and the month could be mixed up.',
    variants([
      { label: '31/12/2025 14:05', value: 'dd/MM/yyyy HH:mm' },
      { label: '31/12/2025 14:05:09', value: 'dd/MM/yyyy HH:mm:ss' },
      { label: '12/31/2025 14:05', value: 'MM/dd/yyyy HH:mm' },
      { label: '12/31/2025 14:05:09', value: 'MM/dd/yyyy HH:mm:ss' },
      { label: '12/31/2025 2:05 PM', value: 'M/d/yyyy h:mm tt' },
      { label: 'Another way…', value: '{}', parts: [{ label: 'Pattern', editor: text(), first: 'yyyy-MM-dd HH:mm:ss', isWide: true }] },
    ]),
    { words: 'time format', isWide: true },
  ),
  ofFile('time-unit', 'Unit of time stamps', 'For stamps that are plain numbers.', choice(smallUnits), { words: 'epoch unix' }),
  ofFile('year', 'Year', 'If the dates have none.', number()),
  ofFile('sheet', 'Sheet', 'Of a workbook, by its name or number.', text(), { words: 'tab excel zip' }),
  ofFile(
    'decimal-mark',
    'Decimal mark',
    'If the numbers leave it open.',
    choice([
      ['point', 'Point'],
      ['comma', 'Comma'],
    ]),
  ),
  ofFile('pattern', 'Pattern of a line', 'A regular expression whose named groups are the columns.', text(), {
    words: 'regex',
    isWide: true,
  }),
  ofFile('skip-bad-rows', 'Skip rows that cannot be read', 'A note says how many there were.'),
];

/**
 * A repeated option has one value on each line.
 * @param {Context} context
 * @returns {Control}
 */
function dayList(context) {
  const control = text('As 2025-03-12, Sun', (typed) =>
    typed
      .split(/\s*,\s*/)
      .filter(Boolean)
      .join('\n'),
  )(context);
  return { ...control, set: (value) => control.set(value.replaceAll('\n', ', ')) };
}

/**
 * @param {Context} context
 * @returns {Control}
 */
function hours(context) {
  const [from, to] = [text('As 08:00')(context), text('As 18:00')(context)];
  to.input.ariaLabel = `${context.label}: until`;
  return {
    element: h('div', { class: 'line range' }, from.element, 'to', to.element),
    input: from.input,
    get: () => (from.get() || to.get() ? `${from.get()}-${to.get()}` : ''),
    set: (value) => [from, to].forEach((box, place) => box.set(value.split('-')[place] ?? '')),
  };
}
