// What the Log view shows of how it reads a file.

import { asProblem, Problem } from '../core/api.js';
import { button, h } from '../core/dom.js';
import { count, number, timesOf } from '../core/format.js';
import { card } from '../parts/cards.js';
import { previewTable } from '../parts/columns.js';
import { table } from '../parts/table.js';
import { optionsFor } from '../settings/request.js';

/** @import { Values } from '../core/address.js' */
/** @import { Run } from '../core/job.js' */
/** @import { Form } from '../form/form.js' */
/** @import { Preview } from '../parts/columns.js' */
/** @import { Column } from '../parts/table.js' */

/** @typedef {{ shown?: string, since: number, duration?: number, wait?: number, gaveUp?: boolean }} Arrival */
/** @typedef {{ format: string, arrivalCount: number, span: number, rows: Arrival[] }} Reading The JSON of page/arrivals. */

/**
 * The options that say how the log is read, and nothing of the queue, a roster or a forecast.
 * @param {Values} values
 */
function readingOf(values) {
  return { ...optionsFor('inspect', values), hours: undefined, 'servers-column': undefined };
}

/** Reads a log as the commands do, and reads it again only when the file or the way to read it has changed. */
export class Reader {
  /** @type {{ files: File[], settings: string, reading: Reading } | undefined} */
  #last;

  /**
   * @param {Run} run
   * @param {File[]} files
   * @param {Values} values
   */
  async read(run, files, values) {
    const settings = JSON.stringify(readingOf(values));
    if (this.#last?.files !== files || this.#last.settings !== settings) {
      const reading = await run.json({ command: 'arrivals', options: readingOf(values), files: { file: files } }, 'page/arrivals');
      this.#last = { files, settings, reading };
    }

    return this.#last.reading;
  }

  /**
   * Naming the time column tells the reader that each row is an arrival. So it is first asked what it makes of the file by itself.
   * @param {Run} run
   * @param {File[]} files
   * @param {Values} values Without a time column.
   */
  async isForecast(run, files, values) {
    const reading = await this.read(run, files, values).catch(asProblem);
    return reading instanceof Problem && Boolean(reading.first.mentions?.includes('plan'));
  }
}

/** @param {Reading} reading */
export function readingCard({ format, arrivalCount, rows }) {
  /** @type {[keyof Arrival, ...Column<Arrival>][]} */
  const columns = [
    ['shown', 'Arrived', (row) => row.shown],
    ['since', 'After the first', spans(rows, 'since')],
    ['wait', 'Waited', spans(rows, 'wait')],
    ['duration', 'Served for', spans(rows, 'duration')],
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
 * @param {Form} form
 */
export function confirmationCard(files, preview, form) {
  const { labels, choices } = form.voice;

  // What the user has already said of the durations stands.
  const isSaid = ['service-time', 'duration-column', 'end-column'].some((option) => form.values[option]);
  const likely = Object.entries(preview.likely).filter(
    ([option]) => !form.values[option] && !(isSaid && ['duration-column', 'end-column'].includes(option)),
  );
  const guess = (/** @type {string[]} */ [option, value]) =>
    h(
      'div',
      {},
      h('dt', {}, labels[option]),
      h('dd', {}, choices[option][value] ?? (option === 'abandoned' ? value.replace('=', ' is ') : value)),
    );
  const hasGuess = Boolean(preview.likely['time-column'] ?? preview.likely.source);
  const lead = hasGuess ? 'This is what it seems to hold. You can change any of it afterwards.' : 'No column looks like times.';
  return card(
    hasGuess ? `Is this how to read ${files[0].name}?` : 'Which column holds the arrival times?',
    h('p', { class: 'remarks' }, `It was read as ${preview.form}. ${lead}`),
    hasGuess && h('dl', { class: 'guesses' }, ...likely.map(guess)),
    h(
      'div',
      { class: 'buttons' },
      hasGuess && button('Yes, read it so', () => form.apply(Object.fromEntries(likely)), 'primary'),
      button('Choose the columns myself', () => form.goTo('time-column')),
    ),
    previewTable(preview),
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
    h('p', { class: 'remarks' }, `${text}choose the column under “Arrival times are in” yourself.`),
    previewTable(preview),
    h('div', { class: 'buttons' }, button('Open it in the Forecast view', openForecast, 'primary')),
  );
}

/**
 * In seconds as far as that reads well, so that it can be set against the file.
 * @param {Arrival[]} rows
 * @param {'since' | 'wait' | 'duration'} field
 */
function spans(rows, field) {
  const column = rows.map((row) => row[field]);
  const inOneUnit = column.some((seconds = 0) => seconds >= 7200) && timesOf(column, true);
  return (/** @type {Arrival} */ { [field]: seconds }) =>
    seconds === undefined ? '–' : inOneUnit ? inOneUnit(seconds, 4) : `${number(seconds, 7)}\u00a0s`;
}
