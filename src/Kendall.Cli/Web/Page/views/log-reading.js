// What the Log view shows of how it reads a file.

import { asProblem, Problem } from '../core/api.js';
import { button, h } from '../core/dom.js';
import { count, number, time } from '../core/format.js';
import { card } from '../parts/cards.js';
import { previewTable } from '../parts/columns.js';
import { table } from '../parts/table.js';

/** @import { Options } from '../core/api.js' */
/** @import { Run } from '../core/job.js' */
/** @import { Preview } from '../parts/columns.js' */
/** @import { Column } from '../parts/table.js' */

/** @typedef {{ shown?: string, since: number, duration?: number, wait?: number, gaveUp?: boolean }} Arrival */
/** @typedef {{ format: string, arrivalCount: number, span: number, rows: Arrival[] }} Reading The JSON of page/arrivals. */

const readingOptions = [
  ...['time-column', 'time-format', 'time-unit', 'year', 'sheet', 'decimal-mark', 'skip-bad-rows', 'pattern'],
  ...['where', 'unique', 'from', 'to'],
  ...['duration-column', 'duration-unit', 'end-column', 'stamped-at-end', 'abandoned', 'wait-column'],
];

/**
 * Those that say how the log is read, and nothing of the queue.
 * @param {Options} options
 */
export function readingOf(options) {
  return Object.fromEntries(Object.entries(options).filter(([name]) => readingOptions.includes(name)));
}

/** Reads a log as the commands do, and reads it again only when the file or the way to read it has changed. */
export class Reader {
  /** @type {{ files: File[], settings: string, reading: Reading } | undefined} */
  #last;

  /**
   * @param {Run} run
   * @param {File[]} files
   * @param {Options} options
   */
  async read(run, files, options) {
    const settings = JSON.stringify(readingOf(options));
    if (this.#last?.files !== files || this.#last.settings !== settings) {
      const reading = await run.json({ command: 'arrivals', options: readingOf(options), files: { file: files } }, 'page/arrivals');
      this.#last = { files, settings, reading };
    }

    return this.#last.reading;
  }

  /**
   * Naming the time column tells the reader that each row is an arrival. So it is first asked what it makes of the file by itself.
   * @param {Run} run
   * @param {File[]} files
   * @param {Options} options Without a time column.
   */
  async isForecast(run, files, options) {
    const reading = await this.read(run, files, options).catch(asProblem);
    return reading instanceof Problem && Boolean(reading.first.mentions?.includes('plan'));
  }
}

/** @param {Reading} reading */
export function readingCard({ format, arrivalCount, rows }) {
  /** @type {[keyof Arrival, ...Column<Arrival>][]} */
  const columns = [
    ['shown', 'Arrived', (row) => row.shown],
    ['since', 'After the first', (row) => span(row.since), rows[0].shown ? 'minor' : undefined],
    ['wait', 'Waited', (row) => span(row.wait)],
    ['duration', 'Served for', (row) => span(row.duration)],
    ['gaveUp', 'Gave up', (row) => (row.gaveUp ? 'Yes' : 'No')],
  ];
  return card(
    'The first arrivals, as they were understood',
    h('p', { class: 'hint' }, `${count(arrivalCount, 'arrival')}: ${format}.`),
    table(
      'The first arrivals',
      columns.filter(([field]) => rows.some((row) => row[field] !== undefined)).map(([, ...column]) => column),
      rows,
    ),
  );
}

/**
 * @param {File[]} files
 * @param {Preview} preview
 * @param {(column?: string) => void} choose Without a column, the user picks one from the list.
 */
export function confirmationCard(files, preview, choose) {
  const choices = preview.timeColumns.map((name) => button(`Use “${name}”`, () => choose(name), 'primary'));
  const lead =
    ['No column looks like time stamps.', 'One column looks like time stamps.'][choices.length] ?? 'Several columns look like time stamps.';
  return card(
    'Which column holds the arrival times?',
    h('p', { class: 'remarks' }, `${files[0].name} was read as ${preview.form}. ${lead}`),
    previewTable(preview),
    h(
      'div',
      { class: 'buttons' },
      ...choices,
      button(choices.length > 0 ? 'Choose another' : 'Choose one', () => choose()),
    ),
  );
}

/**
 * @param {File[]} files
 * @param {Preview} preview
 * @param {() => void} openForecast
 */
export function forecastCard(files, preview, openForecast) {
  const text = 'Its rows look like intervals with a count in each, and a log has a row for each arrival. If they are arrivals after all, ';
  return card(
    `${files[0].name} looks like a forecast, not a log`,
    h('p', { class: 'remarks' }, `${text}choose the “Column of arrival times” yourself.`),
    previewTable(preview),
    h('div', { class: 'buttons' }, button('Open it in the Forecast view', openForecast, 'primary')),
  );
}

/**
 * In seconds as far as that reads well, so that it can be set against the file.
 * @param {number | undefined} seconds
 */
function span(seconds) {
  if (seconds === undefined) {
    return '–';
  }

  return seconds < 7200 ? `${number(seconds, 7)}\u00a0s` : time(seconds, 4);
}
