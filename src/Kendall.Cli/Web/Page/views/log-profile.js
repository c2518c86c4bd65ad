import { button, h } from '../core/dom.js';
import { card } from '../parts/cards.js';
import { choiceField } from '../parts/fields.js';
import { targeted } from '../parts/measures.js';
import { optionsOf } from '../parts/options.js';
import { readingOf } from './log-reading.js';

/** @import { Values } from '../core/address.js' */
/** @import { Run } from '../core/job.js' */
/** @import { View } from '../parts/view.js' */
/** @import { OpenForecast } from './forecast.js' */
/** @import { Reading } from './log-reading.js' */

const [minute, hour, day] = [60, 3600, 86400];

/** @type {[value: string, label: string, seconds: number][]} */
const intervals = [
  ['1min', 'A minute', minute],
  ['5min', '5 minutes', 5 * minute],
  ['15min', '15 minutes', 15 * minute],
  ['30min', '30 minutes', 30 * minute],
  ['1h', 'An hour', hour],
  ['1d', 'A day', day],
];

// What the user said of the queue in the Log view holds for its forecast too.
const carried = [
  ...['within', 'response-within', 'shrinkage', 'nouns', 'service-time', 'service'],
  ...['waiting-room', 'patience', 'patience-law', 'timeout', 'concurrency', 'slowdown', 'routing'],
];

/** The card that turns the log into a forecast, and opens that in the Forecast view. */
export class ProfileCard {
  #interval = choiceField(
    'interval',
    'Intervals of',
    intervals.map(([value, label]) => [value, label]),
  );
  #repeat = choiceField('repeat', 'Covering', [
    ['none', 'The whole log'],
    ['day', 'Its mean day'],
    ['week', 'Its mean week'],
  ]);
  /** @type {{ files: File[], values: Values } | undefined} */
  #log;

  /**
   * @param {View} view
   * @param {OpenForecast} openForecast
   */
  constructor(view, openForecast) {
    const make = button('Make a forecast', () => view.extend((run) => this.#make(run, openForecast)), 'primary');
    this.element = card(
      'Plan from this log',
      h(
        'p',
        { class: 'hint' },
        'Counts the arrivals in each interval, and opens them in the Forecast view with what the log says of the queue.',
      ),
      h('div', { class: 'buttons with-fields' }, this.#interval.element, this.#repeat.element, make),
    );
  }

  /**
   * @param {File[]} files
   * @param {Values} values
   * @param {Reading} reading
   */
  prepare(files, values, { span, arrivalCount }) {
    if (files !== this.#log?.files) {
      // As short as is usual for a log of this length, but long enough to hold a few arrivals.
      const usual = span < 20 * minute ? minute : span < 4 * hour ? 5 * minute : span < 2 * day ? 15 * minute : 30 * minute;
      const least = Math.min(Math.max(usual, (2 * span) / arrivalCount), day);
      this.#interval.set(intervals.find(([, , seconds]) => seconds >= least)?.[0] ?? '');
      this.#repeat.set(span > 10 * day ? 'week' : 'none');
    }

    this.#log = { files, values };
    return this.element;
  }

  /**
   * @param {Run} run
   * @param {OpenForecast} openForecast
   */
  async #make(run, openForecast) {
    const { files = [], values = {} } = this.#log ?? {};
    const options = { ...readingOf(optionsOf(values)), interval: this.#interval.get(), repeat: this.#repeat.get() };
    const question = { command: 'profile', files: { file: files }, options };

    /** @type {{ command: string, notes?: string[] }} */
    const { command, notes = [] } = await run.json(question);
    const table = await (await run.bytes({ ...question, options: { ...options, format: 'csv' } })).text();
    if (values.timeout && command.includes(' --patience ')) {
      notes.push('The timeout takes the place of the patience that the log shows.');
    }

    openForecast({ ...settingsFor(command, values), table }, { notes });
  }
}

/**
 * @param {string} command The plan that profile suggests, with the figures that it found and an example of a target.
 * @param {Values} values The Log view's, which win over those.
 * @returns {Values}
 */
function settingsFor(command, values) {
  const targets = targeted(values).map(({ target }) => target);
  const own = Object.entries(values).filter(([name]) => carried.includes(name) || targets.includes(name));
  const replaced = [...(targets.length > 0 ? ['service-level', 'within'] : []), ...(values.timeout ? ['patience'] : [])];

  // A log without durations has the word TIME for its service time.
  const suggested = [...command.matchAll(/ --([a-z-]+) (\S+)/g)]
    .map(([, name, value]) => [name, value])
    .filter(([name, value]) => value !== 'TIME' && !replaced.includes(name));
  return Object.fromEntries([...suggested, ...own]);
}
